/** Whether an attempt may go into a lot. */
import { SegbenchError } from "../errors/error.js";
import type { TestResult } from "../results/records.js";
import type { BenchAddress } from "./benches/check.js";
import { type LotState, partsDrawn, standingFailures, standingOf } from "./counting.js";
import { statusOf } from "./disposition.js";
import { type FixedTest, fixedTestsOn, requireTests } from "./fixed-tests.js";
import { isLabel } from "./label/recognize.js";
import { requireNoLongerThanFailure } from "./lenient-benches.js";
import type { Attempt } from "./lot.js";

export interface TestingBench extends Pick<TestResult, "capabilities" | "fixture"> {
  readonly address: BenchAddress;
  /** Those that it can do. */
  readonly tests: readonly FixedTest[];
}

/** What is known of an attempt before it is made. */
export interface Intent extends Pick<Attempt, "serial" | "simulated" | "overrule"> {
  /** Absent where no part is tested, or no bench is open yet. */
  readonly bench?: TestingBench;
  /** For the check of a bench before any part is named, when a lot that is complete may still get retests. */
  readonly isBenchOnly?: boolean;
}

function refuse(message: string): never {
  throw new SegbenchError("usage", message);
}

/** Throws unless such an attempt may go into the lot. Asked before a test, and again as it is stored. */
export function requireAdmissible(state: LotState, earlier: readonly Attempt[], intent: Intent): void {
  const { lot, tally, withdrawal, begun = [] } = state;
  const { simulated } = statusOf(state);
  const failures = standingFailures(earlier);
  if (withdrawal) refuse(`Lot "${lot.name}" is void (${withdrawal.reason}), and takes no more parts.`);
  if (simulated !== null && intent.simulated !== null && simulated !== intent.simulated)
    refuse(
      `Lot "${lot.name}" is ${simulated ? "simulated" : "physical"}. Simulated and physical results never share a lot.`,
    );
  // Stryker disable next-line ConditionalExpression: null matches no label either.
  const isLabelGiven = intent.serial !== null && isLabel(intent.serial);
  // A part that is on record under a label can still be tested again.
  if (isLabelGiven && earlier.length === 0)
    refuse("That is a distributor's label, and no serial number. Every part from its bag would count as one.");
  if (intent.overrule !== null && failures.length === 0)
    refuse(`Part "${intent.serial}" has no failure to overrule in lot "${lot.name}".`);
  const withoutVerdict = [...tally.unsettled, ...begun.map(({ serial }) => serial)];
  const isInSample = standingOf(earlier) !== undefined || withoutVerdict.some((serial) => serial === intent.serial);
  if (!intent.isBenchOnly && !isInSample && partsDrawn(tally) + begun.length >= lot.plan.lotSize) {
    const howFar = begun.length > 0 ? "tested or begun" : "tested";
    refuse(`All ${lot.plan.lotSize} parts of lot "${lot.name}" are ${howFar}. To test one again, give its serial.`);
  }
  const { bench } = intent;
  if (!bench) return;
  requireTests(bench.tests, tally.tests, `The tests of lot "${lot.name}" were fixed by its first part`);
  if (intent.overrule === null) return;
  const rule = "An overrule must repeat the test that failed";
  for (const failure of failures.flatMap(({ result }) => result ?? [])) {
    requireTests(bench.tests, fixedTestsOn(lot, failure), rule);
    requireNoLongerThanFailure(bench, failure, rule);
  }
}
