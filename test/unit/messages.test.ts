import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { BENCH } from "../../src/messages/bench.js";
import { BENCH_RECORD } from "../../src/messages/bench-record.js";
import { CAUTIONS } from "../../src/messages/cautions.js";
import { COMPARISON } from "../../src/messages/comparison.js";
import { CONNECTION } from "../../src/messages/connection.js";
import { DEFECTS } from "../../src/messages/defects.js";
import { DOCTOR } from "../../src/messages/doctor.js";
import { ABOUT_FIGURES } from "../../src/messages/figures.js";
import { LOTS } from "../../src/messages/lots.js";
import { message } from "../../src/messages/message.js";
import { conclude, skipped } from "../../src/results/conclusion.js";
import { attemptOnPage, resultOnPage, sayOnPage } from "../../src/station/wording.js";
import { ROOT } from "../support/cli.js";

it("gives each code one sentence", () => {
  const codes = [BENCH, BENCH_RECORD, CAUTIONS, CONNECTION, DEFECTS, DOCTOR, ABOUT_FIGURES, LOTS, COMPARISON].flatMap(
    Object.keys,
  );
  expect(codes.filter((code, index) => codes.indexOf(code) !== index)).toEqual([]);
});

it("words a message for a terminal or for the page, also inside another and after it was stored", () => {
  const fault = message("wires-too-slow", { picofarads: 400, mostPf: 250 });
  const stored = JSON.parse(JSON.stringify(message("lot-resumes", { fault })));
  expect(stored).toMatchObject({ code: "lot-resumes", params: { fault: { params: { picofarads: 400 } } } });
  expect(stored.message).toMatch(/250 pF. `segbench doctor` names them.\nThe lot resumes/);
  expect(sayOnPage(stored)).toMatch(/250 pF. Check under Set up names them.\nThe lot resumes/);
});

it("keeps the sentence of a code that it does not know", () =>
  expect(sayOnPage({ code: "from-a-later-release", params: {}, message: "As it came." })).toBe("As it came."));

it("rewords an attempt's sentences for the page, and leaves its names as they are", () => {
  const checks = [skipped("timing", "not-asked", message("takes-measure", { what: "timing" }))];
  const caution = { kind: "choice-of-sheet", ...message("lenient-sheets", { marking: "X", makers: ["A", "B"] }) };
  const result = conclude({ checks, cautions: [caution] });
  const serial = result.notTested[0];
  const onPage = "X is made by A and B, so the more lenient of each limit was used. Fill in Maker to choose one sheet.";
  expect(attemptOnPage({ serial, cause: caution.message, result })).toMatchObject({
    serial: "timing: `segbench measure` does that",
    cause: onPage,
    result: { warnings: [onPage], notTested: ["timing: Measure does that"] },
  });
});

it("rewords the sentences of a result that was stored without codes", () => {
  const notTested = ["timing: `segbench measure` does that", "no sheet for it, and --sheet brings one"];
  const warnings = ["The calibration was not used. Run `segbench calibrate` again."];
  expect(resultOnPage({ checks: [], findings: [], cautions: [], warnings, notTested })).toMatchObject({
    warnings: ["The calibration was not used. Press Calibrate under Set up again."],
    notTested: ["timing: Measure does that", "no sheet for it"],
  });
});

/** What the station never reaches: it finds its boards itself, and leaves the driver to be found too. */
const TERMINAL_ONLY = /No board was found|--driver/;
const NAMES_A_COMMAND = /(?<!phrase)`segbench [a-z]|[ "]--[a-z]/;
const SHOWN_ON_THE_PAGE = ["messages", "chip", "hardware", "bench", "cycles", "diagnosis", "checks", "library"];

function linesOfCode(folder) {
  const files = readdirSync(join(ROOT, "src", folder), { recursive: true }).filter((name) => name.endsWith(".ts"));
  return files
    .filter((name) => name !== "words.ts")
    .flatMap((name) => readFileSync(join(ROOT, "src", folder, name), "utf8").split("\n"))
    .filter((line) => !/^\s*(\/\*\*|\*|\/\/)/.test(line));
}

it("names a command or a flag only through a front end's words", () => {
  const advice = SHOWN_ON_THE_PAGE.flatMap(linesOfCode).filter((line) => NAMES_A_COMMAND.test(line));
  expect(advice.length).toBeGreaterThan(0);
  expect(advice.filter((line) => !TERMINAL_ONLY.test(line))).toEqual([]);
});
