/** One part as every screen and document has it: how it is counted, its bin, and why. */
import { standingFailures, standingOf } from "../counting.js";
import type { BinnedPart, LotStatus } from "../lot.js";
import { binOf, marksOf } from "./bins.js";
import { type LotAtOneMoment, whyFailed, whyOdd, whyWithoutResult } from "./causes.js";
import { ownFindingsIn, type PartEvidence, type Setback } from "./evidence.js";
import type { Failure } from "./failures.js";
import { remarker } from "./remarks.js";

export interface PartAccount extends BinnedPart {
  /** How the lot's status counts it. */
  readonly standing: "pass" | "fail" | "unsettled" | "in hand" | "not counted";
  /** Whether it is unlike the others or unlike its marking, whatever its verdict is. */
  readonly isOdd: boolean;
  readonly attemptCount: number;
  /** Those that stand, and each different one once. */
  readonly failures: readonly Failure[];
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
  const remarksOn = remarker(status);
  const outsideMainGroup = new Set(status.screening?.odd);
  return (serial, evidence) => {
    const { outlines, setbacks, fingerprints } = evidence;
    const own = ownFindingsIn(evidence);
    const { verdict } = own;
    const bin = binOf(serial, own, marks);
    const isOdd = own.isHcDie || marks.odd.has(serial);
    const failures = failuresAmong(setbacks);
    const causes = [
      verdict === "fail" && whyFailed(failures, marks.excused.has(serial)),
      isOdd && whyOdd(now, fingerprints, outsideMainGroup.has(serial)),
      verdict === "inconclusive" && setbacks.findLast(({ doubt }) => doubt)?.doubt,
      verdict === "error" && whyWithoutResult(now, serial),
      verdict === "pass" && own.mayBeDamaged && "it passed, and was found reversed or shorted after that",
      ...(bin === "keep" ? remarksOn(serial, evidence) : []),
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
