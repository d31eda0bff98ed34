import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { loadSheet } from "../../../src/checks/limits/sheet-file.js";
import { loadReferenceSet } from "../../../src/checks/reference/set.js";
import { loadFixture } from "../../../src/hardware/fixture-file.js";
import { readJson } from "../../../src/input/json-file.js";
import { ROOT, scratch } from "../../support/cli.js";

const STORED = join(ROOT, "test/stored");
const stored = (name) => readFileSync(join(STORED, name), "utf8");
const read = (content) => readJson(scratch()("mine.json", content));

describe("a key that is given twice", () => {
  it("is refused, with both of its places", () =>
    expect(read('{\r\n  "leak": 5,\r\n  "name": "x", "leak": 500\r\n}')).rejects.toMatchObject({
      kind: "bad-file",
      message: expect.stringMatching(
        /mine.json, line 3, column 16: the key "leak" is given twice, first at line 2, column 3\. Keep one/,
      ),
    }));

  it.each([
    ["with the same value", '{"a":1,"a":1}', '"a" is given twice,'],
    ["deep in arrays", '{"p":[[1,2],{"q":1},{"q":{"r":1,"r":2}}]}', '"r" is given twice in "p.2.q"'],
    ["around an object that has it too", '{"a":{"a":1},"a":2}', '"a" is given twice,'],
    ["once with an escape", String.raw`{"ab":1,"a\u0062":2}`, '"ab" is given twice'],
    ["with two kinds of escape", String.raw`{"\/\n":1,"/\u000A":2}`, String.raw`"/\u000a" is given twice`],
    ["after a backslash that ends a text", String.raw`{"a":"\\","a":2}`, '"a" is given twice'],
    ["among comments", '{"a" /* " */ :1, // {"\r"a" /*/ "b" */ :2,}', '"a" is given twice'],
    ["where it is empty", '{"":1,"":2}', '"" is given twice'],
    ["where it is __proto__", '{"__proto__":1,"__proto__":2}', '"__proto__" is given twice'],
  ])("is found %s", (_, content, message) => expect(read(content)).rejects.toThrow(message));

  it.each([
    ["a sheet", loadSheet, '{"name":"x","timing":{"setup":9,"setup":900}}', '"setup" is given twice in "timing"'],
    ["a fixture", loadFixture, stored("fixture-v1.json").replace('"A":', '"A":"D13","A":'), 'twice in "inputs"'],
    [
      "a reference set",
      loadReferenceSet,
      stored("reference-set-v2.json").replace('"lowNs":', '"lowNs":0,"lowNs":'),
      '"lowNs" is given twice in "parts.0.',
    ],
  ])("is refused in %s", (_, load, content, message) =>
    expect(load(scratch()("mine.json", content))).rejects.toThrow(message),
  );
});

describe("a file without a repeated key", () => {
  it.each([
    ["the key in two objects", '[{"a":1},{"a":{"a":2}}]', [{ a: 1 }, { a: { a: 2 } }]],
    ["keys that differ in case", '{"A":1,"a":2}', { A: 1, a: 2 }],
    ["the key in a value", String.raw`{"a":"a","b":"\",\"a\":"}`, { a: "a", b: '","a":' }],
    ["the key in comments", '{/* "a":0, */ "a":1 // ,"a":2\n} // "a":', { a: 1 }],
    ["a comment's mark in a value", '{"a":"http://x/*"}', { a: "http://x/*" }],
  ])("may have %s", async (_, content, data) => expect(await read(content)).toEqual(data));

  it("is read whatever its texts hold", () => {
    const path = scratch();
    const readsBack = async (value) => {
      const text = JSON.stringify(value);
      expect(await readJson(path("any.json", text))).toEqual(JSON.parse(text));
    };
    return fc.assert(fc.asyncProperty(fc.jsonValue(), readsBack), { seed: 4543, numRuns: 100 });
  });

  it.each(readdirSync(STORED).filter((name) => name.endsWith(".json")))("is what segbench wrote in %s", async (name) =>
    expect(await readJson(join(STORED, name))).toEqual(JSON.parse(stored(name))),
  );
});
