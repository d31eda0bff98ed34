/** The one kind of error that segbench throws. */

import { type Message, messageIn } from "./message.js";
import { optionsIn, type Phrase, worded } from "./phrase.js";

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

const isMessage = (said: string | Phrase | Message): said is Message => Object.hasOwn(Object(said), "code");

/** Says what happened, where, and what to do. Never a verdict on the part. */
export class SegbenchError extends Error implements Message {
  override readonly name = "SegbenchError";
  readonly kind: ErrorKind;
  /** Which fault of the bench it is. `other` for the rest, which their kind and their options describe. */
  readonly code: string;
  readonly params: object;
  readonly #phrase: Phrase;

  constructor(kind: ErrorKind, said: string | Phrase | Message) {
    const { code, params, message } = isMessage(said) ? said : { code: "other", params: {}, message: said };
    const pieces = Array.isArray(message) ? message : [message];
    super(worded(pieces, (option) => `\`${option}\``));
    this.kind = kind;
    this.code = code;
    this.params = params;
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

/** Anything else that is thrown is a bug of segbench's own. */
export function asSegbenchError(error: unknown): SegbenchError {
  return error instanceof SegbenchError ? error : new SegbenchError("internal", messageOf(error));
}

export function interruption(): SegbenchError {
  return new SegbenchError("interrupted", "Interrupted.");
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw interruption();
}

/** An error as plain data, for a record or for JSON. */
export type ErrorRecord = Message & { readonly kind: ErrorKind };

export function errorRecordOf(error: ErrorRecord): ErrorRecord {
  return { kind: error.kind, ...messageIn(error) };
}
