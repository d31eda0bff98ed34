/** Makes the tests that a lot was opened with, by the limits, the rules and the reference parts that it keeps. */
import { measurePart } from "../checks/measure.js";
import { compareWithSet } from "../checks/reference/compare.js";
import { runTest } from "../checks/run.js";
import type { Driver } from "../hardware/driver.js";
import type { Lot } from "../inspection/lot.js";
import type { CallOptions } from "../options/chip-tests.js";
import type { TestResult } from "../results/records.js";
import { suite } from "../vectors/suites.js";

/** The caller must have the bench's turn. An abort may give the result so far. */
export function runTestsOfLot(driver: Driver, lot: Lot, call: CallOptions): Promise<TestResult> {
  const { markedPart: part, timing, reference, electrical, atSpeed, thresholds, rules } = lot;
  const plan = { ...call, timing, electrical, atSpeed, thresholds, guardBands: rules.guardBands };
  if (reference) return compareWithSet(driver, reference, { ...plan, part, likeness: rules.reference });
  if (timing || electrical) return measurePart(driver, part, plan);
  return runTest(driver, { ...call, part, stimulus: suite(driver.defaultSuite) });
}
