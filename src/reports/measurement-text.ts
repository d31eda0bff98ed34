/** Measurements and comparisons, for a terminal. */

import { IN_PROPORTION_MEANS, onlyInProportion } from "../checks/reference/speed-apart.js";
import { figureRow } from "../checks/table.js";
import { SHEET_LOAD_PF } from "../chip/datasheet.js";
import { formatInterval } from "../messages/intervals.js";
import { toThreeFigures } from "../numbers/arithmetic.js";
import {
  type CompareResult,
  type Comparison,
  type ElectricalComparison,
  type ElectricalFigure,
  type FigureStatistics,
  intervalOfTime,
  type MeasureResult,
  type SeriesResult,
} from "../results/records.js";
import type { Check, Verdict } from "../results/verdict.js";
import { footer, headline, mismatchSection } from "./run-text.js";
import { type Paint, paragraphs, table } from "./text.js";
import { count, toneOf } from "./wording.js";

const BAR_WIDTH = 41;
const CHART_KEY =
  "  o suspect   = references   - would still match, at the suspect's own speed in all rows but overall";
const UNRESOLVED =
  "Unresolved: the interval straddles the limit, and this bench cannot say on which side the figure lies.";

function estimateText(estimate: number | null | undefined, unit: string): string {
  return estimate === null || estimate === undefined
    ? ""
    : `${unit === "ns" ? estimate : toThreeFigures(estimate)} ${unit}`;
}

function electricalRow(figure: ElectricalFigure, outcome: string): string[] {
  const { name, unit, estimate, limit, atVolts, vdd } = figure;
  const conditions = [atVolts && `at ${atVolts} V`, vdd && `of ${vdd} V`];
  const measured = [
    [formatInterval(figure, unit), ...conditions].filter(Boolean).join(" "),
    estimateText(estimate, unit),
  ];
  if (limit === null) return [name, ...measured, "none given"];
  return [name, ...measured, `${figureRow(name)?.bound === "min" ? "at least " : ""}${limit} ${unit}`, outcome];
}

function conditionsText({ sheet, supplyVolts }: MeasureResult | CompareResult): string {
  if (!supplyVolts) return "";
  const supply = `Times are for a load of ${SHEET_LOAD_PF} pF, on this bench's supply of ${supplyVolts.low} to ${supplyVolts.high} V.`;
  return `Limits: ${sheet ?? "none known"}.\n${supply}`;
}

function resemblanceText({ resembles, indistinguishable }: MeasureResult): string {
  const doubt = indistinguishable.length ? `\nThis bench cannot tell ${indistinguishable.join(" from ")}.` : "";
  return resembles.length ? `Resembles, as a hint only: ${resembles.join(", ")}${doubt}` : "";
}

/** These checks are skipped for every part on every bench, and share one line. */
const NEVER_MADE = ["supply-range", "temperature", "input-hysteresis", "diodes-to-vss"];
const NEVER_MADE_LINE =
  "other supplies and temperatures, falling inputs, and the diodes to VSS: no such bench can test them";

/**
 * What was left out for this part comes first, and then what this bench lacks. `inTable` are the figures whose rows say
 * already that they were not judged.
 */
function chieflyNotTested({ checks, notTested }: MeasureResult | CompareResult, inTable: readonly string[]): string[] {
  const particular = checks.filter(({ name }) => !NEVER_MADE.includes(name) && !inTable.includes(name));
  const ofPart = particular.filter(({ because }) => because === "part-failed" || because === "no-limit");
  const reasons = new Set([...ofPart, ...particular].map(({ reason }) => reason));
  return [...[...reasons].filter((reason) => notTested.includes(reason)), NEVER_MADE_LINE];
}

function statisticsRow({
  name,
  unit,
  count: estimates,
  mean,
  standardDeviation,
  least,
  most,
}: FigureStatistics): (string | number)[] {
  const inUnit = (value: number | null, digits: number): string =>
    value === null ? "" : `${Number(value.toPrecision(digits))} ${unit}`;
  return [name, inUnit(mean, 4), inUnit(standardDeviation, 2), inUnit(least, 4), inUnit(most, 4), estimates];
}

export function repeatsText(verdicts: readonly Verdict[]): string {
  const timesOf = (verdict: Verdict): string =>
    `${count(verdicts.filter((each) => each === verdict).length)} ${verdict}`;
  return `${count(verdicts.length, "repeat")}: ${[...new Set(verdicts)].map(timesOf).join(", ")}`;
}

function seriesText({ series: { verdicts, shown, figures } }: SeriesResult): string {
  const which = new Set(verdicts).size > 1 ? `number ${shown}, the first of the worst` : "the first";
  const heading = ["", "mean", "standard deviation", "least", "most", "estimates"];
  return paragraphs(
    `${repeatsText(verdicts)}. Above is ${which}.`,
    figures.length > 0 && table([heading, ...figures.map(statisticsRow)]),
    figures.length > 0 &&
      "The scatter is the bench's repeatability. Its own errors are in every repeat, so no mean narrows an interval.",
  );
}

