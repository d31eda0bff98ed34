/** What the cells of a vector table mean. */
import { bitOf, CODE, isSegment, LD, SEGMENTS, type Segment } from "../../chip/signals.js";
import type { SegbenchError } from "../../errors/error.js";
import { quoted } from "../../input/visible.js";
import type { Row } from "../collector.js";
import type { CodeColumn } from "./code-column.js";
import type { Column } from "./header.js";

const LEVELS = new Map([
  ...["0", "l", "low", "false"].map((name) => [name, "0"] as const),
  ...["1", "h", "high", "true"].map((name) => [name, "1"] as const),
  ["x", "X"] as const,
  ["z", "Z"] as const,
]);
/** In a segment's cell: the last two are the sheets' ways of saying "as before". */
const NO_EXPECTATION = /^(|x|-|n\.c\.|\*\*)$/i;

/** Spreadsheets may write 1 as 1.0 or 1,00. */
const whole = (cell: string): string => (cell.length > 2 ? cell.replace(/^(\d+)[.,]0{1,2}$/, "$1") : cell);
const levelOf = (cell: string): string | undefined => LEVELS.get(whole(cell).toLowerCase());

export const isLevel = (cell: string): boolean => levelOf(cell) !== undefined;

/** Whether every input's cell holds what an input takes. */
export function looksLikeRow(columns: readonly Column[], cells: readonly string[]): boolean {
  return columns.every((column, index) => {
    const cell = cells[index] ?? "";
    if (column === "code") return /^(x|\d{1,4}|0[xb][\da-f]+)$/i.test(whole(cell));
    return column === undefined || column === "expected" || isSegment(column) || isLevel(cell);
  });
}

/** A column that is left out has LD high, or BI or Ph low. */
export function readRow(
  columns: readonly Column[],
  cells: readonly string[],
  codes: CodeColumn,
  complain: (column: number, problem: string) => SegbenchError,
): Row {
  const expected: Row["expected"] = {};
  let vector = columns.includes("LD") ? 0 : LD;
  let given = 0;
  let present = 0;
  for (const [index, column] of columns.entries()) {
    if (column === undefined) continue;
    const cell = cells[index] ?? "";
    const refuse = (takes: string): SegbenchError =>
      complain(index, `${column} is ${cell ? quoted(cell) : "empty"}; it takes ${takes}`);
    if (column === "expected") {
      if (NO_EXPECTATION.test(cell)) continue;
      if (!/^[01lhxz]{7}$/i.test(cell)) throw refuse("seven levels, for a to g");
      for (const [bit, segment] of SEGMENTS.entries())
        if (!/x/i.test(cell.charAt(bit))) expected[segment] = levelOf(cell.charAt(bit));
    } else if (isSegment(column)) {
      if (NO_EXPECTATION.test(cell)) continue;
      expected[column] = levelOf(cell);
      if (!expected[column]) throw refuse("0, 1, L, H or X");
    } else {
      const mask = column === "code" ? CODE : bitOf(column);
      present |= mask;
      if (/^x$/i.test(cell)) continue;
      const refusal = (): SegbenchError =>
        refuse(
          column === "code" ? "0 to 15, X, or binary such as 0b0111, written one way throughout" : "0, 1, L, H or X",
        );
      const bits = column === "code" ? codes.read(whole(cell), refusal) : { 0: 0, 1: mask }[levelOf(cell) as "0" | "1"];
      if (bits === undefined) throw refusal();
      if ((vector ^ bits) & given & mask) throw complain(index, "code and the columns A to D disagree");
      vector |= bits;
      given |= mask;
    }
  }
  const columnOf = (segment: Segment): number => columns.indexOf(columns.includes(segment) ? segment : "expected");
  return {
    vector,
    either: present & ~given,
    expected,
    complain: (segment, problem) => complain(columnOf(segment), problem),
  };
}
