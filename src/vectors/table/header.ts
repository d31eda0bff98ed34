/** What the columns of a vector table mean. */
import { DATA_INPUTS, type Input, type Segment, type Signal } from "../../chip/signals.js";

import { quoted } from "../../input/visible.js";

/** `expected` is all seven segments in one cell. Undefined is a column of notes. */
export type Column = Signal | "code" | "expected" | undefined;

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
const asInput = (letter: string): Input => letter.toUpperCase() as Input;
const asSegment = (letter: string): Segment => letter.toLowerCase() as Segment;

/** How many cells are names of signals. The header is the line that has the most. */
export function headerScore(names: readonly string[]): number {
  return names.map(bareName).filter((name) => named(name) ?? isLetter(name)).length;
}

/** For the columns named by one letter, in order. Returns a reason where that cannot be told for certain. */
function readLetters(letters: readonly string[], others: readonly Column[]): Column[] | string {
  const text = letters.join("");
  if (/[a-d]/.test(text) && /[E-G]/.test(text))
    return "the header's letter case does not tell inputs (A to D) from segments (a to g)";
  if (/[A-D]/.test(text) && /[a-g]/.test(text))
    return letters.map((letter) => (/[A-D]/.test(letter) ? asInput(letter) : asSegment(letter)));
  if (others.some((column) => column === "code" || DATA_INPUTS.includes(column as Input)) && !/^[A-D]{4}$/.test(text))
    return letters.map(asSegment);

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

/** Beside A to D, a column such as `BCD` holds notes. It is the code only where the inputs have no other columns. */
function withColumnOfCode(cells: readonly string[]): string[] {
  const names = cells.map(bareName);
  const others = names.map(named);
  const letters = readLetters(names.filter(isLetter), others);
  const columns = [...others, ...(typeof letters === "string" ? [] : letters)];
  const hasInputs = columns.some((column) => column === "code" || DATA_INPUTS.includes(column as Input));
  const places = NAMES_OF_THE_CODE.map((pattern) => cells.findIndex((cell) => pattern.test(cell)));
  const place = hasInputs ? undefined : places.find((each) => each >= 0);
  return place === undefined ? names : names.with(place, "code");
}

export function readHeader(cells: readonly string[], complain: (column: number, problem: string) => Error): Column[] {
  const names = withColumnOfCode(cells);
  const letters = readLetters(names.filter(isLetter), names.map(named));
  if (typeof letters === "string") {
    throw complain(names.findIndex(isLetter), `${letters}. Put the four inputs first, or name them D0 to D3`);
  }
  const columns = names.map((name) => (isLetter(name) ? letters.shift() : named(name)));
  const repeat = columns.findIndex((column, index) => column && columns.indexOf(column) < index);
  if (repeat >= 0) throw complain(repeat, `${quoted(cells[repeat] ?? "")} names ${columns[repeat]} a second time`);
  const missing = DATA_INPUTS.filter((input) => !columns.includes(input));
  if (missing.length && !columns.includes("code")) {
    throw complain(0, `the header has no column for input ${missing.join(", ")}. It needs A to D, D0 to D3, or code`);
  }
  return columns;
}
