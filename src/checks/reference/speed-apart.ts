/** Each time but the overall one is judged at the chip's own speed. So it can pass and yet be far from the references'. */
import { OF_PROPORTIONS } from "../../budget/likeness.js";
import { matchingRange } from "../../likeness/distance.js";
import type { Comparison } from "../../results/records.js";

export const IN_PROPORTION_MEANS =
  "“In proportion” is no match: that time is as far from the references as the chip's speed is, and no further.";

/** For a time that passed only since the references were scaled to a speed that itself differs. Otherwise undefined. */
export function onlyInProportion(time: Comparison, all: readonly Comparison[]): string | undefined {
  const doesSpeedDiffer = all.some(({ name, matches }) => name === "overall" && !matches);
  if (!doesSpeedDiffer || !time.matches) return undefined;
  const { suspectNs, referenceLowNs, referenceHighNs } = time;
  const unscaled = matchingRange((referenceLowNs + referenceHighNs) / 2, OF_PROPORTIONS, "sameBench");
  if (suspectNs < Math.min(unscaled.low, referenceLowNs)) return "faster, in proportion";
  if (suspectNs > Math.max(unscaled.high, referenceHighNs)) return "slower, in proportion";
  return undefined;
}
