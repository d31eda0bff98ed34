/** Splits a table's lines into cells. */
import { parse } from "csv-parse/sync";

/** A space stands for any run of blanks. */
export const DELIMITERS = [",", ";", "\t", "|", " "] as const;

/** Without the space round it, quotes that followed such space, Markdown's backticks or emphasis, or a comment after it. */
function clean(cell: string): string {
  if (cell.length < 2) return cell.trim();
  const uncommented = cell.replace(/(?<=\S)\s+#.*|^\s+#\s.*/s, "");
  return uncommented.trim().replace(/^("|`|\*\*(?=.+\*\*))(.*)\1$/, "$2");
}

/** Takes quotes for ordinary characters. */
export function plainCells(line: string, delimiter: string): string[] {
  if (delimiter !== " ") return line.split(delimiter).map(clean);
  const uncommented = line.replace(/(?<=\S)\s+#\s.*/s, "");
  return uncommented.trim().split(/\s+/).map(clean);
}

/** Undefined while a quote is still open. Most lines have none, and are split ten times as fast without the parser. */
export function cellsOf(record: string, delimiter: string): string[] | undefined {
  if (delimiter === " " || !record.includes('"')) return plainCells(record, delimiter);
  try {
    const rows: string[][] = parse(record, {
      delimiter,
      relax_quotes: true,
      relax_column_count: true,
      record_delimiter: "\n",
    });
    return (rows[0] ?? []).map(clean);
  } catch {
    return undefined;
  }
}
