/** Which parts' typical times a chip is like, and whether it is so unlike its marking that a buyer should act. */

import { supplyFactor } from "../budget/chip.js";
import { HC_SIGNS, OF_ONE_PROCESS } from "../budget/likeness.js";
import { DELAY_NAMES, type Edge, type Part } from "../chip/datasheet.js";
import type { MarkedPart } from "../chip/marking.js";
import { PARTS, typicalNs } from "../chip/parts.js";
import { MM74HC4543 } from "../chip/sheets/mm74hc4543.js";
import type { Message } from "../errors/message.js";
import { widestDifference } from "../likeness/distance.js";
import type { Fingerprint } from "../likeness/fingerprint.js";
import { hasLowCutoff, isHcDie, isMarkedAsBSeries } from "../likeness/process.js";
import { meanDelayOf, type TraitValues } from "../likeness/traits.js";
import { message } from "../messages/message.js";
import { mean } from "../numbers/arithmetic.js";
import { type Bounds, endsOf, middle, spanOf } from "../numbers/bounds.js";
import type { Caution } from "../results/records.js";
import { typicalDiesOf } from "./limits/typical-dies.js";

/** Assumed: a genuine part's slowest transition takes at least half the typical time, and its usual one two thirds of that. */
const QUICKEST_SHARE_OF_TYPICAL = 0.3;

export interface Evidence {
  readonly fingerprint: Fingerprint;
  /** How far its delays may be off, for want of knowing the wires. */
  readonly correctionDoubtNs: number;
  readonly supplyVolts: Bounds;
}

export interface Resemblance {
  /** Nearest first. */
  readonly resembles: string[];
  /** The parts that could each be the nearest, given what is not known of the bench. Empty if only one could. */
  readonly indistinguishable: string[];
}

/** One guess at what is not known of the bench. */
interface Guess {
  readonly shiftNs: number;
  readonly volts: number;
}

/** A sheet has no other figure that the bench reads as its maker did. */
function typicalTimes(part: Part, { shiftNs, volts }: Guess): TraitValues {
  const factor = middle(supplyFactor({ series: part.series, vdd: part.benchVdd }, spanOf([volts])));
  const delay = (edge: Edge): number => {
    const typical = DELAY_NAMES.filter((name) => name.endsWith(edge)).flatMap((name) => typicalNs(part, name) ?? []);
    return Math.max(0, factor * mean(typical) + shiftNs);
  };
  return { rise: delay("rise"), fall: delay("fall"), setup: factor * Math.max(0, typicalNs(part, "setup") ?? 0) };
}

function nearParts(chip: Fingerprint, guess: Guess): string[] {
  const distanceTo = (part: Part): number =>
    widestDifference(chip, { values: typicalTimes(part, guess), bench: chip.bench }, OF_ONE_PROCESS)?.distance ?? 0;
  const ranked = PARTS.map((part) => ({ name: part.name, distance: distanceTo(part) }))
    .filter(({ distance }) => distance <= 1)
    .sort((one, other) => one.distance - other.distance);
  return [...new Set(ranked.map(({ name }) => name))];
}

/** A hint only: genuine parts stray far from typical. */
export function resemblanceOf({ fingerprint, correctionDoubtNs, supplyVolts }: Evidence): Resemblance {
  const resembles = nearParts(fingerprint, { shiftNs: 0, volts: middle(supplyVolts) });
  const guesses = [-correctionDoubtNs, correctionDoubtNs].flatMap((shiftNs) =>
    endsOf(supplyVolts).map((volts) => ({ shiftNs, volts })),
  );
  const nearest = new Set(
    [resembles, ...guesses.map((guess) => nearParts(fingerprint, guess))].flatMap(([first]) => first ?? []),
  );
  return { resembles, indistinguishable: nearest.size > 1 ? [...nearest] : [] };
}

function isFarTooQuick(part: MarkedPart, { fingerprint, correctionDoubtNs }: Evidence): boolean {
  const typical = typicalDiesOf(part).map(({ delayNs }) => delayNs);
  const longestNs = meanDelayOf(fingerprint.values) + correctionDoubtNs;
  return typical.length > 0 && longestNs < QUICKEST_SHARE_OF_TYPICAL * Math.min(...typical);
}

const caution = (about: string, said: Message): Caution[] => [{ kind: "resemblance", about, ...said }];

/** A chip that is merely nearer to another part's typical figures gets none. */
export function resemblanceCautions(part: MarkedPart, evidence: Evidence, { resembles }: Resemblance): Caution[] {
  const { values } = evidence.fingerprint;
  const [nearest] = resembles;
  if (isMarkedAsBSeries(part) && hasLowCutoff(values, HC_SIGNS)) {
    const seen = { part: part.name, cutoffVolts: values.cutoff as number };
    return isHcDie(values, HC_SIGNS)
      ? caution(MM74HC4543.name, message("hc-die", { ...seen, nearest: MM74HC4543.name }))
      : caution("cutoff-voltage", message("low-cutoff", seen));
  }
  const isQuickAsAnother = nearest !== undefined && nearest !== part.name && isFarTooQuick(part, evidence);
  return isQuickAsAnother ? caution(nearest, message("resembles-another", { part: part.name, nearest })) : [];
}
