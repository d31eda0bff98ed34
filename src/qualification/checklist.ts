/** The checklist, and how far a qualification has got with it. */
import type { Qualification, StepTry } from "../recording/qualification-file.js";
import type { QualifyResult, StepStatus } from "../recording/qualification-result.js";
import { SCHEMA } from "../results/records.js";
import { FIRST_STEPS } from "./first-steps.js";
import { FURTHER_STEPS } from "./further-steps.js";
import type { Step } from "./step.js";

export const STEPS: readonly Step[] = [...FIRST_STEPS, ...FURTHER_STEPS];

/** To skip a step does not take back what it has shown. */
function decidingTry({ tries }: Qualification, { id }: Step): StepTry | undefined {
  const own = tries.filter(({ step }) => step === id);
  return own.findLast(({ outcome }) => outcome !== "skipped") ?? own.at(-1);
}

export function statusOf(qualification: Qualification, step: Step): StepStatus {
  const { id, title, instruction, expected } = step;
  const { outcome = "not-reached", seen = null, at = null, bench = null } = decidingTry(qualification, step) ?? {};
  const isEssential = FIRST_STEPS.includes(step);
  return { id, number: STEPS.indexOf(step) + 1, title, isEssential, instruction, expected, outcome, seen, at, bench };
}

/** Those that were never reached. Once all have been, those that were skipped or went wrong. */
export function stepsToOffer(qualification: Qualification): Step[] {
  const outcomeOf = (step: Step): StepStatus["outcome"] => statusOf(qualification, step).outcome;
  const unreached = STEPS.filter((step) => outcomeOf(step) === "not-reached");
  return unreached.length > 0 ? unreached : STEPS.filter((step) => outcomeOf(step) !== "as-expected");
}

function verdictOf(steps: readonly StepStatus[]): QualifyResult["verdict"] {
  if (steps.some(({ outcome }) => outcome === "unexpected")) return "error";
  return steps.every(({ isEssential, outcome }) => !isEssential || outcome === "as-expected") ? "pass" : "inconclusive";
}

export function resultOf(qualification: Qualification): QualifyResult {
  const steps = STEPS.map((step) => statusOf(qualification, step));
  return { schema: SCHEMA, verdict: verdictOf(steps), simulated: qualification.simulated, steps };
}
