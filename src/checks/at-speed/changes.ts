/** What each cycle of a stream changes, at the inputs and on a good chip's outputs. */
import type { Edge } from "../../chip/datasheet.js";
import { display, latch } from "../../chip/model.js";
import {
  bitOf,
  INPUTS,
  type Input,
  LD,
  type Reading,
  type Segment,
  segmentsIn,
  UNKNOWN,
  unpackInputs,
  type Vector,
} from "../../chip/signals.js";
import type { NamedTransition } from "../../messages/figures.js";
import type { Transition } from "../../vectors/stretches.js";

export interface Change extends Transition {
  readonly inputs: readonly Input[];
  /** Empty where the reading before or after is unknown. */
  readonly outputs: readonly { readonly segment: Segment; readonly edge: Edge }[];
  readonly expected: Reading;
}

export function changeOf({ held, from, to }: Transition): Change {
  const [before, expected] = [display(held, from), display(latch(held, to), to)];
  const segments = held === UNKNOWN ? [] : segmentsIn(before ^ expected);
  return {
    held,
    from,
    to,
    expected,
    inputs: INPUTS.filter((input) => (from ^ to) & bitOf(input)),
    outputs: segments.map((segment) => ({ segment, edge: expected & bitOf(segment) ? "rise" : "fall" })),
  };
}

/** For a change of one input. */
export const inputOf = ({ inputs }: Change): Input => inputs[0] as Input;

/** Whether it only blanks or inverts a code that is latched. Inside a sound chip, the same happens with the latch open. */
export const isWithLatchShut = ({ from, to }: Transition): boolean => !((from | to) & LD);

export function namedTransition({ held, from, to }: Transition): NamedTransition {
  return { from: unpackInputs(from), to: unpackInputs(to), held };
}

/** Returns a function to call with each vector in turn, from a latch that was never loaded. */
export function followChanges(): (vector: Vector) => Change {
  let [held, from] = [UNKNOWN, 0];
  return (to) => {
    const change = changeOf({ held, from, to });
    [held, from] = [latch(held, to), to];
    return change;
  };
}

/** The segments that should have changed and, by these levels, have not. */
export function segmentsNotArrived({ outputs, expected }: Change, levels: number): number {
  return outputs.reduce((mask, { segment }) => mask | ((levels ^ expected) & bitOf(segment)), 0);
}

/** A run keeps no more of its late or wrong changes than this for timing afterwards, so its memory stays bounded. */
export const MOST_SUSPECTS = 1000;
