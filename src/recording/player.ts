/** A driver that answers from a recording. It finds each answer by its question, so their order need not be the same. */
import { setImmediate as nextTurn } from "node:timers/promises";
import { SegbenchError } from "../errors/error.js";
import type { Driver } from "../hardware/driver.js";
import { ABORTED, type Answer, answerIn, type Exchange, type RecordedBench, unpack } from "./format.js";
import { type Tap, tappedDriver } from "./tap.js";

interface KeptAnswer {
  readonly answer: Answer | string;
  readonly isAfterAbort: boolean;
}

/** For each question its answers, with the first at the end. */
function answersIn(exchanges: readonly Exchange[]): Map<string, KeptAnswer[]> {
  const answers = new Map<string, KeptAnswer[]>();
  let isAfterAbort = false;
  for (const [question, given] of exchanges) {
    isAfterAbort ||= question === ABORTED;
    const earlier = answers.get(question) ?? [];
    const answer = given ?? earlier.at(-1)?.answer;
    if (answer !== undefined) earlier.push({ answer, isAfterAbort });
    answers.set(question, earlier);
  }
  for (const kept of answers.values()) kept.reverse();
  return answers;
}

export class Player implements Tap {
  /** The first question that the recording has no answer to. The tests swallow some errors, so it is kept here too. */
  unanswered: string | undefined;
  private readonly answers: Map<string, KeptAnswer[]>;
  private readonly aborting = new AbortController();

  constructor(exchanges: readonly Exchange[]) {
    this.answers = answersIn(exchanges);
  }

  /** Aborts where the recorded call was aborted. */
  get signal(): AbortSignal {
    return this.aborting.signal;
  }

  atOnce<Gave>(question: string): Gave {
    return this.read(this.take(question)).gave as Gave;
  }

  async later<Gave>(question: string): Promise<Gave> {
    const { gave, threw } = await this.inTurn(question);
    if (threw) throw new SegbenchError(threw.kind, threw);
    return gave as Gave;
  }

  async inPieces<Item>(question: string, onItems: (items: ArrayLike<Item>) => void): Promise<void> {
    const { gave, threw } = await this.inTurn(question);
    onItems(gave as Item[]);
    if (threw) throw new SegbenchError(threw.kind, threw);
  }

  /** Each answer has a turn of its own, as a real one has. */
  private async inTurn(question: string): Promise<Answer> {
    const kept = this.take(question);
    await nextTurn();
    return this.read(kept);
  }

  private take(question: string): KeptAnswer {
    const kept = this.answers.get(question)?.pop();
    if (kept) return kept;
    this.unanswered ??= question;
    throw new SegbenchError("bad-file", `The recording has no answer to ${question}.`);
  }

  private read({ answer, isAfterAbort }: KeptAnswer): Answer {
    if (isAfterAbort) this.aborting.abort();
    return answerIn(typeof answer === "string" ? new TextDecoder().decode(unpack(answer)) : JSON.stringify(answer));
  }
}

/** The player asks nothing of the driver behind it, which only says what the bench could do. */
export function driverPlaying({ calls, mostLinePf, ...bench }: RecordedBench, player: Player): Driver {
  const nothing = async (): Promise<void> => {};
  const optional = calls.map((name) => [name, name === "atSpeed" ? { replay: nothing } : nothing]);
  const absent = { ...bench, ...Object.fromEntries(optional), allowForDelay: nothing, close: nothing };
  return tappedDriver({ ...absent, mostLinePf: mostLinePf ?? Number.POSITIVE_INFINITY }, player);
}
