/** One line of progress, on standard error, where that is a terminal. */

import { oneLine } from "../../input/visible.js";
import { count } from "../../reports/wording.js";
import type { Progress } from "../../results/records.js";

const REDRAW_MS = 100;
const LOGGED_EVERY_MS = 2000;
const ERASE_LINE = "\r\x1b[K";
let drawnAt: number | undefined;

const canRedraw = (): boolean => process.stderr.isTTY && process.env.TERM !== "dumb";

export function showProgress(text: string): void {
  if (!canRedraw() || performance.now() - (drawnAt ?? -REDRAW_MS) < REDRAW_MS) return;
  process.stderr.write(ERASE_LINE + oneLine(text).slice(0, (process.stderr.columns || 80) - 1));
  drawnAt = performance.now();
}

export function clearProgress(): void {
  if (drawnAt !== undefined) process.stderr.write(ERASE_LINE);
  drawnAt = undefined;
}

/** For work that may take minutes. Where standard error is no terminal, it gets a line every few seconds. */
export function longProgress(): (text: string) => void {
  if (canRedraw()) return showProgress;
  let loggedAt = performance.now();
  return (text) => {
    if (performance.now() - loggedAt < LOGGED_EVERY_MS) return;
    process.stderr.write(`${oneLine(text)}\n`);
    loggedAt = performance.now();
  };
}

export function progressOf(simulated: boolean): (progress: Progress) => void {
  return ({ cycles, total, mismatchCount }) => {
    if (!process.stderr.isTTY) return;
    const share = total ? ` (${Math.floor((100 * cycles) / total)}%)` : "";
    showProgress(`${simulated ? "Simulated: " : ""}${count(cycles, "cycle")}${share}, ${count(mismatchCount)} differ`);
  };
}
