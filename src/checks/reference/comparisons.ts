/** A chip against reference parts, figure by figure. Nothing here knows one part from another. */

import { type Likeness, OF_PROPORTIONS, type Tolerance } from "../../budget/likeness.js";
import { TIMING_NAMES } from "../../chip/datasheet.js";
import { isSegment, SEGMENTS } from "../../chip/signals.js";
import { isOneBench } from "../../likeness/benches.js";
import { type Against, matchingRange } from "../../likeness/distance.js";
import { type Fingerprint, fingerprintOf, type TimedChip } from "../../likeness/fingerprint.js";
import { meanDelayOf, valuesIn } from "../../likeness/traits.js";
import { message } from "../../messages/message.js";
import { mean, median, toThreeFigures } from "../../numbers/arithmetic.js";
import { type Bounds, contains, endsOf, spanOf } from "../../numbers/bounds.js";
import type { Comparison, ElectricalComparison, ElectricalFigure, Finding, Profile } from "../../results/records.js";
import { figureRow } from "../table.js";

/** References that scatter more widely than their die is assumed to, widen the range to this much beyond the outermost. */
const BEYOND_OUTERMOST = 1.1;
/** Those that stray in their proportions widen those ranges, to this much of their worst. */
const SCATTER_MARGIN = 1.5;
/** A strong output's range has no upper end, and a record needs one. */
const MOST_TIMES_USUAL = 100;

const ELECTRICAL_TRAITS = [
  ["switching", "switching-capacitance"],
  ["source", "source-current"],
  ["sink", "sink-current"],
  ["cutoff", "cutoff-voltage"],
] as const;

const PROPORTIONS: readonly (readonly [string, (profile: Profile) => number])[] = [
  ...TIMING_NAMES.map((name) => [name, (profile: Profile) => profile.timing[name]] as const),
  ...SEGMENTS.map((segment) => [`segment-${segment}`, (profile: Profile) => profile.segments[segment]] as const),
];

export interface Comparisons {
  readonly comparisons: readonly Comparison[];
  readonly electricalComparisons: readonly ElectricalComparison[];
  readonly against: Against;
}

/** What always matches references that span this much. */
export function aroundOutermost({ low, high }: Bounds): Bounds {
  return { low: low / BEYOND_OUTERMOST, high: high * BEYOND_OUTERMOST };
}

function allowedRange(references: readonly number[], tolerance: Tolerance, against: Against): Bounds {
  const usual = median(references);
  const [matching, outermost] = [matchingRange(usual, tolerance, against), aroundOutermost(spanOf(references))];
  return {
    low: Math.max(0, Math.min(matching.low, outermost.low)),
    high: Math.max(Math.min(matching.high, MOST_TIMES_USUAL * usual), outermost.high),
  };
}

function timeComparison(name: string, suspect: number, references: readonly number[], allowed: Bounds): Comparison {
  return {
    name,
    suspectNs: Math.round(suspect),
    referenceLowNs: Math.round(Math.min(...references)),
    referenceHighNs: Math.round(Math.max(...references)),
    allowedLowNs: Math.max(0, Math.round(allowed.low)),
    allowedHighNs: Math.round(allowed.high),
    matches: contains(allowed, suspect),
  };
}

/** A chip with all that it is compared by. */
interface Compared extends Fingerprint {
  readonly profile: Profile;
  readonly speed: number;
}

/**
 * Each time against the references' mean, scaled to the chip's speed. That sets rise against fall, path against path, the
 * latch against the delays, and a segment against the rest.
 */
function compareProportions(chip: Compared, references: readonly Compared[]): Comparison[] {
  const usualSpeed = mean(references.map(({ speed }) => speed));
  return PROPORTIONS.map(([name, timeIn]) => {
    const times = references.map(({ profile }) => timeIn(profile));
    const usual = mean(times);
    const predicted = (speed: number): number => (usual * speed) / usualSpeed;
    const strays = references.map(({ profile, speed }) => Math.abs(timeIn(profile) - predicted(speed)));
    const scatter = SCATTER_MARGIN * Math.max(...strays);
    // What is too short to resolve does not scale, so the unscaled mean is as good a prediction.
    const ends = [usual, predicted(chip.speed)].flatMap((ns) => [
      ...endsOf(matchingRange(ns, OF_PROPORTIONS, "sameBench")),
      ns - scatter,
      ns + scatter,
    ]);
    return timeComparison(name, timeIn(chip.profile), times, spanOf(ends));
  });
}

