/** The library's errors, with each option called as it is typed in a terminal. */
import type { SegbenchError } from "../../errors/error.js";
import { worded } from "../../errors/phrase.js";
import { kebabCase } from "../../options/names.js";

/** A lot's name is the one option that has no flag. */
function flagFor(option: string): string {
  if (option === "name") return "a name, as in `segbench lot open R-1042 …`";
  return `--${kebabCase(option)}`;
}

export const inTerminalWords = (error: SegbenchError): string => worded(error.phrase, flagFor);
