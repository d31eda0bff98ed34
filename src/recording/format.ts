/** A recording: one JSON document with a call, its bench, all that the bench answered, and what came of it. */
import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { GoldenValues } from "../checks/doctor/golden.js";
import type { ErrorRecord } from "../errors/error.js";
import type { Driver } from "../hardware/driver.js";
import { MEGABYTE } from "../input/text-file.js";
import type { Caution } from "../results/records.js";

export const FORMAT = "segbench-recording";
export const FORMAT_VERSION = 1;
/** About an hour of the random suite. Answers that repeat take no room. */
export const MOST_ANSWER_BYTES = 100 * MEGABYTE;
export const COMMANDS = ["run", "measure", "compare", "doctor", "calibrate"] as const;
export const OPTIONAL_CALLS = ["sampleTiming", "probe", "atSpeed", "readSegmentVolts", "audit"] as const;

export type RecordedCommand = (typeof COMMANDS)[number];

/** What a driver says of itself. */
export interface RecordedBench
  extends Pick<Driver, "identity" | "defaultSuite" | "blindSpots" | "canClimb" | "calibration" | "hasChecksums"> {
  /** Null for no limit. */
  readonly mostLinePf: number | null;
  readonly calls: readonly (typeof OPTIONAL_CALLS)[number][];
}

/** What goes into a result that is neither an option nor the bench's answer. */
export interface CallContext {
  readonly cautions: readonly Caution[];
  readonly firstRecord?: GoldenValues;
}

export interface RecordedCall {
  readonly command: RecordedCommand;
  /** As the library takes them, with each file's content in place of its path. */
  readonly options: object;
  readonly context: CallContext;
}

export interface RecordingHead extends RecordedCall {
  readonly format: typeof FORMAT;
  readonly formatVersion: number;
  /** Of segbench. The firmware's is in the bench's identity. */
  readonly version: string;
  readonly node: string;
  readonly platform: string;
  readonly bench: RecordedBench;
}

export interface Answer {
  readonly gave?: unknown;
  readonly threw?: ErrorRecord;
}

/** A long answer is packed into a string. One that is left out is the same as the last to that question. */
export type Exchange = readonly [question: string, answer?: Answer | string];

/** Stands among the exchanges where the call was aborted. */
export const ABORTED = "aborted";

export type Outcome = { readonly result: object } | { readonly error: ErrorRecord };

export interface Recording extends RecordingHead {
  readonly exchanges: readonly Exchange[];
  /** False where the exchanges reached their limit. */
  readonly isWhole: boolean;
  readonly outcome: Outcome;
}

/** A probe answers with infinity where it waited in vain, and JSON would make that null. */
const NEVER = "never";

export function textOfAnswer(answer: Answer): string {
  const plain = JSON.stringify(answer); // many times quicker, and nearly always enough
  if (!plain.includes("null")) return plain;
  return JSON.stringify(answer, (_, value) => (value === Number.POSITIVE_INFINITY ? NEVER : value));
}

export function answerIn(text: string): Answer {
  if (!text.includes(NEVER)) return JSON.parse(text);
  return JSON.parse(text, (_, value) => (value === NEVER ? Number.POSITIVE_INFINITY : value));
}

export const pack = (bytes: string | Uint8Array): string => deflateRawSync(bytes, { level: 1 }).toString("base64");

export function unpack(packed: string): Uint8Array {
  return inflateRawSync(Buffer.from(packed, "base64"), { maxOutputLength: 4 * MOST_ANSWER_BYTES });
}
