/** Reads a table of vectors as people and spreadsheets save it. */
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setImmediate as yieldTurn } from "node:timers/promises";
import { CsvError, parse } from "csv-parse";
import { parse as parseSync } from "csv-parse/sync";
import { SegbenchError, throwIfAborted } from "../errors.js";
import { badCell, Collector, MAX_VECTORS, tooManyVectors } from "./collector.js";
import { type Column, headerScore, readHeader } from "./csv-header.js";
import { readRow } from "./csv-row.js";

const DELIMITERS = [",", ";", "\t", "|"];
const LINES_BEFORE_HEADER = 200;
const CHUNK = 65_536;
const DIALECT = { relax_column_count: true, relax_quotes: true, record_delimiter: "\n" } as const;
/** A spreadsheet's error value at the start of a row is no comment, or the row would be dropped unnoticed. */
const ERROR_VALUE = /^#(?:DIV\/0!|N\/A\b|NAME\?|NULL!|NUM!|REF!|VALUE!)/gm;

interface Header {
  /** Counted from 1. */
  readonly line: number;
  readonly delimiter: string;
  readonly names: readonly string[];
}

/** Without the space round it, quotes that followed such space, or a comment after it. */
function clean(cell: string): string {
  return cell.length < 2
    ? cell.trim()
    : cell
        .replace(/\s#.*/s, "")
        .trim()
        .replace(/^"(.*)"$/, "$1");
}

function cellsOf(line: string, delimiter: string): string[] {
  try {
    return (parseSync(line, { ...DIALECT, delimiter })[0] ?? []).map(clean);
  } catch {
    return []; // a title with a stray quote
  }
}

function findHeader(lines: readonly string[], file: string): Header {
  const candidates = lines.flatMap((text, index) =>
    DELIMITERS.map((delimiter): Header => ({ line: index + 1, delimiter, names: cellsOf(text, delimiter) })),
  );
  // A first cell of "#" alone heads a column of row numbers.
  const best = candidates
    .filter(({ names }) => !/^#./.test(names[0] ?? ""))
    .reduce<Header | undefined>(
      (most, next) => (headerScore(next.names) > headerScore(most?.names ?? []) ? next : most),
      undefined,
    );
  if (best) return best;
  if (lines.every((line) => /^\s*(#|$)/.test(line))) throw new SegbenchError("bad-file", `${file} has no vectors.`);
  throw badCell(file, 1, 1, "no header names the columns. It needs a line such as LD,BI,Ph,D,C,B,A or LD,BI,Ph,code");
}

/** Counts without parsing, so that an oversized file is refused at once. */
function refuseOversized(body: string, file: string): void {
  const dataLine = /^[ \t,;|"]*[^\s,;|"#]/gm;
  if (body.length < 2 * MAX_VECTORS) return;
  for (let rows = 0; dataLine.test(body); ) if (++rows > MAX_VECTORS) throw tooManyVectors(file);
}

/** A misspelt control column would otherwise pass for notes. */
function remarks({ names }: Header, columns: readonly Column[], file: string): string[] {
  const absent = (["LD", "BI", "Ph"] as const).filter((input) => !columns.includes(input));
  const unread = names.filter((name, index) => name && !columns[index]).map((name) => `"${name}"`);
  if (absent.length === 0 || unread.length === 0) return [];
  const levels = absent.map((input) => `${input}=${Number(input === "LD")}`).join(" ");
  return [
    `${file} has no column for ${absent.join(", ")}, so every row has ${levels}. Read as notes: ${unread.join(", ")}.`,
  ];
}

export async function readCsv(
  content: string,
  file: string,
  signal?: AbortSignal,
): Promise<{ vectors: Uint8Array; warnings: string[] }> {
  const text = content.replace(/\r\n?/g, "\n").replace(ERROR_VALUE, "error $&");
  const opening = text.split("\n", LINES_BEFORE_HEADER);
  const header = findHeader(
    opening.map((line) => line.slice(0, CHUNK)),
    file,
  );
  const columns = readHeader(header.names, (column, problem) => badCell(file, header.line, column + 1, problem));
  const body = text.slice(opening.slice(0, header.line).join("\n").length + 1);
  refuseOversized(body, file);

  const collector = new Collector(file);
  const take = (record: string[], { lines }: { lines: number }): null => {
    const cells = record.map(clean);
    const blank = columns.every((column, index) => !column || !cells[index]);
    if (blank || record[0]?.trimStart().startsWith("#")) return null;
    collector.add(
      readRow(columns, cells, (column, problem) => badCell(file, header.line + lines, column + 1, problem)),
    );
    return null;
  };
  async function* chunks(): AsyncGenerator<string> {
    for (let start = 0; start < body.length; start += CHUNK) {
      yield body.slice(start, start + CHUNK);
      await yieldTurn();
      throwIfAborted(signal);
    }
  }
  const parser = parse({
    ...DIALECT,
    delimiter: header.delimiter,
    comment: "#",
    comment_no_infix: true,
    on_record: take,
  });
  try {
    await pipeline(Readable.from(chunks()), parser.resume());
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw badCell(
      file,
      header.line + Number(error.lines),
      Number(error.index ?? 0) + 1,
      "a quote that opens here or above is never closed",
    );
  }
  return { vectors: collector.finish(), warnings: remarks(header, columns, file) };
}
