/** Reads a table of vectors as people and spreadsheets save it. */

import { setImmediate as yieldTurn } from "node:timers/promises";
import { SEGMENTS, type Segment } from "../../chip/signals.js";
import { isError, SegbenchError, throwIfAborted } from "../../errors/error.js";
import type { Message } from "../../errors/message.js";
import { message } from "../../messages/message.js";
import { badCell, Collector, MAX_VECTORS, tooManyVectors } from "../collector.js";
import { cellsOf, DELIMITERS, plainCells } from "./cells.js";
import { CodeColumn } from "./code-column.js";
import { type Column, headerScore, readHeader } from "./header.js";
import { Leftovers } from "./leftovers.js";
import { logisimColumn, StepOrder } from "./logisim.js";
import { looksLikeRow, type Notation, readRow } from "./row.js";

const LINES_BEFORE_HEADER = 200;
const LONGEST_HEADER = 65_536;
const MOST_LINES_IN_A_CELL = 100;
const LINES_BETWEEN_TURNS = 20_000;
/** A spreadsheet's error value at the start of a row is no comment, or the row would be dropped unnoticed. */
const ERROR_VALUE = /^#(?:DIV\/0!|N\/A\b|NAME\?|NULL!|NUM!|REF!|VALUE!)/;
/** The line under a Markdown table's header, or one that a person ruled. */
const RULE = /^[\s|:+]*[-=][\s|:+=-]*$/;
/** Several levels in a line that has none in the table's own columns: a row with other delimiters. */
const STRAY_LEVELS = /^\W*\S+([\s,;|]+[01LHX]\b){2}[\s,;|]+([01LHX]|\d{1,2})\b/;

interface Header {
  /** Counted from 1. */
  readonly line: number;
  readonly delimiter: string;
  readonly names: readonly string[];
}

interface Table {
  readonly vectors: Uint8Array;
  readonly warnings: readonly Message[];
}

function couldBeHeader({ names, delimiter }: Header): boolean {
  // A first cell of "#" alone heads a column of row numbers. Words of a title are no names, however many "a"s it has.
  return (
    !/^#./.test(names[0] ?? "") &&
    (delimiter !== " " || (names[0] !== "#" && headerScore(names) >= Math.max(2, 0.7 * names.length)))
  );
}

/** Logisim takes any run of tabs and spaces for one gap, so its rows need not have the tabs that its header has. */
function withLogisimGaps(header: Header): Header {
  const names = header.names.filter(Boolean);
  const hasOnlyPins = headerScore(names) === names.length && !/\s/.test(names.join(""));
  const isFromLogisim = header.delimiter === "\t" && hasOnlyPins && names.some(logisimColumn);
  return isFromLogisim ? { ...header, delimiter: " ", names } : header;
}

