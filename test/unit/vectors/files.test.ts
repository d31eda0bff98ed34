import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { unpackInputs } from "../../../src/chip/signals.js";
import { readVectorFile } from "../../../src/vectors/file.js";
import { suite } from "../../../src/vectors/suites.js";
import { toCsv, toMinipro } from "../../../src/vectors/write.js";
import { scratch } from "../../support/cli.js";

const vectorsOf = (stimulus) => [...stimulus.pass()].flatMap((batch) => [...batch.vectors]);
const load = (content) => readVectorFile(scratch()("mine.csv", content));
/** Each vector as code, then LD, BI and Ph. */
const read = async (content) =>
  vectorsOf(await load(content))
    .map(unpackInputs)
    .map(({ code, ld, bi, ph }) => `${code}:${ld}${bi}${ph}`)
    .join(" ");

const PLAIN = "LD,BI,Ph,D,C,B,A,a,b,c,d,e,f,g\n1,0,0,0,1,1,1,1,1,1,0,0,0,0\n0,0,1,0,0,1,0,0,0,0,1,1,1,1\n";
const MEANING = "7:100 2:001";

describe("a table", () => {
  it.each([
    ["plain", PLAIN],
    ["with a BOM and CRLF", `\ufeff${PLAIN.replaceAll("\n", "\r\n")}`],
    ["with bare CRs and no last one", PLAIN.trim().replaceAll("\n", "\r")],
    ["as UTF-16 with tabs", Buffer.from(`\ufeff${PLAIN.replaceAll(",", "\t")}`, "utf16le")],
    [
      "in a Windows code page, with a title",
      iconv.encode(`Prüfung, 5 µA "neu\n\n${PLAIN.replaceAll(",", ";")}`, "windows-1252"),
    ],
    ["with Excel's separator line", `sep=;\n${PLAIN.replaceAll(",", ";")}`],
    ["quoted and padded", PLAIN.replace(/\w+/g, ' "$&" ')],
    ["with blank rows and comments", PLAIN.replaceAll("\n", ' # why\n,,,\n\n# a "note,"\n"# saved, quoted",,\n')],
    ["as L and H", PLAIN.replaceAll("0", "L").replaceAll("1", "h")],
    ["with decimals", PLAIN.replace(/\d/g, "$&.0")],
    ["in upper case", PLAIN.toUpperCase()],
    ["in lower case", PLAIN.toLowerCase()],
    ["with Nexperia's names", PLAIN.replace(/.*/, "LE,BL,PH,D3,D2,D1,D0,Qa,Qb,Qc,Qd,Qe,Qf,Qg")],
    ["in another order, with notes", '#,g,Ph,note,code,BI,LD\n1,0,0,"seven,\nloaded",7,0,1\n2,1,1,#2,2,0,0\n'],
    ["with one cell of expected levels", "code,LD,Ph,expected\n0x7,1,0,1110000\n0b0010,0,1,LLLXHHH\n"],
    [
      "with a footnote's mark and longer names",
      PLAIN.replace(/.*/, "LD (pin 1),BI,Ph*,D,C,B,A,seg_a,seg_b,seg_c,seg_d,Segment e,out_f,Q_g"),
    ],
    ["with spaces", PLAIN.replaceAll(",", "  ")],
    ["as Markdown", `# Notes\n\n${PLAIN.replace(/.+/g, "|$&|").replaceAll(",", " | ").replace("\n", "\n|:-:|---|\n")}`],
    ["with labels that begin with #", "step,LD,Ph,code\n#1,1,0,7\n# 2 is next\n#2,0,1,2\n"],
    ["with codes in binary", "LD,Ph,code\n1,0,0111\n0,1,0010\n"],
    ["with its codes in backticks, and a level in bold", "|LD|Ph|code|\n|**1**|0|`0111`|\n|0|1|`0010`|\n"],
    ["with a column BCD", "LD,Ph,BCD,a,b,c,d,e,f,g\n1,0,0111,1,1,1,0,0,0,0\n0,1,0010,0,0,0,1,1,1,1\n"],
    ["and its segments in capitals", "LD,Ph,BCD,A,B,C,D,E,F,G\n1,0,7,1,1,1,0,0,0,0\n0,1,2,0,0,0,1,1,1,1\n"],
    ["with the code's bits named", "Decimal,BCD (D3 D2 D1 D0),LD,Ph\nseven,0111,1,0\ntwo,0010,0,1\n"],
    ["by its digit where the bits are the other way round", "Digit,BCD (ABCD),LD,Ph\n7,1110,1,0\n2,0100,0,1\n"],
    ["with a column BCD of notes", "BCD,LD,Ph,D,C,B,A\nvalid,1,0,0,1,1,1\nheld,0,1,0,0,1,0\n"],
    ["with a note of two lines first", 'note,LD,Ph,code\n"seven,\nloaded",1,0,7\n,0,1,2\n'],
    ["with inputs alone", "ld,ph,a,b,c,d\n1,0,1,1,1,0\n0,1,0,1,0,0\n"],
    ["with nothing expected of a hold", "LD,Ph,code,a,b\n1,0,7,,X\n0,1,2,n.c.,**\n"],
  ])("reads the same %s", async (_, content) => expect(await read(content)).toBe(MEANING));

  it("names the missing columns where it has only segments", () =>
    expect(load("word,a,b,c,d,e,f,g\none,0,1,1,0,0,0,0\n")).rejects.toThrow("no column for input A, B, C, D"));

  it("tries an X at both levels", async () => {
    expect(await read("LD,BI,D,C,B,A\n1,X,0,0,X,1\n")).toBe("1:100 3:100 1:110 3:110");
    expect((await read("code\nX\n")).split(" ")).toHaveLength(16);
  });

  it("warns when a control column may have been taken for notes", async () => {
    expect((await load("code,Blnk\n1,1\n")).warnings[0].message).toMatch(/BI=0.*"Blnk"/);
    expect((await load("code\n1\n")).warnings).toEqual([]);
  });

  it.each([
    [`title\n\n${PLAIN.replace(/1\n$/, "0\n")}`, /mine.csv, line 5, column 14: segment g is expected to be 0.*0001111/],
    ["code,BI,a\n1,X,0\n8,X,1\n", /line 3, column 3: .*BI=1/],
    ["code,a\n8,Z\n", /line 2, column 2: segment a is expected to be Z/],
    ["LD,code,a\n0,8,1\n", /line 2, column 3: .*no row has loaded the latch/],
    ["code,LD\n# c\n16,1\n", /line 3, column 1: code is "16"/],
    ["code,LD\n1,1\n#REF!,1\n", /line 3, column 1: code is "#REF!"/],
    ["d,c,b,a,A,B,C,D,E,F,G\n", /letter case/],
    ["code\n0010\n", /0b0111/],
    ["code\n0111\n7\n", /line 3, column 1: .*one way throughout/],
    ['code,note\n1,x\n4,"\n8,y\n7,"\n0,z\n', /line 3, column 2: a quote/],
    ["step,LD,BI,code\n1,1,0,8\n2;1;1;8\n", /line 3, .*none in the header's columns/],
    ["code,seg_a\n8,0\n", /segment a is expected to be 0/],
    ['code\n"\x1b[2J\nPASS"\n', /code is "\\u001b\[2J\\u000aPASS"/],
    ["$4543\n16\n1000000GHHHHHLHV\n", /CSV, TSV, Markdown or spaces.*minipro's XML/],
    [",".repeat(2_000_000), /line longer than the limit of 1 MB/],
    ["code,LD\n3\n", /line 2, column 2: LD is empty/],
    ["code,D0,D1,D2,D3\n3,1,0,0,0\n", /column 3: .*disagree/],
    ['code,note\n3,"open\n4,x\n', /quote/],
    ["A,B,C,D,E,F,G,D,C,B,A\n", /line 1, column 1: .*one letter case/],
    ["LD,LE,code\n1,1,1\n", /column 2: "LE" names LD a second time/],
    ["LD,A,B,C\n1,1,1,1\n", /no column for input D/],
    ["1,0,0,7\n", /no header/],
    ["code\n# none\n", /has no vectors/],
    ["", /has no vectors/],
    [Buffer.from("PK\x03\x04"), /workbook/],
  ])("is refused with the place and the reason (%#)", async (content, message) => {
    await expect(load(content)).rejects.toMatchObject({ kind: "bad-file", message: expect.stringMatching(message) });
  });

  it.each([
    ["LD,BI,Ph,code,top\n1,0,0,8,0\n1,0,0,1,H\n", /levels that were not used.*"top"/],
    ["LD,BI,Ph,code\n1,0,0,8,0\n", /levels that were not used.*column 5/],
    ["1,0,0,3\nLD,BI,Ph,code\n1,0,0,8\n# 1,1,0,8\n", /look like vectors.*line 1, 4/],
  ])("warns of what looks like data and is not used (%#)", async (content, warning) => {
    expect((await load(content)).warnings).toMatchObject([{ message: expect.stringMatching(warning) }]);
  });

  it("is refused past ten million vectors", async () => {
    await expect(load(`code\n${"1\n".repeat(10_000_001)}`)).rejects.toThrow(/limit of 10,000,000/);
    await expect(load(`code,LD,BI,Ph\n${"X,X,X,X\n".repeat(80_000)}`)).rejects.toThrow(/limit of 10,000,000/);
  });
});

describe("minipro's XML", () => {
  const database = (...vectors) =>
    `<?xml version="1.0"?>\n<logicic><database device="TL866II"><custom name="x">\n<ic name="74543" pins="2"><vector>0 L</vector></ic>\n<ic name="14543,4543" pins="16">\n${vectors.map((vector) => `<vector id="0"> ${vector} </vector>\n`).join("")}</ic></custom></database></logicic>`;

  it("yields the 4543's entry, with pin 14 as g, and a pulse as two vectors", async () => {
    expect(await read(database("1 0 0 0 0 0 0 G H H H H H L H V", "C1001X1G XXXXXXX V"))).toBe(
      "0:100 5:110 5:111 5:010 5:011",
    );
  });

  it("takes an entry under any order code", async () => {
    expect(await read(database("1 0 0 0 0 0 0 G H H H H H L H V").replace("14543,4543", "CD4543BM96"))).toBe("0:100");
  });

  it.each([
    [database("1 0 0 0 0 0 0 G H H H H H H L V"), /line 5, column 45: segment f is expected to be 0/],
    [database("1 0 0 0 0 0 0 G H H H V"), /12 symbols/],
    [database("H 0 0 0 0 0 0 G H H H H H L H V"), /line 5, column 17: pin 1 \(LD\)/],
    [database(), /has no vectors/],
    [database().replace("14543,4543", "4511"), /no entry for the 4543/],
    [database().replace("</custom>", ""), /line 5/],
    [database().replace("<logicic>", '<!DOCTYPE l [<!ENTITY a "b">]><logicic>'), /entities/],
  ])("is refused with the place and the reason (%#)", async (content, message) => {
    await expect(load(content)).rejects.toMatchObject({ kind: "bad-file", message: expect.stringMatching(message) });
  });
});

describe("a suite that is written out", () => {
  it("reads back from CSV as it was", async () => {
    expect(vectorsOf(await load(toCsv(suite("standard"))))).toEqual(vectorsOf(suite("standard")));
  });

  it("never moves LD with another input for minipro, and loses no vector", async () => {
    const written = vectorsOf(await load(toMinipro(suite("quick"))));
    const changes = written.slice(1).map((vector, index) => vector ^ written[index]);
    expect(changes.filter((changed) => changed > 0x40)).toEqual([]);
    const missing = written.reduce(
      (left, vector) => (vector === left[0] ? left.slice(1) : left),
      vectorsOf(suite("quick")),
    );
    expect(missing).toEqual([]);
  });
});
