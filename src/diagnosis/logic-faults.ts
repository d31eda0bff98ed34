/** Faults inside the chip: of the latch, of blanking and of phase. */

import { display, latch } from "../chip/model.js";
import { ALL_SEGMENTS, BI, bitOf, CODE, DATA_INPUTS, LD, PH, SEGMENTS, type Signal, UNKNOWN } from "../chip/signals.js";
import type { Message } from "../errors/message.js";
import { message } from "../messages/message.js";
import type { Fault, Moment } from "./fault.js";

function latchFault(signals: Signal[], said: Message, store: (moment: Moment) => number): Fault {
  return { kind: "latch", signals, ...said, store };
}

const loadIf = (when: unknown, { held, vector }: Moment): number => (when ? vector & CODE : held);

const CONTROLS = [
  ["BI", BI],
  ["Ph", PH],
] as const;

const latchFaults: Fault[] = [
  latchFault(["LD"], message("latch-never-loads"), ({ held }) => held),
  latchFault(["LD"], message("latch-transparent"), ({ vector }) => vector & CODE),
  latchFault(["LD"], message("latch-edge-triggered", { edge: "rise" }), (now) =>
    loadIf(now.vector & ~now.previous & LD, now),
  ),
  latchFault(["LD"], message("latch-edge-triggered", { edge: "fall" }), ({ held, vector, previous }) =>
    previous & ~vector & LD ? previous & CODE : held,
  ),
  latchFault(["LD"], message("latch-inverted"), ({ held, vector, previous }) =>
    vector & previous & LD ? held : vector & CODE,
  ),
  ...DATA_INPUTS.map((input) =>
    latchFault(
      [input],
      message("latch-bit-transparent", { input }),
      ({ held, vector }) => (latch(held, vector) & ~bitOf(input)) | (vector & bitOf(input)),
    ),
  ),
  ...[0, CODE].flatMap((drainsTo) => [
    latchFault(["LD"], message("latch-forgets", { holds: drainsTo }), ({ held, vector, previous, rested }) =>
      latch(rested && !(previous & LD) ? drainsTo : held, vector),
    ),
    ...DATA_INPUTS.map((input) =>
      latchFault([input], message("latch-forgets-bit", { input }), ({ held, vector, previous, rested }) =>
        latch(rested && !(previous & LD) ? (held & ~bitOf(input)) | (drainsTo & bitOf(input)) : held, vector),
      ),
    ),
  ]),
  ...CONTROLS.flatMap(([input, bit]) => [
    latchFault([input], message("latch-blocked", { input }), ({ held, vector }) =>
      vector & bit ? held : latch(held, vector),
    ),
    latchFault([input], message("latch-loaded-by-level", { input }), (now) => loadIf(now.vector & (LD | bit), now)),
    latchFault([input], message("latch-loaded-by-edge", { input }), (now) =>
      loadIf(now.vector & LD || (now.vector ^ now.previous) & bit, now),
    ),
    latchFault([input], message("latch-cleared-by-edge", { input }), ({ held, vector, previous }) =>
      latch(vector & ~previous & bit ? 0 : held, vector),
    ),
    latchFault([input], message("latch-cleared-by-level", { input }), ({ held, vector, previous }) =>
      latch((vector | previous) & bit ? 0 : held, vector),
    ),
  ]),
];

function showing(kind: "blanking" | "phase", signals: Signal[], said: Message, show: Fault["show"]): Fault {
  return { kind, signals, ...said, show };
}

/** Some segments behave as if an input were low. */
function ignoring(mask: number, input: number): Fault["show"] {
  return (held, vector) => (display(held, vector) & ~mask) | (display(held, vector & ~input) & mask);
}

const displayFaults: Fault[] = [
  showing("blanking", ["BI"], message("blanks-nothing"), ignoring(ALL_SEGMENTS, BI)),
  showing("phase", ["Ph"], message("inverts-nothing"), ignoring(ALL_SEGMENTS, PH)),
  showing("blanking", ["BI"], message("blanking-inverted"), (held, vector) => display(held, vector ^ BI)),
  showing("phase", ["Ph"], message("phase-inverted"), (held, vector) => display(held, vector ^ PH)),
  showing("blanking", ["BI", "Ph"], message("blanking-forces-level", { level: "low" }), (held, vector) =>
    vector & BI ? 0 : display(held, vector),
  ),
  showing("blanking", ["BI", "Ph"], message("blanking-forces-level", { level: "high" }), (held, vector) =>
    vector & BI ? ALL_SEGMENTS : display(held, vector),
  ),
  showing("phase", ["Ph"], message("blank-not-inverted"), (held, vector) =>
    display(held, vector & ~PH) ? display(held, vector) : 0,
  ),
  showing("phase", ["Ph"], message("blank-codes-not-inverted"), (held, vector) =>
    held > 9 && !(vector & BI) ? 0 : display(held, vector),
  ),
  ...SEGMENTS.flatMap((segment) => [
    showing("blanking", ["BI", segment], message("segment-not-blanked", { segment }), ignoring(bitOf(segment), BI)),
    showing("phase", ["Ph", segment], message("segment-not-inverted", { segment }), ignoring(bitOf(segment), PH)),
  ]),
];

export const LOGIC_FAULTS: readonly Fault[] = [...latchFaults, ...displayFaults];

function onlyWhile(kind: Fault["kind"], signal: Signal, level: "low" | "high", said: Message): Fault {
  const when = (vector: number): boolean => Boolean(vector & bitOf(signal)) === (level === "high");
  return { kind, signals: [signal], ...said, show: (held, vector) => (when(vector) ? UNKNOWN : display(held, vector)) };
}

/** These say only when the chip goes wrong, not how. */
export const BROAD_FAULTS: readonly Fault[] = [
  onlyWhile("latch", "LD", "low", message("wrong-while-latched")),
  onlyWhile("blanking", "BI", "high", message("wrong-while-blanked")),
  onlyWhile("phase", "Ph", "high", message("wrong-while-inverted")),
];
