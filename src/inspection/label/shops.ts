/** The codes on the bags of the shops that small buyers use. None of them gives a lot code or a date code. */
import type { Entry, LabelFormat, Shapes } from "./format.js";

/** The first group of `pattern` is a field's key, and the second its value. */
function entriesBy(pattern: RegExp, text: string): Entry[] {
  return [...text.matchAll(pattern)].map(([, key = "", value = ""]) => ({ key, value: value.trim() }));
}

/** For keys that end in a colon, which no value has. */
const shapesOf = (...keys: string[]): Shapes => Object.fromEntries(keys.map((key) => [key, new RegExp(`${key}:`)]));

/** A line end stays, so that one within a field is noticed. */
const withSpaces = (text: string): string => text.replace(/[^\P{Cc}\r\n]|\p{Co}/gu, " ").trim();

/** `{pbn:…,on:…,pc:…,pm:…,qty:…}`. A part number may have commas of its own, as Nexperia's do. */
export const LCSC: LabelFormat = {
  pattern: /^[^{]*\{(?=.*\b(pc|pm):)(?=.*\b(pbn|on|qty):)/is,
  opening: /\{(?=\s*[a-z]+:)/i,
  afterKey: ":",
  shapes: shapesOf("PM", "QTY", "ON"),
  otherShapes: shapesOf("PBN", "PC", "MC", "CC", "PDI"),
  split(text) {
    // Its keys are in small letters and its codes in capitals, so the keys cannot show what has become of the case.
    const inCapitals = withSpaces(text).toUpperCase().replaceAll('"', "");
    const entries = entriesBy(/[{,]\s*([A-Z]+):(.*?)(?=,\s*[A-Z]+:|\}|$)/gs, inCapitals);
    return { entries, strays: [], isWhole: text.lastIndexOf("}") > text.lastIndexOf("{") };
  },
  fields: (valuesOf) => ({ part: valuesOf("PM"), quantity: valuesOf("QTY"), purchaseOrder: valuesOf("ON") }),
};

/** A value may have spaces. A word that only ends in a key is the value's last word, with the next field run into it. */
const TME_NAMED_FIELD =
  /(QTY|M?PN|C?PO|MFR):(.*?)(?=\s+(?![a-z]{2,}(?:QTY|PN|PO|MFR|CoO|https):)(?:[a-z]+:|RoHS\b)|$)/gis;

/** `QTY:… PN:… PO:… CPO:… MFR:… MPN:… RoHS https://…`. PN and PO are TME's own numbers, and CPO is the buyer's order. */
export const TME_QR_CODE: LabelFormat = {
  pattern: /^(?=.*QTY:)(?=.*PN:)/is,
  opening: /(?<![,{]\s*)QTY:|(?<!M)PN:/i,
  afterKey: ":",
  shapes: shapesOf("QTY", "PN", "MPN", "PO", "CPO", "MFR"),
  otherShapes: { ...shapesOf("COO", "HTTPS"), ROHS: /^M?PN=.*ROHS$/ },
  split(text) {
    const spaced = withSpaces(text);
    return {
      entries: entriesBy(TME_NAMED_FIELD, spaced),
      strays: [],
      isWhole: /\s(RoHS\b|CoO:|https?:)(?!.*(QTY|PN|PO|MFR):)/is.test(spaced),
    };
  },
  fields: (valuesOf) => ({
    part: valuesOf("MPN", "PN"),
    maker: valuesOf("MFR"),
    quantity: valuesOf("QTY"),
    purchaseOrder: valuesOf("CPO", "PO"),
  }),
};

const TME_WORD = /^(1P|P|Q|K)(?:MPN)?(.*)$/gi;

/** `P… 1PMPN… Q… K…`: ECIA's identifiers between spaces, with no header. K is an order and its item, as in 2000002/3. */
export const TME_DATAMATRIX: LabelFormat = {
  pattern: /(?<=P\S+[\s\p{Cc}\p{Co}]+)1P\S+[\s\p{Cc}\p{Co}]+Q\d/iu,
  opening: /P(?=[^\s\p{Cc}]{1,40}[\s\p{Cc}]+1PMPN)/iu,
  afterKey: "",
  shapes: {},
  otherShapes: {},
  split(text) {
    const words = withSpaces(text).split(/\s+/);
    // The first word is TME's own name for the part, with whatever the scanner puts in front.
    const strays = words.slice(1).filter((word) => word.search(TME_WORD) < 0);
    const entries = words.flatMap((word) => entriesBy(TME_WORD, word));
    return { entries, strays, isWhole: /^K\d+\/\d+$/i.test(words.at(-1) ?? "") };
  },
  fields: (valuesOf) => ({ part: valuesOf("1P"), quantity: valuesOf("Q"), purchaseOrder: valuesOf("K") }),
};
