/** One figure of a supplier's lots, in the order in which they were opened. It looks like a golden chip's chart. */
import type { JSX } from "preact";
import { capitalised } from "../../messages/sentence.js";
import { figureScale } from "../../reports/figure-scale.js";
import type { LotsOverTimeView } from "../views.js";

const BOX = { width: 360, height: 120, left: 40, right: 8, top: 8, bottom: 20 };
const MOST_STEPS = 4;
const MOST_NUMBERS = 12;

type Lots = LotsOverTimeView["lots"];

interface TrendProps {
  readonly lots: Lots;
  readonly figure: LotsOverTimeView["figures"][number];
}

export function TrendChart({ lots, figure: { trait, label, unit } }: TrendProps): JSX.Element {
  const { ticks, shareOf } = figureScale(lots, trait, MOST_STEPS);
  const yOf = (value: number): number => BOX.top + (BOX.height - BOX.top - BOX.bottom) * (1 - shareOf(value));
  const points = lots.map(({ name, main, oddParts, notCompared }, index) => ({
    name,
    x: BOX.left + ((BOX.width - BOX.left - BOX.right) * (index + 0.5)) / lots.length,
    spread: main?.figures[trait],
    odd: [...new Set(oddParts.flatMap(({ values }) => values[trait] ?? []))],
    isJoined: notCompared === null,
  }));
  const line = points.flatMap(({ x, spread, isJoined }) => (spread && isJoined ? `${x},${yOf(spread.median)}` : []));
  const inWords = points.map(({ name, spread }) => `${name} ${spread?.median ?? "none"}`).join(", ");
  return (
    <figure class="control-chart trend">
      <figcaption class="hint">
        {capitalised(label)}, {unit}
      </figcaption>
      <svg viewBox={`0 0 ${BOX.width} ${BOX.height}`} role="img" aria-label={`Median ${label}, in ${unit}: ${inWords}`}>
        {ticks.map((tick) => (
          <g key={tick}>
            <line class="grid" x1={BOX.left} x2={BOX.width - BOX.right} y1={yOf(tick)} y2={yOf(tick)} />
            <text x={BOX.left - 4} y={yOf(tick) + 4}>
              {tick}
            </text>
          </g>
        ))}
        <polyline points={line.join(" ")} />
        {points.map(({ name, x, spread, odd }, index) => (
          <g key={name}>
            <title>{spread ? `${name}: ${spread.median} ${unit}, from ${spread.low} to ${spread.high}` : name}</title>
            {spread && <line x1={x} x2={x} y1={yOf(spread.low)} y2={yOf(spread.high)} />}
            {spread && <circle class="measured" cx={x} cy={yOf(spread.median)} r={3} />}
            {odd.map((value) => (
              <path key={value} class="odd" d={`M${x - 3} ${yOf(value) - 3}l6 6m0-6l-6 6`} />
            ))}
            <text class="turn" x={x} y={BOX.height - 5}>
              {index % Math.ceil(lots.length / MOST_NUMBERS) === 0 && index + 1}
            </text>
          </g>
        ))}
      </svg>
    </figure>
  );
}
