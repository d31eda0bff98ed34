/** From a result's checks to its verdict. Every way in ends here, and docs/verdicts.md has the same table. */
import type { Message } from "../errors/message.js";

export type Verdict = "pass" | "fail" | "inconclusive";

/** Why a check could neither pass nor fail the part. */
export type Doubt =
  /** The figure straddles its limit, and its best estimate is not within the limit by the guard band. */
  | "near-limit"
  /** The figure's interval reaches so far beyond its limit that it says nothing. */
  | "too-wide"
  /** Something was seen that a good part does not show, but it is no proof of a bad one. */
  | "suspect"
  | "did-not-repeat"
  /** In a lot: a retest says too little of what an earlier test doubted. */
  | "too-coarse-to-settle";

/** The reasons for skipping a check that are known before the chip goes in. Only these let a part pass. */
const KNOWN_BEFOREHAND = ["fixture", "firmware", "any-bench", "no-limit", "not-asked"] as const;

/** Why a check was not made. One that the bench should have managed is never skipped: that is thrown as its fault. */
export type Obstacle = (typeof KNOWN_BEFOREHAND)[number] | "part-failed" | "interrupted" | "no-evidence";

/** For people: no rule reads it. It has a code where it is a warning, or where front ends word it differently. */
export interface Reason extends Partial<Pick<Message, "code" | "params">> {
  readonly reason: string;
}

/** One question that was asked of a part. */
export type Check = { readonly name: string } & Reason &
  (
    | { readonly outcome: "pass" | "fail" | "unresolved"; readonly because?: undefined }
    | { readonly outcome: "marginal"; readonly because: Doubt }
    | { readonly outcome: "skipped"; readonly because: Obstacle }
  );

/** The best verdict that a part can still get with this check. */
export function bestVerdictWith({ outcome, because }: Check): Verdict {
  const wasKnownBeforehand = KNOWN_BEFOREHAND.some((obstacle) => obstacle === because);
  const verdicts: Record<Check["outcome"], Verdict> = {
    pass: "pass",
    fail: "fail",
    marginal: "inconclusive",
    unresolved: "pass",
    skipped: wasKnownBeforehand ? "pass" : "inconclusive",
  };
  return verdicts[outcome];
}

/** The worst check decides. The absence of a bad check is no evidence, so a pass also takes a chip that worked. */
export function verdictOf(checks: readonly Check[]): Verdict {
  const verdicts = checks.map(bestVerdictWith);
  if (verdicts.includes("fail")) return "fail";
  const hasWorked = checks.some(({ name, outcome }) => name === "function" && outcome === "pass");
  return hasWorked && !verdicts.includes("inconclusive") ? "pass" : "inconclusive";
}

/** What `compare` calls each verdict. */
export const COMPARISON_VERDICTS = { pass: "consistent", fail: "different", inconclusive: "inconclusive" } as const;
