/** The simulated chip in time: its gates, with a part's typical delays and latch timing. Times are in nanoseconds. */

import { type Edge, PATHS, type Path, type TimingName } from "../../chip/datasheet.js";
import { typicalNs } from "../../chip/parts.js";
import { BI, CODE, LD, SEGMENTS, type Vector } from "../../chip/signals.js";
import { slowdown, type Transistor } from "../../chip/transistor.js";
import { seededRandom } from "../../numbers/random.js";
import { edgeKohms } from "../circuit/pads.js";
import { type Design, outputTransistor } from "./design.js";
import { dieOf } from "./die.js";
import { Logic } from "./logic.js";

const LONG_AGO = Number.NEGATIVE_INFINITY;
const FLAKE_CHANCE = 0.01;
/** The load with which the sheets' delays are given. */
const SHEET_LOAD_PF = 50;
/** An edge that does not reach the decoder is assumed to switch this share of the chip's capacitance. */
const SHALLOW_EDGE_SHARE = 0.2;

/** An output goes from one level to another at `due`. A change that is undone before then never shows. */
interface Output {
  readonly bit: number;
  from: number;
  to: number;
  due: number;
  readonly lateNs: number;
}

export class SimulatedChip {
  readonly design: Design;
  /** By the segment's bit: the one that pulls it low, and the one that pulls it high. */
  readonly transistors: readonly (readonly [Transistor, Transistor])[];
  private readonly logic: Logic;
  private readonly random: () => number;
  private delays = {} as Readonly<Record<Path, Readonly<Record<Edge, number>>>>;
  private needs = { setup: 0, hold: 0, pulse: 0 };
  private readonly outputs: readonly Output[];
  private readonly dataChangedAt = [LONG_AGO, LONG_AGO, LONG_AGO, LONG_AGO];
  private inputs: Vector = 0;
  private ldChangedAt = LONG_AGO;
  private storedBeforePulse = 0;
  private changes = 0;

  constructor(design: Design) {
    this.design = design;
    this.transistors = SEGMENTS.map((_, bit) => [outputTransistor(design, bit, 0), outputTransistor(design, bit, 1)]);
    this.logic = new Logic(design);
    this.random = seededRandom(design.seed);
    this.outputs = SEGMENTS.map((segment, bit) => ({
      bit,
      from: 0,
      to: 0,
      due: LONG_AGO,
      lateNs: design.lateNs[segment] ?? 0,
    }));
    this.runOn(5);
  }

  get leakMicroamps(): number {
    return this.design.leakMicroamps + (this.design.leakMicroampsByCode[this.logic.stored] ?? 0);
  }

  /** Sets the timing for a supply. The time to charge the sheets' load comes off, since the circuit brings its own. */
  runOn(vdd: number): void {
    const { design } = this;
    const { part } = design;
    // National's figures are for 4.5 V, and are taken as they are.
    const supplyFactor = part.series === "B" ? slowdown(vdd, 5, dieOf(part).thresholdVolts) : 1;
    const scaled = (name: TimingName): number => (typicalNs(part, name) ?? 0) * design.speed * supplyFactor;
    const delay = (path: Path, edge: Edge): number => {
      // Nexperia gives no delay for Ph. It passes fewer gates than BI, so BI's is an upper bound.
      const timedPath = typicalNs(part, `${path}-${edge}`) === undefined ? "bi" : path;
      const transistor = outputTransistor(design, undefined, Number(edge === "rise"));
      return scaled(`${timedPath}-${edge}`) - Math.LN2 * edgeKohms(transistor, vdd) * SHEET_LOAD_PF;
    };
    const paths = PATHS.map((path) => [path, { rise: delay(path, "rise"), fall: delay(path, "fall") }]);
    this.delays = Object.fromEntries(paths);
    this.needs = { setup: scaled("setup"), hold: scaled("hold"), pulse: scaled("pulse-width") };
  }

