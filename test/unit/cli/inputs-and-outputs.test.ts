import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { loadReferenceSet } from "../../../src/checks/reference/set.js";
import { isSameFile, requireSafeToOverwrite } from "../../../src/cli/files/overwrite-guard.js";
import { countOption, decimalOption } from "../../../src/cli/options/numbers.js";
import { markup } from "../../../src/reports/markup.js";
import { table } from "../../../src/reports/text.js";
import { MAIN, ROOT, scratch } from "../../support/cli.js";
import { BARE } from "../../support/fixtures.js";
import { command, commandJson } from "../../support/in-process.js";

const STORE = readFileSync(join(ROOT, "test/stored/store-v1.db"));

it("reads numbers as they were meant, or refuses them with their text", () => {
  const [count, decimal] = [countOption("size", "").coerce, decimalOption("aql", "%", "").coerce];
  expect(["5.000", "2,500", "1 000 000", "１２", "1e3", "5.0"].map(count)).toEqual([5000, 2500, 1e6, 12, 1000, 5]);
  expect(["0,65", "0.010", "1.000", "2,5 %"].map(decimal)).toEqual([0.65, 0.01, 1, 2.5]);
  for (const text of ["2,50", "2.5", "", "5k"]) expect(() => count(text)).toThrow(`not "${text}"`);
  expect(() => decimal("1,000")).toThrow('not "1,000"');
});

it("wiring says where the shield's files are, that it was never made, and whether it is this fixture", async () => {
  const { stdout } = await command(["wiring"]);
  expect(stdout).toMatch(/order this fixture as a shield.*\nIt has never been fabricated/);
  for (const [, path] of [/board house +(.*)/, /parts list +(.*)/].map((line) => line.exec(stdout)))
    expect(statSync(path).size).toBeGreaterThan(0);
  const other = await commandJson(["wiring", "--fixture", scratch()("bare.json", JSON.stringify(BARE))]);
  expect(other.shield).toMatchObject({ isWiredSo: false, hasBeenFabricated: false });
});

it("takes no store, nor a store's journal, as an output", async () => {
  const store = scratch()("any name", STORE);
  expect(() => requireSafeToOverwrite(`${store}-journal`, [])).toThrow(/a store/);
  expect(await commandJson(["run", "--virtual", "--log", store, "--junit", store])).toMatchObject({ code: 2 });
  expect(readFileSync(store).equals(STORE)).toBe(true);
});

it("tells files apart whose ids differ only beyond a double's precision, as on Windows", () => {
  const withId = (ino) => Object.assign(statSync(MAIN, { bigint: true }), { ino });
  expect([
    isSameFile(withId(2n ** 60n), withId(2n ** 60n + 1n)),
    isSameFile(withId(2n ** 60n), withId(2n ** 60n)),
  ]).toEqual([false, true]);
});

it.each([
  ["--for", "10"],
  ["--suite", "nonesuch"],
])("puts the usage error of %s %s into the JUnit file", async (...flags) => {
  const junit = scratch()("result.xml", '<testsuites failures="0"/>');
  await command(["run", "--virtual", ...flags, "--junit", junit]);
  expect(readFileSync(junit, "utf8")).toContain('<error type="usage"');
});

it("shows control characters as text, on a terminal and in HTML, and lines wide characters up", async () => {
  const fixture = scratch()("bench.json", JSON.stringify({ ...BARE, name: "\x1b[2J\nPASS\u202e" }));
  expect((await command(["wiring", "--fixture", fixture])).stdout).toMatch(/^\\u001b\[2J\\u000aPASS\\u202e\n/);
  expect(markup`<td>${"a\u202eb"}</td>`.source).toBe("<td>a\\u202eb</td>");
  expect(
    table(
      [
        ["批次", 1],
        ["lot", 2],
      ],
      "",
    ),
  ).toBe("批次  1\nlot   2");
});

it("refuses a reference set of too many parts before it parses it", async () => {
  const path = scratch()("set.json", `{"format":"segbench-reference-set","parts":[${"{},".repeat(300_000)}`);
  await expect(loadReferenceSet(path)).rejects.toThrow(/limit of 1,000 parts/);
});

it("gives an error's code and parameters, and hides a password in those too", async () => {
  const db = scratch()("store.db");
  await command(["lot", "open", "L", "--part", "MC14543B", "--size", "5", "--all", "--db", db]);
  const { error } = await commandJson(["lot", "status", "postgres://qa:secret@host/lots", "--db", db]);
  expect(error).toMatchObject({ code: "no-such-lot", params: { name: "postgres://qa:***@host/lots" } });
});
