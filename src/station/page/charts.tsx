/** A test's result in pictures: figures against their limits and references, and the waveform round a mismatch. */
import type { JSX } from "preact";
import type { CompareResult, Cycle } from "../../checks/results.js";
import { DATA_INPUTS, SEGMENTS } from "../../chip/signals.js";
import { toneOf } from "../../reports/wording.js";
import type { TestView } from "../views.js";

interface Figure {
  readonly name: string;
  readonly unit: string;
  readonly low: number;
  readonly high: number | null;
  readonly limit: number | null;
  readonly verdict: string;
  /** What would have matched the reference parts, where there are any. */
  readonly allowed?: readonly [number, number];
}

function figuresOf({ result }: TestView): Figure[] {
  const {
    measurements = [],
    electrical = [],
    comparisons = [],
    electricalComparisons = [],
  } = result as Partial<CompareResult>;
  const matching = [
    ...comparisons.map((each) => ({ ...each, allowedLow: each.allowedLowNs, allowedHigh: each.allowedHighNs })),
    ...electricalComparisons,
  ];
  const times = measurements.map(({ name, lowNs, highNs, limitNs, verdict }) => ({
    name,
    unit: "ns",
    low: lowNs,
    high: highNs,
    limit: limitNs,
    verdict,
  }));
  return [...times, ...electrical].map((figure) => {
    const comparison = matching.find(({ name }) => name === figure.name);
    const outcome = result.checks.find(({ name }) => name === figure.name)?.outcome ?? figure.verdict;
    const verdict = comparison?.matches === false ? "different" : figure.limit === null ? "no limit" : outcome;
    return { ...figure, verdict, allowed: comparison && [comparison.allowedLow, comparison.allowedHigh] };
  });
}

function FigureRow({ figure }: { readonly figure: Figure }): JSX.Element {
  const { name, unit, low, high, limit, verdict, allowed } = figure;
  const fullScale = 1.15 * Math.max(high ?? low, limit ?? 0, allowed?.[1] ?? 0, 1e-3);
  const x = (value: number | null): number => (value === null ? 100 : (100 * Math.max(0, value)) / fullScale);
  const short = (value: number): number => (unit === "ns" ? value : Number(value.toPrecision(3)));
  return (
    <tr>
      <th scope="row">{name}</th>
      <td>{high === null ? `over ${short(low)} ${unit}` : `${short(low)} to ${short(high)} ${unit}`}</td>
      <td class="bar">
        <svg viewBox="0 0 100 10" preserveAspectRatio="none" aria-hidden="true">
          {allowed && <rect class="allowed" x={x(allowed[0])} width={x(allowed[1]) - x(allowed[0])} height="10" />}
          <rect class="measured" x={x(low)} width={Math.max(0.8, x(high) - x(low))} y="2.5" height="5" />
          {limit !== null && <rect class="limit" x={x(limit)} width="0.6" height="10" />}
        </svg>
      </td>
      <td>{limit === null ? "" : `${limit} ${unit}`}</td>
      <td class={verdict === "no limit" ? "hint" : `${toneOf(verdict)}-text`}>{verdict}</td>
    </tr>
  );
}

export function Figures({ test }: { readonly test: TestView }): JSX.Element | null {
  const figures = figuresOf(test);
  const key = `Blue: measured. Red: the limit.${figures.some(({ allowed }) => allowed) ? " Green: like the references." : ""}`;
  return figures.length ? (
    <table class="figures">
      <thead>
        <tr>
          {["Figure", "Measured", key, "Limit", "Verdict"].map((heading) => (
            <th key={heading} scope="col">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {figures.map((figure) => (
          <FigureRow key={figure.name} figure={figure} />
        ))}
      </tbody>
    </table>
  ) : null;
}

const [LEFT, STEP, ROW] = [34, 28, 20];

/** Each signal's level in each cycle. `Z` is drawn half-way, and a cycle in which a segment was wrong is shaded. */
export function Waveform({ cycles }: { readonly cycles: readonly Cycle[] }): JSX.Element | null {
  const traces: [string, (cycle: Cycle) => string, ((cycle: Cycle) => boolean)?][] = [
    ["LD", ({ inputs }) => String(inputs.ld)],
    ["BI", ({ inputs }) => String(inputs.bi)],
    ["Ph", ({ inputs }) => String(inputs.ph)],
    ...DATA_INPUTS.map((name, bit): (typeof traces)[number] => [
      name,
      ({ inputs }) => String((inputs.code >> bit) & 1),
    ]),
    ...SEGMENTS.map((name, bit): (typeof traces)[number] => [
      name,
      ({ observed }) => observed.charAt(bit),
      ({ observed, expected }) => expected !== null && expected[bit] !== observed[bit],
    ]),
  ];
  const heightOf = (level: string): number => (level === "1" ? 3 : level === "0" ? 16 : 9.5);
  return cycles.length ? (
    <svg
      class="waveform"
      viewBox={`0 0 ${LEFT + 21 * STEP} ${(traces.length + 1) * ROW}`}
      role="img"
      aria-label="The cycles around the first mismatch"
    >
      {traces.map(([name, levelOf, isWrong], row) => (
        <g key={name} transform={`translate(0 ${row * ROW})`}>
          <text y="14">{name}</text>
          {cycles.map(
            (cycle, index) =>
              isWrong?.(cycle) && <rect key={cycle.cycle} x={LEFT + index * STEP} width={STEP} height={ROW - 1} />,
          )}
          <path
            d={cycles
              .map((cycle, index) => `${index ? "L" : "M"}${LEFT + index * STEP} ${heightOf(levelOf(cycle))}h${STEP}`)
              .join("")}
          />
        </g>
      ))}
      <text x={LEFT} y={traces.length * ROW + 14}>
        Cycles {cycles[0]?.cycle} to {cycles.at(-1)?.cycle}. Shaded: not as the data sheet has it.
      </text>
    </svg>
  ) : null;
}
