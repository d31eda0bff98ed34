/** Keeps track of what in a table looks like data and was not used, so that nothing is dropped without a word. */
import type { Message } from "../../errors/message.js";
import { message } from "../../messages/message.js";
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

  warnings(file: string): Message[] {
    return [...this.absentControls(file), ...this.unusedLevels(file), ...this.skippedRows(file)];
  }

  /** A misspelt control column would otherwise pass for notes. */
  private absentControls(file: string): Message[] {
    const absent = (["LD", "BI", "Ph"] as const).filter((input) => !this.columns.includes(input));
    const notes = this.names.filter((name, index) => name && !this.columns[index]);
    return absent.length > 0 && notes.length > 0 ? [message("controls-absent", { file, inputs: absent, notes })] : [];
  }

  private unusedLevels(file: string): Message[] {
    const columns = [...this.onlyLevels]
      .filter(([index, onlyLevels]) => onlyLevels && !ROW_NUMBERS.test(this.names[index] ?? ""))
      .map(([index]) => this.names[index] || index + 1);
    return columns.length > 0 ? [message("levels-unused", { file, columns })] : [];
  }

  private skippedRows(file: string): Message[] {
    const lines = this.skippedLines;
    return lines.length > 0 ? [message("rows-left-out", { file, lines, more: this.skippedCount - lines.length })] : [];
  }
}
