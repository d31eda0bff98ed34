/** What the files beside this one are made of. */
import type { Message } from "../errors/message.js";
import type { Words } from "./words.js";

/** A front end's words, and the way to word a message that stands inside another. */
export interface Speaker extends Words {
  say(inner: Message): string;
}

/** By its code: a sentence, or the function that makes one from its parameters. */
export type Sentences = Readonly<Record<string, string | ((params: never, words: Speaker) => string)>>;

/** For a sentence that needs a front end's words, and no parameters. */
export type NoParams = Record<string, never>;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A record may be read anywhere, so its days are in one zone, and say which. */
export const utcDay = (time: string): string => `${time.slice(0, 10)} UTC`;

export const newerFirmwareAdds = (words: Words): string => `${words.flash()} adds that, with firmware 1.2`;

const MOST_LISTED = 20;

export function listOfSerials(serials: readonly string[]): string {
  const more = serials.length - MOST_LISTED;
  return `${serials.slice(0, MOST_LISTED).join(", ")}${more > 0 ? ` and ${more} more` : ""}`;
}
