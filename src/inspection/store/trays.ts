/** Which tray a part goes in once its attempt is stored, and which others must move because of it. */
import { drawsPart } from "../counting.js";
import type { LotStatus, Recorded } from "../lot.js";
import { marksOf } from "../parts/bins.js";
import { mayMoveOthers, movesAmong } from "../parts/moves.js";
import { evidenceIn, partAccountant } from "../parts/part-account.js";
import { type AttemptOfPart, type AttemptRange, outlinesOfLot } from "./attempts.js";
import { type Writing, within } from "./database.js";
import type { StoredLot } from "./tallies.js";

/** `before` is the lot's status before the attempt, and `range` reaches up to the attempt. */
export async function traysAfter(
  writing: Writing,
  range: StoredLot & AttemptRange,
  { attempt, earlier }: AttemptOfPart,
  { before, status }: Record<"before" | "status", LotStatus>,
): Promise<Pick<Recorded, "bin" | "binCause" | "moves">> {
  const { serial } = attempt;
  if (serial === null || !drawsPart(attempt)) return { bin: null, binCause: null, moves: [] };
  const accountFor = partAccountant({ lot: range.lot, status, begunParts: [] });
  const { bin, cause } = accountFor(serial, evidenceIn([...earlier, attempt]));
  const change = { serial, before: marksOf(before), after: marksOf(status) };
  const moves = mayMoveOthers(change) ? movesAmong(await outlinesOfLot(within(writing), range), change) : [];
  return { bin, binCause: cause, moves };
}
