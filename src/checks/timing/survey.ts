/** Times a powered chip: first a fixed set of transitions, and then any that turn out to be slower. */

import { NS_PER_CLOCK } from "../../budget/nominal.js";
import { DELAY_NAMES, type DelayName, type LatchName, TIMING_NAMES, type TimingName } from "../../chip/datasheet.js";
import { SEGMENTS, type Segment } from "../../chip/signals.js";
import { type Driver, requireTimingSupport } from "../../hardware/driver.js";
import { mean } from "../../numbers/arithmetic.js";
import type { Measurement, Profile, TimeInterval } from "../../results/records.js";
import type { Change } from "../at-speed/changes.js";
import { DELAY_EXPERIMENTS, experimentFor, LATCH_EXPERIMENTS } from "./experiments.js";
import { longestDelayNs, type Sample, sampledAtNs, timeDelay, timeLatch } from "./samples.js";
import { findSlowest, type Route } from "./slowest.js";
import { runShots, type SweepRange } from "./sweep.js";
import type { WireDelays } from "./wire-delays.js";

export interface SurveyedTime extends TimeInterval, Pick<Measurement, "name" | "segments"> {
  readonly estimateNs: number;
  /** See `WireDelays.worstCaseNs`. */
  readonly worstCaseNs: number;
  /** Where a delay's slowest transition is none of the fixed ones: which it is, and the longest time of those. */
  readonly outlier?: { readonly change: Change; readonly othersLowNs: number };
}

export interface Survey {
  readonly times: readonly SurveyedTime[];
  /** Of the fixed transitions alone, so that any two chips can be compared. Null where something lay beyond the range. */
  readonly profile: Profile | null;
  readonly correctedProfile: Profile | null;
  readonly correctionDoubtNs: number;
}

export interface SurveyPlan {
  readonly wires: WireDelays;
  readonly range: SweepRange;
  /** A chip that has failed already is not searched for its slowest transitions. */
  readonly isLate: boolean;
  readonly signal?: AbortSignal;
}

/** What is known of each transition that was not timed: it is no slower than its route's gap allows. */
type Ceiling = TimeInterval & Pick<Route, "name" | "segment">;

interface Timed {
  readonly fixed: readonly Sample[];
  readonly slower: readonly (Sample & { readonly change: Change })[];
  readonly ceilings: readonly Ceiling[];
}

/** The bounds of the longest among several times. */
function longestOf(times: readonly TimeInterval[]): TimeInterval {
  const highNs = Math.max(...times.map((time) => time.highNs ?? Number.POSITIVE_INFINITY));
  return { lowNs: Math.max(...times.map((time) => time.lowNs)), highNs: Number.isFinite(highNs) ? highNs : null };
}

function profileOf(samples: readonly Sample[], field: "rawMeanNs" | "correctedMeanNs"): Profile | null {
  if (samples.some((sample) => sample.highNs === null)) return null;
  const meanWhere = (belongs: (sample: Sample) => boolean): number =>
    Math.round(mean(samples.filter(belongs).map((sample) => sample[field])));
  const timing = TIMING_NAMES.map((name) => [name, meanWhere((sample) => sample.name === name)]);
  const segments = SEGMENTS.map((segment) => [segment, meanWhere((sample) => sample.segment === segment)]);
  return { timing: Object.fromEntries(timing), segments: Object.fromEntries(segments) };
}

function timesOf({ fixed, slower, ceilings }: Timed, range: SweepRange): SurveyedTime[] {
  const named = <Each extends { name: TimingName }>(all: readonly Each[], name: TimingName): Each[] =>
    all.filter((each) => each.name === name);
  const overall = (name: TimingName): SurveyedTime => {
    const samples = named([...fixed, ...slower], name);
    return {
      name,
      ...longestOf([...samples, ...named(ceilings, name)]),
      estimateNs: Math.max(...samples.map((sample) => sample.estimateNs)),
      worstCaseNs: Math.max(...samples.map((sample) => sample.worstCaseNs)),
    };
  };
  const delay = (name: DelayName): SurveyedTime => {
    const onSegment = (segment: Segment): TimeInterval =>
      longestOf(named([...fixed, ...slower, ...ceilings], name).filter((time) => time.segment === segment));
    const [slowest] = named(slower, name).sort((one, other) => other.lowNs - one.lowNs);
    return {
      ...overall(name),
      segments: Object.fromEntries(SEGMENTS.map((each) => [each, onSegment(each)])),
      outlier: slowest && { change: slowest.change, othersLowNs: longestOf(named(fixed, name)).lowNs },
    };
  };
  // Set-up and hold can be negative, but not so far that they add up to less than nothing.
  const setupOrHold = (name: LatchName, other: LatchName): SurveyedTime => {
    const leastNs = -(overall(other).highNs ?? range.longestGap * NS_PER_CLOCK);
    return { ...overall(name), lowNs: Math.max(overall(name).lowNs, leastNs) };
  };
  const pulseWidth = overall("pulse-width");
  return [
    ...DELAY_NAMES.map(delay),
    setupOrHold("setup", "hold"),
    setupOrHold("hold", "setup"),
    { ...pulseWidth, lowNs: Math.max(0, pulseWidth.lowNs) },
  ];
}

/** For each delay, the transition that seemed slowest once the fixture's share is taken out. */
function slowestChanges(routes: readonly Route[], wires: WireDelays): Change[] {
  const seemingNs = ({ gap, input, segment, edge }: Route): number =>
    sampledAtNs(gap) - wires.delay(input, segment, edge).likely;
  const ranked = routes.filter(({ slowest }) => slowest).sort((one, other) => seemingNs(other) - seemingNs(one));
  return [...new Set(DELAY_NAMES.flatMap((name) => ranked.find((route) => route.name === name)?.slowest ?? []))];
}

function ceilingOf({ name, input, segment, edge, gap }: Route, { wires, range }: SurveyPlan): Ceiling {
  const highNs = longestDelayNs(gap > range.longestGap ? null : gap, wires.delay(input, segment, edge));
  return { name, segment, lowNs: 0, highNs };
}

export async function surveyTiming(driver: Driver, plan: SurveyPlan): Promise<Survey> {
  const { wires, range, isLate, signal } = plan;
  const sampleTiming = requireTimingSupport(driver);
  const fixedJobs = [
    ...DELAY_EXPERIMENTS.map((experiment) => () => timeDelay(sampleTiming, wires, experiment, range)),
    ...LATCH_EXPERIMENTS.map((experiment) => () => timeLatch(sampleTiming, wires, experiment, range)),
  ];
  const fixed = await runShots(fixedJobs, range, signal);
  const routes = isLate ? [] : await findSlowest(driver, fixed, range, signal);
  const slowerJobs = slowestChanges(routes, wires).map((change) => async () => {
    const samples = await timeDelay(sampleTiming, wires, experimentFor(change), range);
    return samples.map((sample) => ({ ...sample, change }));
  });
  const slower = await runShots(slowerJobs, range, signal);
  // The verdict keeps all that was seen. But no retest removes a fingerprint, so a disturbed one must not go on record.
  const usual = fixed.every(({ isSteady }) => isSteady) ? fixed : await runShots(fixedJobs, range, signal);
  return {
    times: timesOf({ fixed, slower, ceilings: routes.map((route) => ceilingOf(route, plan)) }, range),
    profile: profileOf(usual, "rawMeanNs"),
    correctedProfile: profileOf(usual, "correctedMeanNs"),
    correctionDoubtNs: Math.max(...fixed.map((sample) => sample.correctionDoubtNs)),
  };
}
