/** Plain text for a terminal: colour, columns, and the marks that every report carries. */

import stringWidth from "string-width";
import { toneOf } from "./wording.js";

export type Tone = "good" | "bad" | "doubt" | "faint";
export type Paint = (tone: Tone, text: string) => string;

export const plain: Paint = (_tone, text) => text;

export const SIMULATED = "SIMULATED: an emulated board and a simulated chip. No physical part was tested.";

export function paintVerdict(verdict: string, paint: Paint): string {
  return paint(toneOf(verdict), verdict.toUpperCase());
}

/** In a terminal's cells, of which a Chinese character takes two. Plain text is spared the library, which is slow. */
function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}

/** Columns are as wide as a terminal shows them. */
export function table(rows: readonly (readonly (string | number)[])[], indent = "  "): string {
  const texts = rows.map((row) => row.map(String));
  const widths: number[] = [];
  for (const row of texts)
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, widthOf(cell));
  const padded = (cell: string, column: number): string => cell + " ".repeat((widths[column] ?? 0) - widthOf(cell));
  return texts.map((row) => indent + row.map(padded).join("  ").trimEnd()).join("\n");
}

export function paragraphs(...parts: readonly (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}
