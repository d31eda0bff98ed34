/** Writes a recording as its call goes on, so that a long run takes no memory. */
import { hash } from "node:crypto";
import { asSegbenchError, type ErrorRecord, errorRecordOf } from "../errors/error.js";
import type { Driver } from "../hardware/driver.js";
import { VERSION } from "../package/version.js";
import {
  ABORTED,
  type Answer,
  FORMAT,
  FORMAT_VERSION,
  MOST_ANSWER_BYTES,
  OPTIONAL_CALLS,
  type Outcome,
  pack,
  type RecordedCall,
  type RecordingHead,
  textOfAnswer,
} from "./format.js";
import { type Tap, tappedDriver } from "./tap.js";

/** An answer of up to this many characters stays readable. */
const LONGEST_UNPACKED = 1000;
/** The random suite never asks a question twice, so its questions are forgotten now and then. */
const MOST_REMEMBERED = 10_000;

export function recordOfThrown(error: unknown): ErrorRecord {
  return errorRecordOf(asSegbenchError(error));
}

function headOf(call: RecordedCall, driver: Driver): RecordingHead {
  const { identity, defaultSuite, blindSpots, canClimb, calibration, hasChecksums, mostLinePf } = driver;
  const calls = OPTIONAL_CALLS.filter((name) => driver[name] !== undefined);
  return {
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    version: VERSION,
    node: process.version,
    platform: process.platform,
    ...call,
    bench: { identity, defaultSuite, blindSpots, canClimb, calibration, hasChecksums, mostLinePf, calls },
  };
}

class Recorder implements Tap {
  private readonly write: (piece: string) => void;
  private readonly lastAnswers = new Map<string, string>();
  private bytes = 0;
  private hasEnded = false;

  constructor(head: RecordingHead, write: (piece: string) => void) {
    this.write = write;
    write(`${JSON.stringify(head).slice(0, -1)},\n"exchanges":[`);
  }

  atOnce<Gave>(question: string, ask: () => Gave): Gave {
    const gave = ask();
    this.note(question, { gave });
    return gave;
  }

  async later<Gave>(question: string, ask: () => Promise<Gave>): Promise<Gave> {
    const gave = await ask().catch((error: unknown) => this.noteError(question, error));
    this.note(question, { gave });
    return gave;
  }

  async inPieces<Item>(
    question: string,
    onItems: (items: ArrayLike<Item>) => void,
    ask: (onItems: (items: ArrayLike<Item>) => void) => Promise<void>,
  ): Promise<void> {
    const pieces: Item[][] = [];
    const keep = (items: ArrayLike<Item>): void => {
      pieces.push(Array.from(items));
      onItems(items);
    };
    await ask(keep).catch((error: unknown) => this.noteError(question, error, pieces.flat()));
    this.note(question, { gave: pieces.flat() });
  }

  noteAbort(): void {
    this.add(JSON.stringify([ABORTED]));
  }

  /** A request that was under way may still be answered afterwards, and nothing waits for that. */
  end(outcome: Outcome): void {
    this.hasEnded = true;
    this.write(`\n],"isWhole":${this.bytes <= MOST_ANSWER_BYTES},\n"outcome":${JSON.stringify(outcome)}}\n`);
  }

  private noteError(question: string, error: unknown, gave?: unknown): never {
    this.note(question, { gave, threw: recordOfThrown(error) });
    throw error;
  }

  private note(question: string, answer: Answer): void {
    const text = textOfAnswer(answer);
    const digest = hash("sha256", text, "base64url");
    const isAsBefore = this.lastAnswers.get(question) === digest;
    if (this.lastAnswers.size >= MOST_REMEMBERED) this.lastAnswers.clear();
    this.lastAnswers.set(question, digest);
    const kept = (): string => (text.length > LONGEST_UNPACKED ? JSON.stringify(pack(text)) : text);
    this.add(`[${JSON.stringify(question)}${isAsBefore ? "" : `,${kept()}`}]`);
  }

  private add(exchange: string): void {
    const separator = this.bytes > 0 ? "," : "";
    this.bytes += exchange.length + 2;
    if (this.bytes <= MOST_ANSWER_BYTES && !this.hasEnded) this.write(`${separator}\n${exchange}`);
  }
}

/** Makes the call on a driver that notes its answers down. The recording is whole whether the call resolves or rejects. */
export async function recorded<Result extends object>(
  call: RecordedCall,
  { driver, signal, write }: { driver: Driver; signal: AbortSignal; write: (piece: string) => void },
  work: (driver: Driver) => Promise<Result>,
): Promise<Result> {
  const recorder = new Recorder(headOf(call, driver), write);
  const noteAbort = (): void => recorder.noteAbort();
  if (signal.aborted) noteAbort();
  signal.addEventListener("abort", noteAbort);
  const result = await work(tappedDriver(driver, recorder))
    .finally(() => signal.removeEventListener("abort", noteAbort))
    .catch((error: unknown) => {
      recorder.end({ error: recordOfThrown(error) });
      throw error;
    });
  recorder.end({ result });
  return result;
}
