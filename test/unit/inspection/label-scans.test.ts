import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { isError } from "../../../src/errors/error.js";
import { parseLabel } from "../../../src/inspection/label/label.js";
import { isLabel, labelKey, looksLikeLabel } from "../../../src/inspection/label/recognize.js";
import { describeLot } from "../../../src/library/lot-options.js";
import { eciaLabel, LABELS, PRINTED_LABELS } from "../../support/labels.js";

const PRINTED = Object.entries(PRINTED_LABELS);
const SEEDED = { seed: 4543, numRuns: 1000 };

/** What comes for GS, RS and EOT. */
const SEPARATORS = [
  ["\x1d", "\x1e", "\x04"],
  ["\x1d", "\x1e", ""],
  ["␝", "␞", "␄"],
  ["↔", "▲", "♦"],
  ["<GS>", "<RS>", "<EOT>"],
  ["{GS}", "{RS}", "{EOT}"],
  ["[GS]", "[RS]", "[EOT]"],
  ["\\x1d", "\\x1e", "\\x04"],
  ["\\u001d", "\\u001e", "\\u0004"],
  ["<0x1D>", "<0x1E>", "<0x04>"],
  ["%1D", "%1E", "%04"],
  ["~029", "~030", "~004"],
  ["^]", "^^", "^D"],
  ["]", "^", ""],
  ["]", "^", "d"],
  ["|", "\x1e", "\x04"],
  ["|", "~", ""],
  ["^", "\x1e", "\x04"],
  ["?", "?", "?"],
  ["\ufffd", "\ufffd", "\ufffd"],
  ["\t", "\x1e", "\x04"],
  ["\r\n", "\x1e", "\x04"],
];
/** These lose something that the text needs. */
const LOSSY_SEPARATORS = [
  ["\x1d", "", ""],
  ["", "\x1e", "\x04"],
  ["\n", "\n", "\n"],
  ...[..." -,/+.#0X"].map((character) => [character, "\x1e", "\x04"]),
];

const swapCase = (text) =>
  [...text].map((letter) => (letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase())).join("");
const CASES = {
  printed: (text) => text,
  swapped: swapCase,
  lower: (text) => text.toLowerCase(),
  upper: (text) => text.toUpperCase(),
};

const scanners = (separators) =>
  fc.record({
    separators: fc.constantFrom(...separators),
    letters: fc.constantFrom(...Object.keys(CASES)),
    prefix: fc.constantFrom("", "\ufeff", "\r\n", "\x02", "]d1", "]Q1", "\ufeff]d2"),
    suffix: fc.constantFrom("", "\r", "\n", "\r\n", "\t", "\t\r\n", "\x03", "<CR><LF>"),
  });
const labels = fc.constantFrom(...Object.values(PRINTED_LABELS));

function scanned(text, { separators: [gs, rs, eot], letters, prefix, suffix }) {
  const sent = [...text].map((character) => ({ "\x1d": gs, "\x1e": rs, "\x04": eot })[character] ?? character);
  return CASES[letters](prefix + sent.join("") + suffix);
}

/** A scanner that sends only one case has lost that of the maker's name. */
function asRead({ text, fields }, { letters }) {
  const isCaseLost = ["lower", "upper"].includes(letters) && text.includes(fields.maker);
  return isCaseLost ? { ...fields, maker: fields.maker?.toUpperCase() } : fields;
}

/** The fields, unless the user is told that something is wrong. */
function readInSilence(text) {
  try {
    const label = parseLabel(text);
    return label.cautions ? undefined : label;
  } catch (error) {
    if (isError(error, "usage")) return undefined;
    throw error;
  }
}

const expectRightOrSaid = (text, fields) => expect(readInSilence(text) ?? fields, JSON.stringify(text)).toEqual(fields);
const codesOf = (text) => parseLabel(text).cautions?.map(({ code }) => code);

describe("a label, through any scanner that keeps all of it", () => {
  it("gives its printed fields, with no warning, however often it is sent", () =>
    fc.assert(
      fc.property(labels, scanners(SEPARATORS), fc.constantFrom(1, 1, 2, 3), (label, scanner, times) => {
        expect(parseLabel(scanned(label.text, scanner).repeat(times))).toEqual(asRead(label, scanner));
      }),
      SEEDED,
    ));

  it("is known as the same label, and passes for no serial", () =>
    fc.assert(
      fc.property(labels, scanners(SEPARATORS), ({ text }, scanner) => {
        const scan = scanned(text, scanner);
        expect([labelKey(scan), isLabel(scan), looksLikeLabel(scan)]).toEqual([labelKey(text), true, true]);
      }),
      SEEDED,
    ));

  it("is refused where another label follows it", () =>
    fc.assert(
      fc.property(labels, labels, scanners(SEPARATORS), (one, other, scanner) => {
        fc.pre(one !== other);
        expect(() => parseLabel(scanned(one.text, scanner) + scanned(other.text, scanner))).toThrow(/more than one/);
      }),
      SEEDED,
    ));

  it("is told from one that differs in a digit", () =>
    expect(labelKey(LABELS.lcsc)).not.toBe(labelKey(LABELS.lcsc.replace("7654321", "7654322"))));

  it("gets back the small letters of its lot code from Caps Lock", () =>
    expect(parseLabel(swapCase(eciaLabel("1PCD4543BE", "1TAb12x"))).lotCode).toBe("Ab12x"));
});

