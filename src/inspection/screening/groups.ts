/**
 * Sorts fingerprints into groups that could each be of one honest lot. Each says where its lot's middle may lie. They
 * belong together while some middle is left that suits them all, in every trait: both on each bench, and between benches.
 */
import { type Bounds, intersection } from "../../numbers/bounds.js";
import {
  boundsOf,
  type Fingerprint,
  mediansOf,
  TRAIT_NAMES,
  TRAITS,
  type TraitName,
  type TraitValues,
} from "./traits.js";

/** Where the middle may lie, for each of `TRAIT_NAMES`. */
type Middles = readonly Bounds[];

const UNBOUNDED: Bounds = { low: -Infinity, high: Infinity };
const ANYWHERE: Middles = TRAIT_NAMES.map(() => UNBOUNDED);

interface Candidate {
  readonly fingerprint: Fingerprint;
  /** Its bench's place among the lot's. */
  readonly bench: number;
}

/** What a fingerprint leaves of the known middles. Undefined where it leaves none in some trait. */
function narrowed(known: Middles, fingerprint: Fingerprint, against: "sameBench" | "anyBench"): Middles | undefined {
  const left: Bounds[] = [];
  for (const name of TRAIT_NAMES) {
    const { low, high } = boundsOf(fingerprint, name, against) ?? UNBOUNDED;
    const { spread } = TRAITS[name];
    const middle = intersection(known[left.length] as Bounds, { low: low / (1 + spread), high: high / (1 - spread) });
    if (!middle) return undefined;
    left.push(middle);
  }
  return left;
}

/** How far a value is from another, in units of what an honest lot and one bench can account for. */
export function normalizedDistance(name: TraitName, value: number, usual: number): number {
  const { spread, sameBench } = TRAITS[name];
  return Math.abs(value - usual) / ((spread * (value + usual)) / 2 + sameBench.amount);
}

function distanceFrom(medians: TraitValues, { values }: Fingerprint): number {
  let squares = 0;
  for (const name of TRAIT_NAMES) {
    const [value, usual] = [values[name], medians[name]];
    if (value !== undefined && usual !== undefined) squares += normalizedDistance(name, value, usual) ** 2;
  }
  return squares;
}

/** The most usual fingerprints go in first. So where two cannot both belong, it is the stranger one that is left out. */
function gatherGroup(candidates: readonly Candidate[]): { members: Fingerprint[]; rest: Candidate[] } {
  const medians = mediansOf(candidates.map(({ fingerprint }) => fingerprint));
  const inOrder = candidates
    .map((candidate) => ({ candidate, distance: distanceFrom(medians, candidate.fingerprint) }))
    .sort((one, other) => one.distance - other.distance);
  const [members, rest]: [Fingerprint[], Candidate[]] = [[], []];
  const onBenches: Middles[] = [];
  let overall = ANYWHERE;
  for (const { candidate } of inOrder) {
    const onBench = narrowed(onBenches[candidate.bench] ?? ANYWHERE, candidate.fingerprint, "sameBench");
    const onAll = onBench && narrowed(overall, candidate.fingerprint, "anyBench");
    if (onBench && onAll) {
      onBenches[candidate.bench] = onBench;
      overall = onAll;
      members.push(candidate.fingerprint);
    } else rest.push(candidate);
  }
  return { members, rest };
}

/** `benches` has each bench's fingerprints. */
export function groupsAmong(benches: readonly (readonly Fingerprint[])[]): Set<Fingerprint>[] {
  let candidates = benches.flatMap((fingerprints, bench) =>
    fingerprints.map((fingerprint) => ({ fingerprint, bench })),
  );
  const groups: Set<Fingerprint>[] = [];
  while (candidates.length > 0) {
    const { members, rest } = gatherGroup(candidates);
    groups.push(new Set(members));
    candidates = rest;
  }
  return groups;
}
