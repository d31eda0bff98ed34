import { inspect } from "node:util";
import { type OptionName, optionsIn, type Phrase, phrase, worded } from "./phrase.js";

/** `usage` and `bad-file` are the caller's to mend, `interrupted` is an abort, and the rest are faults of the bench. */
export const ERROR_KINDS = [
  "usage",
  "bad-file",
  "no-board",
  "port-busy",
  "permission",
  "no-firmware",
  "link",
  "disconnected",
  "board-reset",
  "empty-socket",
  "reversed-or-shorted",
  "wiring",
  "unsupported",
  "storage",
  "interrupted",
  "internal",
] as const;
export type ErrorKind = (typeof ERROR_KINDS)[number];

/** Says what happened, where, and what to do. Never a verdict on the part. */
export class SegbenchError extends Error {
  override readonly name = "SegbenchError";
  readonly kind: ErrorKind;
  readonly #phrase: Phrase;

  constructor(kind: ErrorKind, message: string | Phrase) {
    const pieces = Array.isArray(message) ? message : [message];
    super(worded(pieces, (option) => `\`${option}\``));
    this.kind = kind;
    this.#phrase = pieces;
  }

  /** The message in pieces, for a front end that has its own words for the options. */
  get phrase(): Phrase {
    return this.#phrase;
  }

  /** The options that the message names. The first is the one to mend. */
  get options(): string[] {
    return optionsIn(this.#phrase);
  }
}

export function isError(error: unknown, ...kinds: ErrorKind[]): error is SegbenchError {
  return error instanceof SegbenchError && kinds.includes(error.kind);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function interruption(): SegbenchError {
  return new SegbenchError("interrupted", "Interrupted.");
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw interruption();
}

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
