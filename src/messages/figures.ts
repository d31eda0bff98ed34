/** What is wrong with a chip's times and electrical figures, or leaves them in doubt. */

import type { Edge } from "../chip/datasheet.js";
import { describeInputs, describeSignal, type Inputs, SEGMENTS, type Segment, type Signal } from "../chip/signals.js";
import type { Bounds } from "../numbers/bounds.js";
import { formatInterval, type Interval } from "./intervals.js";
import type { Sentences } from "./sentence.js";

/** A pin's figure that lies beyond its limit. */
export interface PinBeyond extends Interval {
  readonly pin: Signal;
  readonly limit: number;
}

/** For a check that has no sentence of its own. */
export interface FigureBeyond extends Interval {
  readonly name: string;
  readonly unit: string;
  readonly pin?: Signal;
  readonly limit: number;
}

/** A change of one input, between two vectors, and the code that the latch holds meanwhile. */
export interface NamedTransition {
  readonly from: Inputs;
  readonly to: Inputs;
  readonly held: number | null;
}

export interface TimeBeyond extends Interval {
  readonly name: string;
  readonly part: string;
  readonly limit: number;
  /** Empty where it is a time of the latch. */
  readonly segments: readonly Segment[];
}

export interface LateTransition extends Interval, NamedTransition {
  readonly segment: Segment;
  readonly edge: Edge;
  readonly limit: number;
  readonly alsoLate: readonly Segment[];
}

export interface SupplyBeyond extends Interval {
  readonly limit: number;
  readonly state: string;
  readonly failingStates: number;
  readonly states: number;
}

/** The suspect's figure, the span of the reference parts', and the span that would match. */
export interface Difference {
  readonly name: string;
  readonly unit: string;
  readonly suspect: number;
  readonly references: Bounds;
  readonly allowed: Bounds;
}

function describeTransition({ from, to, held }: NamedTransition): string {
  return `from ${describeInputs(from)} to ${describeInputs(to)}${from.ld ? "" : ` with ${held} in the latch`}`;
}

const TIMES = {
  "time-beyond-limit": ({ name, part, limit, segments, ...time }: TimeBeyond) => {
    const where = segments.length > 0 && segments.length < SEGMENTS.length ? ` on ${segments.join(", ")}` : "";
    return `${name}${where} is ${formatInterval(time, "ns")}, and the ${part} is allowed ${limit} ns`;
  },
  "transition-late": (late: LateTransition) =>
    `segment ${late.segment} takes ${formatInterval(late, "ns")} to ${late.edge} ${describeTransition(late)}, ` +
    `and its limit is ${late.limit} ns${late.alsoLate.length ? `; also late: ${late.alsoLate.join(", ")}` : ""}`,
  "code-change-late": (late: NamedTransition & { segments: readonly Segment[] }) =>
    `right but late on ${late.segments.join(", ")} ${describeTransition(late)}: it had not changed by the sheet's limit`,
  "late-at-speed": ({ segments }: { segments: readonly Segment[] }) =>
    `right but late on ${segments.join(", ")}: it had not changed by the sheet's limit`,
} satisfies Sentences;

