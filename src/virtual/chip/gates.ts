/** A small logic simulator. Gates are evaluated once, in order; one that reads a later net sees its previous value. */

export type Gate = readonly [output: string, kind: "and" | "or" | "nor" | "xor", ...inputs: string[]];

/** A whole net, or with `input` only that pin of the net's gate. */
export interface StuckAt {
  readonly net: string;
  readonly input?: number;
  readonly level: 0 | 1;
}

export interface CompiledGate {
  readonly output: number;
  readonly kind: Gate[1];
  readonly inputs: readonly number[];
}

export function isOutputHigh(kind: Gate[1], highInputs: number, inputCount: number): boolean {
  switch (kind) {
    case "and":
      return highInputs === inputCount;
    case "or":
      return highInputs > 0;
    case "nor":
      return highInputs === 0;
    case "xor":
      return highInputs % 2 === 1;
  }
}

export class GateNetwork {
  /** By net. This is the circuit's whole state. */
  readonly levels: Uint8Array;
  private readonly nets = new Map<string, number>([
    ["0", 0],
    ["1", 1],
  ]);
  readonly gates: readonly CompiledGate[];

  constructor(gates: readonly Gate[], faults: readonly StuckAt[]) {
    this.gates = gates.map((gate) => this.compile(gate, faults));
    this.levels = new Uint8Array(this.nets.size);
    this.levels[1] = 1;
  }

  net(name: string): number {
    const index = this.nets.get(name) ?? this.nets.size;
    this.nets.set(name, index);
    return index;
  }

  /** The nets that a gate reads before they are driven, and which therefore carry a level to the next evaluation. */
  get feedbackNets(): number[] {
    const readSoFar = new Set<number>();
    return this.gates.flatMap(({ output, inputs }) => {
      for (const input of inputs) readSoFar.add(input);
      return readSoFar.has(output) ? [output] : [];
    });
  }

  evaluate(): void {
    const { levels } = this;
    for (const { output, kind, inputs } of this.gates) {
      let highInputs = 0;
      for (const input of inputs) highInputs += levels[input] ?? 0;
      levels[output] = Number(isOutputHigh(kind, highInputs, inputs.length));
    }
  }

  /** Nets 0 and 1 always have those levels, so a stuck pin is one that is wired to the net of its level. */
  private compile([name, kind, ...inputNames]: Gate, faults: readonly StuckAt[]): CompiledGate {
    const stuckLevel = (input?: number): number | undefined =>
      faults.find((fault) => fault.net === name && fault.input === input)?.level;
    const inputs = inputNames.map((inputName, input) => stuckLevel(input) ?? this.net(inputName));
    const output = this.net(name);
    const stuckOutput = stuckLevel();
    return stuckOutput === undefined ? { output, kind, inputs } : { output, kind: "or", inputs: [stuckOutput] };
  }
}
