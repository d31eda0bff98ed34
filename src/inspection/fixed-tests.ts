/**
 * A lot's fixed tests: the capabilities of the bench that its first part's tests used. Every later bench must have them,
 * so that it cannot pass what the first would have failed.
 */

import { meeting } from "../checks/make-checks.js";
import type { CheckRow } from "../checks/row.js";
import { SegbenchError } from "../errors/error.js";
import { type Capability, perAnalogSegment } from "../hardware/capabilities.js";
import type { TestResult } from "../results/records.js";
import { checksOfLot, type Lot } from "./lot.js";

/** A result, or a bench before its test. */
type Bench = Pick<TestResult, "capabilities" | "calibration"> & Partial<Pick<TestResult, "verdict">>;

export type FixedTest = Capability | "calibration";

/** The functional test is in every lot, and uses whichever of these the bench has. */
const OF_FUNCTION: readonly Capability[] = ["standard-suite", "late-outputs", "supply-sensing", "discharge"];

/** What a bench without each cannot test, for a refusal. Tallies list their tests in this order, and any others after. */
const CANNOT_TEST: Readonly<Partial<Record<FixedTest, string>>> = {
  "standard-suite": "the standard suite",
  "late-outputs": "late outputs",
  "supply-sensing": "supply current, which needs a sense wire",
  discharge: "open outputs, which need series resistors of 470 to 2200 Ω",
  timing: "timing",
  "at-speed": "every transition at speed, which needs firmware 1.1",
  probe: "the electrical tests, which need firmware 1.1",
  climb: "input thresholds, which need firmware 1.2",
  calibration: "what only a calibration resolves",
  "series-resistors": "source current",
  "switched-supply": "protection diodes",
  ...perAnalogSegment((segment) => `the sink current of ${segment}`),
};

/** A chip that leaks can make a calibration look stale, so one that was set aside still counts unless the chip passed. */
function isCalibrated({ calibration, verdict }: Bench): boolean {
  const hasPassed = verdict === "pass" || verdict === "consistent";
  return calibration ? calibration.matches !== false || !hasPassed : false;
}

/** A check that the bench cannot make uses nothing of it. */
function usedBy({ needs }: CheckRow, capabilities: readonly Capability[]): Capability[] {
  const met = needs.map((need) => meeting(need, capabilities));
  return met.every((found) => found.length > 0) ? met.flat() : [];
}

/** What this lot's tests use of that bench. */
export function fixedTestsOn(lot: Lot, bench: Bench): FixedTest[] {
  const { capabilities } = bench;
  const checks = checksOfLot(lot);
  const used: FixedTest[] = [
    ...OF_FUNCTION.filter((name) => capabilities.includes(name)),
    ...checks.flatMap((row) => usedBy(row, capabilities)),
  ];
  // Every measurement gains from a calibration, but it takes the probe to check one.
  if (checks.length > 0 && capabilities.includes("probe") && isCalibrated(bench)) used.push("calibration");
  const inOrder = (Object.keys(CANNOT_TEST) as FixedTest[]).filter((name) => used.includes(name));
  return [...new Set([...inOrder, ...used])];
}

/** What any bench needs for this lot, even its first. */
export function fixedTestsOfFlags({ timing, electrical }: Lot): FixedTest[] {
  return [...(timing ? (["timing"] as const) : []), ...(electrical ? (["probe"] as const) : [])];
}

export function requireTests(available: readonly FixedTest[], needed: readonly FixedTest[] | null, rule: string): void {
  const missing = needed?.filter((name) => !available.includes(name)) ?? [];
  if (missing.length === 0) return;
  const tests = missing.map((name) => CANNOT_TEST[name] ?? name);
  const remedy = missing.includes("calibration") ? "Use a calibrated bench." : "Use a bench that can.";
  throw new SegbenchError("usage", `${rule}, and this bench cannot test ${tests.join("; ")}.\n${remedy}`);
}
