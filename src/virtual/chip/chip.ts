/** The simulated chip in time: its gates, with a part's typical delays and latch timing. Times are in nanoseconds. */

import { type Edge, PATHS, type Path, type TimingName } from "../../chip/datasheet.js";
import { typicalNs } from "../../chip/parts.js";
import { CODE, LD, SEGMENTS, type Vector } from "../../chip/signals.js";
import { slowdown, type Transistor } from "../../chip/transistor.js";
import { seededRandom } from "../../numbers/random.js";
import { edgeKohms } from "../circuit/pads.js";
import { type Design, outputTransistor, thresholdVoltsOf } from "./design.js";
import { dieOf } from "./die.js";
import { type Inside, insideOf, pathOfChange, type Response } from "./inside.js";
import { Logic } from "./logic.js";
import { DECIMAL_PLANE } from "./netlist.js";

const LONG_AGO = Number.NEGATIVE_INFINITY;
const FLAKE_CHANCE = 0.01;
/** The load with which the sheets' delays are given. */
const SHEET_LOAD_PF = 50;
/** Without an inside, an edge that does not reach the decoder is assumed to switch this share of the chip's capacitance. */
const SHALLOW_EDGE_SHARE = 0.2;

/** An output goes from one level to another at `due`. A change that is undone before then never shows. */
interface Output {
  readonly bit: number;
  from: number;
  to: number;
  due: number;
  /** Between these two times it shows the wrong level. */
  glitchBegins: number;
  glitchEnds: number;
  readonly lateNs: number;
}

export class SimulatedChip {
  readonly design: Design;
  readonly thresholdVolts: number;
  /** By the segment's bit: the one that pulls it low, and the one that pulls it high. */
  readonly transistors: readonly (readonly [Transistor, Transistor])[];
  private readonly logic: Logic;
  private readonly inside: Inside | undefined;
  /** The inside is that of sound gates, so its glitches are not those of a chip whose gates are otherwise. */
  private readonly hasSoundGates: boolean;
  private readonly random: () => number;
  /** Of each path's slowest transition, with the sheets' load. */
  private delays = {} as Readonly<Record<Path, Readonly<Record<Edge, number>>>>;
  /** How much of a delay it takes to charge that load. The circuit brings its own, so this comes off. */
  private loadNs = { rise: 0, fall: 0 };
  private needs = { setup: 0, hold: 0, pulse: 0 };
  private readonly outputs: readonly Output[];
  private readonly dataChangedAt = [LONG_AGO, LONG_AGO, LONG_AGO, LONG_AGO];
  private inputs: Vector = 0;
  private ldChangedAt = LONG_AGO;
  private storedBeforePulse = 0;
  private changes = 0;

  constructor(design: Design) {
    this.design = design;
    this.thresholdVolts = thresholdVoltsOf(design);
    this.transistors = SEGMENTS.map((_, bit) => [outputTransistor(design, bit, 0), outputTransistor(design, bit, 1)]);
    this.logic = new Logic(design);
    this.inside = design.dieSeed === undefined ? undefined : insideOf(design.dieSeed);
    this.hasSoundGates = design.plane === DECIMAL_PLANE && design.patches.length + design.stuck.length === 0;
    this.random = seededRandom(design.seed);
    this.outputs = SEGMENTS.map((segment, bit) => ({
      bit,
      from: 0,
      to: 0,
      due: LONG_AGO,
      glitchBegins: LONG_AGO,
      glitchEnds: LONG_AGO,
      lateNs: design.lateNs[segment] ?? 0,
    }));
    this.runOn(5);
  }

  get leakMicroamps(): number {
    return this.design.leakMicroamps + (this.design.leakMicroampsByCode[this.logic.stored] ?? 0);
  }

  /** Sets the timing for a supply. */
  runOn(vdd: number): void {
    const { design } = this;
    const { part } = design;
    // National's figures are for 4.5 V, and are taken as they are.
    const supplyFactor = part.series === "B" ? slowdown(vdd, 5, this.thresholdVolts) : 1;
    const scaled = (name: TimingName): number => (typicalNs(part, name) ?? 0) * design.speed * supplyFactor;
    const delay = (path: Path, edge: Edge): number => {
      // Nexperia gives no delay for Ph. It passes fewer gates than BI, so BI's is an upper bound.
      const timedPath = typicalNs(part, `${path}-${edge}`) === undefined ? "bi" : path;
      return scaled(`${timedPath}-${edge}`);
    };
    const loadNs = (level: number): number =>
      Math.LN2 * edgeKohms(outputTransistor(design, undefined, level), vdd) * SHEET_LOAD_PF;
    this.loadNs = { rise: loadNs(1), fall: loadNs(0) };
    const paths = PATHS.map((path) => [path, { rise: delay(path, "rise"), fall: delay(path, "fall") }]);
    this.delays = Object.fromEntries(paths);
    this.needs = { setup: scaled("setup"), hold: scaled("hold"), pulse: scaled("pulse-width") };
  }

