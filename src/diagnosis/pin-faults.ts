/** Faults at the pins. */
import {
  ALL_SEGMENTS,
  bitOf,
  describeSignal,
  INPUTS,
  type Input,
  PINS,
  SEGMENTS,
  type Signal,
  withUndriven,
  Z_SHIFT,
} from "../chip/signals.js";
import type { Fault } from "./fault.js";

export const LCD_HARM = "this would put DC across an LCD";

const CONSEQUENCES: Partial<Record<`${Input}-${"low" | "high"}`, string>> = {
  "LD-low": ", so the latch never loads",
  "LD-high": ", so the latch never holds",
  "BI-low": ", so the display never blanks",
  "BI-high": ", so the display is always blank",
  "Ph-low": `; ${LCD_HARM}`,
  "Ph-high": `; ${LCD_HARM}`,
};

function pairs<T>(items: readonly T[]): [T, T][] {
  return items.flatMap((one, index) => items.slice(index + 1).map((other): [T, T] => [one, other]));
}

function namePair(what: string, one: Signal, other: Signal): string {
  return `${what} ${one} (pin ${PINS[one]}) and ${other} (pin ${PINS[other]})`;
}

function exchange(one: Signal, other: Signal): (word: number) => number {
  const both = bitOf(one) | bitOf(other);
  return (word) => ((word & both) === 0 || (word & both) === both ? word : word ^ both);
}

function join(one: Signal, other: Signal, winner: "low" | "high"): (word: number) => number {
  const both = bitOf(one) | bitOf(other);
  if (winner === "high") return (word) => (word & both ? word | both : word);
  return (word) => ((word & both) === both ? word : word & ~both);
}

const LEVELS = ["low", "high"] as const;

const stuckOutputs = SEGMENTS.flatMap((segment) =>
  LEVELS.map((level): Fault => {
    const bit = bitOf(segment);
    return {
      kind: `stuck-${level}`,
      signals: [segment],
      message: `${describeSignal(segment)} is stuck ${level}`,
      drive: (reading) => (reading & ~(bit | (bit << Z_SHIFT))) | (level === "high" ? bit : 0),
    };
  }),
);

const stuckInputs = INPUTS.flatMap((input) =>
  LEVELS.map(
    (level): Fault => ({
      kind: `stuck-${level}`,
      signals: [input],
      message: `${describeSignal(input)} is stuck ${level}${CONSEQUENCES[`${input}-${level}`] ?? ""}`,
      sense: (vector) => (level === "high" ? vector | bitOf(input) : vector & ~bitOf(input)),
    }),
  ),
);

function open(signals: readonly Signal[], message: string, undriven: (reading: number) => number): Fault {
  return {
    kind: "open",
    signals,
    message,
    drive: (reading) => withUndriven(reading, undriven(reading) & ALL_SEGMENTS),
  };
}

const openOutputs = [
  ...SEGMENTS.flatMap((segment) => {
    const bit = bitOf(segment);
    const name = describeSignal(segment);
    return [
      open([segment], `${name} is open: it drives neither high nor low`, () => bit),
      open([segment], `${name} is open when high: it only pulls low`, (reading) => reading & bit),
      open([segment], `${name} is open when low: it only pulls high`, (reading) => ~reading & bit),
    ];
  }),
  open(SEGMENTS, "all outputs (pins 9 to 15) are open-drain: they only pull low", (reading) => reading),
  open(SEGMENTS, "all outputs (pins 9 to 15) are open when low: they only pull high", (reading) => ~reading),
];

function betweenPins(signals: readonly Signal[], what: string, stage: "sense" | "drive"): Fault[] {
  return pairs(signals).flatMap(([one, other]): Fault[] => [
    {
      kind: "swapped",
      signals: [one, other],
      message: `${namePair(what, one, other)} are swapped`,
      [stage]: exchange(one, other),
    },
    ...LEVELS.map(
      (winner): Fault => ({
        kind: "bridge",
        signals: [one, other],
        message: `${namePair(what, one, other)} are bridged, and the ${winner} one wins`,
        [stage]: join(one, other, winner),
      }),
    ),
  ]);
}

/** Where one output is the stronger at both levels. */
const overriddenOutputs = pairs(SEGMENTS).flatMap(([one, other]) =>
  [one, other].map((winner): Fault => {
    const both = bitOf(one) | bitOf(other);
    return {
      kind: "bridge",
      signals: [one, other],
      message: `${namePair("segments", one, other)} are bridged, and ${winner} wins`,
      drive: (reading) => (reading & bitOf(winner) ? reading | both : reading & ~both),
    };
  }),
);

/** The likeliest first. */
export const PIN_FAULTS: readonly Fault[] = [
  ...stuckOutputs,
  ...openOutputs,
  ...stuckInputs,
  ...betweenPins(SEGMENTS, "segments", "drive"),
  ...overriddenOutputs,
  ...betweenPins(INPUTS, "inputs", "sense"),
];
