/** One part as every screen and document has it: how it is counted, its bin, and why. */
import { standingFailures, standingOf } from "../counting.js";
import type { Attempt, AttemptOutline, BinnedPart, LotStatus } from "../lot.js";
import { fingerprintOfAttempt, type PartFingerprint } from "../screening/fingerprint.js";
import { binOf, lastVerdictOf, marksOf } from "./bins.js";
import { type LotAtOneMoment, whyFailed, whyFlagged, whyInconclusive, whyOdd, whyWithoutResult } from "./causes.js";
import { type Failure, failureOf } from "./failures.js";

/** An attempt that failed, was inconclusive or overruled a failure, without its bulk. */
export interface Setback extends AttemptOutline {
  readonly failure: Failure | undefined;
  /** Why it was inconclusive, if it was. */
  readonly doubt: string | undefined;
}

/** All that decides a part's bin and cause. Each list is in order. */
export interface PartEvidence {
  readonly outlines: readonly AttemptOutline[];
  readonly setbacks: readonly Setback[];
  /** Only an odd part needs them. */
  readonly fingerprints: readonly PartFingerprint[];
}

export interface PartAccount extends BinnedPart {
  /** How the lot's status counts it. */
  readonly standing: "pass" | "fail" | "unsettled" | "in hand" | "not counted";
  /** Whether the screening found it unlike the others or unlike its marking, whatever its own tests say. */
  readonly isOdd: boolean;
  readonly attemptCount: number;
  /** Those that stand, and each different one once. */
  readonly failures: readonly Failure[];
}

export function setbackOf(attempt: Attempt): Setback {
  const { serial, verdict, overrule } = attempt;
  const failure = verdict === "fail" ? failureOf(attempt) : undefined;
  return {
    serial,
    verdict,
    overrule,
    failure,
    doubt: verdict === "inconclusive" ? whyInconclusive(attempt) : undefined,
  };
}

/** From all the attempts of one part. */
export function evidenceIn(attempts: readonly Attempt[]): PartEvidence {
  const fingerprints = attempts.flatMap((attempt) => fingerprintOfAttempt(attempt) ?? []);
  return { outlines: attempts, setbacks: attempts.map(setbackOf), fingerprints };
}

const NO_FAILURES: readonly Failure[] = [];

function failuresAmong(setbacks: readonly Setback[]): readonly Failure[] {
  const failures = standingFailures(setbacks).flatMap(({ failure }) => failure ?? []);
  return failures.length > 0 ? [...new Map(failures.map((each) => [each.summary, each])).values()] : NO_FAILURES;
}

function standingWithoutVerdict(serial: string, { unsettled, inHand }: LotStatus): PartAccount["standing"] {
  if (unsettled.includes(serial)) return "unsettled";
  return inHand.includes(serial) ? "in hand" : "not counted";
}

/** Gives the function that accounts for each part of the lot as it stands. */
export function partAccountant(now: LotAtOneMoment): (serial: string, evidence: PartEvidence) => PartAccount {
  const { status } = now;
  const marks = marksOf(status);
  const flagged = new Set(status.flagged);
  const outsideMainGroup = new Set(status.screening?.odd);
  return (serial, { outlines, setbacks, fingerprints }) => {
    const verdict = lastVerdictOf(outlines);
    const bin = binOf(serial, verdict, marks);
    const isOdd = marks.odd.has(serial);
    const failures = failuresAmong(setbacks);
    const causes = [
      verdict === "fail" && whyFailed(failures, marks.excused.has(serial)),
      isOdd && whyOdd(now, fingerprints, !outsideMainGroup.has(serial)),
      verdict === "inconclusive" && setbacks.findLast(({ doubt }) => doubt)?.doubt,
      verdict === "error" && whyWithoutResult(now, serial),
      bin === "keep" && flagged.has(serial) && whyFlagged(now, serial),
    ];
    const standing = standingOf(outlines) ?? standingWithoutVerdict(serial, status);
    return {
      serial,
      bin,
      cause: causes.filter(Boolean).join("; ") || null,
      standing,
      isOdd,
      attemptCount: outlines.length,
      failures,
    };
  };
}
