/**
 * The checks and cautions of a result of the first two releases. Those stored none, and left some of what they knew only
 * in sentences, which can no longer change.
 */
import type { Caution, MeasureResult, TestResult } from "../../../results/records.js";
import type { Check, Doubt } from "../../../results/verdict.js";
import { storedText } from "./sentences.js";

type ResultWithoutChecks = Pick<TestResult, "verdict" | "warnings"> &
  Partial<Pick<MeasureResult, "measurements" | "electrical">>;

const CAUTION_SENTENCES: readonly (readonly [RegExp, Caution["kind"]])[] = [
  [/The chip(?:'s timing)? is (?:nearest to a typical (\w+)|like no part)/, "resemblance"],
  [/more lenient of each limit|names no maker/, "choice-of-sheet"],
  [/calibration/, "calibration"],
  [/cannot measure the wires/, "old-firmware"],
  [/on another fixture/, "reference-fixture"],
  [/on timing alone|electrical margins/, "reference-figures"],
];

function doubtsIn(reason: string): Check[] {
  const marginal = (name: string, because: Doubt): Check => ({ name, outcome: "marginal", because, reason });
  if (reason.includes("did not repeat")) return [marginal("function", "did-not-repeat")];
  if (reason.startsWith("Nearly all inputs leak")) return [marginal("input-leakage", "suspect")];
  const listed = /Too near the limit to call: (.*)\./.exec(reason)?.[1];
  if (listed === undefined) return [];
  const figures = listed.split(", ").filter((item) => !item.includes(" "));
  const transitions = listed.includes("the transition") ? [marginal("transitions", "suspect")] : [];
  return [...figures.map((name) => marginal(name, "near-limit")), ...transitions];
}

function cautionIn(warning: string): Caution {
  for (const [sentence, kind] of CAUTION_SENTENCES) {
    const match = sentence.exec(warning);
    if (match) return { kind, about: match[1], ...storedText(warning) };
  }
  return { kind: "earlier-release", about: warning, ...storedText(warning) };
}

/** Only those that explain the verdict are known. */
export function inferChecks(result: ResultWithoutChecks): Check[] {
  // Stryker disable next-line ArrayDeclaration: a stray element has no verdict, so nothing finds it.
  const { verdict, warnings, measurements = [], electrical = [] } = result;
  const reason = "as an earlier release found";
  if (verdict === "pass" || verdict === "consistent") return [{ name: "function", outcome: "pass", reason }];
  if (verdict === "inconclusive") return warnings.flatMap(doubtsIn);
  const failedFigures = [...measurements, ...electrical].filter((figure) => figure.verdict === "fail");
  const names = failedFigures.length ? failedFigures.map(({ name }) => name) : ["function"];
  return names.map((name) => ({ name, outcome: "fail", reason }));
}

export function inferCautions({ warnings }: ResultWithoutChecks): Caution[] {
  return warnings.filter((warning) => doubtsIn(warning).length === 0).map(cautionIn);
}
