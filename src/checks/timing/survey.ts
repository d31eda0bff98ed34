/** Runs every timing experiment on a powered chip, and turns clocks into times as the sheets define them. */

import { NS_PER_CLOCK } from "../../budget/nominal.js";
import { DELAY_NAMES, type DelayName, type LatchName, TIMING_NAMES, type TimingName } from "../../chip/datasheet.js";
import { bitOf, type Input, SEGMENTS, type Segment, segmentsIn } from "../../chip/signals.js";
import { throwIfAborted } from "../../errors/error.js";
import type { SampleTiming } from "../../hardware/driver.js";
import { READ_OVERHEAD_CLOCKS } from "../../hardware/probe.js";
import { mean } from "../../numbers/arithmetic.js";
import { type Bounds, middle } from "../../numbers/bounds.js";
import type { Measurement, Profile, TimeInterval } from "../../results/records.js";
import { DELAY_EXPERIMENTS, type DelayExperiment, LATCH_EXPERIMENTS, type LatchExperiment } from "./experiments.js";
import { SHORT, type SweepRange, sweep, type Threshold } from "./sweep.js";
import type { Estimate, WireDelays } from "./wire-delays.js";

const DELAY_REPEATS = 16;
const LATCH_REPEATS = 8;
/** Stored reference sets hold means from which this many clocks were taken, so it must not change. */
const PROFILE_OVERHEAD_CLOCKS = 1.75;

/** One time, from one experiment. */
export interface Sample extends TimeInterval {
  readonly name: TimingName;
  readonly segment?: Segment;
  /** The mean as the board saw it, with the fixture's share still in it. */
  readonly rawMeanNs: number;
  /** The mean with the fixture's likeliest share taken out. */
  readonly correctedMeanNs: number;
  /** How far that may be off, for want of knowing the fixture. */
  readonly correctionDoubtNs: number;
  /** See `WireDelays.worstCaseNs`. */
  readonly worstCaseNs: number;
}

export type SurveyedTime = Omit<Measurement, "limitNs" | "verdict"> & { readonly worstCaseNs: number };

export interface Survey {
  readonly times: readonly SurveyedTime[];
  /** Both are null where something lay beyond the range. */
  readonly profile: Profile | null;
  readonly correctedProfile: Profile | null;
  readonly correctionDoubtNs: number;
}

