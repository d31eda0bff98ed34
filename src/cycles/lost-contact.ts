/** Tells a chip that lost contact for a moment from one that is faulty. */

import { display, expectedReadings } from "../chip/model.js";
import { ALL_SEGMENTS, CODES, differingSegments, LD, type Reading, segmentsIn, Z_SHIFT } from "../chip/signals.js";
import { SegbenchError } from "../errors/error.js";
import { message } from "../messages/message.js";
import { mismatchesIn, type Trace } from "./trace.js";

/** Where lines are not discharged, undriven ones read high. It takes this many of those to rule out one flaky output. */
const LEAST_LINES_LIFTED = 4;

export function lostContact(sign: "dropout" | "latch"): SegbenchError {
  return new SegbenchError("empty-socket", message("lost-contact", { sign }));
}

/** Whether a reading is that of an empty socket. */
export function isDropout(expected: Reading, observed: Reading): boolean {
  const undriven = (observed >> Z_SHIFT) & ALL_SEGMENTS;
  if (undriven === ALL_SEGMENTS) return true;
  const noneIsLow = ((observed | undriven) & ALL_SEGMENTS) === ALL_SEGMENTS;
  return noneIsLow && segmentsIn(~expected).length >= LEAST_LINES_LIFTED;
}

/** Whether all that went wrong is that the latch, between two loads, showed another code: as after losing its supply. */
function latchWokeOnce({ vectors, readings }: Trace, wrong: readonly number[]): boolean {
  const [first = 0, last = 0] = [wrong[0], wrong.at(-1)];
  const nextLoad = vectors.findIndex((vector, cycle) => cycle >= first && vector & LD);
  const untilLoad = vectors.slice(first, nextLoad === -1 ? undefined : nextLoad);
  if (last >= first + untilLoad.length) return false;
  return CODES.some((code) => untilLoad.every((vector, index) => readings[first + index] === display(code, vector)));
}

/** Throws if what went wrong in a run is a loss of contact. `again` is the beginning of `run`, played once more. */
export function requireSteadyContact(run: Trace, again: Trace, mismatchCount: number): void {
  const expected = expectedReadings(run);
  const wrong = mismatchesIn(run);
  const droppedOutIn = (trace: Trace, cycle: number): boolean =>
    isDropout(expected[cycle] ?? 0, trace.readings[cycle] ?? 0);
  const replayed = wrong.filter((cycle) => cycle < again.readings.length);
  const isCleanNow = mismatchesIn(again).length === 0;
  // A faulty latch can light all seven segments too, so lines that merely read high count only if the chip is sound now.
  const cameBack = (cycle: number): boolean =>
    droppedOutIn(run, cycle) &&
    !droppedOutIn(again, cycle) &&
    (isCleanNow || run.readings[cycle] === ALL_SEGMENTS << Z_SHIFT);
  if (replayed.some(cameBack)) throw lostContact("dropout");
  // Contact that is lost while nothing is being read, as during a long hold, leaves only this trace.
  const isAllInEvidence = wrong.length === mismatchCount && replayed.length === wrong.length;
  const wrongSegments = wrong.flatMap((cycle) =>
    segmentsIn(differingSegments(expected[cycle] ?? 0, run.readings[cycle] ?? 0)),
  );
  // One wrong segment in one reading is more likely a flaky output.
  const mayBeTheLatch = wrongSegments.length > 1 && latchWokeOnce(run, wrong);
  if (isAllInEvidence && isCleanNow && mayBeTheLatch) throw lostContact("latch");
}
