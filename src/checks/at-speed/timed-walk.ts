/** Short walks through transitions that can be timed: one input changes, and so does an output. */
import { latch } from "../../chip/model.js";
import { CODES, LD, type Vector } from "../../chip/signals.js";
import { type AtSpeed, type EarlyReading, UNTIMED } from "../../hardware/at-speed.js";
import { everyTransition, type Transition } from "../../vectors/stretches.js";
import { type Change, changeOf } from "./changes.js";

export interface Step<Made> {
  readonly vector: Vector;
  /** Absent where the step only leads to the start of another. */
  readonly makes?: Made;
}

export const isTimeable = ({ inputs, outputs }: Change): boolean => inputs.length === 1 && outputs.length > 0;

let timeable: readonly Change[] | undefined;

export function everyTimeableChange(): readonly Change[] {
  timeable ??= everyTransition().map(changeOf).filter(isTimeable);
  return timeable;
}

/** One cycle may change several inputs. So it reaches any state, unless another code must be latched first. */
function vectorsToBegin({ held, from }: Transition, heldNow: number | undefined): Vector[] {
  return from & LD || held === heldNow ? [from] : [LD | held, from];
}

/** It goes on from where it stands if it can, else from another state with the same code in the latch, else from any. */
export function walkThrough<Made extends Transition>(transitions: readonly Made[]): Step<Made>[] {
  const unmadeByCode = CODES.map((code) => transitions.filter(({ held }) => held === code));
  const walk: Step<Made>[] = [];
  let heldNow: number | undefined;
  for (;;) {
    const withSameCode = heldNow === undefined ? undefined : unmadeByCode[heldNow];
    const unmade = withSameCode?.length ? withSameCode : unmadeByCode.find((each) => each.length > 0);
    const onward = unmade?.findIndex(({ held, from }) => held === heldNow && from === walk.at(-1)?.vector) ?? -1;
    const [next] = unmade?.splice(Math.max(0, onward), 1) ?? [];
    if (!next) return walk;
    if (onward < 0) walk.push(...vectorsToBegin(next, heldNow).map((vector) => ({ vector })));
    walk.push({ vector: next.to, makes: next });
    heldNow = latch(next.held, next.to);
  }
}

/** Walks through the transitions, and gives the segments' levels at the gap that each is to be read at. */
export async function readAlong<Made extends Transition>(
  atSpeed: AtSpeed,
  transitions: readonly Made[],
  gapOf: (made: Made) => number,
  signal?: AbortSignal,
): Promise<{ made: Made; levels: number }[]> {
  const walk = walkThrough(transitions);
  const cycles = walk.map(({ vector, makes }) => ({ vector, gap: makes ? gapOf(makes) : UNTIMED }));
  const readings: EarlyReading[] = [];
  await atSpeed.readEarly(cycles, (more) => readings.push(...more), { alsoSettled: false, signal });
  return walk.flatMap(({ makes }, cycle) => (makes ? { made: makes, levels: readings[cycle]?.early ?? 0 } : []));
}