export function measureText(result: MeasureResult | SeriesResult, paint: Paint): string {
  const { measurements, electrical, cycles, checks } = result;
  const outcomeOf = (figure: string): Check["outcome"] =>
    checks.find(({ name }) => name === figure)?.outcome ?? "skipped";
  const paintedOutcome = (figure: string): string => paint(toneOf(outcomeOf(figure)), outcomeOf(figure));
  const limited = [
    ...measurements.filter(({ limitNs }) => limitNs !== null),
    ...electrical.filter(({ limit }) => limit !== null),
  ];
  const unresolved = limited.filter(({ verdict }) => verdict === "unresolved").length;
  const judged = limited.length ? "nothing is beyond its limit" : "there are no limits to judge it by";
  const figureNames = [...measurements, ...electrical].map(({ name }) => name);
  const rows = measurements.map((each) => [
    each.name,
    formatInterval(intervalOfTime(each), "ns"),
    estimateText(each.estimateNs, "ns"),
    each.limitNs === null ? "none given" : `${each.limitNs} ns`,
    each.limitNs === null ? "" : paintedOutcome(each.name),
  ]);
  return paragraphs(
    headline(
      result,
      `all ${count(cycles, "cycle")} match, and ${judged}${unresolved ? ` (${unresolved} unresolved)` : ""}`,
      paint,
    ),
    mismatchSection(result),
    rows.length + electrical.length > 0 &&
      table([
        ["", "measured", "estimate", "limit"],
        ...rows,
        ...electrical.map((figure) => electricalRow(figure, paintedOutcome(figure.name))),
      ]),
    limited.some(({ name }) => outcomeOf(name) === "unresolved") && UNRESOLVED,
    "series" in result && seriesText(result),
    conditionsText(result),
    resemblanceText(result),
    footer(result, paint, chieflyNotTested(result, figureNames)),
  );
}

function bar(comparison: Comparison, fullScale: number): string {
  const place = (ns: number): number => Math.round((ns / fullScale) * (BAR_WIDTH - 1));
  const { suspectNs, referenceLowNs, referenceHighNs, allowedLowNs, allowedHighNs } = comparison;
  return Array<string>(BAR_WIDTH)
    .fill(" ")
    .fill("-", place(allowedLowNs), place(allowedHighNs) + 1)
    .fill("=", place(referenceLowNs), place(referenceHighNs) + 1)
    .with(place(suspectNs), "o")
    .join("");
}

function chart(comparisons: readonly Comparison[], paint: Paint): string {
  const fullScale = Math.max(
    ...comparisons.flatMap((each) => [each.suspectNs, each.allowedHighNs, each.referenceHighNs]),
  );
  const remarkOn = (time: Comparison): string => {
    if (!time.matches) return paint("bad", "differs");
    const inProportion = onlyInProportion(time, comparisons);
    return inProportion ? paint("doubt", inProportion) : "";
  };
  const rows = comparisons.map((each) => [
    each.name,
    each.suspectNs,
    `${each.referenceLowNs} to ${each.referenceHighNs}`,
    `|${bar(each, fullScale)}|`,
    remarkOn(each),
  ]);
  const scale = `0${`${fullScale} ns`.padStart(BAR_WIDTH + 1)}`;
  const lines = [table([["mean ns", "suspect", "references", scale], ...rows]), CHART_KEY];
  if (comparisons.some((each) => onlyInProportion(each, comparisons))) lines.push(`  ${IN_PROPORTION_MEANS}`);
  return lines.join("\n");
}

function electricalTable(comparisons: readonly ElectricalComparison[], paint: Paint): string {
  const rows = comparisons.map((each) => [
    each.name,
    `${each.suspect} ${each.unit}`,
    `${each.referenceLow} to ${each.referenceHigh}`,
    `${each.allowedLow} to ${each.allowedHigh}`,
    each.matches ? "" : paint("bad", "differs"),
  ]);
  return table([["", "suspect", "references", "would still match"], ...rows]);
}

export function compareText(result: CompareResult, paint: Paint): string {
  const { reference, comparisons, electricalComparisons, verdict } = result;
  const electrical = electricalComparisons.map(({ name }) => `, ${name.replace("-", " ")}`).join("");
  return paragraphs(
    headline(result, `with the ${count(reference.parts, "part")} of "${reference.name}"`, paint),
    mismatchSection(result),
    comparisons.length > 0 && chart(comparisons, paint),
    electricalComparisons.length > 0 && electricalTable(electricalComparisons, paint),
    conditionsText(result),
    verdict === "consistent" &&
      `What matched: function, overall speed, each path's rise and fall, set-up, hold, pulse width, each segment${electrical}.\n` +
        "That is no proof of origin: a faithful clone or a recycled original can match too.",
    footer(result, paint, chieflyNotTested(result, [])),
  );
}
