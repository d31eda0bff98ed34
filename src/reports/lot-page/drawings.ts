/** The lot report's SVG. */
import type { Measurement, Mismatch } from "../../checks/results.js";
import { TIMING_NAMES } from "../../chip/datasheet.js";
import { type Plan, riskAt } from "../../inspection/plan.js";
import { looksOf } from "../digit.js";
import { type Markup, markup } from "../markup.js";

const STROKES = ["M4 2h12", "M18 4v12", "M18 20v12", "M4 34h12", "M2 20v12", "M2 4v12", "M4 18h12"];
const round = (value: number): number => Math.round(value * 10) / 10;

/** Segments that look alike share a path, which keeps a page of thousands of digits small. */
function digit(levels: string, { expected, inputs }: Mismatch): Markup {
  const paths = new Map<string, string>();
  for (const [index, look] of looksOf(levels, inputs.ph).entries()) {
    const style = levels[index] === expected[index] ? look : `wrong ${look}`;
    paths.set(style, (paths.get(style) ?? "") + STROKES[index]);
  }
  const strokes = [...paths].map(([style, path]) => markup`<path class="${style}" d="${path}"/>`);
  return markup`<svg class="digit" width="20" height="36" role="img" aria-label="${levels}">${strokes}</svg>`;
}

export function digitCells(mismatch: Mismatch): Markup {
  return markup`<td>${digit(mismatch.expected, mismatch)}</td><td>${digit(mismatch.observed, mismatch)}</td>`;
}

export function operatingCurve(plan: Plan): Markup {
  const widest =
    [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50].find((percent) => riskAt(plan, percent).chanceOfAccepting < 0.02) ?? 100;
  const x = (share: number): number => round(40 + 270 * share);
  const y = (chance: number): number => round(140 - 130 * chance);
  const points = Array.from({ length: 51 }, (_, step) => riskAt(plan, (widest * step) / 50))
    .map(({ badParts, chanceOfAccepting }) => [(100 * badParts) / plan.lotSize / widest, chanceOfAccepting] as const)
    .filter(([share]) => share <= 1)
    .map(([share, chance]) => `${x(share)},${y(chance)}`);
  const ticks = [0, 0.2, 0.4, 0.6, 0.8, 1].map(
    (share) => markup`<path class="grid" d="M40 ${y(share)}H310M${x(share)} 10V140"/>
      <text x="36" y="${y(share) + 3}" text-anchor="end">${Math.round(100 * share)}%</text>
      <text x="${x(share)}" y="152" text-anchor="middle">${Number((widest * share).toFixed(2))}%</text>`,
  );
  return markup`<svg id="operating-curve" viewBox="0 0 330 170" role="img" aria-label="Operating curve">${ticks}
    <path class="axis" d="M40 10V140H310"/><polyline class="curve" points="${points.join(" ")}"/>
    <text x="175" y="166" text-anchor="middle">bad parts in the lot</text>
    <text transform="translate(8 75) rotate(-90)" text-anchor="middle">chance of accepting</text></svg>`;
}

const ROW = 24;

/** A row for each parameter: a bar across each interval that was measured, as high as its share of the parts. */
export function timingChart(
  parts: readonly (readonly Measurement[])[],
  references: readonly (readonly Measurement[])[],
): Markup {
  const all = [...parts, ...references].flat();
  const longest = all.reduce((most, each) => Math.max(most, each.highNs ?? each.lowNs, each.limitNs ?? 0), 100);
  const step = [50, 100, 250, 500, 1000, 2500].find((ns) => longest / ns <= 8) ?? 5000;
  const steps = Math.floor(longest / step) + 1;
  const x = (ns: number | null): number => round(75 + 585 * (ns === null ? 1 : Math.max(0, ns) / (steps * step)));
  const bottom = TIMING_NAMES.length * ROW;
  const box = (style: string, left: number, right: number, base: number, height: number): Markup =>
    markup`<rect class="${style}" x="${left}" width="${round(right - left)}" y="${round(base - height)}" height="${round(height)}"/>`;

  const rows = TIMING_NAMES.map((name, index) => {
    const base = (index + 1) * ROW - 2;
    const [measured = [], known = []] = [parts, references].map((lists) =>
      lists.flat().filter((each) => each.name === name),
    );
    const bins = new Map<string, { left: number; right: number; count: number }>();
    for (const { lowNs, highNs } of measured) {
      const bin = bins.get(`${lowNs} ${highNs}`) ?? { left: x(lowNs), right: x(highNs), count: 0 };
      bins.set(`${lowNs} ${highNs}`, { ...bin, count: bin.count + 1 });
    }
    const limit = measured[0]?.limitNs ?? null;
    return markup`<text y="${base - 6}">${name}</text><path class="grid" d="M75 ${base}H660"/>
      ${known.length > 0 && box("references", Math.min(...known.map((each) => x(each.lowNs))), Math.max(...known.map((each) => x(each.highNs))), base, ROW - 4)}
      <g opacity="0.7">${[...bins.values()].map(({ left, right, count }) => box("parts", left, right, base, 2 + (15 * count) / measured.length))}</g>
      ${limit !== null && markup`<path class="limit" d="M${x(limit)} ${base}v-${ROW - 4}"/>`}`;
  });
  const ticks = Array.from({ length: steps + 1 }, (_, tick) => tick * step).map(
    (ns) =>
      markup`<path class="grid" d="M${x(ns)} 0V${bottom}"/><text x="${x(ns)}" y="${bottom + 11}" text-anchor="middle">${ns} ns</text>`,
  );
  return markup`<svg id="timing-chart" viewBox="0 0 685 ${bottom + 16}" role="img" aria-label="Timing of the parts">${ticks}${rows}</svg>`;
}
