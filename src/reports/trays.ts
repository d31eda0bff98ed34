/** Where parts go, in words, for a terminal and the station's page alike. */
import type { Attempt, Bin, Move, Recorded } from "../inspection/lot.js";
import { isAutomaticSerial } from "../inspection/serials.js";
import { listOfSerials } from "../messages/sentence.js";

/** An odd part's pass is never shown as a plain one. */
export function verdictShown(verdict: Attempt["verdict"], bin: Bin | null): Attempt["verdict"] | "odd" {
  return verdict === "pass" && bin === "odd" ? "odd" : verdict;
}

/** The bin's cause, where the verdict's own does not explain the tray. */
export function binRemarkOf({ attempt, bin, binCause }: Recorded): string | null {
  const isPlainOverrule = bin === "keep" && attempt.overrule !== null;
  return (bin === "odd" || bin === "keep") && !isPlainOverrule ? binCause : null;
}

/** A chip does not carry the number that the store gave it, and could not be found in its tray again. */
export function markingAdvice({ attempt: { serial }, bin, status }: Recorded): string | null {
  const mayBeCalledBack = status.tests.includes("screen") && bin !== null && bin !== "failed";
  return mayBeCalledBack && serial !== null && isAutomaticSerial(serial)
    ? `Mark it ${serial}, since it may be called back.`
    : null;
}

/** One for each pair of trays. */
export function moveSentences(moves: readonly Move[]): string[] {
  const byWay = new Map<string, string[]>();
  for (const move of moves) {
    const way = `Take back out of the ${move.from} tray, and put in the ${move.to} tray`;
    if (!byWay.has(way)) byWay.set(way, []);
    byWay.get(way)?.push(move.serial);
  }
  return [...byWay].map(([way, names]) => `${way}: ${names.length === 1 ? "part" : "parts"} ${listOfSerials(names)}.`);
}
