/** The DataMatrix of Digi-Key, Mouser and most makers, which follows ECIA's EIGP 114. */
import { isUnfinishedName } from "../../chip/makers.js";
import { BREAK, withTrueSeparators } from "./ecia-separators.js";
import type { Entry, LabelFormat, PrintedFields, SplitLabel, ValuesOf } from "./format.js";
import { EOT, GS, RS } from "./scanner.js";

/** Old Mouser labels have a ">" in front, unlike that of a spelt "<LF>". Some scanners drop the ">" that follows. */
const OPENING = /(?:(?<!<\w+)>)?\[\)(?:>|(?=\P{Nd}?06))/u;
const HEADER = new RegExp(`^${OPENING.source}`, "u");
const FIELD = /^(\d{0,3}[A-Z])(.*)$/is;

/** What Texas Instruments prints as its supplier code, V. */
const TI_SUPPLIER_CODE = "0033317";
/** The 12NC, which NXP and Nexperia print in 1P. The type is then in 30P. */
const TWELVE_DIGITS = /^(\d ?){12}$/;
const DIGI_KEY_NUMBER = /-ND$/i;

/** Digi-Key's and Mouser's labels have no end mark, and many scanners drop TI's. Each has its fields in a fixed order. */
function hasKnownEnding(text: string, entries: readonly Entry[]): boolean {
  const has = (key: string): boolean => entries.some((entry) => entry.key.toUpperCase() === key);
  const last = entries.at(-1);
  const isMousers = text.startsWith(">") || has("14K");
  const endsInMaker = last?.key.toUpperCase() === "1V" && !isUnfinishedName(last.value);
  const isTis = entries.some(({ value }) => value === TI_SUPPLIER_CODE);
  return has("11Z") || (isMousers && endsInMaker) || (isTis && has("D") && has("31T"));
}

const hasWords = (text: string): boolean => /[\p{L}\p{N}]/u.test(text);

function split(text: string): SplitLabel {
  const [message = "", ...afterEnd] = withTrueSeparators(text.replace(HEADER, "")).split(EOT);
  const linesOfFields = message
    .replaceAll(RS, GS)
    .split(GS)
    .map((field) => field.trim().split(BREAK));
  // A label may have several records, each of which begins with the format's number again.
  const pieces = linesOfFields.flat().flatMap((piece) => (piece.trim() === "06" ? [] : piece.trim()));
  const entries = pieces.flatMap((piece): Entry[] => {
    const [, key, value = ""] = FIELD.exec(piece) ?? [];
    return key ? [{ key, value: value.trim() }] : [];
  });
  const afterBreaks = linesOfFields.flatMap((lines) => lines.slice(1));
  const hasEndMark = afterEnd.length > 0 || (message.includes(RS) && !hasWords(message.slice(message.lastIndexOf(RS))));
  return {
    entries,
    strays: [...afterBreaks, ...pieces.filter((piece) => !FIELD.test(piece)), ...afterEnd].filter(hasWords),
    isWhole: hasEndMark || hasKnownEnding(text, entries),
  };
}

/** TI prints a plus and a figure after the year and the week, as in D2245+5. */
function dateCodesIn(valuesOf: ValuesOf): string[] {
  const dates = valuesOf("9D", "10D", "D", "16D").map((date) => date.replace(/(?<=^\d{4})\+\d+$/, ""));
  const inSameForm = valuesOf("10D").filter((week) => week.length === dates[0]?.length);
  return [...dates, ...inSameForm];
}

function fields(valuesOf: ValuesOf): PrintedFields {
  const printed = {
    part: valuesOf("1P"),
    maker: valuesOf("1V"),
    quantity: valuesOf("Q"),
    lotCode: valuesOf("1T"),
    dateCode: dateCodesIn(valuesOf),
    purchaseOrder: valuesOf("K"),
  };
  if (printed.maker.length === 0 && valuesOf("V").includes(TI_SUPPLIER_CODE)) printed.maker = ["Texas Instruments"];
  const numbers = printed.part.filter((part) => TWELVE_DIGITS.test(part));
  if (numbers.length === 0) return printed;

  const isDigiKeys = valuesOf("11Z").length > 0;
  const types = valuesOf("30P").filter((type) => !isDigiKeys && !DIGI_KEY_NUMBER.test(type));
  const part = [...types, ...printed.part.filter((other) => !numbers.includes(other))];
  return {
    ...printed,
    part,
    makersNumber: part.length === 0 ? numbers : [],
    // These are taken for the codes of a second lot on the same reel.
    lotCode: [...printed.lotCode, ...valuesOf("30T")],
    dateCode: [...printed.dateCode, ...valuesOf("30D")],
  };
}

export const ECIA: LabelFormat = {
  pattern: HEADER,
  opening: OPENING,
  afterKey: "",
  // Lot codes are any mix of letters and digits, so each shape asks for more than the identifier.
  shapes: {
    "1P": /1P(.*4543|\d{12})/,
    "30P": /30P.*(4543|-ND)/,
    "1V": /1V\p{L}[\p{L} .,&/()-]+$/u,
    V: new RegExp(`V${TI_SUPPLIER_CODE}`),
    Q: /Q\d+$/,
    "1T": /1T[A-Z\d]{2}/,
    "9D": /9D\d{4}/,
    "10D": /10D\d{4}/,
    D: /D\d{4}\+\d|^4W=.*D\d{4}/,
    K: /^(\d+T=.{5,}|(?!\d+T=).*)K\d{4,}$|(4543.*|-ND)K./,
  },
  otherShapes: {
    P: /^K=.+P.*(4543|-ND)/,
    "2P": /4543.*2P[A-Z\d]?$/,
    "6P": /4543.*6P$/,
    "1K": /1K\d{6}/,
    "4K": /^K=.+4K\d+$/,
    "10K": /10K\d{6}/,
    "11K": /11K(1|\d{6,})$/,
    "14K": /14K\d{3}$/,
    "4L": /4L[A-Z]{2}$/,
    "4W": /4W(TKY|NTY|SWR)$/,
    "30T": /30T$/,
    "31T": /^(D|\d+D)=.*31T/,
  },
  split,
  fields,
};
