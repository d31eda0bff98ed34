/** Times one experiment, and turns clocks into a time as the sheets define it. */

import { NS_PER_CLOCK } from "../../budget/nominal.js";
import type { TimingName } from "../../chip/datasheet.js";
import { bitOf, type Input, type Segment, segmentsIn } from "../../chip/signals.js";
import type { SampleTiming } from "../../hardware/driver.js";
import { READ_OVERHEAD_CLOCKS } from "../../hardware/probe.js";
import { type Bounds, type Estimate, middle } from "../../numbers/bounds.js";
import type { TimeInterval } from "../../results/records.js";
import type { DelayExperiment, LatchExperiment } from "./experiments.js";
import { type SweepRange, sweep, type Threshold } from "./sweep.js";
import type { WireDelays } from "./wire-delays.js";

const DELAY_REPEATS = 16;
const LATCH_REPEATS = 8;
/** Stored reference sets hold means from which this many clocks were taken, so it must not change. */
const PROFILE_OVERHEAD_CLOCKS = 1.75;

/** A quarter of a microsecond, which is six times either way a jitter of 20 ns. */
const WIDEST_STEADY_GAPS = 4;

const isSteady = ({ never, always }: Threshold): boolean => always === null || always - never <= WIDEST_STEADY_GAPS;

/** One time, from one experiment. */
export interface Sample extends TimeInterval {
  readonly name: TimingName;
  /** These two are a delay's: its output, and the gap by which that had always arrived. */
  readonly segment?: Segment;
  readonly arrivedByGap?: number | null;
  /** False where it turned over more gaps than jitter explains, as when the chip loses contact for a moment. */
  readonly isSteady: boolean;
  /** The mean as the board saw it, with the fixture's share still in it. */
  readonly rawMeanNs: number;
  /** The mean with the fixture's likeliest share taken out. */
  readonly estimateNs: number;
  /** The same for a typical output, so that it does not depend on which tests a bench can make. */
  readonly correctedMeanNs: number;
  /** How far that may be off, for want of knowing the fixture. */
  readonly correctionDoubtNs: number;
  /** See `WireDelays.worstCaseNs`. */
  readonly worstCaseNs: number;
}

/** How long after an input's edge the board sees its pins, when it reads at this gap. */
export const sampledAtNs = (gap: number): number => (gap - READ_OVERHEAD_CLOCKS) * NS_PER_CLOCK;

/** The longest delay of an output that has arrived by this gap. `added` is the fixture's share. */
export function longestDelayNs(gap: number | null, added: Bounds): number | null {
  return gap === null ? null : Math.max(1, Math.ceil(sampledAtNs(gap) - added.low));
}

/** The chip's output turned after the last gap that never worked, and by the first that always did. */
function delayInterval({ never, always }: Threshold, added: Bounds): TimeInterval {
  return {
    lowNs: Math.max(0, Math.floor(sampledAtNs(never) - added.high)),
    highNs: longestDelayNs(always, added),
  };
}

export async function timeDelay(
  sampleTiming: SampleTiming,
  wires: WireDelays,
  experiment: DelayExperiment,
  range: SweepRange,
): Promise<Sample[]> {
  const { path, first, before, after } = experiment;
  const segments = segmentsIn(before ^ after);
  const hasArrived = (segment: Segment) => (levels: number) => !((levels ^ after) & bitOf(segment));
  const thresholds = await sweep(sampleTiming, experiment, segments.map(hasArrived), range, DELAY_REPEATS);
  return thresholds.map((threshold, index): Sample => {
    const segment = segments[index] as Segment;
    const edge = after & bitOf(segment) ? "rise" : "fall";
    const added = wires.delay(first, segment, edge);
    // The output turned, on average, half a clock before the first gap that worked.
    const turnedAtGap = threshold.mean - 0.5;
    return {
      name: `${path}-${edge}`,
      segment,
      arrivedByGap: threshold.always,
      ...delayInterval(threshold, added),
      isSteady: isSteady(threshold),
      rawMeanNs: Math.max(0, turnedAtGap - PROFILE_OVERHEAD_CLOCKS) * NS_PER_CLOCK,
      estimateNs: Math.max(0, sampledAtNs(turnedAtGap) - added.likely),
      correctedMeanNs: Math.max(0, sampledAtNs(turnedAtGap) - added.typical),
      correctionDoubtNs: (added.high - added.low) / 4,
      worstCaseNs: wires.worstCaseNs(first, segment),
    };
  });
}

/** The time between two of the board's edges, as it is at the chip. */
function gapAtChip(wires: WireDelays, first: Input, second: Input, gap: number): Estimate {
  const gapNs = gap * NS_PER_CLOCK;
  if (first === second) return wires.pulse(first, gapNs);
  const [onFirst, onSecond] = [wires.input(first), wires.input(second)];
  return {
    low: gapNs + onSecond.low - onFirst.high,
    high: gapNs + onSecond.high - onFirst.low,
    likely: gapNs + middle(onSecond) - middle(onFirst),
  };
}

/** Both edges are the board's own, so the synchronizer plays no part. */
export async function timeLatch(
  sampleTiming: SampleTiming,
  wires: WireDelays,
  experiment: LatchExperiment,
  range: SweepRange,
): Promise<Sample[]> {
  const { name, first, second, success } = experiment;
  const atChip = (gap: number): Estimate => gapAtChip(wires, first, second, gap);
  const thresholds = await sweep(sampleTiming, experiment, [(levels) => levels === success], range, LATCH_REPEATS);
  const likelyNs = (gap: number): number => Math.max(0, (atChip(gap - 1).likely + atChip(gap).likely) / 2);
  return thresholds.map(({ never, always, mean: meanGap }) => ({
    name,
    lowNs: never === 0 ? Number.NEGATIVE_INFINITY : Math.floor(atChip(never).low),
    highNs: always === null ? null : Math.ceil(atChip(always).high),
    isSteady: isSteady({ never, always, mean: meanGap }),
    rawMeanNs: (meanGap - 0.5) * NS_PER_CLOCK,
    estimateNs: likelyNs(meanGap),
    correctedMeanNs: likelyNs(meanGap),
    correctionDoubtNs: 0,
    worstCaseNs: Math.max(wires.worstCaseNs(first), wires.worstCaseNs(second)),
  }));
}