function findHeader(lines: readonly string[], file: string): Header {
  let best: Header | undefined;
  for (const [index, text] of lines.entries()) {
    for (const delimiter of DELIMITERS) {
      const candidate = { line: index + 1, delimiter, names: cellsOf(text.slice(0, LONGEST_HEADER), delimiter) ?? [] };
      if (couldBeHeader(candidate) && headerScore(candidate.names) > headerScore(best?.names ?? [])) best = candidate;
    }
  }
  if (best) return withLogisimGaps(best);
  if (lines.every((line) => /^\s*(#|$)/.test(line))) throw new SegbenchError("bad-file", `${file} has no vectors.`);
  const formats =
    "no header names the columns. segbench reads tables with a line such as LD,BI,Ph,D,C,B,A or LD,BI,Ph,code " +
    "(CSV, TSV, Markdown or spaces), and minipro's XML, but no other format";
  throw badCell(file, 1, 1, formats);
}

/** Counts without parsing, so that an oversized file is refused at once. */
function refuseOversized(text: string, file: string): void {
  const dataLine = /^[ \t,;|"]*[^\s,;|"#]/gm;
  if (text.length < 2 * MAX_VECTORS) return;
  for (let lines = 0; dataLine.test(text); ) if (++lines > MAX_VECTORS + 1) throw tooManyVectors(file);
}

class TableReader {
  readonly columns: readonly Column[];
  /** The last line that was read, counted from 1. */
  line = 0;
  private readonly file: string;
  private readonly text: string;
  private readonly header: Header;
  private readonly collector: Collector;
  private readonly notation: Notation;
  private readonly steps: StepOrder;
  private readonly leftovers: Leftovers;
  private position = 0;

  constructor(text: string, file: string, busOrder: readonly Segment[]) {
    this.file = file;
    this.text = text;
    this.header = findHeader(text.split("\n", LINES_BEFORE_HEADER), file);
    this.columns = readHeader(this.header.names, (column, problem) =>
      badCell(file, this.header.line, column + 1, problem),
    );
    this.collector = new Collector(file);
    this.notation = { codes: new CodeColumn(), busOrder };
    this.steps = new StepOrder(this.columns.indexOf("<set>"), this.columns.indexOf("<seq>"));
    this.leftovers = new Leftovers(this.header.names, this.columns);
  }

  async read(signal?: AbortSignal): Promise<Table> {
    for (let text = this.nextLine(); text !== undefined; text = this.nextLine()) {
      if (this.line > this.header.line) this.takeLine(text);
      else if (this.isRowOfData(text)) this.leftovers.noteSkippedRow(this.line);
      if (this.line % LINES_BETWEEN_TURNS > 0) continue;
      await yieldTurn();
      throwIfAborted(signal);
    }
    this.notation.codes.finish();
    return {
      vectors: this.collector.finish(),
      warnings: [...this.leftovers.warnings(this.file), ...this.steps.warnings(this.file)],
    };
  }

  private nextLine(): string | undefined {
    if (this.position >= this.text.length) return undefined;
    const end = this.text.indexOf("\n", this.position);
    const line = this.text.slice(this.position, end < 0 ? undefined : end);
    this.position += line.length + 1;
    this.line++;
    return line;
  }

  private isRowOfData(line: string): boolean {
    return looksLikeRow(this.columns, plainCells(line, this.header.delimiter));
  }

  /** A row that begins `#2` is no comment where the first column holds notes: it has a label. */
  private isComment(line: string): boolean {
    if (!/^\s*"?#/.test(line) || ERROR_VALUE.test(line)) return false;
    const cells = plainCells(line, this.header.delimiter);
    const hasLabel =
      !this.columns[0] && /^#\w*\d\w*$/.test(cells[0] ?? "") && cells.length >= this.columns.findLastIndex(Boolean);
    if (hasLabel) return false;
    if (this.isRowOfData(line.replace(/#\s*/, ""))) this.leftovers.noteSkippedRow(this.line);
    return true;
  }

  /** A quoted cell may go on over several lines. Two lone quotes, such as ditto marks, would swallow the rows between. */
  private cellsFrom(first: string): string[] {
    const { delimiter } = this.header;
    const openedAt = this.line;
    const lines = [first];
    let cells = cellsOf(first, delimiter);
    while (!cells) {
      const next = this.nextLine();
      if (next !== undefined) lines.push(next);
      const swallowsRows = lines.filter((line) => this.isRowOfData(line)).length > 1;
      if (next === undefined || swallowsRows || lines.length > MOST_LINES_IN_A_CELL) {
        const column = first.slice(0, first.lastIndexOf('"')).split(delimiter).length;
        const problem =
          'a quote (") opens here, and would take the rows below for part of its cell. Close it, or remove it';
        throw badCell(this.file, openedAt, column, problem);
      }
      cells = cellsOf(lines.join("\n"), delimiter);
    }
    return cells;
  }

  private takeLine(text: string): void {
    if (this.isComment(text) || RULE.test(text)) return;
    const { columns, file, line } = this;
    const cells = this.cellsFrom(text);
    if (columns.every((column, index) => !column || !cells[index])) {
      if (STRAY_LEVELS.test(text))
        throw badCell(file, line, 1, "this row has levels, but none in the header's columns");
      return;
    }
    const complain = (column: number, problem: string): SegbenchError => badCell(file, line, column + 1, problem);
    this.steps.noteRow(cells, line);
    this.collector.add(readRow(columns, cells, this.notation, complain));
    this.leftovers.noteRow(cells);
  }
}

/**
 * A bus does not say which of its ends is segment a, and circuits are drawn both ways. The truth table decides, for the
 * whole file. If neither way fits, the mistake is where the way that fits more rows stops.
 */
export async function readTable(content: string, file: string, signal?: AbortSignal): Promise<Table> {
  const text = content.replace(/\r\n?/g, "\n");
  refuseOversized(text, file);
  const aFirst = new TableReader(text, file, SEGMENTS);
  try {
    return await aFirst.read(signal);
  } catch (mistake) {
    if (!isError(mistake, "bad-file") || !aFirst.columns.includes("segment bus")) throw mistake;
    const gFirst = new TableReader(text, file, SEGMENTS.toReversed());
    const { vectors, warnings } = await gFirst.read(signal).catch((otherMistake: unknown) => {
      throwIfAborted(signal);
      throw gFirst.line > aFirst.line ? otherMistake : mistake;
    });
    const reversal = message("segment-bus-reversed", { file });
    return { vectors, warnings: [...warnings, reversal] };
  }
}
