import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { XMLParser } from "fast-xml-parser";
import { expect, it } from "vitest";
import { junitOfMeasure } from "../../../src/reports/junit.js";
import { scratch } from "../../support/cli.js";
import { commandJson } from "../../support/in-process.js";

const measure = (chip, ...flags) => commandJson(["measure", "--part", "HEF4543B", "--virtual", chip, ...flags]);
const read = (path) => readFileSync(path, "utf8");
const rowsOf = (path) => parse(read(path), { bom: true, columns: true });
const suiteOf = (xml) =>
  new XMLParser({ ignoreAttributes: false, attributeNamePrefix: "" }).parse(xml).testsuites.testsuite;
const caseOf = (suite, check) => suite.testcase.find(({ name }) => name === `HEF4543B, ${check}`);

it("writes a row for each figure of each repeat, a case for each check, and a recording that replays", async () => {
  const path = scratch();
  const files = ["--csv", path("figures.csv"), "--junit", path("junit.xml"), "--record", path("recording.json")];
  const result = await measure("HEF4543B", "--only", "timing", "--repeat", "2", "--tag", "celsius=-40", ...files);
  expect(result).toMatchObject({ code: 0, electrical: [], series: { verdicts: ["pass", "pass"] } });
  expect(await commandJson(["replay", path("recording.json")])).toEqual(result);

  const rows = rowsOf(path("figures.csv"));
  const rises = rows.filter(({ figure }) => figure === "data-rise");
  expect(rows).toHaveLength(2 * result.measurements.length);
  // The sheet's limit is 360 ns, and its typical delay 180.
  const row = { simulated: "true", unit: "ns", limit: "360", bound: "max", outcome: "pass", tag_celsius: "-40" };
  expect(rises).toMatchObject([
    { ...row, repeat: "1" },
    { ...row, repeat: "2" },
  ]);
  for (const { estimate } of rises) expect(Math.abs(estimate - 180)).toBeLessThan(63);

  const suite = suiteOf(read(path("junit.xml")));
  expect(suite).toMatchObject({ tests: String(result.checks.length), failures: "0", errors: "0" });
  expect(suite.properties.property).toContainEqual({ name: "tag.celsius", value: "-40" });
  expect(caseOf(suite, "data-rise")).not.toHaveProperty("skipped");
  expect(caseOf(suite, "temperature")).toHaveProperty("skipped");

  const doubts = [
    { name: "data-rise", outcome: "marginal", because: "near-limit", reason: "near" },
    { name: "hold", outcome: "unresolved", reason: "too fine" },
  ];
  const doubted = suiteOf(junitOfMeasure({ ...result, checks: doubts }));
  expect(doubted.testcase).toMatchObject([{ error: { type: "inconclusive" } }, { skipped: { message: "too fine" } }]);
});

it("measures the electrical figures alone", async () => {
  const { code, measurements, electrical, findings } = await measure("HEF4543B leak=150", "--only", "electrical");
  expect({ code, measurements, findings }).toMatchObject({
    code: 1,
    measurements: [],
    findings: [{ kind: "supply-current" }],
  });
  expect(electrical.map(({ name }) => name)).toContain("sink-current");
});

it("keeps a chip that gave no figure in every file, with the waveform's time going on through the repeats", async () => {
  const path = scratch();
  const files = ["csv", "junit", "log", "vcd"].flatMap((kind) => [`--${kind}`, path(kind)]);
  const { code, cycles, mismatchCount } = await measure("HEF4543B stuck0=c", "--repeat", "2", ...files);
  expect(code).toBe(1);
  expect(rowsOf(path("csv"))).toMatchObject(Array(2).fill({ verdict: "fail", figure: "" }));
  const suite = suiteOf(read(path("junit")));
  expect([suite.failures, suite.errors, caseOf(suite, "function").failure.type]).toEqual(["1", "0", "function"]);
  const repeats = read(path("log"))
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).repeat);
  expect(repeats).toEqual([...Array(mismatchCount).fill(1), ...Array(mismatchCount).fill(2)]);
  const ticks = read(path("vcd"))
    .match(/^#\d+/gm)
    .map((tick) => Number(tick.slice(1)));
  expect(ticks.length).toBeGreaterThan(2 * cycles);
  expect(ticks.every((tick, index) => tick === index)).toBe(true);
});

it.each([
  ["empty", [], 3],
  ["HEF4543B", ["--repeat", "0"], 2],
  ["HEF4543B", ["--only", "both"], 2],
])("replaces an earlier green JUnit file on %s %j", async (chip, flags, code) => {
  const junit = scratch()("junit.xml", "<green/>");
  expect(await measure(chip, "--junit", junit, ...flags)).toMatchObject({ code });
  expect(suiteOf(read(junit)).errors).toBe("1");
});

it("refuses one file for two outputs", async () => {
  const path = scratch()("both");
  expect((await measure("HEF4543B", "--csv", path, "--record", path)).error.message).toMatch(/named twice/);
});
