/** The command, on the virtual bench. */
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv/dist/2020.js";
import { XMLParser } from "fast-xml-parser";
import { describe, expect, it } from "vitest";
import { ERROR_KINDS } from "../../../src/errors/error.js";
import { FINDING_KINDS } from "../../../src/results/records.js";
import { ROOT, scratch } from "../../support/cli.js";
import { command, commandJson } from "../../support/in-process.js";

const quick = (chip, ...flags) => ["run", "--virtual", chip, "--suite", "quick", ...flags];
const jsonLines = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const schema = JSON.parse(readFileSync(join(ROOT, "docs/result.schema.json"), "utf8"));

describe("run", () => {
  it("leads with the verdict, draws the digits, and says that it is simulated", async () => {
    const { code, stdout } = await command(quick("HEF4543B stuck0=c"));
    expect(code).toBe(1);
    expect(stdout).toMatch(/^FAIL {2}HEF4543B \(simulated\) {2}segment c \(pin 11\) is stuck low/);
    expect(stdout).toMatch(/expected {2}_ +observed {2}_\n.*1111110 {2}\| \| +1101110 {2}\| \|\n +\|_\| +\|_\n/);
    expect(stdout).toMatch(/Not tested:\n.*10 V and 15 V\n.*temperature\n[\s\S]*thresholds.*drive current/);
  });

  it.each([
    [quick("MC14543B"), 0, { verdict: "pass", cycles: 400, part: "MC14543B", driver: "native" }],
    [quick("open=e", "--part", "hef4543bt"), 1, { verdict: "fail", part: "HEF4543B", mismatchCount: 400 }],
    [quick("empty"), 3, { verdict: "error", error: { kind: "empty-socket", code: "no-segment-driven" } }],
    [quick("stuck0=z"), 2, { verdict: "error", error: { kind: "usage" } }],
    [quick("", "--bogus"), 2, { verdict: "error", error: { kind: "usage" } }],
    [quick("", "--for", "soon"), 2, { verdict: "error", error: { kind: "usage" } }],
    [quick("", "--fixture", "missing.json"), 2, { verdict: "error", error: { kind: "bad-file" } }],
  ])("%j exits with %i, and one document that fits the schema", async (args, exit, fields) => {
    const { code, ...document } = await commandJson(args);
    const validate = new Ajv({ allowUnionTypes: true }).compile(schema);
    expect({ code, ...document }).toMatchObject({ code: exit, simulated: true, ...fields });
    expect(validate(document), JSON.stringify(validate.errors)).toBe(true);
    const described = Object.keys(schema.$defs[document.error ? "failure" : "result"].properties);
    expect(described).toEqual(expect.arrayContaining(Object.keys(document)));
  });

  it("has a schema that knows every kind", () => {
    expect(schema.$defs.finding.properties.kind.enum).toEqual(FINDING_KINDS);
    expect(schema.$defs.failure.properties.error.properties.kind.enum).toEqual(ERROR_KINDS);
  });

  it("never falls back to the virtual bench", async () => {
    const result = await commandJson(["run", "--port", scratch()("no-such-port")]);
    expect(result).toMatchObject({
      code: 3,
      simulated: false,
      error: { kind: "no-board", message: expect.stringContaining("--virtual") },
    });
  });

  it("logs every mismatch with the cycles that led up to it", async () => {
    const log = scratch()("log.jsonl", "old\n");
    const result = await commandJson(quick("stuck0=e", "--log", log));
    const entries = jsonLines(readFileSync(log, "utf8"));
    expect([entries.length, result.mismatches.length]).toEqual([result.mismatchCount, 100]);
    expect(entries[2]).toMatchObject({
      cycle: 6,
      inputs: { code: 6 },
      expected: "1011111",
      observed: "1011011",
      simulated: true,
    });
    expect(entries[2].leadUp.map(({ cycle }) => cycle)).toEqual([2, 3, 4, 5]);
  });

  it("caps the log, and says how much is missing", async () => {
    const log = scratch()("log.jsonl");
    const result = await commandJson(quick("open=a", "--log", log, "--log-limit", "0.01"));
    const entries = jsonLines(readFileSync(log, "utf8"));
    expect(statSync(log).size).toBeLessThan(10_100);
    expect(result.log).toMatchObject({ written: entries.length - 1, omitted: 401 - entries.length });
    expect(entries.at(-1).omitted).toBe(result.log.omitted);
  });

  it.each([
    ["MC14543B", "0", "0"],
    ["stuck1=a", "1", "0"],
    ["reversed", "0", "1"],
  ])("writes JUnit for %s", async (chip, failures, errors) => {
    const junit = scratch()("result.xml");
    await command(quick(chip, "--junit", junit));
    const parser = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: "" });
    expect(parser.parse(readFileSync(junit, "utf8"), true).testsuites.testsuite).toMatchObject({
      name: "segbench (simulated)",
      failures,
      errors,
    });
  });

  it("refuses an output that it cannot write or that is also an input, and loses no file", async () => {
    const path = scratch();
    const [vectors, log] = [path("mine.csv", "code\n1\n"), path("log.jsonl", "kept\n")];
    expect(await commandJson(quick("", "--log", log, "--vcd", path("no/such.vcd")))).toMatchObject({
      code: 2,
      error: { kind: "bad-file" },
    });
    expect(
      (await command(["run", "--virtual", "--vectors", vectors, "--vcd", path("new.vcd"), "--junit", vectors])).code,
    ).toBe(2);
    expect([readFileSync(log, "utf8"), readFileSync(vectors, "utf8"), existsSync(path("new.vcd"))]).toEqual([
      "kept\n",
      "code\n1\n",
      false,
    ]);
  });

  it("takes vectors from standard input, and blames a wrong expectation on the file", async () => {
    const from = (input) => commandJson(["run", "--virtual", "--vectors", "-"], { input });
    expect(await from("code,a\n0,1\n1,0\n")).toMatchObject({ code: 0, cycles: 2 });
    expect(await from("code,a\n0,1\n1,1\n")).toMatchObject({
      code: 2,
      error: { message: expect.stringContaining("standard input, line 3") },
    });
  });

  it("prints a random run's seed, and replays from it", async () => {
    const random = ["run", "--virtual", "stuck0=a", "--suite", "random"];
    const { stdout, stderr } = await command([...random, "--json"]);
    const [seed] = /\d+/.exec(stderr);
    expect((await commandJson([...random, "--seed", seed])).mismatches).toEqual(JSON.parse(stdout).mismatches);
  });
});

describe("without a bench", () => {
  it("shows parts, wiring, plans and ports", async () => {
    expect((await command(["parts", "74hc4543"])).stdout).toMatch(/2 to 6 V[\s\S]*data-rise +300 \/ 600 +60 \/ 120/);
    expect((await command(["wiring"])).stdout).toMatch(/14 +g +D9 +1000 Ω\n +15 +f +D8/);
    expect(await commandJson(["plan", "--size", "2500", "--aql", "0.65"])).toMatchObject({
      sampleSize: 125,
      accept: 2,
      reject: 3,
    });
    expect(await commandJson(["ports"])).toMatchObject({ code: 0, ports: expect.any(Array) });
  });
});
