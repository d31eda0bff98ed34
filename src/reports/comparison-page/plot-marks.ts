/** The marks of the comparison's plot, and their key. */
import { round } from "../lot-page/drawings.js";
import { type Markup, markup } from "../markup.js";

export function drawSpread(low: number, median: number, high: number, y: number): Markup {
  const whisker = `M${low} ${round(y - 3)}v6m0-3H${high}m0-3v6`;
  return markup`<path class="range" d="${whisker}"/><circle class="median" cx="${median}" cy="${y}" r="2.8"/>`;
}

export function drawCross(x: number, y: number): Markup {
  return markup`<path class="odd" d="M${x - 3} ${round(y - 3)}l6 6m0-6l-6 6"/>`;
}

const sign = (mark: Markup): Markup => markup`<svg width="30" height="10" aria-hidden="true">${mark}</svg>`;

export function plotKey({ hasOdd, hasGuide }: Record<"hasOdd" | "hasGuide", boolean>): Markup {
  const band = markup`<rect class="guide" x="9" width="12" height="10"/>`;
  return markup`<p class="note key"><span>${sign(drawSpread(3, 15, 27, 5))} the median, between the lowest and the highest part</span>
${hasOdd && markup`<span>${sign(drawCross(15, 5))} an odd part of a mixed lot</span>`}
${hasGuide && markup`<span>${sign(band)} the reference set's range, which is no limit</span>`}</p>`;
}
