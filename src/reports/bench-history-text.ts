/** The benches' records, for a terminal. */
import type { BenchHistory, BenchSummary, ControlChart, GoldenCharts } from "../inspection/benches/history.js";
import { message } from "../messages/message.js";
import { listOfSerials } from "../messages/sentence.js";
import {
  calibrationSentence,
  chartCaption,
  minuteOf,
  outcomeOfCheck,
  placeOnChart,
  remarkOnCheck,
  standingInWords,
} from "./bench-record.js";
import { type Paint, paragraphs, SIMULATED, table } from "./text.js";

/** The JSON has them all. */
const MOST_CHECKS = 30;
const MOST_POINTS = 35;
/** A chart has this many rows from its first record to each limit, and one beyond. */
const ROWS_TO_LIMIT = 2;

export function benchListText(benches: readonly BenchSummary[]): string {
  if (benches.length === 0) return "No bench has a record. `segbench doctor` begins one.";
  const rows = benches.map(({ bench, lastCheckAt, doubt, simulated }) => [
    bench,
    lastCheckAt ? minuteOf(lastCheckAt) : "never",
    [doubt && "in doubt", simulated && "simulated"].filter(Boolean).join(", "),
  ]);
  return table([["bench", "last check (UTC)"], ...rows], "");
}

function chartText(chart: ControlChart): string {
  const points = chart.points.slice(-MOST_POINTS).map(({ value, matches }) => {
    const row = Math.round(ROWS_TO_LIMIT * placeOnChart(chart, value, 1));
    return matches ? { row, mark: "o" } : { row: Math.sign(row) * (ROWS_TO_LIMIT + 1), mark: "X" };
  });
  const labels = new Map([
    [ROWS_TO_LIMIT, chart.allowedHigh],
    [0, chart.first],
    [-ROWS_TO_LIMIT, chart.allowedLow],
  ]);
  const rows = Array.from({ length: 2 * ROWS_TO_LIMIT + 3 }, (_, index) => ROWS_TO_LIMIT + 1 - index)
    .filter((row) => Math.abs(row) <= ROWS_TO_LIMIT || points.some((point) => point.row === row))
    .map((row) => {
      const line = labels.has(row) ? (row === 0 ? "." : "-") : " ";
      return [
        labels.get(row) ?? "",
        points.map((point) => line + (point.row === row ? point.mark : line)).join("") + line,
      ];
    });
  return `  ${chartCaption(chart)}\n${table(rows, "    ")}`;
}

function goldenText({ serial, charts }: GoldenCharts): string {
  return paragraphs(`The golden chip ${serial}, with its oldest check on the left:`, ...charts.map(chartText));
}

export function benchHistoryText(history: BenchHistory, paint: Paint): string {
  const { bench, doubt, checks, golden, lotsInDoubt, simulated } = history;
  const standing = standingInWords(history);
  const rows = checks
    .slice(-MOST_CHECKS)
    .map((check) => [minuteOf(check.at), check.kind, outcomeOfCheck(check), check.operator, remarkOnCheck(check)]);
  const earlier = checks.length - rows.length;
  return paragraphs(
    [
      `${paint(standing === "sound" ? "good" : "doubt", standing.toUpperCase())}  bench ${bench}${simulated ? " (simulated)" : ""}`,
      ...(doubt ? [message("takes-no-parts", { fault: doubt }).message] : []),
      calibrationSentence(history),
      `Lots in doubt: ${listOfSerials(lotsInDoubt) || "none"}.`,
    ].join("\n"),
    table([["time (UTC)", "kind", "verdict", "operator"], ...rows]),
    earlier > 0 && `--json also has the ${earlier} before those.`,
    ...golden.map(goldenText),
    simulated && paint("doubt", SIMULATED),
  );
}
