/** How far repeated trials can be trusted on a supply that will not hold still. */

import { type ProbeStep, pause } from "../../hardware/probe.js";
import { mean, sum } from "../../numbers/arithmetic.js";
import type { Bounds } from "../../numbers/bounds.js";
import { seededRandom } from "../../numbers/random.js";

/** Gives pauses of random length, so that trials cannot keep step with the ripple, and their scatter shows it. */
export function randomPauses(seed: number): (us: Bounds) => ProbeStep {
  const random = seededRandom(seed);
  return ({ low, high }) => pause(Math.round(low + (high - low) * random()));
}

/** The standard deviation within groups of like trials. */
export function scatterWithin(groups: readonly (readonly number[])[]): number {
  const squares = groups.flatMap((group) => group.map((value) => (value - mean(group)) ** 2));
  return Math.sqrt(sum(squares) / Math.max(1, squares.length - groups.length));
}

export function repeated<Item>(items: readonly Item[], times: number): Item[] {
  return Array.from({ length: times }, () => items).flat();
}

/** Sorts the results of `repeated` trials back into one group for each of the `kinds` of trial. */
export function groupsOf<Result>(results: readonly Result[], kinds: number): Result[][] {
  return Array.from({ length: kinds }, (_, kind) => results.filter((_, index) => index % kinds === kind));
}
