/** Measures the timing and the electrical figures of a chip that works, and again if any of them fails. */

import { type BenchConditions, withoutCalibration } from "../bench/conditions.js";
import { recheckSocket } from "../bench/socket.js";
import type { MarkedPart } from "../chip/marking.js";
import type { Driver } from "../hardware/driver.js";
import { message } from "../messages/message.js";
import type { MadeCheck } from "../results/conclusion.js";
import { marginal } from "../results/conclusion.js";
import { type ElectricalPlan, type ElectricalSurvey, surveyElectrical } from "./electrical/electrical.js";
import type { RunPlan } from "./function/passes.js";
import { AFTER_FAILED_FUNCTION, electricalLeftOut, timingLeftOut } from "./not-tested.js";
import { confirmedChecks } from "./repeats.js";
import { type SharedReadings, sharedReadings } from "./shared-readings.js";
import { type TimingOutcome, testTiming } from "./timing/timing.js";

/** Which measurements follow the functional test. Each is made unless it is false. */
interface MeasuredTests {
  readonly timing?: boolean;
  /** With the timing: reading every transition at the part's own speed. */
  readonly atSpeed?: boolean;
  readonly electrical?: boolean;
  /** With the electrical tests: finding where each input turns. */
  readonly thresholds?: boolean;
}

export type MeasurePlan = Pick<RunPlan, "signal" | "onProgress"> & MeasuredTests;

type FiguresPlan = MeasurePlan & {
  /** The chip failed the functional test only by being slow. */
  readonly isLate: boolean;
  readonly shared: SharedReadings;
};

export interface Figures {
  readonly conditions: BenchConditions;
  readonly timing?: TimingOutcome;
  readonly electrical?: ElectricalSurvey;
  readonly checks: readonly MadeCheck[];
}

const LEAK_OR_DIRT = marginal("input-leakage", "suspect", message("leak-or-dirt"));

/** A calibration that may be stale must not turn the bench's dirt into the part's leak. */
async function surveyElectricalFairly(
  driver: Driver,
  conditions: BenchConditions,
  part: MarkedPart,
  plan: ElectricalPlan,
): Promise<{ electrical: ElectricalSurvey; conditions: BenchConditions }> {
  const electrical = await surveyElectrical(driver, conditions, part, plan);
  if (!electrical.benchMayBeDirty || !conditions.calibration) return { electrical, conditions };
  const uncalibrated = withoutCalibration(conditions, conditions.calibration.at, message("inputs-leak-more"));
  await driver.powerUp();
  const again = await surveyElectrical(driver, uncalibrated, part, plan);
  const checks = again.checks.map((check) =>
    check.name === LEAK_OR_DIRT.name && check.outcome !== "fail" ? LEAK_OR_DIRT : check,
  );
  return { electrical: { ...again, checks }, conditions: uncalibrated };
}

async function measureOnce(driver: Driver, part: MarkedPart, plan: FiguresPlan): Promise<Figures> {
  await driver.powerUp();
  const conditions = await plan.shared.conditions();
  const timing = plan.timing === false ? undefined : await testTiming(driver, part, conditions, plan);
  const survey =
    plan.electrical === false || plan.isLate ? undefined : await surveyElectricalFairly(driver, conditions, part, plan);
  // A chip that came loose meanwhile would look slow, weak and without diodes.
  await driver.powerUp();
  await recheckSocket(driver);
  const noElectrical = plan.isLate
    ? electricalLeftOut("part-failed", AFTER_FAILED_FUNCTION)
    : electricalLeftOut("not-asked", "they were not asked for");
  return {
    conditions: survey?.conditions ?? conditions,
    timing,
    electrical: survey?.electrical,
    checks: [
      ...(timing?.checks ?? timingLeftOut("not-asked", "it was not asked for")),
      ...(survey?.electrical.checks ?? noElectrical),
    ],
  };
}

/** Leaves the socket dead. */
export async function measureFigures(driver: Driver, part: MarkedPart, plan: FiguresPlan): Promise<Figures> {
  try {
    const first = await measureOnce(driver, part, plan);
    if (plan.isLate || !first.checks.some(({ outcome }) => outcome === "fail")) return first;
    // A failure is confirmed by readings that owe nothing to the first.
    const second = await measureOnce(driver, part, { ...plan, shared: sharedReadings(driver) });
    return { ...second, checks: confirmedChecks(first.checks, second.checks) };
  } finally {
    await driver.powerDown().catch(() => {});
  }
}
