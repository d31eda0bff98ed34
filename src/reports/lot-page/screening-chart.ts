/** A screened lot in one picture, as SVG: delay against switching capacitance, both on logarithmic scales. */

import { TYPICAL_DIES, type TypicalDie } from "../../checks/limits/typical-dies.js";
import type { PartFingerprint } from "../../inspection/screening/fingerprint.js";
import { meanDelayOf } from "../../likeness/traits.js";
import { type Bounds, spanOf } from "../../numbers/bounds.js";
import { type Markup, markup } from "../markup.js";
import { round } from "./drawings.js";

const PLOT = { left: 58, right: 664, top: 26, bottom: 276 };
/** Under the plot, for the parts that gave no capacitance. */
const STRIP_HEIGHT = 22;
const BAND_WIDTH = 10;
const USUAL = { delayNs: [35, 900], switchingPf: [20, 200] };
const TICKS = [5, 10, 20, 30, 50, 100, 200, 300, 500, 1000, 2000, 3000, 5000];
const MOST_LABELS = 12;
const LONGEST_LABEL = 16;
/** Shapes as well as colours, so that the groups stay apart on paper. */
const SYMBOLS = [
  { colour: "#1f5fa8", path: "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0" },
  { colour: "#b3261e", path: "m0-5l5 9h-10z" },
  { colour: "#a85d00", path: "m-4-4h8v8h-8z" },
  { colour: "#7a3aa8", path: "m0-5l5 5l-5 5l-5-5z" },
  { colour: "#00706b", path: "m0 5l5-9h-10z" },
] as const;

export interface ScreeningPicture {
  /** The main one first. */
  readonly groups: readonly (readonly PartFingerprint[])[];
  readonly outliers: readonly string[];
  /** The dies that the lot's marking stands for. */
  readonly marked: readonly TypicalDie[];
}

interface Scale {
  readonly ticks: readonly number[];
  readonly at: (value: number) => number;
}

interface Point {
  readonly serial: string;
  readonly x: number;
  readonly y: number;
}

function scaleOf(values: readonly number[], from: number, to: number): Scale {
  const low = values.reduce((least, value) => Math.min(least, value)) / 1.15;
  const high = values.reduce((most, value) => Math.max(most, value)) * 1.15;
  return {
    ticks: TICKS.filter((tick) => tick >= low && tick <= high),
    at: (value) => round(from + ((to - from) * Math.log(value / low)) / Math.log(high / low)),
  };
}

/** Groups beyond the last symbol share those of the odd ones. */
const symbolOf = (group: number): (typeof SYMBOLS)[number] =>
  SYMBOLS[group === 0 ? 0 : 1 + ((group - 1) % (SYMBOLS.length - 1))] as (typeof SYMBOLS)[number];

export function groupSymbol(group: number): Markup {
  const { colour, path } = symbolOf(group);
  return markup`<svg width="11" height="11" aria-hidden="true"><path fill="${colour}" d="M5.5 5.5${path}"/></svg>`;
}

function drawAxes(x: Scale, y: Scale, bottom: number): Markup {
  const { left, right, top } = PLOT;
  const upright = x.ticks.map(
    (ns) =>
      markup`<path class="grid" d="M${x.at(ns)} ${top}V${bottom}"/><text x="${x.at(ns)}" y="${bottom + 12}" text-anchor="middle">${ns} ns</text>`,
  );
  const level = y.ticks.map(
    (pf) =>
      markup`<path class="grid" d="M${left} ${y.at(pf)}H${right}"/><text x="${left - 4}" y="${y.at(pf) + 3}" text-anchor="end">${pf} pF</text>`,
  );
  const strip = markup`<path class="axis" d="M${left} ${PLOT.bottom}H${right}"/><text x="${left - 4}" y="${bottom - 8}" text-anchor="end">not read</text>`;
  return markup`${upright}${level}${bottom > PLOT.bottom && strip}<path class="axis" d="M${left} ${top}V${bottom}H${right}"/>
<text x="${(left + right) / 2}" y="${bottom + 26}" text-anchor="middle">mean delay</text>
<text transform="translate(10 ${(top + PLOT.bottom) / 2}) rotate(-90)" text-anchor="middle">switching capacitance</text>`;
}

function box(style: string, across: Bounds, down: Bounds, margin = 0): Markup {
  const [width, height] = [across, down].map(({ low, high }) => round(high - low + 2 * margin));
  return markup`<rect class="${style}" x="${round(across.low - margin)}" y="${round(down.low - margin)}" width="${width}" height="${height}"/>`;
}