  /** When an output may next switch, if the inputs stay as they are. */
  nextChangeAfter(now: number): number {
    const drainedAt = this.ldChangedAt + this.design.retentionMs * 1e6;
    let next = drainedAt > now ? drainedAt : Number.POSITIVE_INFINITY;
    for (const { due, glitchBegins, glitchEnds } of this.outputs) {
      const glitchTurns = glitchBegins > now ? glitchBegins : glitchEnds;
      if (due > now && due < next) next = due;
      if (glitchTurns > now && glitchTurns < next) next = glitchTurns;
    }
    return next;
  }

  /** The latch wakes holding anything. */
  wake(now: number, inputs: Vector): void {
    this.logic.stored = Math.floor(this.random() * 16);
    this.inputs = inputs;
    this.ldChangedAt = now;
    this.schedule(now, this.logic.step(inputs), () => 0);
  }

  /** Returns the capacitance that the change charges from VDD. */
  drive(now: number, inputs: Vector): number {
    const changed = inputs ^ this.inputs;
    if (!changed) return 0;
    this.leak(now);
    const response = this.inside?.respond({ held: this.logic.stored, from: this.inputs, to: inputs });
    const levels = this.clock(now, inputs, changed);
    const path = this.delays[pathOfChange(changed)];
    const afterShare = (share: number, level: number): number =>
      level ? share * path.rise - this.loadNs.rise : share * path.fall - this.loadNs.fall;
    const { flaky, rareError, jitterNs, lateTransition } = this.design;
    const isRareError = rareError && ++this.changes % rareError.period === 0;
    const flake = (flaky && this.random() < FLAKE_CHANCE ? flaky : 0) | (isRareError ? rareError.segments : 0);
    const isLate = lateTransition?.to === inputs && lateTransition.from === (inputs ^ changed);
    const extraNs = (): number => (isLate ? lateTransition.ns : 0) + jitterNs * (2 * this.random() - 1);
    if (response && this.hasSoundGates) this.scheduleGlitches(now, response, afterShare);
    this.schedule(now, levels ^ flake, (level, bit) =>
      Math.max(0, afterShare(response?.turns[bit]?.at(-1) ?? 1, level) + extraNs()),
    );
    const reachesDecoder = changed & CODE && inputs & LD;
    // A whole period of an input charges the chip's capacitance once.
    const edgePf = (this.design.switchingPf ?? dieOf(this.design.part).switchingPf) / 2;
    return edgePf * (response?.charge ?? (reachesDecoder ? 1 : SHALLOW_EDGE_SHARE));
  }

  /** Undefined where the output is not driven. */
  output(now: number, index: number): number | undefined {
    this.leak(now);
    const output = this.outputs[index];
    if (!output) return undefined;
    const isGlitching = now >= output.glitchBegins && now < output.glitchEnds;
    const level = (now >= output.due ? output.to : output.from) ^ Number(isGlitching);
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

  /** An output that was at rest, and ends where it began, may still turn over for a moment. */
  private scheduleGlitches(
    now: number,
    { turns }: Response,
    afterShare: (share: number, level: number) => number,
  ): void {
    for (const output of this.outputs) {
      const own = turns[output.bit] ?? [];
      if (own.length === 0 || own.length % 2 === 1 || output.due > now) continue;
      output.glitchBegins = now + Math.max(0, afterShare(Math.min(...own), output.to));
      output.glitchEnds = now + afterShare(Math.max(...own), output.to);
    }
  }

  private schedule(now: number, levels: number, delay: (level: number, bit: number) => number): void {
    for (const output of this.outputs) {
      const level = (levels >> output.bit) & 1;
      if (level === output.to) continue;
      if (now >= output.due) output.from = output.to;
      output.to = level;
      output.due = now + delay(level, output.bit) + output.lateNs;
    }
  }
}
