/** The lots in one picture, as SVG: a named row for each lot, and a panel for each figure. Nothing rests on colour. */
import type { ComparedTrait } from "../../budget/likeness.js";
import type { Sample } from "../../inspection/comparison/record.js";
import { TRAITS } from "../../likeness/traits.js";
import { capitalised } from "../../messages/sentence.js";
import { figuresAmong } from "../comparison-wording.js";
import { type FigureScale, figureScale } from "../figure-scale.js";
import { round } from "../lot-page/drawings.js";
import { type Content, type Markup, markup } from "../markup.js";
import { inRunsOf, type Section } from "./layout.js";
import { drawRowLabel } from "./plot-labels.js";
import { drawCross, drawSpread } from "./plot-marks.js";

const WIDTH = 685;
const LABEL_WIDTH = 150;
const GAP = 14;
const HEAD_HEIGHT = 38;
const TITLE_HEIGHT = 15;
/** A few lots get tall rows, and their times and their electrical figures a band of wide panels each. */
const MOST_IN_ROOMY_PLOT = 8;
const ROOMY = { rowHeight: 19, mostSteps: 5 };
const DENSE = { rowHeight: 11, mostSteps: 3 };
/** With its headings, a block of this many rows fits a printed page. */
const MOST_ROWS_IN_BLOCK = 28;

interface Panel extends FigureScale {
  readonly trait: ComparedTrait;
  readonly left: number;
  readonly width: number;
  readonly x: (value: number) => number;
}

function panelsFor(traits: readonly ComparedTrait[], samples: readonly Sample[], mostSteps: number): Panel[] {
  const pitch = (WIDTH - LABEL_WIDTH) / traits.length;
  return traits.map((trait, index) => {
    const scale = figureScale(samples, trait, mostSteps);
    const [left, width] = [round(LABEL_WIDTH + index * pitch), round(pitch - GAP)];
    return { ...scale, trait, left, width, x: (value) => round(left + width * scale.shareOf(value)) };
  });
}

function drawHead({ trait, left, width, ticks, x }: Panel): Markup {
  const { label, unit } = TRAITS[trait];
  const [first, second] = capitalised(label).split(" ");
  const middle = round(left + width / 2);
  const numbers = ticks.map((tick) => markup`<text x="${x(tick)}" y="${HEAD_HEIGHT - 4}">${tick}</text>`);
  return markup`<g text-anchor="middle"><g class="heading"><text x="${middle}" y="10">${first}</text><text x="${middle}" y="21">${second}, ${unit}</text></g>${numbers}</g>`;
}

/** The grid behind one section's rows, and the range of a reference set that is a guide. */
function drawGround({ trait, left, width, ticks, x }: Panel, top: number, height: number, guide?: Sample): Markup {
  const range = guide?.main?.figures[trait];
  const lines = ticks.map((tick) => `M${x(tick)} ${top}v${height}`).join("");
  const band =
    range &&
    markup`<rect class="guide" x="${round(x(range.low) - 1)}" y="${top}" width="${round(x(range.high) - x(range.low) + 2)}" height="${height}"/>`;
  return markup`<rect class="panel" x="${left}" y="${top}" width="${width}" height="${height}"/><path class="grid" d="${lines}"/>${band}`;
}

function drawCell({ main, oddParts }: Sample, { trait, left, width, x }: Panel, y: number): Content {
  const spread = main?.figures[trait];
  // Parts that fall on the same spot share a cross, which keeps the picture of a reel small.
  const odd = new Set(oddParts.flatMap(({ values }) => values[trait] ?? []).map((value) => Math.round(x(value))));
  if (!spread && odd.size === 0)
    return markup`<text class="absent" x="${round(left + width / 2)}" y="${y + 3}">no figure</text>`;
  return [
    spread && drawSpread(x(spread.low), x(spread.median), x(spread.high), y),
    [...odd].map((at) => drawCross(at, y)),
  ];
}

function drawBlock(sections: readonly Section[], panels: readonly Panel[], rowHeight: number, guide?: Sample): Markup {
  const drawn: Content[] = panels.map(drawHead);
  let top = HEAD_HEIGHT;
  for (const { title, samples } of sections) {
    drawn.push(markup`<text class="heading" y="${top + TITLE_HEIGHT - 4}">${title}</text>`);
    top += TITLE_HEIGHT;
    drawn.push(panels.map((panel) => drawGround(panel, top, samples.length * rowHeight, guide)));
    for (const sample of samples) {
      const y = round(top + rowHeight / 2);
      const cells = panels.map((panel) => drawCell(sample, panel, y));
      drawn.push(
        markup`\n<g class="lot"><path class="rule" d="M0 ${top}H${WIDTH - GAP}"/>${drawRowLabel(sample, y)}${cells}</g>`,
      );
      top += rowHeight;
    }
  }
  const figures = panels.map(({ trait }) => TRAITS[trait].label).join(", ");
  return markup`<svg class="plot" viewBox="0 0 ${WIDTH} ${top + 4}" role="img" aria-label="Each lot's ${figures}. The table of medians has the same figures.">${drawn}</svg>`;
}

/** It comes in blocks, which print whole and have the same scales. A lot that gave no figures has no row. */
export function plotBlocks(all: readonly Section[], guide?: Sample): Markup[] {
  const sections = all
    .map(({ title, samples }) => ({ title, samples: samples.filter(({ measured }) => measured > 0) }))
    .filter(({ samples }) => samples.length > 0);
  const samples = sections.flatMap((section) => section.samples);
  const traits = figuresAmong(samples);
  const isRoomy = samples.length <= MOST_IN_ROOMY_PLOT;
  const { rowHeight, mostSteps } = isRoomy ? ROOMY : DENSE;
  const isTime = (trait: ComparedTrait): boolean => TRAITS[trait].unit === "ns";
  const bands = isRoomy ? [traits.filter(isTime), traits.filter((trait) => !isTime(trait))] : [traits];
  return bands
    .filter((band) => band.length > 0)
    .map((band) => panelsFor(band, samples, mostSteps))
    .flatMap((panels) => inRunsOf(MOST_ROWS_IN_BLOCK, sections).map((run) => drawBlock(run, panels, rowHeight, guide)));
}
