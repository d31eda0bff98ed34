/** Numbers and verdicts in words, for a terminal, a report and the station's page alike. */
import type { SupplierRecord } from "../inspection/history.js";
import type { Bin } from "../inspection/lot.js";

export function toneOf(verdict: string): "good" | "bad" | "doubt" {
  if (["pass", "consistent", "accepted", "keep"].includes(verdict)) return "good";
  return ["fail", "different", "rejected", "failed"].includes(verdict) ? "bad" : "doubt";
}

/** Whole numbers are spared `toLocaleString`, whose first call takes a tenth of a short command's time. */
function withCommas(value: number): string {
  return Number.isSafeInteger(value) ? String(value).replace(/\B(?=(\d{3})+$)/g, ",") : value.toLocaleString("en");
}

export function count(value: number, noun?: string): string {
  const number = withCommas(value);
  return noun ? `${number} ${noun}${value === 1 ? "" : "s"}` : number;
}

/** Never rounds a chance to nothing or to certainty. */
export function percent(fraction: number): string {
  if (fraction > 0 && fraction < 0.001) return "under 0.1%";
  return fraction > 0.999 && fraction < 1 ? "over 99.9%" : `${(100 * fraction).toFixed(1)}%`;
}

export function failedAndUnsettled({
  failed,
  unsettled,
}: {
  readonly failed: number;
  readonly unsettled: readonly string[];
}): string {
  return `${count(failed)} failed${unsettled.length ? ` and ${count(unsettled.length)} unsettled` : ""}`;
}

export function countsOfBins({ keep, failed, odd, unsettled }: Readonly<Record<Bin, number>>): string {
  return `${count(keep)} to keep, ${count(failed)} failed, ${count(odd)} odd and ${count(unsettled)} unsettled`;
}

export function excusedLines({ supplier, part, excused }: SupplierRecord): string[] {
  const failures = `${count(excused, "failure")} of ${part} from ${supplier}`;
  return excused > 0 ? [`Left out, since a bench's fault may be the cause: ${failures}.`] : [];
}

const MOST_DIE_CHANGES = 3;

/** The latest few of a supplier's. */
export function dieChangeLines({ dieChanges }: SupplierRecord): string[] {
  const older = dieChanges.slice(0, -MOST_DIE_CHANGES).length;
  const lines = dieChanges.slice(older).map(({ message }) => message);
  return older > 0
    ? [...lines, `Before those, ${count(older, "more lot")} of that supplier differed from earlier ones.`]
    : lines;
}
