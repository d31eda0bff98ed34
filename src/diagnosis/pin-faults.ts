/** Faults at the pins. */

import { ALL_SEGMENTS, bitOf, INPUTS, SEGMENTS, type Signal, withUndriven, Z_SHIFT } from "../chip/signals.js";
import type { Message } from "../errors/message.js";
import { message } from "../messages/message.js";
import type { Fault } from "./fault.js";

function pairs<T>(items: readonly T[]): [T, T][] {
  return items.flatMap((one, index) => items.slice(index + 1).map((other): [T, T] => [one, other]));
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
      ...message("stuck", { signal: segment, level }),
      drive: (reading) => (reading & ~(bit | (bit << Z_SHIFT))) | (level === "high" ? bit : 0),
    };
  }),
);

const stuckInputs = INPUTS.flatMap((input) =>
  LEVELS.map(
    (level): Fault => ({
      kind: `stuck-${level}`,
      signals: [input],
      ...message("stuck", { signal: input, level }),
      sense: (vector) => (level === "high" ? vector | bitOf(input) : vector & ~bitOf(input)),
    }),
  ),
);

function open(signals: readonly Signal[], said: Message, undriven: (reading: number) => number): Fault {
  return {
    kind: "open",
    signals,
    ...said,
    drive: (reading) => withUndriven(reading, undriven(reading) & ALL_SEGMENTS),
  };
}

const openOutputs = [
  ...SEGMENTS.flatMap((segment) => {
    const bit = bitOf(segment);
    return [
      open([segment], message("open", { segment }), () => bit),
      open([segment], message("open-when-high", { segment }), (reading) => reading & bit),
      open([segment], message("open-when-low", { segment }), (reading) => ~reading & bit),
    ];
  }),
  open(SEGMENTS, message("all-open-when-high"), (reading) => reading),
  open(SEGMENTS, message("all-open-when-low"), (reading) => ~reading),
];

function betweenPins(signals: readonly Signal[], stage: "sense" | "drive"): Fault[] {
  return pairs(signals).flatMap(([one, other]): Fault[] => [
    {
      kind: "swapped",
      signals: [one, other],
      ...message("swapped", { signals: [one, other] }),
      [stage]: exchange(one, other),
    },
    ...LEVELS.map(
      (winner): Fault => ({
        kind: "bridge",
        signals: [one, other],
        ...message("bridged", { signals: [one, other], winner }),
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
      ...message("overridden", { signals: [one, other], winner }),
      drive: (reading) => (reading & bitOf(winner) ? reading | both : reading & ~both),
    };
  }),
);

/** The likeliest first. */
export const PIN_FAULTS: readonly Fault[] = [
  ...stuckOutputs,
  ...openOutputs,
  ...stuckInputs,
  ...betweenPins(SEGMENTS, "drive"),
  ...overriddenOutputs,
  ...betweenPins(INPUTS, "sense"),
];
