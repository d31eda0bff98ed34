/** Sets whose names differ only by a slip. They stay two sets, since scripts and lots name them exactly. */
import type { Message } from "../../errors/message.js";
import { twinKey } from "../../input/twins.js";
import { message } from "../../messages/message.js";

export function namesLike(name: string, names: readonly string[]): string[] {
  return names.filter((other) => other !== name && twinKey(other) === twinKey(name));
}

export function cautionsOfLikeNames(name: string, names: readonly string[]): Message[] {
  return namesLike(name, names).map((set) => message("set-of-like-name", { set }));
}
