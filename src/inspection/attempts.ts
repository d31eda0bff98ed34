/** What a test's result comes to in its lot. A pass is only worth as much as the bench that gave it. */

import { sentencesOf } from "../errors/message.js";
import { message } from "../messages/message.js";
import { type Bounds, boundsOfInterval, contains, middle } from "../numbers/bounds.js";
import { amended, marginal } from "../results/conclusion.js";
import { type ElectricalFigure, intervalOfTime, type MeasureResult, type TestResult } from "../results/records.js";
import { type Check, verdictOf } from "../results/verdict.js";
import { type LotState, standingFailures } from "./counting.js";
import { fixedTestsOn } from "./fixed-tests.js";
import type { Attempt, NewAttempt } from "./lot.js";

type Outcome = Pick<Attempt, "verdict" | "cause" | "result">;

/** An attempt's verdict is its result's checks', whichever command made them. */
export function outcomeOf(result: TestResult): Outcome {
  const verdict = verdictOf(result.checks);
  const [cause = null] = verdict === "pass" ? [] : [...sentencesOf(result.findings), ...result.warnings];
  return { verdict, cause, result };
}

function electricalFigureOf(result: TestResult, name: string): ElectricalFigure | undefined {
  return (result as Partial<MeasureResult>).electrical?.find((each) => each.name === name);
}

/** A figure's interval. A time without `failsFromNs` was not judged with the fixture's share taken out, and has none. */
function intervalOf(result: TestResult, name: string): Bounds | undefined {
  const { measurements } = result as Partial<MeasureResult>;
  const time = measurements?.find((each) => each.name === name && each.failsFromNs !== undefined);
  const figure = time ? intervalOfTime(time) : electricalFigureOf(result, name);
  return figure && boundsOfInterval(figure);
}

function pinsOf(result: TestResult, name: string): NonNullable<ElectricalFigure["pins"]> {
  return electricalFigureOf(result, name)?.pins ?? {};
}

/** A bench may measure a figure on some pins only, and the sound ones say nothing of the others. */
function missesDoubtedPin(retest: TestResult, earlier: TestResult, name: string): boolean {
  const measuredAgain = pinsOf(retest, name);
  return Object.entries(pinsOf(earlier, name)).some(
    ([pin, { verdict }]) => verdict !== "pass" && !(pin in measuredAgain),
  );
}

/**
 * Whether a retest shows that a check is not as it was. It must have made the check, on every pin that had not passed. Where
 * it cannot resolve the limit, as no bench can for a hold time, it must at least rule out the middle of what was measured before.
 */
function clears(retest: TestResult, earlier: TestResult, name: string): boolean {
  if (missesDoubtedPin(retest, earlier, name)) return false;
  const outcome = retest.checks.find((check) => check.name === name)?.outcome;
  if (outcome !== "unresolved") return outcome === "pass";
  const [before, now] = [intervalOf(earlier, name), intervalOf(retest, name)];
  if (!before) return true;
  return now !== undefined && !contains(now, Number.isFinite(before.high) ? middle(before) : before.low);
}

/** Any other doubt was about the measurement and not about the part, so any pass settles it. */
function speaksAgainstPart({ outcome, because }: Check): boolean {
  return outcome === "fail" || because === "near-limit" || because === "suspect";
}

/** What the attempts held against the part and the retest does not clear, by name. */
function notCleared(retest: TestResult, attempts: readonly Attempt[]): string[] {
  const namesIn = (earlier: TestResult): string[] =>
    earlier.checks
      .filter((check) => speaksAgainstPart(check) && !clears(retest, earlier, check.name))
      .map(({ name }) => name);
  return [...new Set(attempts.flatMap(({ result }) => (result ? namesIn(result) : [])))];
}

/** A part's inconclusive attempts, unless a pass has settled it. */
function unsettledAttempts(attempts: readonly Attempt[]): Attempt[] {
  const hasPassed = attempts.some(({ verdict }) => verdict === "pass");
  return attempts.filter(({ verdict }) => verdict === "inconclusive" && !hasPassed);
}

function staleCalibration({
  simulated,
  driver,
  firmware,
  port,
  benchName,
  fixture,
  calibration,
}: TestResult): Outcome & Partial<Attempt> {
  const error = { kind: "wiring", ...message("lot-needs-calibration") } as const;
  const bench = { simulated, driver, firmware, port, benchName, fixture, calibration };
  return { verdict: "error", cause: error.message, result: null, error, bench };
}

/** The attempt as it goes on record. `earlier` are those that the same part had before. */
export function attemptInLot({ lot, tally }: LotState, earlier: readonly Attempt[], attempt: NewAttempt): NewAttempt {
  const { verdict, result, overrule } = attempt;
  const overrulingNothing = { ...attempt, overrule: null };
  if (verdict !== "pass" || !result) return overrulingNothing;

  // The first part fixes the tests. Without its verdict, they include a calibration that the bench brought and set aside.
  const tests = tally.tests ?? fixedTestsOn(lot, { ...result, verdict: undefined });
  if (tests.includes("calibration") && !fixedTestsOn(lot, result).includes("calibration"))
    return { ...overrulingNothing, ...staleCalibration(result) };

  const doubts = notCleared(result, unsettledAttempts(earlier));
  if (doubts.length > 0) {
    const check = marginal(
      "earlier-doubts",
      "too-coarse-to-settle",
      message("earlier-doubts-stand", { names: doubts }),
    );
    return { ...overrulingNothing, ...outcomeOf(amended(result, { checks: [check] })) };
  }

  const failures = overrule === null ? [] : notCleared(result, standingFailures(earlier));
  if (failures.length === 0) return attempt;
  return { ...overrulingNothing, cause: `this bench does not resolve ${failures.join(", ")}, so the failure stands` };
}
