import { parse } from "csv-parse/sync";
import { expect, it, vi } from "vitest";
import { replay } from "../../../src/index.js";
import { scratch } from "../../support/cli.js";
import { command, commandJson } from "../../support/in-process.js";
import { wiredBench } from "../../support/instant-bench.js";

const QUICK_RUN = ["run", "--virtual", "--suite", "quick"];
const tagFlags = (...tags) => tags.flatMap((tag) => ["--tag", tag]);

it("keeps every tag of a run as the text that was given, also in its recording", async () => {
  const file = scratch()("run.json");
  const flags = [...tagFlags("celsius=-40", "id=007", "__proto__=a=b"), "--tag=µ=1e3", "--record", file];
  const given = [
    ["celsius", "-40"],
    ["id", "007"],
    ["__proto__", "a=b"],
    ["µ", "1e3"],
  ];
  expect(Object.entries((await commandJson([...QUICK_RUN, ...flags])).tags)).toEqual(given);
  expect(Object.entries((await replay(file)).result.tags)).toEqual(given);
});

it.each([
  [["celsius"], /NAME=VALUE/],
  [["=25"], /name is empty/],
  [["celsius="], /"celsius" is empty/],
  [["a=1", "a=2"], /"a" is given twice/],
  [["a=1\n2"], /line break/],
  [Array.from({ length: 51 }, (_, index) => `${index}=1`), /at most 50/],
])("refuses the tags %j", async (tags, complaint) =>
  expect(await commandJson([...QUICK_RUN, ...tagFlags(...tags)])).toMatchObject({
    code: 2,
    error: { message: expect.stringMatching(complaint) },
  }),
);

it("gives each kind of attempt its tags, and the CSV a column for each in which no formula starts", async () => {
  const lot = (verb, ...flags) => ["lot", verb, "L", ...flags, "--db", db];
  const db = scratch()("store.db");
  await command(lot("open", "--part", "MC14543B", "--size", "9", "--all"));
  await command(lot("test", "--serial", "1", "--virtual", ...tagFlags("celsius=-40", "note==1+1;=2")));
  await command(lot("test", "--serial", "2", "--virtual", "empty", ...tagFlags("celsius=85")));
  await command(lot("test", "--serial", "3", "--record-failed", "bent", ...tagFlags("constructor=Ana")));
  await command(lot("test", "--virtual", ...tagFlags("celsius=25")), { input: "4\n" });
  await command(lot("test", "--serial", "5", "--record-failed", "bent"));

  const { attempts } = JSON.parse((await command(lot("export", "--format", "json"))).stdout);
  expect(attempts.map(({ verdict, tags }) => [verdict, tags])).toEqual([
    ["pass", { celsius: "-40", note: "=1+1;=2" }],
    ["error", { celsius: "85" }],
    ["fail", { constructor: "Ana" }],
    ["pass", { celsius: "25" }],
    ["fail", undefined],
  ]);
  expect(attempts[3].result.tags).toEqual({ celsius: "25" });
  const rows = parse((await command(lot("export", "--format", "csv"))).stdout, { bom: true });
  expect(rows.map((row) => row.slice(-3))).toEqual([
    ["tag_celsius", "tag_note", "tag_constructor"],
    ["-40", "'=1+1;'=2", ""],
    ["85", "", ""],
    ["", "", "Ana"],
    ["25", "", ""],
    ["", "", ""],
  ]);
});

it("makes a script's numbers text, and warns of what cannot be a tag without refusing the call", async () => {
  const warnings = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const bench = wiredBench("quick");
  const tagsOf = async (tags) => (await bench.run({ tags })).tags;
  expect(await tagsOf({ celsius: 85, dry: true, unset: undefined, own: { a: 1 } })).toEqual({
    celsius: "85",
    dry: "true",
  });
  expect(await tagsOf(["nightly"])).toEqual({});
  expect(await tagsOf(undefined)).toEqual({});
  expect(warnings.mock.calls.map(([text]) => text)).toEqual([
    expect.stringContaining('"own"'),
    expect.stringContaining("nightly"),
  ]);
  warnings.mockRestore();
});
