/** Which tests a bench gives a lot's parts, so that a later bench cannot pass what an earlier one would have failed. */

import { SegbenchError } from "../errors/error.js";
import { analogSegments, LEAST_SAFE_OHMS, mayDischarge } from "../hardware/fixture.js";
import type { TestResult } from "../results/records.js";
import type { Lot } from "./lot.js";

/** A result, or a bench before its test. The first release's results say nothing of a calibration. */
type Bench = Pick<TestResult, "driver" | "firmware" | "fixture" | "suite"> &
  Partial<Pick<TestResult, "calibration" | "verdict">>;

const OLD_FIRMWARE = "segbench 1.0";
const FIRMWARE_WITHOUT_THRESHOLDS = "segbench 1.1";
const TIMING = "timing";
const ELECTRICAL = "the electrical tests, which need firmware 1.1";
export const CALIBRATION = "what only a calibration resolves";

/** A chip that leaks can make a calibration look stale, so one that was set aside still counts unless the chip passed. */
function isCalibrated({ calibration, verdict }: Bench): boolean {
  const hasPassed = verdict === "pass" || verdict === "consistent";
  return calibration ? calibration.matches !== false || !hasPassed : false;
}

/** Stored tallies hold these names, so they must not change. A result names its bench, and so tells what it was given. */
export function testsBehind(lot: Lot, bench: Bench): string[] {
  const { driver, firmware, fixture, suite } = bench;
  const isNative = driver === "native";
  const hasNewFirmware = isNative && firmware !== OLD_FIRMWARE;
  const electrical = Boolean(lot.electrical) && hasNewFirmware;
  const sensesSupply = fixture.power !== undefined && fixture.sense !== undefined;
  const tests = {
    "the standard suite": suite === "standard",
    "late outputs": isNative,
    "supply current, which needs a sense wire": sensesSupply,
    "open outputs, which need series resistors of 470 to 2200 Ω": mayDischarge(fixture),
    [TIMING]: lot.timing && isNative,
    "every transition at speed, which needs firmware 1.1": Boolean(lot.atSpeed) && hasNewFirmware,
    [ELECTRICAL]: electrical,
    "input thresholds, which need firmware 1.2":
      electrical && lot.thresholds && firmware !== FIRMWARE_WITHOUT_THRESHOLDS,
    [CALIBRATION]: (lot.timing || electrical) && hasNewFirmware && isCalibrated(bench),
    "source current": electrical && sensesSupply && fixture.seriesOhms >= LEAST_SAFE_OHMS,
    "protection diodes": electrical && fixture.power !== undefined,
    ...Object.fromEntries(analogSegments(fixture).map((segment) => [`the sink current of ${segment}`, electrical])),
  };
  return Object.entries(tests).flatMap(([name, isGiven]) => (isGiven ? name : []));
}

export function testsOfFlags(lot: Lot): string[] {
  return [...(lot.timing ? [TIMING] : []), ...(lot.electrical ? [ELECTRICAL] : [])];
}

export function requireTests(available: readonly string[], needed: readonly string[] | null, rule: string): void {
  const missing = needed?.filter((test) => !available.includes(test)) ?? [];
  if (missing.length === 0) return;
  const remedy = missing.includes(CALIBRATION) ? "Use a calibrated bench." : "Use a bench that can.";
  throw new SegbenchError("usage", `${rule}, and this bench cannot test ${missing.join("; ")}.\n${remedy}`);
}