  /** The capacitance that a change of the inputs charges from VDD. A whole period charges all of it once. */
  switchedPf(before: Vector, after: Vector): number {
    const reachesDecoder = (before ^ after) & CODE && after & LD;
    const wholePf = this.design.switchingPf ?? dieOf(this.design.part).switchingPf;
    return (wholePf / 2) * (reachesDecoder ? 1 : SHALLOW_EDGE_SHARE);
  }

  /** When an output may next switch, if the inputs stay as they are. */
  nextChangeAfter(now: number): number {
    const drainedAt = this.ldChangedAt + this.design.retentionMs * 1e6;
    let next = drainedAt > now ? drainedAt : Number.POSITIVE_INFINITY;
    for (const { due } of this.outputs) if (due > now && due < next) next = due;
    return next;
  }

  /** The latch wakes holding anything. */
  wake(now: number, inputs: Vector): void {
    this.logic.stored = Math.floor(this.random() * 16);
    this.inputs = inputs;
    this.ldChangedAt = now;
    this.schedule(now, this.logic.step(inputs), () => 0);
  }

  drive(now: number, inputs: Vector): void {
    const changed = inputs ^ this.inputs;
    if (!changed) return;
    this.leak(now);
    const levels = this.clock(now, inputs, changed);
    const path = this.delays[changed & LD ? "ld" : changed & CODE ? "data" : changed & BI ? "bi" : "ph"];
    const { flaky, rareError, jitterNs, lateTransition } = this.design;
    const isRareError = rareError && ++this.changes % rareError.period === 0;
    const flake = (flaky && this.random() < FLAKE_CHANCE ? flaky : 0) | (isRareError ? rareError.segments : 0);
    const isLate = lateTransition?.to === inputs && lateTransition.from === (inputs ^ changed);
    const extraNs = (): number => (isLate ? lateTransition.ns : 0) + jitterNs * (2 * this.random() - 1);
    this.schedule(now, levels ^ flake, (level) => Math.max(0, (level ? path.rise : path.fall) + extraNs()));
  }

  /** Undefined where the output is not driven. */
  output(now: number, index: number): number | undefined {
    this.leak(now);
    const output = this.outputs[index];
    if (!output) return undefined;
    const level = now >= output.due ? output.to : output.from;
    return ((level ? this.design.noHigh : this.design.noLow) >> index) & 1 ? undefined : level;
  }

  /** Data that misses the set-up time is not taken, data that cuts the hold time is, and a short pulse loads nothing. */
  private clock(now: number, inputs: Vector, changed: number): number {
    const { logic, needs, dataChangedAt } = this;
    const sinceLd = now - this.ldChangedAt;
    let unsettled = 0;
    for (let bit = 0; bit < dataChangedAt.length; bit++) {
      if (now - (dataChangedAt[bit] ?? LONG_AGO) < needs.setup) unsettled |= 1 << bit;
      if ((changed >> bit) & 1) dataChangedAt[bit] = now;
    }
    if (changed & inputs & LD) this.storedBeforePulse = logic.stored;
    else if (changed & LD) logic.stored = sinceLd < needs.pulse ? this.storedBeforePulse : logic.stored ^ unsettled;
    else if (!(inputs & LD) && sinceLd < needs.hold) logic.stored ^= changed & CODE;
    if (changed & LD) this.ldChangedAt = now;
    this.inputs = inputs;
    return logic.step(inputs);
  }

  private leak(now: number): void {
    const drainedAt = this.ldChangedAt + this.design.retentionMs * 1e6;
    if (now < drainedAt || this.inputs & LD || this.logic.stored === 0) return;
    this.logic.stored = 0;
    this.schedule(drainedAt, this.logic.step(this.inputs), () => 0);
  }

  private schedule(now: number, levels: number, delay: (level: number) => number): void {
    for (const output of this.outputs) {
      const level = (levels >> output.bit) & 1;
      if (level === output.to) continue;
      if (now >= output.due) output.from = output.to;
      output.to = level;
      output.due = now + delay(level) + output.lateNs;
    }
  }
}
