/** What a failed attempt found, in as little as a document needs of it. */
import type { Signal } from "../../chip/signals.js";
import type { Finding, Mismatch, TestResult } from "../../results/records.js";
import type { Attempt } from "../lot.js";

export const UNLIKE_REFERENCES = "unlike the references";

export interface Failure {
  /** That of its first finding. Null for a failure on the operator's word. */
  readonly kind: Finding["kind"] | typeof UNLIKE_REFERENCES | null;
  readonly signals: readonly Signal[];
  /** In one line. */
  readonly summary: string;
  /** A sentence for each finding. */
  readonly details: readonly string[];
  readonly mismatchCount: number;
  readonly firstMismatch: Mismatch | undefined;
}

function figuresUnlikeReferences(result: TestResult): string[] {
  if (!("comparisons" in result)) return [];
  return [...result.comparisons, ...result.electricalComparisons]
    .filter(({ matches }) => !matches)
    .map(({ name }) => (name === "overall" ? "mean delay" : name));
}

export function failureOf({ cause, result }: Attempt): Failure {
  if (!result) {
    const summary = `failed by hand: ${cause}`;
    return { kind: null, signals: [], summary, details: [summary], mismatchCount: 0, firstMismatch: undefined };
  }
  const { findings, mismatchCount, mismatches } = result;
  const details = findings.map(({ message, alternative }) => (alternative ? `or else ${message}` : message));
  const evidence = { details, mismatchCount, firstMismatch: mismatches[0] };
  // Each figure that differs gives one finding, so a part with no more than those is within its sheet.
  const unlike = figuresUnlikeReferences(result);
  if (unlike.length > 0 && unlike.length === findings.length)
    return {
      kind: UNLIKE_REFERENCES,
      signals: [],
      summary: `${UNLIKE_REFERENCES} in ${unlike.join(", ")}`,
      ...evidence,
    };
  const [{ kind = "unexplained" as const, signals = [], message = String(cause) } = {}] = findings;
  return { kind, signals, summary: message, ...evidence };
}

/** Of a part's failures in order, the one that it is counted under. What was measured says more than the operator's word. */
export function mainFailure(failures: readonly Failure[]): Failure | undefined {
  return failures.findLast(({ kind }) => kind !== null) ?? failures.at(-1);
}
