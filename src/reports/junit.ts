/** A run as JUnit XML, for CI servers. */
import type { RunResult } from "../results/records.js";
import { type Content, markup } from "./markup.js";
import { runText } from "./run-text.js";
import { plain } from "./text.js";

interface Case {
  readonly simulated: boolean;
  readonly name: string;
  readonly seconds: number;
  /** A failure is the part's; an error says nothing of it. */
  readonly problem?: { readonly element: "failure" | "error"; readonly type: string; readonly message: string };
  readonly text: string;
}

function document({ simulated, name, seconds, problem, text }: Case): string {
  const suite = simulated ? "segbench (simulated)" : "segbench";
  const counts = markup`tests="1" failures="${Number(problem?.element === "failure")}" errors="${Number(problem?.element === "error")}" time="${seconds}"`;
  const body: Content = problem
    ? markup`<${problem.element} type="${problem.type}" message="${problem.message}">${text}</${problem.element}>`
    : markup`<system-out>${text}</system-out>`;
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites ${counts}>
  <testsuite name="${suite}" ${counts}>
    <properties><property name="simulated" value="${String(simulated)}"/></properties>
    <testcase classname="${suite}" name="${name}" time="${seconds}">
      ${body}
    </testcase>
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
  const { simulated, part, marking, suite, durationMs, verdict } = result;
  return document({
    simulated,
    name: `${marking ?? part}, ${suite}`,
    seconds: durationMs / 1000,
    problem: problems[verdict],
    text: runText(result, plain),
  });
}

export function junitOfError({ kind, message }: { kind: string; message: string }, simulated: boolean): string {
  return document({
    simulated,
    name: "bench",
    seconds: 0,
    problem: { element: "error", type: kind, message },
    text: message,
  });
}
