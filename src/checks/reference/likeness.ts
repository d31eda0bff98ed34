/** Whether a timing profile is like those of known-good parts. Nothing here knows one part from another. */

import { NS_PER_CLOCK } from "../../budget/nominal.js";
import { DELAY_NAMES, TIMING_NAMES } from "../../chip/datasheet.js";
import { SEGMENTS } from "../../chip/signals.js";
import { mean } from "../../numbers/arithmetic.js";
import type { Comparison, Profile } from "../../results/records.js";

export const OVERALL = "overall";
/** How much faster than the fastest reference, or slower than the slowest, a part may be as a whole. */
const SPEED_MARGIN = 1.3;
/** How far one parameter may stray, beyond the bench's resolution, from what the overall speed predicts. */
const SHAPE_MARGIN = 0.08;
/** References that stray themselves widen that, by this much of their worst. */
const SCATTER_MARGIN = 1.5;
/** Two readings that straddle a clock edge differ by a whole clock, give or take rounding. */
const ONE_CLOCK_APART_NS = NS_PER_CLOCK + 1;

type Parameter = (profile: Profile) => number;

const overall: Parameter = (profile) => mean(DELAY_NAMES.map((name) => profile.timing[name]));

const SHAPE: readonly (readonly [string, Parameter])[] = [
  ...TIMING_NAMES.map((name) => [name, (profile: Profile) => profile.timing[name]] as const),
  ...SEGMENTS.map((segment) => [`segment-${segment}`, (profile: Profile) => profile.segments[segment]] as const),
];

function comparison(
  name: string,
  suspect: number,
  references: readonly number[],
  low: number,
  high: number,
): Comparison {
  return {
    name,
    suspectNs: Math.round(suspect),
    referenceLowNs: Math.round(Math.min(...references)),
    referenceHighNs: Math.round(Math.max(...references)),
    allowedLowNs: Math.max(0, Math.round(low)),
    allowedHighNs: Math.round(high),
    matches: suspect >= low && suspect <= high,
  };
}

/**
 * First the overall speed, generously. Then the shape: each parameter against the references' mean, scaled by that
 * speed. That sets rise against fall, path against path, the latch against the delays, and a segment against the rest.
 */
export function compareProfiles(suspect: Profile, references: readonly Profile[]): Comparison[] {
  const speeds = references.map(overall);
  const usual = mean(speeds);
  const scaleOf = (profile: Profile): number => overall(profile) / Math.max(1, usual);
  const slowest = Math.max(Math.max(...speeds) * SPEED_MARGIN, usual + ONE_CLOCK_APART_NS);
  const fastest = Math.min(Math.min(...speeds) / SPEED_MARGIN, usual - ONE_CLOCK_APART_NS);

  const shape = SHAPE.map(([name, parameter]) => {
    const values = references.map(parameter);
    const unscaled = mean(values);
    const scaled = unscaled * scaleOf(suspect);
    const scatter = Math.max(
      ...references.map((reference) => Math.abs(parameter(reference) - unscaled * scaleOf(reference))),
    );
    const margin = Math.max(ONE_CLOCK_APART_NS + SHAPE_MARGIN * scaled, SCATTER_MARGIN * scatter);
    // What is too short to resolve does not scale, so the unscaled mean is as good a prediction.
    return comparison(
      name,
      parameter(suspect),
      values,
      Math.min(scaled, unscaled) - margin,
      Math.max(scaled, unscaled) + margin,
    );
  });
  return [comparison(OVERALL, overall(suspect), speeds, fastest, slowest), ...shape];
}
