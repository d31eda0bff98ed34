/** What Logisim-evolution's test vectors add to a table, from its guide "Test Vector Feature": buses, sets and steps. */
import type { Message } from "../../errors/message.js";
import { message } from "../../messages/message.js";

/** `<iter>` limits Logisim's own simulation, and means nothing to a chip. */
export type LogisimColumn = "code bus" | "segment bus" | "<set>" | "<seq>" | "<iter>";

/** `ABCD[4]` is no name of the code, since it may put A first. */
const NAMES: readonly (readonly [RegExp, LogisimColumn])[] = [
  [/^([adinx]|d_?in|(bcd|data)(_?in)?|in(puts?)?|code|dcba|digit|num(ber)?|val(ue)?)\[(4|3(:|\.\.)0)\]$/i, "code bus"],
  [/^([oqsy]|seg(ment)?s?(_?out)?|out(puts?)?|display|expected|abcdefg|gfedcba)\[(7|6(:|\.\.)0)\]$/i, "segment bus"],
  [/^<set>$/i, "<set>"],
  [/^<seq>$/i, "<seq>"],
  [/^<iter>$/i, "<iter>"],
];

export function logisimColumn(name: string): LogisimColumn | undefined {
  return NAMES.find(([pattern]) => pattern.test(name))?.[1];
}

const PREFIXED = [
  { pattern: /^0x[\da-fx]+$/, bitsPerDigit: 4 },
  { pattern: /^0o[0-7x]+$/, bitsPerDigit: 3 },
  { pattern: /^0b[01x]+$/, bitsPerDigit: 1 },
];

function prefixedLevels(digits: string, bitsPerDigit: number, width: number): string | undefined {
  const levelsOf = (digit: string): string =>
    digit === "x" ? "X".repeat(bitsPerDigit) : Number.parseInt(digit, 16).toString(2).padStart(bitsPerDigit, "0");
  const levels = [...digits].map(levelsOf).join("").padStart(width, "0");
  return levels.slice(0, -width).includes("1") ? undefined : levels.slice(-width);
}

/** A negative number stands for its two's complement. */
function decimalLevels(value: number, width: number): string | undefined {
  const count = 2 ** width;
  if (value >= count || value < -count / 2) return undefined;
  return ((value + count) % count).toString(2).padStart(width, "0");
}

/**
 * A bus's value as one of 0, 1, X and Z for each bit, the highest first. Undefined for a cell that is no such value.
 * A number with as many digits as the bus has bits is binary, and a shorter one is decimal.
 */
export function busLevels(cell: string, width: number): string | undefined {
  const text = cell.toLowerCase().replaceAll("_", "");
  if (text === "<dc>") return "X".repeat(width);
  if (text === "<float>") return "Z".repeat(width);
  // 0x01 on four bits could be binary too, with one bit left open. Logisim looks for the prefix first.
  const prefixed = PREFIXED.find(({ pattern }) => pattern.test(text));
  if (prefixed) return prefixedLevels(text.slice(2), prefixed.bitsPerDigit, width);
  if (text.length === width && /^[01x]+$/.test(text)) return text.toUpperCase();
  // 011 is more likely binary that lacks a digit than eleven.
  return /^-?(0?\d|[1-9]\d+)$/.test(text) ? decimalLevels(Number(text), width) : undefined;
}

/** Whether a cell is a value of the bus that its column's name declares, such as `led[8]`. */
export function isValueOfBus(name: string, cell: string): boolean {
  const [, bits, highestBit] = /\[(?:(\d\d?)|(\d\d?)(?::|\.\.)0)\]$/.exec(name) ?? [];
  const width = bits ? Number(bits) : Number(highestBit) + 1;
  return width > 0 && busLevels(cell, width) !== undefined;
}

/**
 * Logisim gathers the rows of each `<set>`, and sorts them by `<seq>`. segbench applies rows as they stand, so it warns of
 * a file in which that is another order. A row whose step is 0 stands alone.
 */
export class StepOrder {
  private readonly setColumn: number;
  private readonly stepColumn: number;
  private readonly setsBegun = new Set<number>();
  private previous = { set: 0, step: 0 };
  private firstOutOfOrder: number | undefined;

  /** A column that the table lacks is -1. */
  constructor(setColumn: number, stepColumn: number) {
    this.setColumn = setColumn;
    this.stepColumn = stepColumn;
  }

  noteRow(cells: readonly string[], line: number): void {
    if (this.stepColumn < 0) return;
    const set = Number(cells[this.setColumn] ?? 0);
    const step = Number(cells[this.stepColumn] ?? 0);
    const { previous } = this;
    this.previous = { set, step };
    if (step === 0) return;
    const continuesSet = previous.set === set && previous.step > 0;
    const isInOrder = continuesSet ? step >= previous.step : !this.setsBegun.has(set);
    if (!isInOrder || Number.isNaN(set + step)) this.firstOutOfOrder ??= line;
    this.setsBegun.add(set);
  }

  warnings(file: string): Message[] {
    const line = this.firstOutOfOrder;
    return line === undefined ? [] : [message("steps-out-of-order", { file, line })];
  }
}
