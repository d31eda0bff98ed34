/** Measures the timing and the electrical figures of a chip that works, and again if any of them fails. */

import { recheckSocket } from "../bench/socket.js";
import { GUARD_BANDS } from "../budget/decisions.js";
import type { MarkedPart } from "../chip/marking.js";
import type { Driver } from "../hardware/driver.js";
import { type ElectricalSurvey, surveyElectrical } from "./electrical/electrical.js";
import type { RunPlan } from "./function/passes.js";
import { type MadeChecks, makeChecks, notAsked, timingLeftOut } from "./make-checks.js";
import { confirmedChecks } from "./repeats.js";
import type { AskedTests, Bench } from "./row.js";
import { sharedReadings } from "./shared-readings.js";

export type MeasurePlan = Pick<RunPlan, "signal" | "onProgress" | "onCycle" | "onMismatch"> &
  AskedTests &
  Partial<Pick<Bench, "guardBands">>;

type FiguresPlan = MeasurePlan & Pick<Bench, "isLate" | "shared">;

/** The times come first among the figures and the checks. */
export type Figures = ElectricalSurvey;

async function testTiming(bench: Bench, asked: AskedTests): Promise<MadeChecks> {
  if (asked.timing === false) return { figures: [], checks: [timingLeftOut(notAsked("timing"))], notes: {} };
  const times = await makeChecks(["timing"], bench, asked);
  const transitions = await makeChecks(["atSpeed"], { ...bench, notes: times.notes }, asked);
  return { ...times, checks: [...times.checks, ...transitions.checks] };
}

async function measureOnce(driver: Driver, part: MarkedPart, plan: FiguresPlan): Promise<Figures> {
  const { shared, isLate, signal, guardBands = GUARD_BANDS } = plan;
  await driver.powerUp();
  const bench = { driver, part, guardBands, conditions: await shared.conditions(), shared, isLate, signal, notes: {} };
  const timing = await testTiming(bench, plan);
  const electrical = await surveyElectrical({ ...bench, notes: timing.notes }, plan);
  // A chip that came loose meanwhile would look slow, weak and without diodes.
  await driver.powerUp();
  await recheckSocket(driver);
  return {
    ...electrical,
    figures: [...timing.figures, ...electrical.figures],
    checks: [...timing.checks, ...electrical.checks],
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
