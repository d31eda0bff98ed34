/** The stress suite's vectors: short closed walks, each of which heads for transitions that no earlier one reached. */
import { expectedReadings, latch } from "../chip/model.js";
import { bitOf, CODE, CODES, INPUTS, LD, type Vector } from "../chip/signals.js";
import type { Stretch } from "../hardware/at-speed.js";
import { seededRandom } from "../numbers/random.js";

/** The length of every stretch, which is all that the board's RAM has room for. */
export const STRETCH_CYCLES = 32;
/** Every stretch begins and ends here. With LD high, the latch is then the same on every lap. */
export const STRETCH_START: Vector = LD;

const INPUT_BITS = INPUTS.map(bitOf);

/** One input changes, from one vector with one code in the latch. */
export interface Transition {
  readonly held: number;
  readonly from: Vector;
  readonly to: Vector;
}

export const keyOf = ({ held, from, to }: Transition): number => (held << 14) | (from << 7) | to;

export function everyTransition(): Transition[] {
  return CODES.flatMap((held) =>
    Array.from({ length: 2 * LD }, (_, from) => from)
      .filter((from) => latch(held, from) === held)
      .flatMap((from) => INPUT_BITS.map((bit) => ({ held, from, to: from ^ bit }))),
  );
}

export function transitionsOf({ start, vectors }: Stretch): Transition[] {
  let [held, from] = [start & CODE, start];
  return vectors.map((to) => {
    const transition = { held, from, to };
    [held, from] = [latch(held, to), to];
    return transition;
  });
}

export function stretchOf(vectors: readonly Vector[]): Stretch {
  return { start: STRETCH_START, vectors, expected: expectedReadings({ held: STRETCH_START & CODE, vectors }) };
}

const bitsBetween = (one: Vector, other: Vector): number[] => INPUT_BITS.filter((bit) => (one ^ other) & bit);

/** The same seed gives the same stretches. Once every transition has been used, they are all sought again. */
export function* stretches(seed: number): Generator<Stretch, never> {
  const random = seededRandom(seed);
  const anyOf = <Item>(items: readonly Item[]): Item => items[Math.floor(random() * items.length)] as Item;
  for (;;) {
    const unused = new Map(everyTransition().map((transition) => [keyOf(transition), transition]));
    while (unused.size > 0) {
      const vectors: Vector[] = [];
      let [held, from] = [STRETCH_START & CODE, STRETCH_START];
      const step = (to: Vector): void => {
        unused.delete(keyOf({ held, from, to }));
        vectors.push(to);
        [held, from] = [latch(held, to), to];
      };

      // Load the target's code, set its inputs, and make its change.
      const target = anyOf([...unused.values()]);
      for (const waypoint of [LD | target.held, (target.from & LD) | target.held, target.from, target.to])
        for (const bit of bitsBetween(from, waypoint)) step(from ^ bit);

      // Wander on, by unused transitions where there are any, but never too far to get back.
      while (vectors.length < STRETCH_CYCLES) {
        const stepsLeft = STRETCH_CYCLES - vectors.length;
        const allowed = INPUT_BITS.map((bit) => from ^ bit).filter(
          (to) => bitsBetween(to, STRETCH_START).length < stepsLeft,
        );
        const fresh = allowed.filter((to) => unused.has(keyOf({ held, from, to })));
        step(anyOf(fresh.length ? fresh : allowed));
      }
      yield stretchOf(vectors);
    }
  }
}
