/** What the cells of a vector table mean. */
import {
  bitOf,
  CODE,
  DATA_INPUTS,
  INPUTS,
  type Input,
  isSegment,
  LD,
  SEGMENTS,
  type Segment,
} from "../../chip/signals.js";
import type { SegbenchError } from "../../errors/error.js";
import { quoted } from "../../input/visible.js";
import type { Row } from "../collector.js";
import type { CodeColumn } from "./code-column.js";
import type { Column } from "./header.js";
import { busLevels } from "./logisim.js";

const LEVELS = new Map([
  ...["0", "l", "low", "false"].map((name) => [name, "0"] as const),
  ...["1", "h", "high", "true"].map((name) => [name, "1"] as const),
  ...["x", "<dc>"].map((name) => [name, "X"] as const),
  ...["z", "<float>"].map((name) => [name, "Z"] as const),
]);
/** In a segment's cell: the last two are the sheets' ways of saying "as before". */
const NO_EXPECTATION = /^(|x|<dc>|-|n\.c\.|\*\*)$/i;

/** Spreadsheets may write 1 as 1.0 or 1,00. */
const whole = (cell: string): string => (cell.length > 2 ? cell.replace(/^(\d+)[.,]0{1,2}$/, "$1") : cell);
const levelOf = (cell: string): string | undefined => LEVELS.get(whole(cell).toLowerCase());

export const isLevel = (cell: string): boolean => levelOf(cell) !== undefined;

/** Whether every input's cell holds what an input takes. */
export function looksLikeRow(columns: readonly Column[], cells: readonly string[]): boolean {
  return columns.every((column, index) => {
    const cell = cells[index] ?? "";
    if (column === "code") return /^(x|\d{1,4}|0[xb][\da-f]+)$/i.test(whole(cell));
    if (column === "code bus") return busLevels(whole(cell), DATA_INPUTS.length) !== undefined;
    return !INPUTS.includes(column as Input) || isLevel(cell);
  });
}

/** What the rest of the table decides about a row's cells. */
export interface Notation {
  readonly codes: CodeColumn;
  /** The segments of a bus, from its first digit to its last. */
  readonly busOrder: readonly Segment[];
}

/** Makes the error for a cell, from what its column takes. */
type Refusal = (takes: string) => SegbenchError;

const ON_A_BUS = "binary digits, or a number that fits them: in decimal, or after 0x or 0o";

/** The inputs that a cell gives a level, and those of them that are high. It leaves the others to be tried both ways. */
interface GivenInputs {
  readonly given: number;
  readonly high: number;
}

function readCodeBus(cell: string, refuse: Refusal): GivenInputs {
  const levels = busLevels(whole(cell), DATA_INPUTS.length);
  if (!levels || levels.includes("Z")) throw refuse(`four ${ON_A_BUS}`);
  const bitsAt = (wanted: string): number =>
    [...levels].reduce((bits, level) => 2 * bits + Number(level === wanted), 0);
  return { given: CODE & ~bitsAt("X"), high: bitsAt("1") };
}

function readCode(cell: string, codes: CodeColumn, refuse: Refusal): GivenInputs {
  const refusal = (): SegbenchError => refuse("0 to 15, X, or binary such as 0b0111, written one way throughout");
  const high = codes.read(whole(cell), refusal);
  if (high === undefined) throw refusal();
  return { given: CODE, high };
}

function readInputs(
  column: Input | "code" | "code bus",
  cell: string,
  codes: CodeColumn,
  refuse: Refusal,
): GivenInputs {
  const level = levelOf(cell);
  if (level === "X") return { given: 0, high: 0 };
  if (column === "code") return readCode(cell, codes, refuse);
  if (column === "code bus") return readCodeBus(cell, refuse);
  if (level !== "0" && level !== "1") throw refuse("0, 1, L, H or X");
  return { given: bitOf(column), high: level === "1" ? bitOf(column) : 0 };
}

/** The level that a cell expects of each of its segments, in their order. */
function readExpected(column: Segment | "expected" | "segment bus", cell: string, refuse: Refusal): string {
  if (isSegment(column)) {
    const level = levelOf(cell);
    if (!level) throw refuse("0, 1, L, H or X");
    return level;
  }
  if (/^[01lhxz]{7}$/i.test(cell)) return [...cell].map(levelOf).join("");
  if (column === "expected") throw refuse("seven levels, for a to g");
  const levels = busLevels(whole(cell), SEGMENTS.length);
  if (!levels) throw refuse(`seven ${ON_A_BUS}`);
  return levels;
}

/** A column that is left out has LD high, or BI or Ph low. */
export function readRow(
  columns: readonly Column[],
  cells: readonly string[],
  { codes, busOrder }: Notation,
  complain: (column: number, problem: string) => SegbenchError,
): Row {
  const expected: Row["expected"] = {};
  let vector = columns.includes("LD") ? 0 : LD;
  let given = 0;
  let present = 0;
  for (const [index, column] of columns.entries()) {
    if (column === undefined || column === "<set>" || column === "<seq>" || column === "<iter>") continue;
    const cell = cells[index] ?? "";
    const refuse: Refusal = (takes) =>
      complain(index, `${column} is ${cell ? quoted(cell) : "empty"}; it takes ${takes}`);
    if (column === "expected" || column === "segment bus" || isSegment(column)) {
      if (NO_EXPECTATION.test(cell)) continue;
      const levels = readExpected(column, cell, refuse);
      const segments = isSegment(column) ? [column] : column === "expected" ? SEGMENTS : busOrder;
      for (const [place, segment] of segments.entries()) if (levels[place] !== "X") expected[segment] = levels[place];
    } else {
      const inputs = readInputs(column, cell, codes, refuse);
      if ((vector ^ inputs.high) & given & inputs.given) throw complain(index, "code and the columns A to D disagree");
      present |= column === "code" || column === "code bus" ? CODE : bitOf(column);
      vector |= inputs.high;
      given |= inputs.given;
    }
  }
  const columnOf = (segment: Segment): number =>
    columns.includes(segment)
      ? columns.indexOf(segment)
      : columns.findIndex((column) => column === "expected" || column === "segment bus");
  return {
    vector,
    either: present & ~given,
    expected,
    complain: (segment, problem) => complain(columnOf(segment), problem),
  };
}
