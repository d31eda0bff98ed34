/** What the columns of a vector table mean. */
import { DATA_INPUTS, type Input, type Segment, type Signal } from "../../chip/signals.js";
import { quoted } from "../../input/visible.js";
import { type LogisimColumn, logisimColumn } from "./logisim.js";

/** `expected` is all seven segments in one cell. Undefined is a column of notes. */
export type Column = Signal | "code" | "expected" | LogisimColumn | undefined;

// biome-ignore format: by signal
const NAMES: Readonly<Record<string, Column>> = {
  ld: "LD", le: "LD", bi: "BI", bl: "BI", ph: "Ph", phase: "Ph",
  d0: "A", d1: "B", d2: "C", d3: "D", code: "code",
  qa: "a", qb: "b", qc: "c", qd: "d", qe: "e", qf: "f", qg: "g", expected: "expected",
};

/** Without a footnote's mark, a remark in brackets, or Markdown's emphasis. `seg_a` and its like become `qa`. */
function bareName(name: string): string {
  return name
    .replace(/\s*(\([^()]*\)|\[[^[\]]*\])$/, "")
    .replace(/^[*`]+|[\s*`†‡¹²³]+$/g, "")
    .replace(/^(?:seg(?:ment)?|out(?:put)?|exp(?:ected)?|q)[\s_.-]?([a-g])$/i, "q$1");
}

const isLetter = (name: string): boolean => /^[a-g]$/i.test(name);
const named = (name: string): Column =>
  Object.hasOwn(NAMES, name.toLowerCase()) ? NAMES[name.toLowerCase()] : undefined;
const isCode = (column: Column): boolean => column === "code" || column === "code bus";
const givesData = (column: Column): boolean => isCode(column) || DATA_INPUTS.includes(column as Input);
const asInput = (letter: string): Input => letter.toUpperCase() as Input;
const asSegment = (letter: string): Segment => letter.toLowerCase() as Segment;

/** How many cells are names of signals. The header is the line that has the most. */
export function headerScore(names: readonly string[]): number {
  return names.filter((name) => logisimColumn(name) ?? named(bareName(name)) ?? isLetter(bareName(name))).length;
}

/** For the columns named by one letter, in order. Returns a reason where that cannot be told for certain. */
function readLetters(letters: readonly string[], others: readonly Column[]): Column[] | string {
  const text = letters.join("");
  if (/[a-d]/.test(text) && /[E-G]/.test(text))
    return "the header's letter case does not tell inputs (A to D) from segments (a to g)";
  if (/[A-D]/.test(text) && /[a-g]/.test(text))
    return letters.map((letter) => (/[A-D]/.test(letter) ? asInput(letter) : asSegment(letter)));
  if (others.some(givesData) && !/^[A-D]{4}$/.test(text)) return letters.map(asSegment);

  const opening = (count: number): string => [...text.toLowerCase().slice(0, count)].sort().join("");
  if (/^[a-d]{0,4}$/i.test(text)) return letters.map(asInput);
  if (opening(4) === "abcd" && opening(7) !== "abcdefg")
    return letters.map((letter, index) => (index < 4 ? asInput(letter) : asSegment(letter)));
  if (text === "abcdefg") return letters.map(asSegment);
  return "the header is in one letter case, and its order does not show which of A to D are inputs and which are segments";
}

/**
 * A textbook's names for the column of the code, the surest first. A remark in brackets must say that D comes first,
 * since the digits are read so.
 */
const NAMES_OF_THE_CODE = [
  /^(bcd|binary|dcba|8421)( ?(code|inputs?))?( ?[([](d,? ?c,? ?b,? ?a|d3\b.*\bd0|d3d2d1d0|8-?4-?2-?1)[)\]])?$/i,
  /^(dec(imal)?|digit)$/i,
];

/** The columns, or the reason why those named by one letter cannot be told. `settled` has those that are known already. */
function readNames(cells: readonly string[], settled: readonly Column[]): Column[] | string {
  const names = cells.map((cell, index) => (settled[index] ? "" : bareName(cell)));
  const others = names.map((name, index) => settled[index] ?? named(name));
  const letters = readLetters(names.filter(isLetter), others);
  if (typeof letters === "string") return letters;
  return names.map((name, index) => (isLetter(name) ? letters.shift() : others[index]));
}

/** Beside A, B and C, `D[4]` is input D with its pin's number, and a bus of another name holds notes. */
function logisimColumns(cells: readonly string[]): Column[] {
  const columns = cells.map(logisimColumn);
  const withoutCodeBus = columns.map((column) => (column === "code bus" ? undefined : column));
  const plainly = readNames(cells, withoutCodeBus);
  if (typeof plainly === "string") return columns;
  const hasOtherCode = plainly.some((column, index) => column === "code" && !columns[index]);
  return hasOtherCode || DATA_INPUTS.every((input) => plainly.includes(input)) ? withoutCodeBus : columns;
}

/** Beside A to D, a column such as `BCD` holds notes. It is the code only where the inputs have no other columns. */
function withColumnOfCode(cells: readonly string[], settled: readonly Column[]): readonly Column[] {
  const plainly = readNames(cells, settled);
  const columns = typeof plainly === "string" ? [...settled, ...cells.map(bareName).map(named)] : plainly;
  const places = NAMES_OF_THE_CODE.map((pattern) => cells.findIndex((cell) => pattern.test(cell)));
  const place = columns.some(givesData) ? undefined : places.find((each) => each >= 0);
  return place === undefined ? settled : settled.with(place, "code");
}

export function readHeader(cells: readonly string[], complain: (column: number, problem: string) => Error): Column[] {
  const columns = readNames(cells, withColumnOfCode(cells, logisimColumns(cells)));
  if (typeof columns === "string") {
    const firstLetter = cells.map(bareName).findIndex(isLetter);
    throw complain(firstLetter, `${columns}. Put the four inputs first, or name them D0 to D3`);
  }
  const repeat = columns.findIndex((column, index) => column && columns.indexOf(column) < index);
  if (repeat >= 0) throw complain(repeat, `${quoted(cells[repeat] ?? "")} names ${columns[repeat]} a second time`);
  const missing = DATA_INPUTS.filter((input) => !columns.includes(input));
  if (missing.length && !columns.some(isCode)) {
    const needs = "It needs A to D, D0 to D3, or code, or a bus of four bits such as D[4]";
    throw complain(0, `the header has no column for input ${missing.join(", ")}. ${needs}`);
  }
  return columns;
}
