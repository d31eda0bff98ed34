/** Which parts' typical timing a chip is like. A hint only: genuine parts stray far from typical. */
import { type Part, TIMING_NAMES } from "../../chip/datasheet.js";
import { PARTS, typicalNs } from "../../chip/parts.js";
import type { Profile } from "../results.js";
import { NS_PER_CLOCK } from "./sweep.js";

/** Further from typical than this factor, on average, is no resemblance. */
const NEAR = Math.log(1.6);

/** The root mean square of the log ratios. A clock is added to both sides, so that what cannot be resolved weighs little. */
function distance(profile: Profile, part: Part): number {
  const squares = TIMING_NAMES.flatMap((name) => {
    const typical = typicalNs(part, name);
    return typical === undefined
      ? []
      : Math.log((profile.timing[name] + NS_PER_CLOCK) / (Math.max(0, typical) + NS_PER_CLOCK)) ** 2;
  });
  return Math.sqrt(squares.reduce((sum, square) => sum + square) / squares.length);
}

export function resemblances(profile: Profile): string[] {
  const near = PARTS.filter((part) => distance(profile, part) <= NEAR);
  return near.sort((one, other) => distance(profile, one) - distance(profile, other)).map((part) => part.name);
}
