/** Which tray a part goes in once its attempt is stored, and which others must move because of it. */
import { drawsPart } from "../counting.js";
import type { LotStatus, Recorded } from "../lot.js";
import { marksOf } from "../parts/bins.js";
import { evidenceIn, evidenceOfParts } from "../parts/evidence.js";
import { mayMoveOthers, movesAmong } from "../parts/moves.js";
import { partAccountant } from "../parts/part-account.js";
import { type AttemptOfPart, type AttemptRange, briefAttempts } from "./attempts.js";
import { type Writing, within } from "./database.js";
import type { StoredLot } from "./tallies.js";

/** `before` is the lot's status before the attempt, and `range` reaches up to the attempt. */
export async function traysAfter(
  writing: Writing,
  range: StoredLot & AttemptRange,
  { attempt, earlier }: AttemptOfPart,
  { before, status }: Record<"before" | "status", LotStatus>,
): Promise<Pick<Recorded, "bin" | "binCause" | "moves">> {
  const { serial, error } = attempt;
  const mayHaveMoved = drawsPart(attempt) || (error?.kind === "reversed-or-shorted" && earlier.some(drawsPart));
  if (serial === null || !mayHaveMoved) return { bin: null, binCause: null, moves: [] };
  const accountFor = partAccountant({ lot: range.lot, status, begunParts: [] });
  const { bin, cause } = accountFor(serial, evidenceIn([...earlier, attempt]));
  const change = { serial, before: marksOf(before), after: marksOf(status) };
  const parts = evidenceOfParts({ status, ...briefAttempts(within(writing), range) });
  return { bin, binCause: cause, moves: mayMoveOthers(change) ? await movesAmong(parts, change) : [] };
}
