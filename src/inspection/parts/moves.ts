/** What one part's test does to the bins of the others, which have left the socket by then. */
import type { LotStatus, Move, Recorded } from "../lot.js";
import { binOf, type Marks, marksOf } from "./bins.js";
import { ownFindingsIn, type PartEvidence } from "./evidence.js";

/** Of the lot before and after an attempt at the part with that serial. */
export interface Change {
  readonly serial: string | null;
  readonly before: Marks;
  readonly after: Marks;
}

/** It is seldom so, and only then need the whole lot be read. */
export function mayMoveOthers({ serial, before, after }: Change): boolean {
  const hasMore = (one: ReadonlySet<string>, other: ReadonlySet<string>): boolean =>
    [...one].some((each) => each !== serial && !other.has(each));
  return (["odd", "excused"] as const).some(
    (mark) => hasMore(before[mark], after[mark]) || hasMore(after[mark], before[mark]),
  );
}

export async function movesAmong(
  parts: AsyncIterable<[serial: string, evidence: PartEvidence]>,
  { serial: tested, before, after }: Change,
): Promise<Move[]> {
  const moves: Move[] = [];
  for await (const [serial, evidence] of parts) {
    if (serial === tested) continue;
    const own = ownFindingsIn(evidence);
    const [from, to] = [binOf(serial, own, before), binOf(serial, own, after)];
    if (from !== to) moves.push({ serial, from, to });
  }
  return moves;
}

/** The parts that have turned odd since a bench last showed the lot, and that its own attempt does not tell of. */
export function oddByOtherBenches(lastShown: LotStatus, { attempt, moves, status }: Recorded): string[] {
  const wasTestedElsewhere = status.attempts > lastShown.attempts + 1;
  const known = new Set([...marksOf(lastShown).odd, attempt.serial, ...moves.map(({ serial }) => serial)]);
  return wasTestedElsewhere ? [...marksOf(status).odd].filter((serial) => !known.has(serial)) : [];
}
