/**
 * The inside of a die: a delay for each gate of the netlist and a load for each net, drawn from a seed. From those follow
 * the time at which each output moves in a transition, its glitches, and the charge that the transition takes.
 */
import type { Edge, Path } from "../../chip/datasheet.js";
import { BI, CODE, CODES, DATA_INPUTS, INPUTS, LD, SEGMENTS, type Vector } from "../../chip/signals.js";
import { mean } from "../../numbers/arithmetic.js";
import { seededRandom } from "../../numbers/random.js";
import { type CompiledGate, GateNetwork, isOutputHigh } from "./gates.js";
import { DECIMAL_PLANE, netlist } from "./netlist.js";

/** All of these are assumed. Times and loads are in the die's own units, since only their ratios count. */
const GATE_DELAY = { least: 0.5, most: 1.5, perInput: 0.1 };
/** An output's buffer is the slowest stage, and the heaviest. With BI high a die then switches a quarter to two thirds as much. */
const BUFFER = { delay: 3, leastLoad: 3, mostLoad: 27 };

interface TimedGate extends CompiledGate {
  /** By the level that it goes to. */
  readonly delays: readonly [number, number];
  readonly load: number;
  /** A latch is built so that its output moves once or not at all. */
  readonly isLatch: boolean;
}

/** The times at which one output turns over, and the level at which it ends. */
interface Waveform {
  readonly turns: readonly number[];
  readonly edge: Edge;
}

interface RawResponse {
  readonly outputs: readonly Waveform[];
  readonly charge: number;
}

export interface Response {
  /** By the segment's bit: when it turns over, as shares of the slowest delay of that path. An even number is a glitch. */
  readonly turns: readonly (readonly number[])[];
  /** As a share of what a change of the code usually takes while the display is lit. */
  readonly charge: number;
}

/** The inputs go from one vector to another, with this code in the latch beforehand. */
export interface InputChange {
  readonly held: number;
  readonly from: Vector;
  readonly to: Vector;
}

/** With the latch open, each input in turn. With it shut, only LD: the data pins reach nothing then. */
function everyChangeOfOneInput(): InputChange[] {
  const vectors = Array.from({ length: LD }, (_, vector) => vector);
  return vectors.flatMap((vector) => [
    ...INPUTS.map((_, bit) => ({ held: vector & CODE, from: LD | vector, to: (LD | vector) ^ (1 << bit) })),
    ...(vector & BI ? [] : CODES.map((held) => ({ held, from: vector, to: LD | vector }))),
  ]);
}

export function pathOfChange(changed: number): Path {
  if (changed & LD) return "ld";
  if (changed & CODE) return "data";
  return changed & BI ? "bi" : "ph";
}

/** A pulse that is shorter than the quickest gate's delay dies away. */
function turnsOf(gate: TimedGate, levels: Uint8Array, turnsByNet: readonly (readonly number[])[]): number[] {
  const moments = gate.inputs.flatMap((input) => turnsByNet[input] ?? []).sort((one, other) => one - other);
  const levelAt = (net: number, moment: number): number =>
    (levels[net] ?? 0) ^ ((turnsByNet[net] ?? []).filter((turn) => turn <= moment).length % 2);
  const turns: number[] = [];
  let level = levels[gate.output] ?? 0;
  for (const moment of moments) {
    const highInputs = gate.inputs.reduce((count, input) => count + levelAt(input, moment), 0);
    if (Number(isOutputHigh(gate.kind, highInputs, gate.inputs.length)) === level) continue;
    level ^= 1;
    const turn = moment + (gate.delays[level] ?? 0);
    if (turn - (turns.at(-1) ?? Number.NEGATIVE_INFINITY) < GATE_DELAY.least) turns.pop();
    else turns.push(turn);
  }
  if (!gate.isLatch) return turns;
  return turns.length % 2 === 1 ? turns.slice(-1) : [];
}

export class Inside {
  private readonly circuit: GateNetwork;
  private readonly gates: readonly TimedGate[];
  private readonly slowest = new Map<string, number>();
  private readonly usualCharge: number;
  private readonly known = new Map<number, Response>();

