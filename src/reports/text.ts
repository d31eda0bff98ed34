/** Plain text for a terminal: colour, columns, numbers, and the marks that every report carries. */

const CODES = { good: "1;32", bad: "1;31", doubt: "1;33", faint: "2" } as const;
export type Tone = keyof typeof CODES;
export type Paint = (tone: Tone, text: string) => string;

export const plain: Paint = (_tone, text) => text;
export const coloured: Paint = (tone, text) => `\x1b[${CODES[tone]}m${text}\x1b[0m`;

export const SIMULATED = "SIMULATED: an emulated board and a simulated chip. No physical part was tested.";

export function toneOf(verdict: string): Tone {
  if (["pass", "consistent", "accepted"].includes(verdict)) return "good";
  return ["fail", "different", "rejected"].includes(verdict) ? "bad" : "doubt";
}

export function paintVerdict(verdict: string, paint: Paint): string {
  return paint(toneOf(verdict), verdict.toUpperCase());
}

export function count(value: number, noun?: string): string {
  const number = value.toLocaleString("en");
  return noun ? `${number} ${noun}${value === 1 ? "" : "s"}` : number;
}

/** Never rounds a chance to nothing or to certainty. */
export function percent(fraction: number): string {
  if (fraction > 0 && fraction < 0.001) return "under 0.1%";
  return fraction > 0.999 && fraction < 1 ? "over 99.9%" : `${(100 * fraction).toFixed(1)}%`;
}

export function table(rows: readonly (readonly (string | number)[])[], indent = "  "): string {
  const widths: number[] = [];
  for (const row of rows)
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, String(cell).length);
  return rows
    .map(
      (row) =>
        indent +
        row
          .map((cell, column) => String(cell).padEnd(widths[column] ?? 0))
          .join("  ")
          .trimEnd(),
    )
    .join("\n");
}

export function paragraphs(...parts: readonly (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}
