/** The text of `qualify`. */
import { utcDay } from "../messages/sentence.js";
import type { StepTry } from "../recording/qualification-file.js";
import type { QualifyResult, StepStatus } from "../recording/qualification-result.js";
import { type Paint, paintVerdict, paragraphs, SIMULATED, type Tone, table } from "./text.js";
import { count } from "./wording.js";

const OUTCOMES: Readonly<Record<StepStatus["outcome"], readonly [Tone, string]>> = {
  "as-expected": ["good", "OK"],
  unexpected: ["bad", "NOT AS EXPECTED"],
  skipped: ["doubt", "SKIPPED"],
  "not-reached": ["faint", "to do"],
};

export function stepHeading({ number, title, isEssential, expected }: StepStatus, of: number): string {
  return `Step ${number} of ${of}${isEssential ? "" : " (optional)"}: ${title}\n  Expect: ${expected}`;
}

export function outcomeText({ outcome, seen }: Pick<StepTry, "outcome" | "seen">, paint: Paint): string {
  return `  ${paint(...OUTCOMES[outcome])}  ${seen.replaceAll("\n", "\n    ")}`;
}

function summaryOf({ verdict, steps }: QualifyResult): string {
  const wrong = steps.filter(({ outcome }) => outcome === "unexpected");
  const missing = steps.filter(({ outcome }) => outcome !== "as-expected");
  if (verdict === "error")
    return `${count(wrong.length, "step")} gave another result than expected. Do not rely on the bench.`;
  const essential = missing.filter(({ isEssential }) => isEssential);
  if (verdict === "inconclusive") return `The bench still lacks ${count(essential.length, "essential step")}.`;
  return missing.length > 0
    ? `Every essential step was as expected. The bench lacks ${count(missing.length, "optional step")}.`
    : "Every step was as expected.";
}

export function qualificationText(result: QualifyResult, paint: Paint): string {
  const { verdict, simulated, steps } = result;
  const benches = new Set(steps.flatMap(({ bench }) => bench ?? []));
  return paragraphs(
    `${paintVerdict(verdict, paint)}  ${simulated ? "(simulated)  " : ""}${summaryOf(result)}`,
    table(
      steps.map(({ number, id, outcome, at, bench }) => [
        number,
        id,
        at ? utcDay(at) : "",
        bench ?? "",
        paint(...OUTCOMES[outcome]),
      ]),
    ),
    benches.size > 1 &&
      paint("doubt", "These steps were made under several names. They count only if that was one bench."),
    simulated && paint("doubt", SIMULATED),
  );
}
