/**
 * Reads any stored result as checks. The first two releases stored none, and left some of what they knew only in
 * sentences. Those can no longer change, and this is the one place that reads them.
 */

import type { Message } from "../errors/message.js";
import { sentencesOf } from "../errors/message.js";
import type { WordName } from "../messages/cautions.js";
import { message } from "../messages/message.js";
import type { Bounds } from "../numbers/bounds.js";
import type { Caution, ElectricalReading, MeasureResult, TestResult } from "./records.js";
import type { Check, Doubt } from "./verdict.js";

/** What any release's result may have. */
type StoredResult = Pick<TestResult, "verdict" | "warnings"> & Partial<Omit<MeasureResult, "verdict">>;

type StoredFigure = ElectricalReading & { readonly name: string; readonly hasFixtureInIt?: boolean };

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

/** What the released sentences said where front ends differ. */
const STORED_WORDS = new Map<string, WordName | "flash">([
  ["`segbench measure`", "measure"],
  ["`segbench doctor`", "doctor"],
  ["`segbench flash`", "flash"],
  ["Run `segbench calibrate`", "runCalibrate"],
  ["`segbench wiring`", "wiring"],
  ["describe your wiring with --fixture", "describeWiring"],
  ["--maker chooses one sheet", "chooseMaker"],
  [", but you can give your own with --sheet", "offerOwnSheet"],
  [", and --sheet brings one", "offerOwnSheet"],
]);
const ANY_STORED_WORD = new RegExp(`(${[...STORED_WORDS.keys()].join("|")})`);

/** A sentence that went on record without a code. Its `message` stays as it was stored. */
export function storedText(sentence: string): Message {
  const pieces = sentence.split(ANY_STORED_WORD).map((piece) => {
    const word = STORED_WORDS.get(piece);
    return word ? { word } : piece;
  });
  return { ...message("stored-text", { pieces }), message: sentence };
}

function cautionIn(warning: string): Caution {
  for (const [sentence, kind] of CAUTION_SENTENCES) {
    const match = sentence.exec(warning);
    if (match) return { kind, about: match[1], ...storedText(warning) };
  }
  return { kind: "earlier-release", about: warning, ...storedText(warning) };
}

/** The times and the electrical figures in one shape. */
// Stryker disable next-line ArrayDeclaration: a stray element has neither a name nor a verdict, so nothing finds it.
function figuresOf({ measurements = [], electrical = [] }: StoredResult): StoredFigure[] {
  const times = measurements.map(({ name, verdict, lowNs, highNs, failsFromNs }) => ({
    name,
    verdict,
    low: lowNs,
    high: highNs,
    // The first release left the fixture's share in its times, and made no allowance for it.
    hasFixtureInIt: failsFromNs === undefined,
  }));
  return [...times, ...electrical];
}

/** Of a result without checks, only those that explain its verdict are known. */
export function checksOf(result: StoredResult): readonly Check[] {
  const { checks, verdict, warnings } = result;
  if (checks) return checks;
  const reason = "as an earlier release found";
  if (verdict === "pass" || verdict === "consistent") return [{ name: "function", outcome: "pass", reason }];
  if (verdict === "inconclusive") return warnings.flatMap(doubtsIn);
  const failedFigures = figuresOf(result).filter((figure) => figure.verdict === "fail");
  const names = failedFigures.length ? failedFigures.map(({ name }) => name) : ["function"];
  return names.map((name) => ({ name, outcome: "fail", reason }));
}

export function cautionsOf({ cautions, warnings }: StoredResult): readonly Caution[] {
  if (cautions) return cautions.map((caution) => ({ ...storedText(caution.message), ...caution }));
  return warnings.filter((warning) => doubtsIn(warning).length === 0).map(cautionIn);
}

/** A figure's interval, where the result has one that holds the chip's own value. */
export function intervalOf(result: StoredResult, name: string): Bounds | undefined {
  const figure = figuresOf(result).find((each) => each.name === name && !each.hasFixtureInIt);
  return figure && { low: figure.low, high: figure.high ?? Number.POSITIVE_INFINITY };
}

/** Every sentence of a result, as a message. */
export function messagesOf(result: TestResult): Message[] {
  const { checks = [], findings, cautions = [], warnings, notTested } = result;
  const reasons = checks.map(({ reason, code, params }) => ({ code, params, message: reason }));
  const coded = [...reasons, ...findings, ...cautions].filter((each): each is Message => each.code !== undefined);
  return [...[...warnings, ...notTested, ...sentencesOf(reasons as Message[])].map(storedText), ...coded];
}
