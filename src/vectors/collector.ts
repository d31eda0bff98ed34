/** Gathers a file's rows into vectors: expands their don't-cares, and checks what they expect against the model. */
import { display, latch } from "../chip/model.js";
import {
  bitOf,
  describeInputs,
  formatReading,
  LD,
  SEGMENTS,
  type Segment,
  UNKNOWN,
  unpackInputs,
  type Vector,
} from "../chip/signals.js";
import { SegbenchError } from "../errors/error.js";

export const MAX_VECTORS = 10_000_000;

export interface Row {
  /** Levels of the inputs that are given. */
  readonly vector: Vector;
  /** Inputs to try at both levels. */
  readonly either: number;
  readonly expected: Partial<Record<Segment, string>>;
  /** The error for a segment's place in the file. */
  readonly complain: (segment: Segment, problem: string) => SegbenchError;
}

export function badCell(file: string, line: number, column: number, problem: string): SegbenchError {
  return new SegbenchError("bad-file", `${file}, line ${line}, column ${column}: ${problem}.`);
}

export function tooManyVectors(file: string): SegbenchError {
  return new SegbenchError(
    "bad-file",
    `${file} has more than the limit of ${MAX_VECTORS.toLocaleString("en")} vectors.`,
  );
}

export class Collector {
  private readonly file: string;
  private vectors = new Uint8Array(1024);
  private count = 0;
  private held = UNKNOWN;

  constructor(file: string) {
    this.file = file;
  }

  add(row: Row): void {
    const hasExpectations = Object.keys(row.expected).length > 0;
    // Counts through the subsets of `either`.
    for (let subset = 0; ; subset = (subset - row.either) & row.either) {
      this.push(row.vector | subset);
      if (hasExpectations) this.check(row, row.vector | subset);
      if (subset === row.either) return;
    }
  }

  finish(): Uint8Array {
    if (this.count === 0) throw new SegbenchError("bad-file", `${this.file} has no vectors.`);
    return this.vectors.subarray(0, this.count);
  }

  private push(vector: Vector): void {
    if (this.count === MAX_VECTORS) throw tooManyVectors(this.file);
    if (this.count === this.vectors.length) {
      const larger = new Uint8Array(2 * this.count);
      larger.set(this.vectors);
      this.vectors = larger;
    }
    this.vectors[this.count++] = vector;
    this.held = latch(this.held, vector);
  }

  private check({ expected, complain }: Row, vector: Vector): void {
    const reading = display(this.held, vector);
    for (const segment of SEGMENTS) {
      const level = expected[segment];
      if (level === undefined) continue;
      if (reading === UNKNOWN)
        throw complain(segment, `segment ${segment} is expected to be ${level}, but no row has loaded the latch yet`);
      if (level === (reading & bitOf(segment) ? "1" : "0")) continue;
      const inputs = `${describeInputs(unpackInputs(vector))}${vector & LD ? "" : `, holding ${this.held}`}`;
      throw complain(
        segment,
        `segment ${segment} is expected to be ${level}, but a good 4543 gives a..g = ${formatReading(reading)} for ${inputs}`,
      );
    }
  }
}
