/** One figure of a golden chip over its checks, between its limits. */

import type { JSX } from "preact";
import type { ControlChart as Chart } from "../../inspection/benches/history.js";
import { utcDay } from "../../messages/sentence.js";
import { chartCaption, minuteOf, placeOnChart } from "../../reports/bench-record.js";

const MOST_POINTS = 60;
const BOX = { width: 360, height: 110, left: 44, right: 10 };
/** How far the chart reaches, with its limits at 1. */
const EDGE = 1.5;

export function ControlChart({ chart }: { readonly chart: Chart }): JSX.Element {
  const shown = chart.points.slice(-MOST_POINTS);
  const yOf = (value: number): number => (BOX.height / 2) * (1 - placeOnChart(chart, value, EDGE) / (1.1 * EDGE));
  const xOf = (index: number): number => BOX.left + ((BOX.width - BOX.left - BOX.right) * (index + 0.5)) / shown.length;
  const lines = [
    ["allowed", chart.allowedHigh],
    ["first", chart.first],
    ["allowed", chart.allowedLow],
  ] as const;
  const values = shown.map(({ value, matches }) => `${value}${matches ? "" : " (drifted)"}`).join(", ");
  return (
    <figure class="control-chart">
      <figcaption class="hint">{chartCaption(chart)}</figcaption>
      <svg
        viewBox={`0 0 ${BOX.width} ${BOX.height}`}
        role="img"
        aria-label={`${chart.name}, in ${chart.unit}: ${values}`}
      >
        {lines.map(([style, value]) => (
          <g key={value}>
            <line class={style} x1={BOX.left} x2={BOX.width - BOX.right} y1={yOf(value)} y2={yOf(value)} />
            <text x={BOX.left - 4} y={yOf(value) + 4}>
              {value}
            </text>
          </g>
        ))}
        <polyline points={shown.map(({ value }, index) => `${xOf(index)},${yOf(value)}`).join(" ")} />
        {shown.map(({ at, value, matches }, index) => (
          <circle key={at} class={matches ? "measured" : "limit"} cx={xOf(index)} cy={yOf(value)} r={matches ? 3 : 5}>
            <title>{`${value} ${chart.unit} on ${minuteOf(at)} UTC`}</title>
          </circle>
        ))}
      </svg>
      <p class="hint">
        {[...new Set([shown[0], shown.at(-1)].map((point) => point && utcDay(point.at)))].join(" to ")}
      </p>
    </figure>
  );
}
