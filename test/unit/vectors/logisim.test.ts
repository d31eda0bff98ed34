/** Logisim-evolution's test vectors. The segments are those of the sheets' truth table: 3 is 1111001, and 7 is 1110000. */
import { describe, expect, it } from "vitest";
import { unpackInputs } from "../../../src/chip/signals.js";
import { readVectorFile } from "../../../src/vectors/file.js";
import { scratch } from "../../support/cli.js";

const load = (...lines) => readVectorFile(scratch()("mine.txt", `${lines.join("\n")}\n`));
const inputsOf = (stimulus) => [...stimulus.pass()].flatMap((batch) => [...batch.vectors]).map(unpackInputs);
const codesOf = async (...lines) => inputsOf(await load(...lines)).map(({ code }) => code);

describe("a bus of four bits", () => {
  it.each([
    ["0010", [2]],
    ["10", [10]],
    ["7", [7]],
    ["0xC", [12]],
    ["0x01", [1]],
    ["0o15", [13]],
    ["0b11", [3]],
    ["-2", [14]],
    ["01_10", [6]],
    ["1x0x", [8, 9, 12, 13]],
    ["0o1x", [8, 9, 10, 11, 12, 13, 14, 15]],
    ["<DC>", Array.from({ length: 16 }, (_, code) => code)],
  ])("reads %s", async (cell, codes) => expect(await codesOf("D[4] LD", `${cell} 1`)).toEqual(codes));

  it.each(["16", "-9", "011", "111", "00111", "0x1f", "0o20", "0o8", "1x", "2010", "<float>"])("refuses %s", (cell) =>
    expect(load("LD D[4]", `1 ${cell}`)).rejects.toThrow(`line 2, column 2: code bus is "${cell}"; it takes four`),
  );

  it.each(["A[4]", "in[4]", "BCD[4]", "code[4]", "data_in[4]", "D[3..0]"])("may be named %s", async (name) =>
    expect(await codesOf(`${name} a b c d e f g`, "0011 1 1 1 1 0 0 1", "7 1 1 1 0 0 0 0")).toEqual([3, 7]),
  );

  it.each(["D[3]", "D[8]", "ABCD[4]"])("is not %s", (name) =>
    expect(load(`${name} LD BI Ph`, "1 1 0 0")).rejects.toThrow("a bus of four bits such as D[4]"),
  );

  it("is not a pin's number, nor a note beside the inputs' own columns", async () => {
    expect(await codesOf("A[5],B[3],C[2],D[4]", "0,0,0,1")).toEqual([8]);
    expect(await codesOf("code,value[4]", "3,none")).toEqual([3]);
  });
});

describe("a bus of the segments", () => {
  it.each(["1111001", "0x79", "121", "0o171", "-7", "111_1xx1", "0x7x", "0xx9", "<dc>"])("reads %s", async (cell) =>
    expect((await load("D[4] out[7]", `3 ${cell}`)).warnings).toEqual([]),
  );

  it("may have g first, which the result says", async () =>
    expect((await load("D[4] seg[7]", "3 0x4f", "7 0x07")).warnings).toMatchObject([
      { message: expect.stringContaining("g as the first digit") },
    ]));

  it.each([
    [["3 1111001", "7 1110001"], /line 3, column 2: segment g is expected to be 1/],
    [["3 1001111", "7 0000110"], /line 3, column 2: segment a is expected to be 0/],
    [["3 1111001", "7 0000111"], /line 3, column 2: segment a is expected to be 0/],
    [["3 <float>"], /segment a is expected to be Z/],
    [["3 111100"], /segment bus is "111100"; it takes seven binary digits/],
    [["3 0xf9"], /segment bus is "0xf9"/],
  ])("is refused with %j", (rows, message) => expect(load("D[4] seg[7]", ...rows)).rejects.toThrow(message));
});

describe("a bus that names no signal", () => {
  it.each([
    ["seg[8]", "11110010"],
    ["led[7]", "0x79"],
    ["led[6..0]", "121"],
  ])("is named in a warning, as %s with %s", async (name, cell) =>
    expect((await load(`D[4] LD BI Ph ${name}`, `3 1 0 0 ${cell}`)).warnings).toMatchObject([
      { code: "levels-unused", params: { columns: [name] } },
    ]),
  );

  it("is not a column of words with a footnote", async () =>
    expect((await load("code,LD,BI,Ph,remark[2]", "3,1,0,0,three")).warnings).toEqual([]));
});

describe("a single pin", () => {
  it("takes <DC> as X", async () => {
    expect(inputsOf(await load("D[4] BI[1] a", "8 <DC> <dc>")).map(({ bi }) => bi)).toEqual([0, 1]);
  });

  it("is never left floating, nor expected to be", async () => {
    await expect(load("D[4] BI", "8 <float>")).rejects.toThrow('BI is "<float>"; it takes 0, 1');
    await expect(load("D[4] a", "8 <FLOAT>")).rejects.toThrow("segment a is expected to be Z");
  });
});

describe("sets and steps", () => {
  const HEADER = "<set> <seq> D[4] LD seg[7] <iter>";
  const rows = (...places) => places.map((place, code) => `${place} ${code} 1 <DC> 1`);

  it("are applied as they stand, without a warning, and the latch holds from step to step", async () => {
    const stimulus = await load(HEADER, "1 1 7 1 1110000 1", "1 2 3 0 1110000 1");
    expect([inputsOf(stimulus).map(({ code, ld }) => `${code}:${ld}`), stimulus.warnings]).toEqual([
      ["7:1", "3:0"],
      [],
    ]);
    expect(await codesOf(HEADER, ...rows("0 0", "2 1", "2 5", "1 1", "0 0"))).toEqual([0, 1, 2, 3, 4]);
  });

  it.each([
    [["1 2", "1 1"], 3],
    [["1 1", "2 1", "1 2"], 4],
    [["1 1", "0 0", "1 2"], 4],
    [["one 1"], 2],
  ])("are applied as they stand as %j too, with a warning of line %i", async (places, line) => {
    const stimulus = await load(HEADER, ...rows(...places));
    expect(inputsOf(stimulus).map(({ code }) => code)).toEqual([...places.keys()]);
    expect(stimulus.warnings).toMatchObject([{ code: "steps-out-of-order", params: { line } }]);
  });
});

it("any run of tabs and spaces is one gap, and a comment may end any line", async () => {
  expect(await codesOf("D[4]\t\tLD\tseg[7]", "0011\t1  1111001", "  7 \t\t1\t0x70")).toEqual([3, 7]);
  const stimulus = await load("# a test", "D[4] LD # a bus and a pin", "", "3 1 # 1 is transparent");
  expect([inputsOf(stimulus), stimulus.warnings]).toEqual([[{ code: 3, ld: 1, bi: 0, ph: 0 }], []]);
});
