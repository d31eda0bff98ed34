/** Rows of CSV in which no text can start a spreadsheet's formula. */
import { type Options, stringify } from "csv-stringify/sync";
import type { Tags } from "../input/tags.js";

export type Row = Readonly<Record<string, unknown>>;

const PLAIN_NUMBER = /^[+-]?\d+(\.\d+)?$/;
/**
 * Where a spreadsheet separates cells by semicolons, one of those starts a cell too, even within quotes. A space keeps what
 * follows as text, so "cold; -40" is left alone. An equals sign is guarded even there, for an import that trims spaces.
 */
const FORMULA_AFTER_SEMICOLON = /;(?="*[+\-@]|[\s"]*=)/g;

/** Text that would start a formula gets an apostrophe. A number does not, so that -40 can be plotted. */
const CELLS: Options = {
  escape_formulas: true,
  cast: {
    boolean: String,
    number: (value) => ({ value: String(value), escape_formulas: false }),
    string: (value) => ({
      value: value.replace(FORMULA_AFTER_SEMICOLON, ";'"),
      escape_formulas: !PLAIN_NUMBER.test(value),
    }),
  },
};

/** The byte-order mark makes Excel read UTF-8. */
export const csvHeader = (row: Row): string => stringify([Object.keys(row)], { ...CELLS, bom: true });

export const csvLine = (row: Row): string => stringify([Object.values(row)], CELLS);

export function tagColumns(names: readonly string[], tags: Tags = {}): Row {
  return Object.fromEntries(names.map((name) => [`tag_${name}`, Object.hasOwn(tags, name) ? tags[name] : ""]));
}
