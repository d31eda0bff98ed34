/**
 * A lot's fixed tests: the capabilities of the bench that its first part's tests used. Every later bench must have them,
 * so that it cannot pass what the first would have failed.
 */
import { SegbenchError } from "../errors/error.js";
import { type Capability, perAnalogSegment } from "../hardware/capabilities.js";
import type { TestResult } from "../results/records.js";
import type { Lot } from "./lot.js";

/** A result, or a bench before its test. */
type Bench = Pick<TestResult, "capabilities" | "calibration"> & Partial<Pick<TestResult, "verdict">>;

interface Use {
  /** What a bench without it cannot test, for a refusal. */
  readonly tests: string;
  readonly isUsedBy: (lot: Lot) => boolean;
  /** What else the bench must have for that test. */
  readonly alongWith?: readonly Capability[];
}

const everyLot = (): boolean => true;
const electricalTest = (tests: string, ...alongWith: Capability[]): Use => ({
  tests,
  isUsedBy: ({ electrical }) => electrical,
  alongWith: ["probe", ...alongWith],
});

const USES = {
  "standard-suite": { tests: "the standard suite", isUsedBy: everyLot },
  "late-outputs": { tests: "late outputs", isUsedBy: everyLot },
  "supply-sensing": { tests: "supply current, which needs a sense wire", isUsedBy: everyLot },
  discharge: { tests: "open outputs, which need series resistors of 470 to 2200 Ω", isUsedBy: everyLot },
  timing: { tests: "timing", isUsedBy: ({ timing }) => timing },
  "at-speed": { tests: "every transition at speed, which needs firmware 1.1", isUsedBy: ({ atSpeed }) => atSpeed },
  probe: electricalTest("the electrical tests, which need firmware 1.1"),
  climb: {
    tests: "input thresholds, which need firmware 1.2",
    isUsedBy: ({ electrical, thresholds }) => electrical && thresholds,
  },
  calibration: {
    tests: "what only a calibration resolves",
    isUsedBy: ({ timing, electrical }) => timing || electrical,
    alongWith: ["probe"],
  },
  "series-resistors": electricalTest("source current", "supply-sensing"),
  "switched-supply": electricalTest("protection diodes"),
  ...perAnalogSegment((segment) => electricalTest(`the sink current of ${segment}`)),
} satisfies Partial<Record<Capability | "calibration", Use>>;

export type FixedTest = keyof typeof USES;

/** A chip that leaks can make a calibration look stale, so one that was set aside still counts unless the chip passed. */
function isCalibrated({ calibration, verdict }: Bench): boolean {
  const hasPassed = verdict === "pass" || verdict === "consistent";
  return calibration ? calibration.matches !== false || !hasPassed : false;
}

/** What this lot's tests use of that bench. */
export function fixedTestsOn(lot: Lot, bench: Bench): FixedTest[] {
  const has = (name: Capability | "calibration"): boolean =>
    name === "calibration" ? isCalibrated(bench) : bench.capabilities.includes(name);
  return (Object.keys(USES) as FixedTest[]).filter((name) => {
    const { isUsedBy, alongWith = [] }: Use = USES[name];
    return isUsedBy(lot) && has(name) && alongWith.every(has);
  });
}

/** What any bench needs for this lot, even its first. */
export function fixedTestsOfFlags({ timing, electrical }: Lot): FixedTest[] {
  return [...(timing ? (["timing"] as const) : []), ...(electrical ? (["probe"] as const) : [])];
}

export function requireTests(available: readonly FixedTest[], needed: readonly FixedTest[] | null, rule: string): void {
  const missing = needed?.filter((name) => !available.includes(name)) ?? [];
  if (missing.length === 0) return;
  // A newer segbench on the same store may have fixed a test that this one does not know.
  const tests = missing.map((name) => (name in USES ? USES[name].tests : name));
  const remedy = missing.includes("calibration") ? "Use a calibrated bench." : "Use a bench that can.";
  throw new SegbenchError("usage", `${rule}, and this bench cannot test ${tests.join("; ")}.\n${remedy}`);
}
