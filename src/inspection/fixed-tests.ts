/** Which tests a bench gives a lot's parts, so that a later bench cannot pass what an earlier one would have failed. */
import type { MeasureResult, TestResult } from "../checks/results.js";
import { SegbenchError } from "../errors.js";
import type { BenchIdentity } from "../hardware/driver.js";
import { analogSegments, LEAST_SAFE_OHMS, mayDischarge } from "../hardware/fixture.js";
import type { Lot } from "./lot.js";

type Bench = Pick<BenchIdentity, "driver" | "firmware" | "fixture"> & { readonly suite: string };

const OLD_FIRMWARE = "segbench 1.0";
const TIMING = "timing";
const ELECTRICAL = "the electrical tests, which need firmware 1.1";

/** Stored tallies hold these names, so they must not change. A result names its bench, and so tells what it was given. */
export function testsBehind(lot: Lot, { driver, firmware, fixture, suite }: Bench): string[] {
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
    "source current": electrical && sensesSupply && fixture.seriesOhms >= LEAST_SAFE_OHMS,
    "protection diodes": electrical && fixture.power !== undefined,
    ...Object.fromEntries(analogSegments(fixture).map((segment) => [`the sink current of ${segment}`, electrical])),
  };
  return Object.entries(tests).flatMap(([name, isGiven]) => (isGiven ? name : []));
}

export function testsOfFlags(lot: Lot): string[] {
  return [...(lot.timing ? [TIMING] : []), ...(lot.electrical ? [ELECTRICAL] : [])];
}

export function requireTests(available: readonly string[], needed: readonly string[], rule: string): void {
  const missing = needed.filter((test) => !available.includes(test));
  if (missing.length === 0) return;
  throw new SegbenchError("usage", `${rule}, and this bench cannot test ${missing.join("; ")}.\nUse a bench that can.`);
}

/** Each measured figure of a result as a plain interval. */
function figuresOf(result: TestResult): { name: string; low: number; high: number; verdict: string }[] {
  const { measurements = [], electrical = [] } = result as Partial<MeasureResult>;
  const times = measurements.map((each) => ({ ...each, low: each.lowNs, high: each.highNs }));
  return [...times, ...electrical].map((each) => ({ ...each, high: each.high ?? Number.POSITIVE_INFINITY }));
}

/** The figures that failed, and that a new result does not show to be otherwise: as on a bench with less resolution. */
export function figuresNotCleared(failed: TestResult, retest: TestResult): string[] {
  const again = new Map(figuresOf(retest).map((figure) => [figure.name, figure]));
  const isCleared = ({ name, low, high }: { name: string; low: number; high: number }): boolean => {
    const now = again.get(name);
    return now !== undefined && (now.verdict === "pass" || now.high < low || now.low > high);
  };
  return figuresOf(failed).flatMap((figure) => (figure.verdict === "fail" && !isCleared(figure) ? figure.name : []));
}
