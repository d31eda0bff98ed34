/** Timing results, for a terminal. */
import type { CompareResult, Comparison, MeasureResult } from "../checks/results.js";
import { formatInterval } from "../checks/timing/measure.js";
import { footer, headline, mismatchSection } from "./run-text.js";
import { count, type Paint, paragraphs, table, toneOf } from "./text.js";

const BAR_WIDTH = 41;

export function measureText(result: MeasureResult, paint: Paint): string {
  const { measurements, resembles, cycles } = result;
  const unresolved = measurements.filter(({ verdict }) => verdict === "unresolved").length;
  const rows = measurements.map((each) => [
    each.name,
    formatInterval(each),
    each.limitNs === null ? "none given" : `${each.limitNs} ns`,
    paint(toneOf(each.verdict), each.verdict),
  ]);
  return paragraphs(
    headline(
      result,
      `all ${count(cycles, "cycle")} match, and no time is beyond its limit${unresolved ? ` (${unresolved} unresolved)` : ""}`,
      paint,
    ),
    mismatchSection(result),
    rows.length > 0 && table([["", "measured", "limit"], ...rows]),
    resembles.length > 0 && `Resembles, as a hint only: ${resembles.join(", ")}`,
    footer(result, paint),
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
  const rows = comparisons.map((each) => [
    each.name,
    each.suspectNs,
    `${each.referenceLowNs} to ${each.referenceHighNs}`,
    `|${bar(each, fullScale)}|`,
    each.matches ? "" : paint("bad", "differs"),
  ]);
  const scale = `0${`${fullScale} ns`.padStart(BAR_WIDTH + 1)}`;
  return `${table([["mean ns", "suspect", "references", scale], ...rows])}\n  o suspect   = references   - would still match`;
}

export function compareText(result: CompareResult, paint: Paint): string {
  const { reference, comparisons, verdict } = result;
  return paragraphs(
    headline(result, `with the ${count(reference.parts, "part")} of "${reference.name}"`, paint),
    mismatchSection(result),
    comparisons.length > 0 && chart(comparisons, paint),
    verdict === "consistent" &&
      "What matched: function, overall speed, each path's rise and fall, set-up, hold, pulse width, and each segment.\n" +
        "That is no proof of origin: a faithful clone or a recycled original can match too.",
    footer(result, paint),
  );
}
