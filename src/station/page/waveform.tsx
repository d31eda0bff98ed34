/** The cycles around a mismatch, as an oscilloscope would show them. */
import type { JSX } from "preact";
import { DATA_INPUTS, SEGMENTS } from "../../chip/signals.js";
import type { Cycle } from "../../results/records.js";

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
