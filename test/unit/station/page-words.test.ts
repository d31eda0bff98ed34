import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { inPageWords, reworded } from "../../../src/station/page-words.js";
import { ROOT } from "../../support/cli.js";

/** What the station never reaches: it finds its boards itself, and leaves the driver to be found too. */
const TERMINAL_ONLY = /No board was found|--driver/;
const ADVICE = /(?<!phrase)`segbench [a-z]|[ "]--[a-z]/;
const BELOW_FRONT_ENDS = ["chip", "hardware", "results", "bench", "cycles", "diagnosis", "checks", "library"];

function linesOfCode(folder) {
  const files = readdirSync(join(ROOT, "src", folder), { recursive: true }).filter((name) => name.endsWith(".ts"));
  const lines = files.flatMap((name) => readFileSync(join(ROOT, "src", folder, name), "utf8").split("\n"));
  return lines
    .filter((line) => !/^\s*(\/\*\*|\*|\/\/)/.test(line))
    .map((line) => line.replaceAll("\\`", "`").replaceAll("\\n", "\n"));
}

it("has words for each command and flag that a test, a bench or a part can advise", () => {
  const advice = BELOW_FRONT_ENDS.flatMap(linesOfCode).filter((line) => ADVICE.test(line));
  expect(advice.length).toBeGreaterThan(10);
  expect(advice.map(reworded).filter((line) => ADVICE.test(line) && !TERMINAL_ONLY.test(line))).toEqual([]);
});

it("rewords sentences, and leaves names as they are", () => {
  const text = "`segbench measure` does that";
  expect(inPageWords({ lot: text, results: [{ serial: text, notTested: [text] }] })).toEqual({
    lot: text,
    results: [{ serial: text, notTested: ["Measure does that"] }],
  });
});
