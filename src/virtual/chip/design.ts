/** What a simulated chip is made of, before and after its defects. */
import type { Part } from "../../chip/datasheet.js";
import { CODE, INPUTS, SEGMENTS, type Segment } from "../../chip/signals.js";
import { type Transistor, transistorPassing } from "../../chip/transistor.js";
import { dieOf } from "./die.js";
import type { Gate, StuckAt } from "./gates.js";
import { DECIMAL_PLANE, type Plane, redraw } from "./netlist.js";

export interface Design {
  /** The part whose typical timing this chip has. */
  part: Part;
  /** The seed of its inside. Without one it is its data sheet: every transition takes the typical delay. */
  dieSeed?: number;
  /** In place of the threshold of the part's usual transistors. */
  thresholdVolts?: number;
  plane: Plane;
  patches: Gate[][];
  stuck: StuckAt[];
  /** Masks of the outputs that cannot drive that level. */
  noHigh: number;
  noLow: number;
  speed: number;
  jitterNs: number;
  /** Extra delay of single outputs. */
  lateNs: Partial<Record<Segment, number>>;
  /** Mask of the outputs that now and then take the wrong level. */
  flaky: number;
  /** How long the latch holds before it drains to 0. */
  retentionMs: number;
  /** Supply current at 5 V: in any state, and in addition while the latch holds a certain code. */
  leakMicroamps: number;
  leakMicroampsByCode: number[];
  /** By the input's bit: its leak at 5 V to VSS, or to VDD if negative. */
  inputLeakMicroamps: number[];
  /** Scales the current of all outputs. */
  drive: number;
  /** Scales that of single transistors: by the level that they drive, and then by the segment's bit. */
  weakness: [Record<number, number>, Record<number, number>];
  /** In place of the part's typical switching capacitance. */
  switchingPf?: number;
  /** By the input's bit: where it turns, as a share of VDD. */
  inputThresholds: number[];
  /** Masks over SIGNALS: the pins that have no diode to VDD, and those that do not reach the die at all. */
  noDiode: number;
  noContact: number;
  /** Pin 8 has no contact. */
  ungrounded: boolean;
  /** Extra delay of all outputs, on the one transition from one vector to another. */
  lateTransition?: { readonly from: number; readonly to: number; readonly ns: number };
  /** These segments are wrong after one change of the inputs in every `period`. */
  rareError?: { readonly segments: number; readonly period: number };
  seating: "proper" | "reversed" | "shorted" | "absent";
  seed: number;
}

export function soundDesign(part: Part): Design {
  return {
    part,
    plane: DECIMAL_PLANE,
    patches: [],
    stuck: [],
    noHigh: 0,
    noLow: 0,
    speed: 1,
    jitterNs: 0,
    lateNs: {},
    flaky: 0,
    retentionMs: Number.POSITIVE_INFINITY,
    leakMicroamps: 0,
    leakMicroampsByCode: Array(CODE + 1).fill(0),
    inputLeakMicroamps: INPUTS.map(() => 0),
    drive: 1,
    weakness: [{}, {}],
    inputThresholds: INPUTS.map(() => 0.5),
    noDiode: 0,
    noContact: 0,
    ungrounded: false,
    seating: "proper",
    seed: 1,
  };
}

export function thresholdVoltsOf(design: Design): number {
  return design.thresholdVolts ?? dieOf(design.part).thresholdVolts;
}

/** The transistor that takes an output to this level. Without a segment, one that has no weakness of its own. */
export function outputTransistor(design: Design, segment: number | undefined, level: number): Transistor {
  const die = dieOf(design.part);
  const weakness = segment === undefined ? undefined : design.weakness[level]?.[segment];
  const milliamps = (level ? die.sourceMilliamps : die.sinkMilliamps) * design.drive * (weakness ?? 1);
  return transistorPassing(milliamps, { vdd: 5, acrossVolts: 0.4 }, thresholdVoltsOf(design));
}

/** The CD4511's own signals, by the 4543 pads that they sit on. */
function cd4511(design: Design): void {
  const outputs: Record<Segment, Segment> = { a: "e", b: "d", c: "c", d: "b", e: "a", f: "f", g: "g" };
  design.plane = redraw(design.plane, { 6: "cdefg", 9: "abcfg" });
  design.patches.push(
    [["A", "or", "pin.BI"]],
    [["B", "or", "pin.LD"]],
    [["D", "or", "pin.Ph"]],
    [["open", "nor", "pin.A"]],
    [
      ["lamp-test", "nor", "pin.B"],
      ["unblanked", "or", "pin.D"],
    ],
    ...SEGMENTS.map((pad): Gate[] => [[`out.${pad}`, "or", `shown.${outputs[pad]}`, "lamp-test"]]),
  );
}

/** Other chips that turn up in a 4543's place. */
export const LOOK_ALIKE_DESIGNS: Readonly<Record<string, (design: Design) => void>> = {
  CD4056(design) {
    design.plane = redraw(design.plane, { 10: "def", 11: "bcefg", 12: "abefg", 13: "abcefg", 14: "g" });
    design.stuck.push({ net: "BI", level: 0 });
  },
  CD4511: cd4511,
  HEX(design) {
    design.plane = redraw(design.plane, {
      10: "abcefg",
      11: "cdefg",
      12: "adef",
      13: "bcdeg",
      14: "adefg",
      15: "aefg",
    });
  },
};