function compareElectrical(
  chip: Fingerprint,
  known: readonly Fingerprint[],
  likeness: Likeness,
  against: Against,
): ElectricalComparison[] {
  return ELECTRICAL_TRAITS.flatMap(([trait, name]): ElectricalComparison[] => {
    const [suspect, references, tolerance] = [chip.values[trait], valuesIn(known, trait), likeness.traits[trait]];
    if (suspect === undefined || references.length === 0 || !tolerance) return [];
    const { low: referenceLow, high: referenceHigh } = spanOf(references);
    const { low, high } = allowedRange(references, tolerance, against);
    const [allowedLow, allowedHigh] = [toThreeFigures(low), toThreeFigures(high)];
    const unit = figureRow(name)?.unit as ElectricalFigure["unit"];
    const matches = suspect >= allowedLow && suspect <= allowedHigh;
    return [{ name, unit, suspect, referenceLow, referenceHigh, allowedLow, allowedHigh, matches }];
  });
}

/** An electrical figure is compared where the chip and any reference have it. */
export function compareWithParts(suspect: TimedChip, parts: readonly TimedChip[], likeness: Likeness): Comparisons {
  // Each fixture's share is taken out where all have that. Otherwise the times are as the board saw them.
  const areAllCorrected = [suspect, ...parts].every(({ correctedProfile }) => correctedProfile);
  const asCompared = (timed: TimedChip): Compared => {
    const correctedProfile = areAllCorrected ? timed.correctedProfile : null;
    const fingerprint = fingerprintOf({ ...timed, correctedProfile });
    return { ...fingerprint, profile: correctedProfile ?? timed.profile, speed: meanDelayOf(fingerprint.values) };
  };
  const [chip, references] = [asCompared(suspect), parts.map(asCompared)];
  const isOnOneBench = references.every(({ bench }) => isOneBench(chip.bench, bench, likeness.oneBench));
  const against = isOnOneBench ? "sameBench" : "anyBench";
  const speeds = references.map(({ speed }) => speed);
  const ofDelay = likeness.traits.rise;
  const overall = ofDelay
    ? [timeComparison("overall", chip.speed, speeds, allowedRange(speeds, ofDelay, against))]
    : [];
  return {
    comparisons: [...overall, ...compareProportions(chip, references)],
    electricalComparisons: compareElectrical(chip, references, likeness, against),
    against,
  };
}

export function timeDifferences(comparisons: readonly Comparison[]): Finding[] {
  return comparisons
    .filter(({ matches }) => !matches)
    .map(({ name, suspectNs, referenceLowNs, referenceHighNs, allowedLowNs, allowedHighNs }) => {
      const references = { low: referenceLowNs, high: referenceHighNs };
      const allowed = { low: allowedLowNs, high: allowedHighNs };
      return {
        kind: "timing",
        signals: [name.replace("segment-", "")].filter(isSegment),
        ...message("time-unlike-references", { name, suspect: suspectNs, references, allowed }),
      };
    });
}

export function electricalDifferences(comparisons: readonly ElectricalComparison[]): Finding[] {
  return comparisons
    .filter(({ matches }) => !matches)
    .map(({ name, unit, suspect, referenceLow, referenceHigh, allowedLow, allowedHigh }) => {
      const references = { low: referenceLow, high: referenceHigh };
      const allowed = { low: allowedLow, high: allowedHigh };
      return {
        kind: figureRow(name)?.kind ?? "unexplained",
        signals: [],
        ...message("figure-unlike-references", { name, unit, suspect, references, allowed }),
      };
    });
}

export function differencesIn({ comparisons, electricalComparisons }: Comparisons): Finding[] {
  return [...timeDifferences(comparisons), ...electricalDifferences(electricalComparisons)];
}
