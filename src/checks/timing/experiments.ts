/** The edges that are timed. */

import type { LatchName, Path } from "../../chip/datasheet.js";
import { display, latch } from "../../chip/model.js";
import { BI, bitOf, DATA_INPUTS, type Input, LD, PH, type Reading, UNKNOWN, type Vector } from "../../chip/signals.js";
import type { Experiment } from "../../hardware/driver.js";
import { type Change, inputOf } from "../at-speed/changes.js";

export interface DelayExperiment extends Experiment {
  readonly path: Path;
  readonly before: Reading;
  readonly after: Reading;
}

export function pathOf(input: Input): Path {
  const controlPaths: Partial<Record<Input, Path>> = { LD: "ld", BI: "bi", Ph: "ph" };
  return controlPaths[input] ?? "data";
}

function delayExperiment(setupVectors: Experiment["setupVectors"], first: Input): DelayExperiment {
  const held = setupVectors.reduce(latch, UNKNOWN);
  const next = setupVectors[2] ^ bitOf(first);
  return {
    path: pathOf(first),
    setupVectors,
    first,
    second: "read",
    before: display(held, setupVectors[2]),
    after: display(latch(held, next), next),
  };
}

const resting = (vector: Vector): Experiment["setupVectors"] => [vector, vector, vector];
const loaded = (held: number, data: number): Experiment["setupVectors"] => [LD | held, held, data];

export function experimentFor(change: Change): DelayExperiment {
  const { held, from } = change;
  return delayExperiment(from & LD ? resting(from) : [LD | held, held, from], inputOf(change));
}

function bothWays(from: Vector, input: Input): DelayExperiment[] {
  return [from, from ^ bitOf(input)].map((vector) => delayExperiment(resting(vector), input));
}

/** Each input takes every segment that it can up and down: 8 lights all seven, and 10, 12 and 14 none. */
export const DELAY_EXPERIMENTS: readonly DelayExperiment[] = [
  ...bothWays(LD | 0, "A"),
  ...bothWays(LD | 8, "B"),
  ...bothWays(LD | 8, "C"),
  ...bothWays(LD | 6, "D"),
  delayExperiment(loaded(8, 10), "LD"),
  delayExperiment(loaded(10, 8), "LD"),
  ...bothWays(LD | BI | 8, "BI"),
  ...bothWays(LD | PH | 8, "Ph"),
];

export interface LatchExperiment extends Experiment {
  readonly name: LatchName;
  readonly second: Input;
  /** What the display shows afterwards if the gap was long enough. */
  readonly success: Reading;
}

/** Each data bit, both ways; and a pulse that must turn all four over. */
export const LATCH_EXPERIMENTS: readonly LatchExperiment[] = [
  ...DATA_INPUTS.flatMap((input) =>
    [0, bitOf(input)].flatMap((code): LatchExperiment[] => [
      {
        name: "setup",
        setupVectors: resting(LD | code),
        first: input,
        second: "LD",
        success: display(code ^ bitOf(input), 0),
      },
      { name: "hold", setupVectors: resting(LD | code), first: "LD", second: input, success: display(code, 0) },
    ]),
  ),
  { name: "pulse-width", setupVectors: loaded(7, 8), first: "LD", second: "LD", success: display(8, 0) },
  { name: "pulse-width", setupVectors: loaded(8, 7), first: "LD", second: "LD", success: display(7, 0) },
];
