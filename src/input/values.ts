/** Checks the numbers, names and reasons that users give. */
import { inspect } from "node:util";
import { SegbenchError } from "../errors/error.js";
import { type OptionName, phrase } from "../errors/phrase.js";

export function requireInteger(
  name: string | OptionName,
  value: number,
  min: number,
  max = Number.MAX_SAFE_INTEGER,
): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  const range = max === Number.MAX_SAFE_INTEGER ? `of ${min} or more` : `from ${min} to ${max}`;
  throw new SegbenchError(
    "usage",
    phrase`${name} must be a whole number ${range}, not ${typeof value === "number" ? value : inspect(value)}.`,
  );
}

/** In characters of any script. Each takes up to 4 bytes, and an entry of PostgreSQL's index holds 2,704. */
export const LONGEST_TEXT = 500;

export const isTooLong = (text: string): boolean => text.length > LONGEST_TEXT && [...text].length > LONGEST_TEXT;

/** A name that is looked up, and so may be of any length. Returns it trimmed and normalized. */
export function tidyText(what: string, text: string): string {
  if (typeof text !== "string") throw new SegbenchError("usage", `${what} must be given, as text.`);
  // No store can hold half of a surrogate pair, so it is counted as what will be stored for it.
  const tidy = text
    .trim()
    .replace(/\p{Cs}/gu, "\ufffd")
    .normalize("NFC");
  if (tidy === "") throw new SegbenchError("usage", `${what} is empty.`);
  if (/\p{Cc}/u.test(tidy))
    throw new SegbenchError("usage", `${what} has a line break or another control character in it.`);
  return tidy;
}

/** A name, a serial or a reason that is to be stored: any script, on one line. Returns it trimmed and normalized. */
export function validateText(what: string, text: string): string {
  const tidy = tidyText(what, text);
  if (isTooLong(tidy)) throw new SegbenchError("usage", `${what} is longer than ${LONGEST_TEXT} characters.`);
  return tidy;
}
