/** Times a chip that works, and sets each time against its limit. */

import type { BenchConditions } from "../../bench/conditions.js";
import { RESOLUTION_NS } from "../../budget/methods.js";
import { hasDelays, hasTimes, type Limits, longestLimitNs } from "../../chip/limits.js";
import type { MarkedPart } from "../../chip/marking.js";
import { type Driver, requireTimingSupport } from "../../hardware/driver.js";
import { SLOWEST_LIMIT_NS } from "../../hardware/settling.js";
import { message } from "../../messages/message.js";
import { checkFromFindings, type MadeCheck, marginal, skipped } from "../../results/conclusion.js";
import type { Measurement } from "../../results/records.js";
import type { Obstacle } from "../../results/verdict.js";
import { Deadlines } from "../at-speed/deadlines.js";
import { screenTransitions, timeSuspects } from "../at-speed/late-transitions.js";
import type { WhyNot } from "../not-tested.js";
import { leftOut, TAKES_NEWER_FIRMWARE, withoutLimits } from "../not-tested.js";
import { type Survey, surveyTiming } from "./survey.js";
import { LONG, SHORT } from "./sweep.js";
import { checkOfTime, judgeTime } from "./verdicts.js";
import { WireDelays } from "./wire-delays.js";

export interface TimingOutcome {
  readonly survey: Survey;
  readonly measurements: readonly Measurement[];
  readonly checks: readonly MadeCheck[];
}

interface TimingPlan {
  /** The chip failed the functional test only by being slow. */
  readonly isLate: boolean;
  /** Read every transition at the part's own speed too, unless this is false. */
  readonly atSpeed?: boolean;
  readonly signal?: AbortSignal;
}

const TRANSITIONS = "transitions";

function transitionsUntested(because: Obstacle, why: WhyNot): MadeCheck[] {
  return [leftOut(TRANSITIONS, "every transition at the part's own speed", because, why)];
}

/** The survey times a few transitions finely. This reads all of them once, at their limits. */
async function testEveryTransition(
  driver: Driver,
  limits: Limits | null,
  conditions: BenchConditions,
  { atSpeed, signal, isMarginalAlready }: TimingPlan & { readonly isMarginalAlready: boolean },
): Promise<MadeCheck[]> {
  if (!hasDelays(limits))
    return transitionsUntested("no-limit", `that takes a sheet with ${hasTimes(limits) ? "delays" : "times"}`);
  if (atSpeed === false) return transitionsUntested("not-asked", "this lot was opened without it");
  if (!driver.atSpeed) return transitionsUntested("firmware", TAKES_NEWER_FIRMWARE);
  const deadlines = new Deadlines(limits, conditions);
  // A part that cannot pass any more would make every transition a suspect, so only a failure is looked for then.
  const suspects = await screenTransitions(
    driver.atSpeed,
    deadlines,
    isMarginalAlready ? "failingGap" : "passingGap",
    signal,
  );
  const { findings, doubtful } = await timeSuspects(requireTimingSupport(driver), deadlines, suspects, signal);
  const slightlyLate = `slight lateness: most transitions are checked once, and one that is under ${RESOLUTION_NS} ns late may be missed`;
  return [
    doubtful.length
      ? marginal(TRANSITIONS, "suspect", message("transitions-near-limit", { transitions: doubtful }))
      : checkFromFindings(TRANSITIONS, findings, "no single-input transition was late"),
    skipped("slightly-late-transitions", "any-bench", slightlyLate),
  ];
}

/** Times the chip, and judges each time. It needs the power on. */
export async function testTiming(
  driver: Driver,
  part: MarkedPart,
  conditions: BenchConditions,
  plan: TimingPlan,
): Promise<TimingOutcome> {
  const { limits } = part;
  const { isLate, signal } = plan;
  const { supplyVolts } = conditions;
  const wires = new WireDelays(conditions, limits?.series);
  const range = isLate || longestLimitNs(limits) > SLOWEST_LIMIT_NS ? LONG : SHORT;
  const survey = await surveyTiming(requireTimingSupport(driver), wires, range, signal);
  const measurements = survey.times.map((time) => judgeTime(time, limits, supplyVolts));
  const times = measurements.flatMap((measurement) => checkOfTime(measurement, part, supplyVolts));
  const unlimited = measurements.filter(({ limitNs }) => limitNs === null);
  const outcomes = times.map(({ outcome }) => outcome);
  const transitions =
    outcomes.includes("fail") || isLate
      ? transitionsUntested("part-failed", "the part is too slow already")
      : await testEveryTransition(driver, limits, conditions, {
          ...plan,
          isMarginalAlready: outcomes.includes("marginal"),
        });
  return { survey, measurements, checks: [...times, ...withoutLimits(unlimited, part), ...transitions] };
}
