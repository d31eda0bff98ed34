/** Results as JUnit XML, for CI servers. */
import type { Tags } from "../input/tags.js";
import type { MeasureResult, RunResult, SeriesResult } from "../results/records.js";
import { bestVerdictWith, type Check } from "../results/verdict.js";
import { type Markup, markup } from "./markup.js";
import { measureText } from "./measurement-text.js";
import { runText } from "./run-text.js";
import { plain } from "./text.js";

/** A failure is the part's. An error says nothing of it, and nor does a case that is skipped. */
type Problem =
  | { readonly element: "failure" | "error"; readonly type: string; readonly message: string }
  | { readonly element: "skipped"; readonly message: string };

interface Case {
  readonly name: string;
  readonly seconds: number;
  readonly problem?: Problem;
  readonly text: string;
}

interface Suite {
  readonly simulated: boolean;
  readonly tags?: Tags;
  readonly seconds: number;
  readonly cases: readonly Case[];
  /** What is said of the cases together. */
  readonly text?: string;
}

function bodyOf({ problem, text }: Case): Markup {
  if (!problem) return markup`<system-out>${text}</system-out>`;
  if (problem.element === "skipped") return markup`<skipped message="${problem.message}"/>`;
  return markup`<${problem.element} type="${problem.type}" message="${problem.message}">${text}</${problem.element}>`;
}

function document({ simulated, tags = {}, seconds, cases, text }: Suite): string {
  const suite = simulated ? "segbench (simulated)" : "segbench";
  const casesWith = (element: Problem["element"]): number =>
    cases.filter(({ problem }) => problem?.element === element).length;
  const counts = markup`tests="${cases.length}" failures="${casesWith("failure")}" errors="${casesWith("error")}" time="${seconds}"`;
  const properties = Object.entries(tags).map(
    ([name, value]) => markup`<property name="tag.${name}" value="${value}"/>`,
  );
  const testcases = cases.map(
    (each) => markup`
    <testcase classname="${suite}" name="${each.name}" time="${each.seconds}">
      ${bodyOf(each)}
    </testcase>`,
  );
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites ${counts}>
  <testsuite name="${suite}" ${counts} skipped="${casesWith("skipped")}">
    <properties><property name="simulated" value="${String(simulated)}"/>${properties}</properties>${testcases}${text && markup`\n    <system-out>${text}</system-out>`}
  </testsuite>
</testsuites>
`.source;
}

export function junitOfRun(result: RunResult): string {
  const [finding] = result.findings;
  const problems = {
    pass: undefined,
    fail: { element: "failure", type: finding?.kind ?? "unexplained", message: finding?.message ?? "wrong readings" },
    inconclusive: { element: "error", type: "inconclusive", message: result.warnings.join(" ") },
  } as const;
  const { simulated, tags, part, marking, suite, durationMs, verdict } = result;
  const seconds = durationMs / 1000;
  const only = {
    name: `${marking ?? part}, ${suite}`,
    seconds,
    problem: problems[verdict],
    text: runText(result, plain),
  };
  return document({ simulated, tags, seconds, cases: [only] });
}

/** Only a check that passed is green. */
function problemOf(check: Check): Problem | undefined {
  const { name, outcome, because, reason: message } = check;
  if (outcome === "pass") return undefined;
  if (outcome === "fail") return { element: "failure", type: name, message };
  const isDoubt = bestVerdictWith(check) === "inconclusive" && because !== "part-failed";
  return isDoubt ? { element: "error", type: "inconclusive", message } : { element: "skipped", message };
}

export function junitOfMeasure(result: MeasureResult | SeriesResult): string {
  const { simulated, tags, part, marking, durationMs, checks } = result;
  const cases = checks.map((check) => ({
    name: `${marking ?? part}, ${check.name}`,
    seconds: 0,
    problem: problemOf(check),
    text: check.reason,
  }));
  return document({ simulated, tags, seconds: durationMs / 1000, cases, text: measureText(result, plain) });
}

export function junitOfError({ kind, message }: { kind: string; message: string }, simulated: boolean): string {
  const problem = { element: "error", type: kind, message } as const;
  return document({ simulated, seconds: 0, cases: [{ name: "bench", seconds: 0, problem, text: message }] });
}