const ELECTRICAL = {
  "beyond-limit": ({ name, unit, pin, limit, ...interval }: FigureBeyond) =>
    `${name}${pin ? ` of ${describeSignal(pin)}` : ""} is ${formatInterval(interval, unit)}, and its limit is ${limit} ${unit}`,
  "supply-current-gross": ({ microamps, state, limit }: { microamps: number; state?: string; limit: number }) =>
    `VDD (pin 16) draws about ${microamps} µA at rest${state ? ` with ${state}` : ""}; over ${limit} µA fails`,
  "supply-current-beyond-limit": ({ limit, state, failingStates, states, ...current }: SupplyBeyond) =>
    `VDD (pin 16) draws ${formatInterval(current, "µA")} at rest with ${state}. The limit of ${limit} µA is exceeded ` +
    (failingStates === states ? "in every state" : `in ${failingStates} of ${states} states`),
  "input-leaks": (leak: PinBeyond & { whileHigh: boolean }) =>
    `${describeSignal(leak.pin)} leaks ${formatInterval(leak, "µA")} ` +
    `${leak.whileHigh ? "to VSS while high" : "from VDD while low"}, and is allowed ${leak.limit} µA`,
  "output-weak": ({
    pin,
    side,
    atVolts,
    limit,
    ...current
  }: PinBeyond & { side: "source" | "sink"; atVolts: number }) =>
    `${describeSignal(pin)} ${side}s only ${formatInterval(current, "mA")} at ${atVolts} V, and must ${side} ${limit} mA`,
  "input-turns-beyond-limit": ({
    pin,
    level,
    vdd,
    limit,
    ...volts
  }: PinBeyond & { level: "low" | "high"; vdd: number }) =>
    `${describeSignal(pin)} turns at ${formatInterval(volts, "V")} on a supply of ${vdd} V, ` +
    `and must read ${level === "low" ? "low up to" : "high from"} ${limit} V`,
  "no-protection-diode": ({ pin }: { pin: Signal }) =>
    `${describeSignal(pin)} works, but has no protection diode to VDD`,
} satisfies Sentences;

const AGAINST_REFERENCES = {
  "time-unlike-references": ({ name, suspect, references, allowed }: Omit<Difference, "unit">) => {
    const excess = suspect >= allowed.high ? `${suspect - allowed.high} ns above` : `${allowed.low - suspect} ns below`;
    return (
      `${name === "overall" ? "the mean delay" : name} is about ${suspect} ns. The reference parts have ` +
      `${references.low} to ${references.high} ns, and this is ${excess} the range that matches`
    );
  },
  "figure-unlike-references": ({ name, unit, suspect, references, allowed }: Difference) =>
    `${name} is about ${suspect} ${unit}. The reference parts have ${references.low} to ${references.high} ${unit}, ` +
    `and ${allowed.low} to ${allowed.high} ${unit} would match`,
} satisfies Sentences;

/** Each of these keeps a part from passing. */
const DOUBTS = {
  "near-limit": ({ names }: { names: readonly string[] }) => `Too near the limit to call: ${names.join(", ")}.`,
  "too-wide": ({ names }: { names: readonly string[] }) => `Measured too coarsely to call: ${names.join(", ")}.`,
  "transitions-near-limit": ({ transitions }: { transitions: readonly NamedTransition[] }) =>
    `Too near the limit to call: ${transitions.map((each) => `the transition ${describeTransition(each)}`).join("; ")}.`,
  "readings-did-not-repeat": ({ readings }: { readings: number }) =>
    `${readings} wrong readings did not repeat on replay: the link or the part is unreliable.`,
  "failure-did-not-repeat": ({ name, reason }: { name: string; reason: string }) =>
    `A failure did not repeat (${name}: ${reason}). Reseat the chip, and test it again.`,
  "supply-current-did-not-repeat":
    "The supply current was over its limit for a moment, and not when it was looked at again.",
  "leak-or-dirt": "Nearly all inputs leak a little, which may be the part or dirt on the bench.",
  "too-leaky-for-capacitance": "The chip draws too much at rest for its switching capacitance to be measured.",
  "earlier-doubts-stand": ({ names }: { names: readonly string[] }) =>
    `This bench does not resolve ${names.join(", ")}, which an earlier test of this part put in doubt.`,
  "too-few-references": ({ set, parts, fewest }: { set: string; parts: number; fewest: number }) =>
    `"${set}" has ${parts} of the ${fewest} reference parts that a comparison needs.`,
  "not-timed-for-references": "The chip could not be timed, so it was not compared with the references.",
  "nothing-compared": "No cycle was compared.",
  interrupted: "The run was interrupted.",
} satisfies Sentences;

export const ABOUT_FIGURES = { ...TIMES, ...ELECTRICAL, ...AGAINST_REFERENCES, ...DOUBTS };
