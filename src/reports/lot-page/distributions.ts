/** The lot report's charts of measured intervals against limits and references, as SVG. */

import { ELECTRICAL_FIGURES, figureRow } from "../../checks/table.js";
import { TIMING_NAMES } from "../../chip/datasheet.js";
import { type Bounds, boundsOfInterval } from "../../numbers/bounds.js";
import type { ChartFigure } from "../../results/figures.js";
import { type Content, type Markup, markup } from "../markup.js";
import type { Spreads } from "./digest.js";
import { round } from "./drawings.js";

const ROW_HEIGHT = 24;
const AXIS_HEIGHT = 16;
const LABEL_WIDTH = 72;
const PLOT = { left: 105, width: 555 };

interface Row {
  readonly name: string;
  /** Each interval, with the number of parts that gave it. */
  readonly intervals: readonly (Bounds & { readonly parts: number })[];
  readonly references: readonly Bounds[];
  readonly limit: number | null;
  readonly unit: string;
}

/** From zero to a round figure above `most`, in at most eight steps. */
function axisUpTo(most: number): { ticks: number[]; x: (value: number) => number } {
  const decade = 10 ** Math.floor(Math.log10(most / 8));
  const step = decade * ([1, 2, 2.5, 5].find((multiple) => most / (multiple * decade) <= 8) ?? 10);
  const steps = Math.floor(most / step) + 1;
  return {
    ticks: Array.from({ length: steps + 1 }, (_, tick) => Number((tick * step).toPrecision(3))),
    x: (value) => round(PLOT.left + PLOT.width * Math.min(1, Math.max(0, value) / (steps * step))),
  };
}

function box(style: string, left: number, right: number, base: number, height: number): Markup {
  const width = round(Math.max(2, right - left));
  return markup`<rect class="${style}" x="${left}" width="${width}" y="${round(base - height)}" height="${round(height)}"/>`;
}

/** Shades the side on which a part fails, and says there which kind of limit it is. */
function drawLimit({ name, limit, unit }: Row, x: (value: number) => number, base: number): Content {
  if (limit === null) return false;
  const [at, height] = [x(limit), ROW_HEIGHT - 4];
  const kind = figureRow(name)?.bound ?? "max";
  const [left, right] = kind === "min" ? [PLOT.left, at] : [at, PLOT.left + PLOT.width];
  const isLabelLeft = kind === "min" ? at - PLOT.left > LABEL_WIDTH : right - at < LABEL_WIDTH;
  return markup`${box("failing", left, right, base, height)}<path class="limit" d="M${at} ${base}v-${height}"/>
<text class="limit-label" x="${round(at + (isLabelLeft ? -4 : 4))}" y="${base - height + 9}" text-anchor="${isLabelLeft ? "end" : "start"}">${kind} ${limit} ${unit}</text>`;
}

/** A bar across each interval that was measured, as high as its share of the parts. */
function drawRow(row: Row, x: (value: number) => number, base: number): Markup {
  const { name, intervals, references } = row;
  const bars = new Map<string, { left: number; right: number; count: number }>();
  const allParts = intervals.reduce((sum, { parts }) => sum + parts, 0);
  for (const { low, high, parts } of intervals) {
    // Intervals that are drawn within a few pixels of each other share a bar.
    const key = `${Math.round(x(low) / 6)} ${Math.round(x(high) / 6)}`;
    const bar = bars.get(key) ?? { left: x(low), right: x(high), count: 0 };
    bars.set(key, { ...bar, count: bar.count + parts });
  }
  const band =
    references.length > 0 &&
    box(
      "references",
      Math.min(...references.map(({ low }) => x(low))),
      Math.max(...references.map(({ high }) => x(high))),
      base,
      ROW_HEIGHT - 4,
    );
  const drawn = [...bars.values()].map(({ left, right, count }) =>
    box("parts", left, right, base, 2 + (15 * count) / allParts),
  );
  return markup`<text y="${base - 6}">${name}</text><path class="grid" d="M${PLOT.left} ${base}h${PLOT.width}"/>${band}
    <g opacity="0.7">${drawn}</g>${drawLimit(row, x, base)}`;
}

/** Rows on one scale. */
function drawPanel(rows: readonly Row[], most: number, unit: string, top: number): Markup {
  const { ticks, x } = axisUpTo(most);
  const bottom = top + rows.length * ROW_HEIGHT;
  const grid = ticks.map(
    (value) =>
      markup`<path class="grid" d="M${x(value)} ${top}V${bottom}"/><text x="${x(value)}" y="${bottom + 11}" text-anchor="middle">${value} ${unit}</text>`,
  );
  return markup`${grid}${rows.map((row, index) => drawRow(row, x, top + (index + 1) * ROW_HEIGHT - 2))}`;
}

function chart(id: string, label: string, height: number, panels: readonly Markup[]): Markup {
  return markup`<svg id="${id}" viewBox="0 0 685 ${height}" role="img" aria-label="${label}">${panels}</svg>`;
}

function rowOf(name: string, { byName }: Spreads, references: readonly ChartFigure[]): Row {
  const spread = byName.get(name);
  return {
    name,
    intervals: [...(spread?.intervals.values() ?? [])],
    references: references.filter((each) => each.name === name).map(boundsOfInterval),
    limit: spread?.limit ?? null,
    unit: spread?.unit ?? "",
  };
}

/** The largest bound that a row has, or `least`. */
function reachOf({ intervals, references }: Row, least: number): number {
  return [...intervals, ...references].reduce(
    (most, { low, high }) => Math.max(most, Number.isFinite(high) ? high : low),
    least,
  );
}

export function timingChart(spreads: Spreads, references: readonly ChartFigure[]): Markup {
  const rows = TIMING_NAMES.map((name) => rowOf(name, spreads, references));
  const longest = Math.max(100, ...rows.map((row) => reachOf(row, row.limit ?? 0)));
  const height = rows.length * ROW_HEIGHT + AXIS_HEIGHT;
  return chart("timing-chart", "Timing of the parts", height, [drawPanel(rows, longest, "ns", 0)]);
}

/** Each figure has a scale of its own. One far beyond its limit stops at the edge, so that the others stay readable. */
export function electricalChart(spreads: Spreads, references: readonly ChartFigure[]): Markup {
  const measured = ELECTRICAL_FIGURES.map(({ id }) => id).filter((name) => spreads.byName.has(name));
  const panelHeight = ROW_HEIGHT + AXIS_HEIGHT;
  const panels = measured.map((name, index) => {
    const row = rowOf(name, spreads, references);
    const largest = reachOf(row, row.limit ?? 1);
    const most = row.limit === null ? largest : Math.min(largest, 12 * row.limit);
    return drawPanel([row], most, row.unit, index * panelHeight);
  });
  return chart("electrical-chart", "Electrical figures of the parts", measured.length * panelHeight, panels);
}
