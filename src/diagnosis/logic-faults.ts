/** Faults inside the chip: of the latch, of blanking and of phase. */
import { display, latch } from "../chip/model.js";
import {
  ALL_SEGMENTS,
  BI,
  bitOf,
  CODE,
  DATA_INPUTS,
  describeSignal,
  LD,
  PH,
  SEGMENTS,
  type Signal,
  UNKNOWN,
} from "../chip/signals.js";
import type { Fault, Moment } from "./fault.js";
import { LCD_HARM } from "./pin-faults.js";

function latchFault(signals: Signal[], what: string, store: (moment: Moment) => number): Fault {
  return { kind: "latch", signals, message: `the latch ${what}`, store };
}

const loadIf = (when: unknown, { held, vector }: Moment): number => (when ? vector & CODE : held);

const CONTROLS = [
  ["BI", BI],
  ["Ph", PH],
] as const;

const latchFaults: Fault[] = [
  latchFault(["LD"], "keeps the code that it woke with whatever LD (pin 1) does", ({ held }) => held),
  latchFault(["LD"], "does not hold: it follows the data while LD (pin 1) is low", ({ vector }) => vector & CODE),
  latchFault(["LD"], "is edge-triggered: it loads only as LD (pin 1) rises", (now) =>
    loadIf(now.vector & ~now.previous & LD, now),
  ),
  latchFault(["LD"], "is edge-triggered: it loads only as LD (pin 1) falls", ({ held, vector, previous }) =>
    previous & ~vector & LD ? previous & CODE : held,
  ),
  latchFault(["LD"], "is inverted: it holds while LD (pin 1) is high", ({ held, vector, previous }) =>
    vector & previous & LD ? held : vector & CODE,
  ),
  ...DATA_INPUTS.map((input) =>
    latchFault(
      [input],
      `does not hold the bit of ${describeSignal(input)}`,
      ({ held, vector }) => (latch(held, vector) & ~bitOf(input)) | (vector & bitOf(input)),
    ),
  ),
  ...[0, CODE].flatMap((drainsTo) => [
    latchFault(
      ["LD"],
      `forgets: after a rest with LD (pin 1) low it holds ${drainsTo}`,
      ({ held, vector, previous, rested }) => latch(rested && !(previous & LD) ? drainsTo : held, vector),
    ),
    ...DATA_INPUTS.map((input) =>
      latchFault(
        [input],
        `forgets the bit of ${describeSignal(input)} after a rest`,
        ({ held, vector, previous, rested }) =>
          latch(rested && !(previous & LD) ? (held & ~bitOf(input)) | (drainsTo & bitOf(input)) : held, vector),
      ),
    ),
  ]),
  ...CONTROLS.flatMap(([name, bit]) => {
    const control = describeSignal(name);
    return [
      latchFault([name], `does not load while ${control} is high`, ({ held, vector }) =>
        vector & bit ? held : latch(held, vector),
      ),
      latchFault([name], `loads whenever ${control} is high`, (now) => loadIf(now.vector & (LD | bit), now)),
      latchFault([name], `loads whenever ${control} changes`, (now) =>
        loadIf(now.vector & LD || (now.vector ^ now.previous) & bit, now),
      ),
      latchFault([name], `is cleared as ${control} rises`, ({ held, vector, previous }) =>
        latch(vector & ~previous & bit ? 0 : held, vector),
      ),
      latchFault([name], `is cleared while ${control} is high`, ({ held, vector, previous }) =>
        latch((vector | previous) & bit ? 0 : held, vector),
      ),
    ];
  }),
];

function showing(kind: "blanking" | "phase", signals: Signal[], message: string, show: Fault["show"]): Fault {
  return { kind, signals, message, show };
}

/** Some segments behave as if an input were low. */
function ignoring(mask: number, input: number): Fault["show"] {
  return (held, vector) => (display(held, vector) & ~mask) | (display(held, vector & ~input) & mask);
}

const displayFaults: Fault[] = [
  showing("blanking", ["BI"], "BI (pin 7) blanks no segment", ignoring(ALL_SEGMENTS, BI)),
  showing("phase", ["Ph"], `Ph (pin 6) inverts no segment; ${LCD_HARM}`, ignoring(ALL_SEGMENTS, PH)),
  showing("blanking", ["BI"], "BI (pin 7) is inverted: the display blanks while it is low", (held, vector) =>
    display(held, vector ^ BI),
  ),
  showing("phase", ["Ph"], "Ph (pin 6) is inverted; an LCD would show its segments in negative", (held, vector) =>
    display(held, vector ^ PH),
  ),
  showing(
    "blanking",
    ["BI", "Ph"],
    `BI (pin 7) forces the outputs low whatever Ph (pin 6) is; ${LCD_HARM}`,
    (held, vector) => (vector & BI ? 0 : display(held, vector)),
  ),
  showing(
    "blanking",
    ["BI", "Ph"],
    `BI (pin 7) forces the outputs high whatever Ph (pin 6) is; ${LCD_HARM}`,
    (held, vector) => (vector & BI ? ALL_SEGMENTS : display(held, vector)),
  ),
  showing("phase", ["Ph"], `Ph (pin 6) does not invert a blank display; ${LCD_HARM}`, (held, vector) =>
    display(held, vector & ~PH) ? display(held, vector) : 0,
  ),
  showing("phase", ["Ph"], `Ph (pin 6) does not invert the blank of codes 10 to 15; ${LCD_HARM}`, (held, vector) =>
    held > 9 && !(vector & BI) ? 0 : display(held, vector),
  ),
  ...SEGMENTS.flatMap((segment) => [
    showing(
      "blanking",
      ["BI", segment],
      `BI (pin 7) does not blank ${describeSignal(segment)}`,
      ignoring(bitOf(segment), BI),
    ),
    showing(
      "phase",
      ["Ph", segment],
      `Ph (pin 6) does not invert ${describeSignal(segment)}; ${LCD_HARM}`,
      ignoring(bitOf(segment), PH),
    ),
  ]),
];

export const LOGIC_FAULTS: readonly Fault[] = [...latchFaults, ...displayFaults];

function onlyWhile(kind: Fault["kind"], signal: Signal, level: "low" | "high", message: string): Fault {
  const when = (vector: number): boolean => Boolean(vector & bitOf(signal)) === (level === "high");
  return { kind, signals: [signal], message, show: (held, vector) => (when(vector) ? UNKNOWN : display(held, vector)) };
}

/** These say only when the chip goes wrong, not how. */
export const BROAD_FAULTS: readonly Fault[] = [
  onlyWhile(
    "latch",
    "LD",
    "low",
    "the latch loses or changes its code: the display is wrong only while LD (pin 1) is low",
  ),
  onlyWhile("blanking", "BI", "high", "the display is wrong only while BI (pin 7) is high"),
  onlyWhile("phase", "Ph", "high", `the display is wrong only while Ph (pin 6) is high; ${LCD_HARM}`),
];
