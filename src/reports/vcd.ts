/** Cycles as a Value Change Dump (IEEE 1364), for GTKWave and PulseView. */
import { formatReading, INPUTS, packInputs, SEGMENTS } from "../chip/signals.js";
import { type Cycle, isMismatch } from "../results/records.js";
import { SIMULATED } from "./text.js";

/** One-bit wires only, since sigrok drops wider ones. */
const WIRES = [
  ...INPUTS,
  ...SEGMENTS.map((segment) => `observed_${segment}`),
  ...SEGMENTS.map((segment) => `expected_${segment}`),
  "mismatch",
];
const idOf = (wire: number): string => String.fromCharCode(65 + wire);

export function vcdHeader(simulated: boolean): string {
  return [
    `$comment segbench: one tick is one cycle, not a measured time.${simulated ? ` ${SIMULATED}` : ""} $end`,
    "$timescale 1 us $end",
    `$scope module ${simulated ? "simulated" : "socket"} $end`,
    ...WIRES.map((name, wire) => `$var wire 1 ${idOf(wire)} ${name} $end`),
    "$upscope $end",
    "$enddefinitions $end\n",
  ].join("\n");
}

/** Returns a function from each cycle, in turn, to its lines. */
export function vcdChanges(): (cycle: Cycle) => string {
  let before = "";
  return (each) => {
    const { cycle, inputs, expected, observed } = each;
    const levels = formatReading(packInputs(inputs)); // seven bits, lowest first, as a reading's are
    const values = `${levels}${observed.toLowerCase()}${expected ?? "xxxxxxx"}${Number(isMismatch(each))}`;
    let lines = `#${cycle}\n`;
    for (let wire = 0; wire < values.length; wire++)
      if (values[wire] !== before[wire]) lines += `${values[wire]}${idOf(wire)}\n`;
    before = values;
    return lines;
  };
}

/** Gives the last cycle its length. */
export function vcdEnd(cycles: number, omitted: number): string {
  return `#${cycles}\n${omitted ? `$comment ${omitted} later cycles were left out at the size limit. $end\n` : ""}`;
}
