/**
 * Reads any stored result as checks. The first two releases stored none, and left some of what they knew only in
 * sentences. Those can no longer change, and this is the one place that reads them.
 */
import type { Bounds } from "../bounds.js";
import type { Caution, MeasureResult, TestResult } from "./results.js";
import type { Check, Doubt } from "./verdict.js";

/** What any release's result may have. */
type StoredResult = Pick<TestResult, "verdict" | "warnings"> & Partial<Omit<MeasureResult, "verdict">>;

const CAUTION_SENTENCES: readonly (readonly [RegExp, Caution["kind"]])[] = [
  [/^The chip(?:'s timing)? is (?:nearest to a typical (\w+)|like no part)/, "resemblance"],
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
  const [, listed] = /^Too near the limit to call: (.*)\./.exec(reason) ?? [];
  const figures = listed?.split(", ").filter((item) => /^[a-z-]+$/.test(item)) ?? [];
  const transitions = listed?.includes("the transition") ? [marginal("transitions", "suspect")] : [];
  return [...figures.map((name) => marginal(name, "near-limit")), ...transitions];
}

/** Of a result without checks, only those that explain its verdict are known. */
export function checksOf(result: StoredResult): readonly Check[] {
  const { checks, verdict, warnings, measurements = [], electrical = [] } = result;
  if (checks) return checks;
  const reason = "as an earlier release found";
  if (verdict === "pass" || verdict === "consistent") return [{ name: "function", outcome: "pass", reason }];
  if (verdict === "inconclusive") return warnings.flatMap(doubtsIn);
  const failedFigures = [...measurements, ...electrical].filter((figure) => figure.verdict === "fail");
  const names = failedFigures.length ? failedFigures.map(({ name }) => name) : ["function"];
  return names.map((name) => ({ name, outcome: "fail", reason }));
}

export function cautionsOf({ cautions, warnings }: StoredResult): readonly Caution[] {
  if (cautions) return cautions;
  const besideVerdict = warnings.filter((warning) => doubtsIn(warning).length === 0);
  return besideVerdict.map((message): Caution => {
    const [pattern, kind] = CAUTION_SENTENCES.find(([sentence]) => sentence.test(message)) ?? [];
    return kind
      ? { kind, about: pattern?.exec(message)?.[1], message }
      : { kind: "earlier-release", about: message, message };
  });
}

/**
 * A figure's interval, where the result has one that holds the chip's own value. The first release's times do not, since
 * it left the fixture's share in them. They are known by having a limit without the bench's allowances.
 */
export function intervalOf({ measurements = [], electrical = [] }: StoredResult, name: string): Bounds | undefined {
  const times = measurements
    .filter(({ failsFromNs }) => failsFromNs !== undefined)
    .map(({ name: timeName, lowNs, highNs }) => ({ name: timeName, low: lowNs, high: highNs }));
  const figure = [...times, ...electrical].find((each) => each.name === name);
  return figure && { low: figure.low, high: figure.high ?? Number.POSITIVE_INFINITY };
}
