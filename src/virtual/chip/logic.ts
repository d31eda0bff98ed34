/** A design's gates, by their pads and without time. */
import { CODE, DATA_INPUTS, INPUTS, SEGMENTS, type Vector } from "../../chip/signals.js";
import type { Design } from "./design.js";
import { GateNetwork } from "./gates.js";
import { netlist } from "./netlist.js";

interface Step {
  readonly nextState: number;
  readonly outputLevels: number;
}

export class Logic {
  private readonly circuit: GateNetwork;
  private readonly inputs: readonly number[];
  /** The four latches, and then any other net that a defect lets keep its level. */
  private readonly stateNets: readonly number[];
  private readonly outputs: readonly number[];
  /** By state and vector. A test meets the same few thousand again and again, and the gates are evaluated once for each. */
  private readonly knownSteps = new Map<number, Step>();
  private state = 0;

  constructor(design: Design) {
    const circuit = new GateNetwork(netlist(design.plane, design.patches), design.stuck);
    this.circuit = circuit;
    this.inputs = INPUTS.map((input) => circuit.net(`pin.${input}`));
    const latches = DATA_INPUTS.map((bit) => circuit.net(`q.${bit}`));
    this.stateNets = [...new Set([...latches, ...circuit.feedbackNets])];
    this.outputs = SEGMENTS.map((segment) => circuit.net(`out.${segment}`));
  }

  /** The code in the latches. */
  get stored(): number {
    return this.state & CODE;
  }

  set stored(code: number) {
    this.state = (this.state & ~CODE) | code;
  }

  /** Returns the outputs' levels. */
  step(vector: Vector): number {
    const key = (this.state << INPUTS.length) | vector;
    let step = this.knownSteps.get(key);
    if (!step) {
      step = this.evaluate(vector);
      this.knownSteps.set(key, step);
    }
    this.state = step.nextState;
    return step.outputLevels;
  }

  private evaluate(vector: Vector): Step {
    this.write(this.stateNets, this.state);
    this.write(this.inputs, vector);
    this.circuit.evaluate();
    return { nextState: this.read(this.stateNets), outputLevels: this.read(this.outputs) };
  }

  private read(nets: readonly number[]): number {
    return nets.reduce((word, net, bit) => word | ((this.circuit.levels[net] ?? 0) << bit), 0);
  }

  private write(nets: readonly number[], word: number): void {
    for (let bit = 0; bit < nets.length; bit++) this.circuit.levels[nets[bit] ?? 0] = (word >> bit) & 1;
  }
}
