/**
 * Finds where an input turns. Its pull-up lifts its line for a counted time, and the line's own capacitance holds that
 * voltage while the chip answers. The same is done until the board's own pin turns, whose threshold is known. The two
 * times place one threshold against the other, and the pull-up and the capacitance drop out.
 */

import { BOARD_PIN_PF, PAD_NS } from "../../budget/board.js";
import { LEAST_THRESHOLD_ERROR } from "../../budget/methods.js";
import { NS_PER_CLOCK } from "../../budget/nominal.js";
import { BI, type Input, LD, PH, type Segment, type Vector } from "../../chip/signals.js";
import {
  CLIMB_MOST_CLOCKS,
  drive,
  type LineName,
  NEVER_FOUND,
  type Probe,
  type ProbeScript,
  type ProbeStep,
  READ_OVERHEAD_CLOCKS,
} from "../../hardware/probe.js";
import { type Bounds, endsOf, giveOrTake, halfWidth, intersection, middle, spanOf } from "../../numbers/bounds.js";
import type { BenchConditions } from "../conditions.js";
import { type LevelHold, lossPerMicrosecond } from "./hold-time.js";

/**
 * The vectors after which a segment rises when each input does. No segment falls then, since a falling neighbour would
 * pull the floating line back down.
 */
export const SHOWN_BY: Readonly<Record<Input, { readonly vectors: readonly Vector[]; readonly segment: Segment }>> = {
  A: { vectors: [LD | PH | 8], segment: "e" },
  B: { vectors: [LD | 1], segment: "a" },
  C: { vectors: [LD | PH | 8], segment: "a" },
  D: { vectors: [LD | 0], segment: "g" },
  BI: { vectors: [LD | PH | 1], segment: "b" },
  Ph: { vectors: [LD | BI], segment: "a" },
  LD: { vectors: [LD | 0, 8], segment: "g" },
};

/**
 * The board's own pin is timed while no segment moves, with a blank code in the latch. Ph moves them all, so it is timed
 * with all rising and with all falling, and the truth lies between.
 */
function quietVectorsFor(input: Input): Vector[][] {
  if (input === "Ph") return [[LD | BI], [LD | 8]];
  return [[LD | 15, input === "LD" ? 15 : 0]];
}

/** Besides its lift and its wait, a line floats for this long while the firmware gets ready, and while it reads. */
const FLOATING_US = { before: 7.5, after: 2 };
const ANYWHERE: Bounds = { low: 0, high: 1 };

export interface TurningTrial {
  readonly input: Input;
  /** Long enough for the chip to answer. */
  readonly waitUs: number;
  /** Of this input's line, high and low. */
  readonly holds: readonly LevelHold[];
  /** The most that VDD gives way while an input stands between its levels, as a share. */
  readonly sag: number;
}

/** How long the pull-up takes to each threshold, in clocks. */
interface Lifts {
  readonly toChip: Bounds;
  readonly toBoard: Bounds;
}

/** The threshold was passed during the last clock. */
function clocksUpTo(found = NEVER_FOUND): Bounds {
  return found === NEVER_FOUND
    ? { low: CLIMB_MOST_CLOCKS, high: Number.POSITIVE_INFINITY }
    : { low: found - 1, high: found };
}

function scriptsFor({ input, waitUs }: TurningTrial): ProbeScript[] {
  const climb = (watch: LineName, us: number): ProbeStep => ({ action: "climb", line: input, watch, waitUs: us });
  const { vectors, segment } = SHOWN_BY[input];
  const toBoard = [climb(input, 1), climb(input, 0)]; // after letting go, and on the way up
  return [
    [...vectors.map(drive), climb(segment, waitUs)],
    ...quietVectorsFor(input).map((quiet) => [...quiet.map(drive), ...toBoard]),
  ];
}

