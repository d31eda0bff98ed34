/** Finds the single-input transitions on which a part is late, and times them. */

import { bitOf } from "../../chip/signals.js";
import { throwIfAborted } from "../../errors/error.js";
import { type AtSpeed, EARLY_GAPS } from "../../hardware/at-speed.js";
import type { SampleTiming } from "../../hardware/driver.js";
import type { NamedTransition } from "../../messages/figures.js";
import { message } from "../../messages/message.js";
import { type Finding, intervalOfTime } from "../../results/records.js";
import { keyOf } from "../../vectors/stretches.js";
import { experimentFor } from "../timing/experiments.js";
import { timeDelay } from "../timing/samples.js";
import { LONG, SHORT } from "../timing/sweep.js";
import { type Change, inputOf, isWithLatchShut, namedTransition, segmentsNotArrived } from "./changes.js";
import type { Deadlines, Strictness } from "./deadlines.js";
import { everyTimeableChange, isTimeable, readAlong } from "./timed-walk.js";

export const MOST_REPORTED = 3;
const CONFIRMED_AT_ONCE = 64;

export interface LateTransitions {
  readonly findings: readonly Finding[];
  /** Transitions that may be beyond their limits, but not surely so. */
  readonly doubtful: readonly NamedTransition[];
}

/**
 * Reads the transitions that the search for the slowest leaves out, each at the earliest deadline among its segments. That is
 * too early for some of them, so what it returns are only suspects.
 */
export async function screenTransitions(
  atSpeed: AtSpeed,
  deadlines: Deadlines,
  strictness: Strictness,
  signal?: AbortSignal,
): Promise<Change[]> {
  const earliestGap = (change: Change): number => {
    const input = inputOf(change);
    const gaps = change.outputs.map(
      ({ segment, edge }) => deadlines[strictness](input, segment, edge) - atSpeed.skewClocks(input, segment),
    );
    return Math.max(EARLY_GAPS.shortest, Math.min(EARLY_GAPS.longest, ...gaps));
  };
  const changes = everyTimeableChange()
    .filter(isWithLatchShut)
    .map((change) => deadlines.limitedPartOf(change))
    .filter(isTimeable);
  const readings = await readAlong(atSpeed, changes, earliestGap, signal);
  return readings.filter(({ made, levels }) => segmentsNotArrived(made, levels)).map(({ made }) => made);
}

/** Reads each segment at exactly its own deadlines, and says which of them were missed. */
async function deadlinesMissed(
  sampleTiming: SampleTiming,
  deadlines: Deadlines,
  change: Change,
): Promise<Strictness[]> {
  const readings = (["failingGap", "passingGap"] as const).flatMap((strictness) =>
    change.outputs.map(({ segment, edge }) => {
      const gap = Math.min(LONG.longestGap, deadlines[strictness](inputOf(change), segment, edge));
      return { strictness, segment, gap };
    }),
  );
  const gaps = [...new Set(readings.map(({ gap }) => gap))];
  const levels = await sampleTiming(experimentFor(change), gaps, 1, SHORT.extraSettleUs);
  return readings
    .filter(({ segment, gap }) => segmentsNotArrived(change, levels[gaps.indexOf(gap)] ?? 0) & bitOf(segment))
    .map(({ strictness }) => strictness);
}

async function timeTransition(
  sampleTiming: SampleTiming,
  deadlines: Deadlines,
  change: Change,
): Promise<Finding | undefined> {
  const input = inputOf(change);
  const samples = await timeDelay(sampleTiming, deadlines.wires, experimentFor(change), LONG);
  const late = change.outputs
    .flatMap((output) =>
      samples.filter(({ segment }) => segment === output.segment).map((sample) => ({ ...sample, ...output })),
    )
    .filter(({ segment, edge, lowNs }) => lowNs >= deadlines.failsFromNs(input, segment, edge));
  const [latest] = late.toSorted((one, other) => other.lowNs - one.lowNs);
  if (!latest) return undefined;
  const segments = late.map(({ segment }) => segment);
  const others = segments.filter((segment) => segment !== latest.segment);
  return {
    kind: "timing",
    signals: [input, ...segments],
    ...message("transition-late", {
      ...namedTransition(change),
      segment: latest.segment,
      edge: latest.edge,
      ...intervalOfTime(latest),
      limit: deadlines.limitNs(input, latest.edge),
      alsoLate: others,
    }),
  };
}

/** Needs the power on. Suspects that change several inputs cannot be timed, and are passed over. */
export async function timeSuspects(
  sampleTiming: SampleTiming,
  deadlines: Deadlines,
  suspects: readonly Change[],
  signal?: AbortSignal,
): Promise<LateTransitions> {
  const timeable = suspects.map((change) => deadlines.limitedPartOf(change)).filter(isTimeable);
  const waiting = [...new Map(timeable.map((change) => [keyOf(change), change])).values()];
  const confirmed: Change[] = [];
  const doubtful: Change[] = [];
  while (waiting.length > 0 && confirmed.length < MOST_REPORTED) {
    throwIfAborted(signal);
    const some = waiting.splice(0, CONFIRMED_AT_ONCE);
    const missed = await Promise.all(some.map((change) => deadlinesMissed(sampleTiming, deadlines, change)));
    confirmed.push(...some.filter((_, index) => missed[index]?.includes("failingGap")));
    doubtful.push(...some.filter((_, index) => missed[index]?.includes("passingGap")));
  }
  const findings: Finding[] = [];
  for (const change of confirmed.slice(0, MOST_REPORTED)) {
    const finding = await timeTransition(sampleTiming, deadlines, change);
    if (finding) findings.push(finding);
  }
  return { findings, doubtful: findings.length ? [] : doubtful.slice(0, MOST_REPORTED).map(namedTransition) };
}
