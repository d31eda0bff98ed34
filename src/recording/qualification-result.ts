/** What `qualify` says of each step, and of them all. */
import type { SCHEMA } from "../results/records.js";
import type { StepTry } from "./qualification-file.js";

export interface StepStatus {
  readonly id: string;
  /** Counted from 1. */
  readonly number: number;
  readonly title: string;
  /** Whether a pass takes it. These come first. */
  readonly isEssential: boolean;
  readonly instruction: string;
  readonly expected: string;
  readonly outcome: StepTry["outcome"] | "not-reached";
  readonly seen: string | null;
  /** When and on which bench it had that outcome. */
  readonly at: string | null;
  readonly bench: string | null;
}

export interface QualifyResult {
  readonly schema: typeof SCHEMA;
  /** `error` where a step was not as expected, and `inconclusive` while an essential one is missing. */
  readonly verdict: "pass" | "error" | "inconclusive";
  readonly simulated: boolean;
  readonly steps: readonly StepStatus[];
}