/** A reading on the way up falls half-way between two clocks, so the board's threshold is known to half a clock. */
function liftsFrom([toChip, ...toBoard]: readonly (readonly number[])[]): Lifts {
  const spanAcross = (place: number): Bounds => spanOf(toBoard.flatMap((found) => endsOf(clocksUpTo(found[place]))));
  const [held, { low, high }] = [spanAcross(0), spanAcross(1)];
  const onTheWay = { low: low - READ_OVERHEAD_CLOCKS - PAD_NS.high / NS_PER_CLOCK, high: high - READ_OVERHEAD_CLOCKS };
  const whicheverIsRight = spanOf([held, onTheWay].flatMap(endsOf));
  return { toChip: clocksUpTo(toChip?.[0]), toBoard: intersection(held, onTheWay) ?? whicheverIsRight };
}

/** While the line rises, the board's end of the resistor is ahead. This is the least that the whole line has when that turns. */
function lineShareAtBoardThreshold(input: Input, { inputs, seriesOhms, board }: BenchConditions): number {
  const linePf = middle(inputs[input].totalPf);
  const shareBehind = Math.min(inputs[input].socketSidePf.high, linePf - BOARD_PIN_PF) / linePf;
  return 1 - (1 - middle(board.risesAt)) * (1 + (seriesOhms.high * shareBehind ** 2) / board.pullUpOhms.low);
}

/** How far a leak may have moved the result either way: it bends both lifts, and moves the line while the chip answers. */
function driftOf({ holds, waitUs }: TurningTrial, level: Bounds, liftUs: number): { under: number; over: number } {
  const lossFrom = (high: boolean): number =>
    Math.max(...holds.filter((hold) => hold.high === high).map(lossPerMicrosecond));
  const floatsUs = liftUs + waitUs + FLOATING_US.after;
  const risen = lossFrom(false) * (FLOATING_US.before + floatsUs);
  return {
    under: level.low * lossFrom(true) * floatsUs + (1 - level.low) * risen,
    over: level.high * lossFrom(true) * liftUs + (1 - level.high) * risen,
  };
}

/** The counts of clocks bound the share for certain. The other errors are independent of each other. */
function shareOfSupply({ toChip, toBoard }: Lifts, trial: TurningTrial, conditions: BenchConditions): Bounds {
  if (toBoard.low <= 0 || !Number.isFinite(toBoard.high)) return ANYWHERE;
  const { risesAt } = conditions.board;
  const levelAfter = (clocks: number, boardClocks: number, boardShare = middle(risesAt)): number =>
    1 - (1 - boardShare) ** (clocks / boardClocks);
  const counted = { low: levelAfter(toChip.low, toBoard.high), high: levelAfter(toChip.high, toBoard.low) };
  const drift = driftOf(trial, counted, (Math.max(toChip.low, toBoard.high) * NS_PER_CLOCK) / 1000);
  const under = Math.hypot(
    counted.low - levelAfter(toChip.low, toBoard.high, risesAt.low),
    counted.low - levelAfter(toChip.low, toBoard.high, lineShareAtBoardThreshold(trial.input, conditions)),
    drift.under,
  );
  const over = Math.hypot(
    levelAfter(toChip.high, toBoard.low, risesAt.high) - counted.high,
    counted.high * trial.sag,
    drift.over,
  );
  const share = { low: counted.low - under, high: counted.high + over };
  const widened = giveOrTake(middle(share), Math.max(LEAST_THRESHOLD_ERROR, halfWidth(share)));
  return intersection(widened, ANYWHERE) ?? ANYWHERE;
}

/** For each trial, the share of VDD at which the chip takes that input for high as it rises. Needs firmware 1.2. */
export async function measureTurningPoints(
  probe: Probe,
  trials: readonly TurningTrial[],
  conditions: BenchConditions,
): Promise<Bounds[]> {
  const results = await probe(trials.flatMap(scriptsFor));
  return trials.map((trial) =>
    shareOfSupply(liftsFrom(results.splice(0, scriptsFor(trial).length)), trial, conditions),
  );
}
