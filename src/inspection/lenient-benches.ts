/**
 * Larger series resistors and the first firmware make the functional test wait longer for each output. Such a bench would
 * pass a late output that another has failed.
 */
import { SegbenchError } from "../errors/error.js";
import { FIRMWARE_WAIT_NS, wholeWaitNs } from "../hardware/settling.js";
import type { TestResult } from "../results/records.js";
import type { Lot } from "./lot.js";

/** A result, or a bench before its test. */
type Bench = Pick<TestResult, "capabilities" | "fixture">;

function waitNsOf({ capabilities, fixture }: Bench): number {
  if (!capabilities.includes("late-outputs")) return Number.POSITIVE_INFINITY;
  return wholeWaitNs(FIRMWARE_WAIT_NS[capabilities.includes("probe") ? "1.1" : "1.0"], fixture.seriesOhms);
}

export function waitsLongerThanUsual({ fixture }: Bench): boolean {
  return wholeWaitNs(FIRMWARE_WAIT_NS["1.1"], fixture.seriesOhms) > FIRMWARE_WAIT_NS["1.1"];
}

function refuse(rule: string, earlier: Bench): never {
  const like = `series resistors of ${earlier.fixture.seriesOhms} Ω, and firmware that is as new`;
  throw new SegbenchError("usage", `${rule}, and this bench waits longer for a late output.\nUse one with ${like}.`);
}

/** It goes by the fixtures alone, so that a board with the first firmware can still share a lot. */
export function requireNoLongerThanFirst(bench: Bench, first: Bench, lot: Lot): void {
  if (waitNsOf({ ...first, fixture: bench.fixture }) > waitNsOf(first))
    refuse(`The tests of lot "${lot.name}" were fixed by its first part`, first);
}

export function requireNoLongerThanFailure(bench: Bench, failure: TestResult, rule: string): void {
  const wasLate = failure.findings.some(({ kind }) => kind === "slow");
  if (wasLate && waitNsOf(bench) > waitNsOf(failure)) refuse(rule, failure);
}
