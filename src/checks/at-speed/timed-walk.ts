/** A short walk through every transition that can be timed: one input changes, and so does an output. */
import { latch } from "../../chip/model.js";
import { CODES, LD, type Vector } from "../../chip/signals.js";
import { everyTransition, type Transition } from "../../vectors/stretches.js";
import { type Change, changeOf } from "./changes.js";

export const isTimeable = ({ inputs, outputs }: Change): boolean => inputs.length === 1 && outputs.length > 0;

/** One cycle may change several inputs. So it reaches any state, unless another code must be latched first. */
function vectorsToBegin({ held, from }: Transition, heldNow: number | undefined): Vector[] {
  return from & LD || held === heldNow ? [from] : [LD | held, from];
}

/** It goes on from where it stands if it can, else from another state with the same code in the latch, else from any. */
function makeWalk(): Vector[] {
  const timeable = everyTransition().filter((transition) => isTimeable(changeOf(transition)));
  const unmadeByCode = CODES.map((code) => timeable.filter(({ held }) => held === code));
  const walk: Vector[] = [];
  let heldNow: number | undefined;
  for (;;) {
    const withSameCode = heldNow === undefined ? undefined : unmadeByCode[heldNow];
    const unmade = withSameCode?.length ? withSameCode : unmadeByCode.find((each) => each.length > 0);
    const onward = unmade?.findIndex(({ held, from }) => held === heldNow && from === walk.at(-1)) ?? -1;
    const [next] = unmade?.splice(Math.max(0, onward), 1) ?? [];
    if (!next) return walk;
    if (onward < 0) walk.push(...vectorsToBegin(next, heldNow));
    walk.push(next.to);
    heldNow = latch(next.held, next.to);
  }
}

let theWalk: readonly Vector[] | undefined;

export function timedWalk(): readonly Vector[] {
  theWalk ??= makeWalk();
  return theWalk;
}
