/** Keeps track of what in a table looks like data and was not used, so that nothing is dropped without a word. */
import { quoted } from "../../input/visible.js";
import type { Column } from "./header.js";
import { isValueOfBus } from "./logisim.js";
import { isLevel } from "./row.js";

/** Columns that number the rows, which in a short table may hold nothing but 0 and 1. */
const ROW_NUMBERS = /^(#|no\.?|nr\.?|n|id|row|step|line|index|cycle|vector|test)$/i;
const LINES_NAMED = 5;

function holdsLevels(columnName: string, cell: string): boolean {
  return isLevel(cell) || /^[01]{7}$/.test(cell) || isValueOfBus(columnName, cell);
}

export class Leftovers {
  private readonly names: readonly string[];
  private readonly columns: readonly Column[];
  /** By column of notes: whether every cell that it had was a level. */
  private readonly onlyLevels = new Map<number, boolean>();
  private readonly skippedLines: number[] = [];
  private skippedCount = 0;

  constructor(names: readonly string[], columns: readonly Column[]) {
    this.names = names;
    this.columns = columns;
  }

  noteRow(cells: readonly string[]): void {
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      if (cell && !this.columns[index] && this.onlyLevels.get(index) !== false)
        this.onlyLevels.set(index, holdsLevels(this.names[index] ?? "", cell));
    }
  }

  noteSkippedRow(line: number): void {
    if (this.skippedCount++ < LINES_NAMED) this.skippedLines.push(line);
  }

  warnings(file: string): string[] {
    return [...this.absentControls(file), ...this.unusedLevels(file), ...this.skippedRows(file)];
  }

  /** A misspelt control column would otherwise pass for notes. */
  private absentControls(file: string): string[] {
    const absent = (["LD", "BI", "Ph"] as const).filter((input) => !this.columns.includes(input));
    const unread = this.names.filter((name, index) => name && !this.columns[index]).map(quoted);
    if (absent.length === 0 || unread.length === 0) return [];
    const levels = absent.map((input) => `${input}=${Number(input === "LD")}`).join(" ");
    return [
      `${file} has no column for ${absent.join(", ")}, so every row has ${levels}. Read as notes: ${unread.join(", ")}.`,
    ];
  }

  private unusedLevels(file: string): string[] {
    const unused = [...this.onlyLevels]
      .filter(([index, onlyLevels]) => onlyLevels && !ROW_NUMBERS.test(this.names[index] ?? ""))
      .map(([index]) => (this.names[index] ? quoted(this.names[index]) : `column ${index + 1}`));
    return unused.length
      ? [`${file} has levels that were not used, in columns that name no signal: ${unused.join(", ")}.`]
      : [];
  }

  private skippedRows(file: string): string[] {
    if (this.skippedCount === 0) return [];
    const more = this.skippedCount > LINES_NAMED ? ` and ${this.skippedCount - LINES_NAMED} more` : "";
    const where = `line ${this.skippedLines.join(", ")}${more}`;
    return [`${file} has rows that look like vectors and were left out, as comments or above the header: ${where}.`];
  }
}
