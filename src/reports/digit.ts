/** Readings as the digit that a display would show. */
import type { Level } from "../chip/signals.js";

export type Look = "lit" | "dark" | "undriven";

/** For a..g. A segment is lit when its level differs from Ph's. */
export function looksOf(levels: string, ph: Level): Look[] {
  return [...levels].map((level) => (level === "Z" ? "undriven" : level === String(ph) ? "dark" : "lit"));
}

/** Three rows of three characters. An undriven segment is a question mark. */
export function drawDigit(levels: string, ph: Level): [string, string, string] {
  const [a, b, c, d, e, f, g] = looksOf(levels, ph).map(
    (look, index) => ({ lit: "_||_||_".charAt(index), dark: " ", undriven: "?" })[look],
  );
  return [` ${a} `, `${f}${g}${b}`, `${e}${d}${c}`];
}
