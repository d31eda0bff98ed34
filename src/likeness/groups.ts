/**
 * Sorts fingerprints into groups, within which every two are alike. That is so while some middle is left that suits them all,
 * in every trait: both on each bench, and between benches.
 */
import type { Likeness } from "../budget/likeness.js";
import { type Bounds, intersection } from "../numbers/bounds.js";
import { type Against, doubtIn, middlesOf } from "./distance.js";
import type { Fingerprint } from "./fingerprint.js";
import { COMPARED_TRAITS, mediansOf, type TraitValues } from "./traits.js";

/** Where the middle may lie, for each of `COMPARED_TRAITS`. */
type Middles = readonly Bounds[];

const UNBOUNDED: Bounds = { low: -Infinity, high: Infinity };
const ANYWHERE: Middles = COMPARED_TRAITS.map(() => UNBOUNDED);

interface Candidate<Chip> {
  readonly chip: Chip;
  /** Its bench's place among them all. */
  readonly bench: number;
}

/** What a fingerprint leaves of the known middles. Undefined where it leaves none in some trait. */
function narrowed(known: Middles, chip: Fingerprint, { traits }: Likeness, against: Against): Middles | undefined {
  const left: Bounds[] = [];
  for (const trait of COMPARED_TRAITS) {
    const [value, tolerance] = [chip.values[trait], traits[trait]];
    const isCompared = value !== undefined && tolerance !== undefined;
    const own = isCompared ? middlesOf(value, tolerance.spread, doubtIn(trait, chip, tolerance[against])) : UNBOUNDED;
    const middle = intersection(known[left.length] as Bounds, own);
    if (!middle) return undefined;
    left.push(middle);
  }
  return left;
}

/** It only ranks chips, by all their traits at once. Which parts a stored lot names as odd depends on it. */
function strangeness({ values }: Fingerprint, medians: TraitValues, { traits }: Likeness): number {
  let squares = 0;
  for (const trait of COMPARED_TRAITS) {
    const [value, usual, tolerance] = [values[trait], medians[trait], traits[trait]];
    if (value === undefined || usual === undefined || !tolerance) continue;
    squares += ((value - usual) / ((tolerance.spread * (value + usual)) / 2 + tolerance.sameBench.amount)) ** 2;
  }
  return squares;
}

/** The most usual chips go in first. So where two cannot both belong, it is the stranger one that is left out. */
function gatherGroup<Chip extends Fingerprint>(
  candidates: readonly Candidate<Chip>[],
  likeness: Likeness,
): { members: Chip[]; rest: Candidate<Chip>[] } {
  const medians = mediansOf(
    candidates.map(({ chip }) => chip),
    likeness,
  );
  const inOrder = candidates
    .map((candidate) => ({ candidate, rank: strangeness(candidate.chip, medians, likeness) }))
    .sort((one, other) => one.rank - other.rank);
  const [members, rest]: [Chip[], Candidate<Chip>[]] = [[], []];
  const onBenches: Middles[] = [];
  let overall = ANYWHERE;
  for (const { candidate } of inOrder) {
    const onBench = narrowed(onBenches[candidate.bench] ?? ANYWHERE, candidate.chip, likeness, "sameBench");
    const onAll = onBench && narrowed(overall, candidate.chip, likeness, "anyBench");
    if (onBench && onAll) {
      onBenches[candidate.bench] = onBench;
      overall = onAll;
      members.push(candidate.chip);
    } else rest.push(candidate);
  }
  return { members, rest };
}

/** `benches` has each bench's fingerprints. */
export function groupsAmong<Chip extends Fingerprint>(
  benches: readonly (readonly Chip[])[],
  likeness: Likeness,
): Set<Chip>[] {
  let candidates = benches.flatMap((chips, bench) => chips.map((chip) => ({ chip, bench })));
  const groups: Set<Chip>[] = [];
  while (candidates.length > 0) {
    const { members, rest } = gatherGroup(candidates, likeness);
    groups.push(new Set(members));
    candidates = rest;
  }
  return groups;
}
