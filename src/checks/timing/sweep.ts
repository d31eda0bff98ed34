/** Finds the gap, in clocks, from which an experiment succeeds. */
import { throwIfAborted } from "../../errors/error.js";
import type { Experiment, SampleTiming } from "../../hardware/driver.js";

/** 324 clocks, less the synchronizer's, are just over 20 µs. */
const LADDER = [1, 2, 4, 8, 16, 32, 48, 64, 96, 128, 160, 192, 224, 256, 290, 324];

export interface SweepRange {
  readonly longestGap: number;
  readonly extraSettleUs: number;
}
/** For a chip that passed the functional test, and so settles in 2 µs. */
export const SHORT: SweepRange = { longestGap: 48, extraSettleUs: 1 };
export const LONG: SweepRange = { longestGap: 324, extraSettleUs: 40 };

/** A long shot keeps interrupts off for longer than the UART can wait, so then nothing is sent meanwhile. */
export async function runShots<Result>(
  jobs: readonly (() => Promise<Result[]>)[],
  range: SweepRange,
  signal?: AbortSignal,
): Promise<Result[]> {
  const jobsAtOnce = range === SHORT ? jobs.length : 1;
  const results: Result[] = [];
  for (let first = 0; first < jobs.length; first += jobsAtOnce) {
    throwIfAborted(signal);
    results.push(...(await Promise.all(jobs.slice(first, first + jobsAtOnce).map((job) => job()))).flat());
  }
  return results;
}

/** Whether a shot's segment levels count as a success. */
export type Criterion = (levels: number) => boolean;

export interface Threshold {
  /** Up to this gap it never succeeded. 0 if it did at the shortest. */
  readonly never: number;
  /** From this gap on it always did. Null if it still failed at the longest. */
  readonly always: number | null;
  /** The mean first gap that succeeds. Jitter makes this finer than a clock. */
  readonly mean: number;
}

type Shots = Map<number, number[]>;

function between(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
}

/** The first gap that ever succeeded and the last that ever failed, each with the gap tried just beyond it. */
function bracket(shots: Shots, succeeds: Criterion, longestGap: number): { below: number; above: number } {
  const gaps = [...shots.keys()].sort((a, b) => a - b);
  const firstSuccess = gaps.find((gap) => shots.get(gap)?.some(succeeds)) ?? longestGap + 1;
  const lastFailure = gaps.findLast((gap) => !shots.get(gap)?.every(succeeds)) ?? 0;
  return {
    below: gaps.findLast((gap) => gap < firstSuccess) ?? 0,
    above: gaps.find((gap) => gap > lastFailure) ?? longestGap + 1,
  };
}

/**
 * Climbs a ladder of gaps, tries every gap between the rungs where a criterion turns, and then repeats each gap round
 * the turn until the outermost agree on all their shots.
 */
export async function sweep(
  sampleTiming: SampleTiming,
  experiment: Experiment,
  criteria: readonly Criterion[],
  range: SweepRange,
  repeats: number,
): Promise<Threshold[]> {
  const { longestGap, extraSettleUs } = range;
  const shots: Shots = new Map();
  const fire = async (gaps: readonly number[], times: number): Promise<void> => {
    const levels = await sampleTiming(experiment, gaps, times, extraSettleUs);
    for (const [index, gap] of gaps.entries()) {
      shots.set(gap, [...(shots.get(gap) ?? []), ...levels.slice(index * times, (index + 1) * times)]);
    }
  };
  const lacking = (times: number): number[] => {
    const around = criteria.map((criterion) => bracket(shots, criterion, longestGap));
    const gaps = new Set(
      around.flatMap(({ below, above }) => between(Math.max(1, below), Math.min(longestGap, above))),
    );
    return [...gaps].filter((gap) => (shots.get(gap)?.length ?? 0) < times);
  };

  await fire(
    LADDER.filter((gap) => gap <= longestGap),
    1,
  );
  for (const times of [1, repeats]) {
    for (let gaps = lacking(times); gaps.length; gaps = lacking(times)) await fire(gaps, times);
  }

  return criteria.map((succeeds) => {
    const { below, above } = bracket(shots, succeeds, longestGap);
    const failing = between(below + 1, above - 1).map((gap) => shots.get(gap) ?? []);
    const mean = failing.reduce(
      (sum, levels) => sum + levels.filter((each) => !succeeds(each)).length / levels.length,
      below + 1,
    );
    return { never: below, always: above > longestGap ? null : above, mean };
  });
}
