/**
 * The board replays a stretch with one gap for all its cycles. An output on a path with no limit may need longer than
 * that, and is not wrong for it. This tells such lateness from a fault.
 */
import { bitOf } from "../../chip/signals.js";
import { type AtSpeed, REPLAY_GAPS, type ReplayedMismatch, type Stretch } from "../../hardware/at-speed.js";
import { STRETCH_CYCLES, transitionsOf } from "../../vectors/stretches.js";
import { type Change, changeOf } from "./changes.js";
import type { Deadlines } from "./deadlines.js";

/** An output that was late now and then is late every time, when it is read this many clocks sooner. */
const SOONER_CLOCKS = 2;

export interface Replay {
  readonly stretch: Stretch;
  readonly gap: number;
  readonly mismatches: readonly ReplayedMismatch[];
}

const segmentsOf = ({ outputs }: Change): number => outputs.reduce((mask, { segment }) => mask | bitOf(segment), 0);

/** Whether each wrong segment had been moved through such a path, in its own cycle or within `longestGap` before. */
function fitsUnlimitedPaths({ stretch, gap, mismatches }: Replay, deadlines: Deadlines, longestGap: number): boolean {
  const unlimitedByStep = transitionsOf(stretch)
    .map(changeOf)
    .map((change) => segmentsOf(change) & ~segmentsOf(deadlines.limitedPartOf(change)));
  return mismatches.every(({ cycle, levels }, index) => {
    const step = cycle % STRETCH_CYCLES;
    // Lateness first shows in its own cycle.
    const stepsInReach = index === 0 ? 1 : Math.ceil(longestGap / gap);
    const mayBeLate = Array.from({ length: stepsInReach }, (_, back) => unlimitedByStep.at(step - back) ?? 0);
    const wrong = levels ^ (stretch.expected[step] ?? 0);
    return mayBeLate.reduce((unexplained, segments) => unexplained & ~segments, wrong) === 0;
  });
}

/** `longestGap` is the wait that any path gets. A stray wrong reading on such a path does not come again, and is a fault. */
export async function isOnlyLateWithoutLimit(
  atSpeed: AtSpeed,
  replay: Replay,
  deadlines: Deadlines,
  longestGap: number,
): Promise<boolean> {
  const { stretch, gap, mismatches } = replay;
  if (mismatches.length === 0 || gap >= longestGap || !fitsUnlimitedPaths(replay, deadlines, longestGap)) return false;
  const sooner = await atSpeed.replay(stretch, 1, Math.max(REPLAY_GAPS.shortest, gap - SOONER_CLOCKS));
  return sooner.mismatchCount > 0;
}
