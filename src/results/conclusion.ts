/** Turns what the tests observed into the part of a result that people read. All of it follows from the checks. */
import { type Message, sentencesOf } from "../errors/message.js";
import { message } from "../messages/message.js";
import type { Caution, Conclusion, Finding, TestResult } from "./records.js";
import {
  bestVerdictWith,
  type Check,
  COMPARISON_VERDICTS,
  type Doubt,
  type Obstacle,
  type Reason,
  verdictOf,
} from "./verdict.js";

/** A check as a test hands it in: one that failed brings its findings along. */
export type MadeCheck = Check & { readonly findings?: readonly Finding[] };

interface Observations {
  readonly checks?: readonly MadeCheck[];
  readonly cautions?: readonly Caution[];
}

type Basis = Pick<Conclusion, "checks" | "findings" | "cautions">;

export function reasonOf(said: string | Message): Reason {
  return typeof said === "string" ? { reason: said } : { reason: said.message, code: said.code, params: said.params };
}

export function skipped(name: string, because: Obstacle, reason: string | Message): Check {
  return { name, outcome: "skipped", because, ...reasonOf(reason) };
}

export function marginal(name: string, because: Doubt, reason: Message): Check {
  return { name, outcome: "marginal", because, ...reasonOf(reason) };
}

/** A check that fails if there are findings. `passReason` says what it showed if there are none. */
export function checkFromFindings(name: string, findings: readonly Finding[], passReason: string): MadeCheck {
  const [first] = findings;
  return first
    ? { name, outcome: "fail", reason: first.message, findings }
    : { name, outcome: "pass", reason: passReason };
}

/** The checks that keep a part from passing, and that its failure does not explain. */
function doubtsAmong(checks: readonly Check[]): Check[] {
  return checks.filter((check) => bestVerdictWith(check) === "inconclusive" && check.because !== "part-failed");
}

/** Figures that are doubted alike share a warning. Any other doubt is a sentence of its own. */
function warningsOf(doubts: readonly Check[]): string[] {
  return doubts.map(({ because, reason }) => {
    if (because !== "near-limit" && because !== "too-wide") return reason;
    const names = doubts.filter((doubt) => doubt.because === because).map(({ name }) => name);
    return message(because, { names }).message;
  });
}

function notTestedOf(checks: readonly Check[], doubts: readonly Check[]): string[] {
  const left = checks.filter((check) => check.outcome === "skipped" && !doubts.includes(check));
  const unresolved = checks.filter(({ outcome }) => outcome === "unresolved");
  return [...left, ...unresolved].map(({ reason }) => reason);
}

/** A closer look takes the place of an earlier one, but never of a failure or a doubt. A skip is no closer look. */
function supersedes(later: Check, earlier: Check): boolean {
  const isCloserLook = later.outcome !== "skipped" || earlier.outcome === "skipped";
  return bestVerdictWith(earlier) === "pass" && (isCloserLook || bestVerdictWith(later) !== "pass");
}

/** Each name stands once. */
function mergedChecks(earlier: readonly Check[], later: readonly Check[]): Check[] {
  const kept = earlier.filter((old) => !later.some((check) => check.name === old.name && supersedes(check, old)));
  return [...kept, ...later.filter(({ name }) => !kept.some((old) => old.name === name))];
}

const distinct = (texts: readonly string[]): string[] => [...new Set(texts)];

/** `earlier` is what a test that came before had found. */
export function conclude({ checks: made = [], cautions: added = [] }: Observations, earlier?: Basis): Conclusion {
  const withoutFindings = made.map(({ findings: _, ...check }) => check);
  const checks = mergedChecks(earlier?.checks ?? [], withoutFindings);
  const stillStanding = (earlier?.cautions ?? []).filter((old) => !added.some(({ kind }) => kind === old.kind));
  const cautions = [...stillStanding, ...added];
  const doubts = doubtsAmong(checks);
  return {
    verdict: verdictOf(checks),
    checks,
    findings: [...(earlier?.findings ?? []), ...made.flatMap(({ findings }) => findings ?? [])],
    cautions,
    warnings: distinct([...warningsOf(doubts), ...sentencesOf(cautions)]),
    notTested: distinct(notTestedOf(checks, doubts)),
  };
}

/** The result with more observations, and all that follows from them. */
export function amended<Result extends TestResult>(result: Result, more: Observations): Result {
  const conclusion = conclude(more, result);
  const verdict = "comparisons" in result ? COMPARISON_VERDICTS[conclusion.verdict] : conclusion.verdict;
  return { ...result, ...conclusion, verdict };
}