  constructor(seed: number) {
    this.circuit = new GateNetwork(netlist(DECIMAL_PLANE), []);
    this.gates = this.drawGates(seededRandom(seed));
    const codeCharges: number[] = [];
    for (const change of everyChangeOfOneInput()) {
      const path = pathOfChange(change.from ^ change.to);
      const { outputs, charge } = this.propagate(change);
      const moving = outputs.filter(({ turns }) => turns.length % 2 === 1);
      for (const { turns, edge } of moving)
        this.slowest.set(`${path}-${edge}`, Math.max(this.slowest.get(`${path}-${edge}`) ?? 0, ...turns));
      if (path === "data" && moving.length > 0) codeCharges.push(charge);
    }
    this.usualCharge = mean(codeCharges);
  }

  respond(change: InputChange): Response {
    const key = (((change.held << INPUTS.length) | change.from) << INPUTS.length) | change.to;
    const known = this.known.get(key);
    if (known) return known;
    const path = pathOfChange(change.from ^ change.to);
    const { outputs, charge } = this.propagate(change);
    const sharesOf = ({ turns, edge }: Waveform): number[] =>
      turns.map((turn) => Math.min(1, turn / (this.slowest.get(`${path}-${edge}`) ?? turn)));
    const response = { turns: outputs.map(sharesOf), charge: charge / this.usualCharge };
    this.known.set(key, response);
    return response;
  }

  private netsNamed(prefix: string, names: readonly string[]): number[] {
    return names.map((name) => this.circuit.net(`${prefix}.${name}`));
  }

  private drawGates(random: () => number): TimedGate[] {
    const { gates } = this.circuit;
    const [buffers, latches] = [this.netsNamed("out", SEGMENTS), this.netsNamed("q", DATA_INPUTS)];
    const bufferLoad = BUFFER.leastLoad * (BUFFER.mostLoad / BUFFER.leastLoad) ** random();
    return gates.map((gate) => {
      const isBuffer = buffers.includes(gate.output);
      const fixedDelay = isBuffer ? BUFFER.delay : GATE_DELAY.perInput * gate.inputs.length;
      const drawDelay = (): number => fixedDelay + GATE_DELAY.least + (GATE_DELAY.most - GATE_DELAY.least) * random();
      const gatesDriven = gates.filter(({ inputs }) => inputs.includes(gate.output)).length;
      const load = isBuffer ? bufferLoad : 1 + gatesDriven;
      return { ...gate, delays: [drawDelay(), drawDelay()], load, isLatch: latches.includes(gate.output) };
    });
  }

  /** Follows a change from the pads through each gate in turn, from a circuit that had come to rest. */
  private propagate({ held, from, to }: InputChange): RawResponse {
    const { circuit } = this;
    const { levels } = circuit;
    const turnsByNet: number[][] = [];
    for (const [bit, net] of this.netsNamed("q", DATA_INPUTS).entries()) levels[net] = (held >> bit) & 1;
    for (const [bit, net] of this.netsNamed("pin", INPUTS).entries()) {
      levels[net] = (from >> bit) & 1;
      if (((from ^ to) >> bit) & 1) turnsByNet[net] = [0];
    }
    circuit.evaluate();
    let charge = 0;
    for (const gate of this.gates) {
      if (!gate.inputs.some((input) => turnsByNet[input]?.length)) continue;
      const turns = turnsOf(gate, levels, turnsByNet);
      turnsByNet[gate.output] = turns;
      charge += gate.load * turns.length;
    }
    const outputs = this.netsNamed("out", SEGMENTS).map((net): Waveform => {
      const turns = turnsByNet[net] ?? [];
      return { turns, edge: (levels[net] ?? 0) ^ (turns.length % 2) ? "rise" : "fall" };
    });
    return { outputs, charge };
  }
}

/** The parts of a lot share a die, which takes a moment to work out. So the last one is kept. */
let last: { readonly seed: number; readonly inside: Inside } | undefined;

export function insideOf(seed: number): Inside {
  if (last?.seed !== seed) last = { seed, inside: new Inside(seed) };
  return last.inside;
}