/** The chip's output turned after the last gap that never worked, and by the first that always did. */
function delayInterval({ never, always }: Threshold, added: Bounds): TimeInterval {
  const sampledAtNs = (gap: number): number => (gap - READ_OVERHEAD_CLOCKS) * NS_PER_CLOCK;
  return {
    lowNs: Math.max(0, Math.floor(sampledAtNs(never) - added.high)),
    highNs: always === null ? null : Math.max(1, Math.ceil(sampledAtNs(always) - added.low)),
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
      ...delayInterval(threshold, added),
      rawMeanNs: Math.max(0, turnedAtGap - PROFILE_OVERHEAD_CLOCKS) * NS_PER_CLOCK,
      correctedMeanNs: Math.max(0, (turnedAtGap - READ_OVERHEAD_CLOCKS) * NS_PER_CLOCK - added.likely),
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
async function timeLatch(
  sampleTiming: SampleTiming,
  wires: WireDelays,
  experiment: LatchExperiment,
  range: SweepRange,
): Promise<Sample[]> {
  const { name, first, second, success } = experiment;
  const atChip = (gap: number): Estimate => gapAtChip(wires, first, second, gap);
  const thresholds = await sweep(sampleTiming, experiment, [(levels) => levels === success], range, LATCH_REPEATS);
  return thresholds.map(({ never, always, mean: meanGap }) => ({
    name,
    lowNs: never === 0 ? Number.NEGATIVE_INFINITY : Math.floor(atChip(never).low),
    highNs: always === null ? null : Math.ceil(atChip(always).high),
    rawMeanNs: (meanGap - 0.5) * NS_PER_CLOCK,
    correctedMeanNs: Math.max(0, (atChip(meanGap - 1).likely + atChip(meanGap).likely) / 2),
    correctionDoubtNs: 0,
    worstCaseNs: Math.max(wires.worstCaseNs(first), wires.worstCaseNs(second)),
  }));
}

/** The bounds of the longest among several times. */
export function slowest(samples: readonly TimeInterval[]): TimeInterval {
  const highNs = Math.max(...samples.map((sample) => sample.highNs ?? Number.POSITIVE_INFINITY));
  return { lowNs: Math.max(...samples.map((sample) => sample.lowNs)), highNs: Number.isFinite(highNs) ? highNs : null };
}

function profileOf(samples: readonly Sample[], field: "rawMeanNs" | "correctedMeanNs"): Profile | null {
  if (samples.some((sample) => sample.highNs === null)) return null;
  const meanWhere = (belongs: (sample: Sample) => boolean): number =>
    Math.round(mean(samples.filter(belongs).map((sample) => sample[field])));
  const timing = TIMING_NAMES.map((name) => [name, meanWhere((sample) => sample.name === name)]);
  const segments = SEGMENTS.map((segment) => [segment, meanWhere((sample) => sample.segment === segment)]);
  return { timing: Object.fromEntries(timing), segments: Object.fromEntries(segments) };
}

function summarize(samples: readonly Sample[], range: SweepRange): Survey {
  const samplesOf = (name: TimingName): Sample[] => samples.filter((sample) => sample.name === name);
  const overall = (name: TimingName): SurveyedTime => ({
    name,
    ...slowest(samplesOf(name)),
    worstCaseNs: Math.max(...samplesOf(name).map((sample) => sample.worstCaseNs)),
  });
  const delay = (name: DelayName): SurveyedTime => {
    const onSegment = (segment: Segment): TimeInterval =>
      slowest(samplesOf(name).filter((sample) => sample.segment === segment));
    return { ...overall(name), segments: Object.fromEntries(SEGMENTS.map((each) => [each, onSegment(each)])) };
  };
  // Set-up and hold can be negative, but not so far that they add up to less than nothing.
  const setupOrHold = (name: LatchName, other: LatchName): SurveyedTime => {
    const leastNs = -(overall(other).highNs ?? range.longestGap * NS_PER_CLOCK);
    return { ...overall(name), lowNs: Math.max(overall(name).lowNs, leastNs) };
  };
  const pulseWidth = overall("pulse-width");
  return {
    times: [
      ...DELAY_NAMES.map(delay),
      setupOrHold("setup", "hold"),
      setupOrHold("hold", "setup"),
      { ...pulseWidth, lowNs: Math.max(0, pulseWidth.lowNs) },
    ],
    profile: profileOf(samples, "rawMeanNs"),
    correctedProfile: profileOf(samples, "correctedMeanNs"),
    correctionDoubtNs: Math.max(...samples.map((sample) => sample.correctionDoubtNs)),
  };
}

export async function surveyTiming(
  sampleTiming: SampleTiming,
  wires: WireDelays,
  range: SweepRange,
  signal?: AbortSignal,
): Promise<Survey> {
  const jobs = [
    ...DELAY_EXPERIMENTS.map((experiment) => () => timeDelay(sampleTiming, wires, experiment, range)),
    ...LATCH_EXPERIMENTS.map((experiment) => () => timeLatch(sampleTiming, wires, experiment, range)),
  ];
  const samples: Sample[] = [];
  // A long shot keeps interrupts off for longer than the UART can wait, so then nothing is sent meanwhile.
  const jobsAtOnce = range === SHORT ? jobs.length : 1;
  while (jobs.length) {
    throwIfAborted(signal);
    const running = jobs.splice(0, jobsAtOnce).map((job) => job());
    samples.push(...(await Promise.all(running)).flat());
  }
  return summarize(samples, range);
}