function drawDie({ name, delayNs }: TypicalDie, isMarked: boolean, x: Scale): Markup {
  const across = { low: x.at(delayNs) - BAND_WIDTH / 2, high: x.at(delayNs) + BAND_WIDTH / 2 };
  const band = box(isMarked ? "die marked" : "die", across, { low: PLOT.top, high: PLOT.bottom });
  return markup`${band}<text x="${x.at(delayNs)}" y="${PLOT.top - 5}" text-anchor="middle">${name}</text>`;
}

/** The marking's come first. A die whose name would lie on another's is left out. */
function diesToDraw(marked: readonly TypicalDie[]): TypicalDie[] {
  const drawn: TypicalDie[] = [];
  for (const die of [...marked, ...TYPICAL_DIES]) {
    const isClear = ({ delayNs }: TypicalDie): boolean => Math.abs(Math.log(delayNs / die.delayNs)) > Math.log(2);
    if (drawn.every(isClear)) drawn.push(die);
  }
  return drawn;
}

/** Parts that fall on the same spot share a symbol, which keeps the picture of a reel small. */
function drawGroup(points: readonly Point[], group: number, isOutlined: boolean): Markup {
  const { colour, path } = symbolOf(group);
  const spots = [...new Map(points.map((point) => [`${Math.round(point.x)} ${Math.round(point.y)}`, point])).values()];
  const outline = box("group", spanOf(spots.map(({ x }) => x)), spanOf(spots.map(({ y }) => y)), 8);
  const symbols = spots.map(({ x, y }) => markup`<path d="M${x} ${y}${path}"/>`);
  return markup`<g stroke="${colour}">${isOutlined && outline}</g><g class="points" fill="${colour}">${symbols}</g>`;
}

/** A label that would lie on an earlier one is left out. The table names every part. */
function drawLabels(points: readonly Point[]): Markup[] {
  const placed: Point[] = [];
  for (const point of points.slice(0, MOST_LABELS))
    if (placed.every(({ x, y }) => Math.abs(y - point.y) > 10 || Math.abs(x - point.x) > 60)) placed.push(point);
  return placed.map(({ serial, x, y }) => {
    const letters = [...serial];
    const shown = letters.length > LONGEST_LABEL ? `…${letters.slice(-LONGEST_LABEL).join("")}` : serial;
    return markup`<text class="serial" x="${round(x + 11)}" y="${round(y + 3)}">${shown}</text>`;
  });
}

/** `ownStyle` is for a picture that is shown outside the report. */
export function screeningChart({ groups, outliers, marked }: ScreeningPicture, ownStyle?: Markup): Markup {
  const dies = diesToDraw(marked);
  const values = groups.flat().map((fingerprint) => fingerprint.values);
  const capacitances = values.flatMap(({ switching }) => switching ?? []);
  const x = scaleOf(
    [...USUAL.delayNs, ...dies.map(({ delayNs }) => delayNs), ...values.map(meanDelayOf)],
    PLOT.left,
    PLOT.right,
  );
  const y = scaleOf([...USUAL.switchingPf, ...capacitances], PLOT.bottom, PLOT.top);
  const bottom = PLOT.bottom + (capacitances.length < values.length ? STRIP_HEIGHT : 0);
  const pointOf = ({ serial, values: own }: PartFingerprint): Point => ({
    serial,
    x: x.at(meanDelayOf(own)),
    y: own.switching ? y.at(own.switching) : bottom - STRIP_HEIGHT / 2,
  });
  const points = groups.map((fingerprints) => fingerprints.map(pointOf));
  const [main = [], ...others] = points;
  const standingOut = new Set(outliers);
  const ringed = main.filter(({ serial }) => standingOut.has(serial));
  const description = `Delay against switching capacitance, of ${groups.length === 1 ? "one group" : `${groups.length} groups`} of parts`;
  return markup`<svg id="screening-chart" ${ownStyle && markup`xmlns="http://www.w3.org/2000/svg" `}viewBox="0 0 685 ${bottom + 30}" role="img" aria-label="${description}">${ownStyle}${drawAxes(x, y, bottom)}
${dies.map((die) => drawDie(die, marked.includes(die), x))}
${points.map((own, group) => drawGroup(own, group, groups.length > 1))}
${ringed.map((point) => markup`<circle class="outlier" cx="${point.x}" cy="${point.y}" r="7"/>`)}${drawLabels([...others.flat(), ...ringed])}</svg>`;
}