describe("a damaged scan gives the printed fields, a warning or a refusal", () => {
  it.each(PRINTED)("wherever %s label is cut short", (_, { text, fields }) => {
    for (let length = 0; length < text.length; length++) expectRightOrSaid(text.slice(0, length), fields);
  });

  it.each(PRINTED)("wherever %s label begins late", (_, { text, fields }) => {
    for (let start = 1; start < text.length; start++) expectRightOrSaid(text.slice(start), fields);
  });

  it.each(PRINTED)("whichever separator of %s label is lost or replaced", (_, { text, fields }) => {
    const separators = text.includes("\x1d") ? "\x1d" : text.startsWith("{") ? "," : " (?!SEMI)";
    for (const { index } of text.matchAll(new RegExp(separators, "g")))
      for (const other of ["", " ", "|", "?", "\n", "\t"])
        expectRightOrSaid(text.slice(0, index) + other + text.slice(index + 1), fields);
  });

  it("through any scanner, cut short or not", () =>
    fc.assert(
      fc.property(labels, scanners([...SEPARATORS, ...LOSSY_SEPARATORS]), fc.nat(200), (label, scanner, length) => {
        expectRightOrSaid(scanned(label.text.slice(0, length), scanner), asRead(label, scanner));
      }),
      { ...SEEDED, numRuns: 4000 },
    ));
});

describe("what the user is told", () => {
  it.each([
    ["[)>\x1e06\x1d1PCD4543BE\x1dQ25", 'stops at "Q25" with no end mark'],
    ["[)>\x1e06^1PCD4543BE^D", 'stops at "D" with no end mark'],
    ["{pbn:PICK1,on:GB1,pc:C1,pm:CD4543BE,qty:2", 'stops at "QTY:2" with no end mark'],
    [eciaLabel("1PCD4543BE", "1TAB12349D2450"), '"1TAB12349D2450" looks like two fields'],
    [eciaLabel("1PCD4543BE", "1TAB\r\nC123"), 'the rest of a broken one: "C123"'],
    [`${eciaLabel("1PCD4543BE")}\r\nQ50`, 'no field of the label, or the rest of a broken one: "Q50"'],
    [eciaLabel("1PCD4543BE", "1TAB1", "1TAB2"), 'more than one lot code: "AB1" and "AB2"'],
    [eciaLabel("1PCD4543BE", "9D2401", "10D2402"), 'more than one date code: "2401" and "2402"'],
    [eciaLabel("1P933370000652", "30PHEF4543BP", "1TA1", "30TA2"), 'more than one lot code: "A1" and "A2"'],
  ])("of %j, as the lot is opened: %s", async (label, warning) => {
    const { cautions } = await describeLot("L", { label, size: 25, all: true });
    expect(cautions.map(({ message }) => message)).toContainEqual(expect.stringContaining(warning));
  });

  it.each([
    [eciaLabel("1PCD4543BE", "Q25", "Q50"), 'more than one quantity: "25" and "50"'],
    [eciaLabel("1PCD4543BE", "1PHEF4543BT"), 'more than one part: "CD4543BE" and "HEF4543BT"'],
    [LABELS.lcsc.replace("mc:", "qty:50"), "more than one quantity"],
    [LABELS.tme.replace("BDR2G", "BD\nR2G"), "part has a line break"],
    ["[)>\x1e06", "stops before its first field"],
    ["[)> 06 1PCD4543BE Q25 1VTexas Instruments", "cannot be split safely"],
  ])("in refusing %j: %s", (label, reason) => expect(() => parseLabel(label)).toThrow(reason));

  it.each(["2,500", "2.500", "25.0", "25 PCS", "-25", "2K", "1e3", "9".repeat(17)])(
    "of the quantity %s is that it is no whole number",
    (quantity) => expect(() => parseLabel(eciaLabel("1PCD4543BE", `Q${quantity}`))).toThrow("no whole number"),
  );

  it("of the quantity 0 is to count the parts", () =>
    expect(describeLot("L", { label: eciaLabel("1PCD4543BE", "Q0"), all: true })).rejects.toThrow("Count the parts"));

  it("of a missing size includes why the label may lack it", () =>
    expect(describeLot("L", { label: eciaLabel("1PCD4543BEQ25"), all: true })).rejects.toThrow(
      /needs a size.*\n.*"1PCD4543BEQ25" looks like two fields/,
    ));

  it.each([
    ["a field that is repeated alike", eciaLabel("1PCD4543BE", "Q25", "Q0025")],
    ["a day and a week", eciaLabel("1PCD4543BE", "9D241210", "10D2450")],
    ["a second record", eciaLabel("1PCD4543BE\x1e06", "Q25")],
    ["an order with a spelt separator's letters", eciaLabel("KJob 7 (RS)", "1PCD4543BE")],
    ...["CD5678", "AK12345", "1T", "Q1A", "4LX9", "21V05"].map((code) => [
      `the lot code ${code}`,
      eciaLabel("1PCD4543BE", `1T${code}`),
    ]),
  ])("of %s is nothing", (_, label) => expect(codesOf(label)).toBeUndefined());
});
