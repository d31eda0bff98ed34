/** The lot report's digits and its operating curve, as SVG. */

import { type Plan, riskAt } from "../../inspection/plan.js";
import type { Mismatch } from "../../results/records.js";
import { looksOf } from "../digit.js";
import { type Markup, markup } from "../markup.js";

const STROKES = ["M4 2h12", "M18 4v12", "M18 20v12", "M4 34h12", "M2 20v12", "M2 4v12", "M4 18h12"];
export const round = (value: number): number => Math.round(value * 10) / 10;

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
  // In a small lot one bad part is several percent, and the curve must reach as far as that.
  const inWholeParts = (percent: number): number => (100 * Math.floor((plan.lotSize * percent) / 100)) / plan.lotSize;
  const hasFallen = (percent: number): boolean => riskAt(plan, inWholeParts(percent)).chanceOfAccepting < 0.02;
  const widest = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50].find(hasFallen) ?? 100;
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
