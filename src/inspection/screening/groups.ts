/**
 * Sorts fingerprints into groups that could each be of one honest lot. Each says where its lot's middle may lie. They
 * belong together while some middle is left that suits them all, in every trait: both on each bench, and between benches.
 */
import { type Bounds, intersection } from "../../bounds.js";
import {
  boundsOf,
  type Fingerprint,
  mediansOf,
  TRAIT_NAMES,
  TRAITS,
  type TraitName,
  type TraitValues,
} from "./traits.js";

/** For each trait that was read, where the middle may lie. */
type Middles = Partial<Record<TraitName, Bounds>>;

interface Candidate {
  readonly fingerprint: Fingerprint;
  /** Its bench's place among the lot's. */
  readonly bench: number;
  readonly onItsBench: Middles;
  readonly onAnyBench: Middles;
}

function middlesOf(fingerprint: Fingerprint, against: "sameBench" | "anyBench"): Middles {
  const middles: Middles = {};
  for (const name of TRAIT_NAMES) {
    const bounds = boundsOf(fingerprint, name, against);
    const { spread } = TRAITS[name];
    if (bounds) middles[name] = { low: bounds.low / (1 + spread), high: bounds.high / (1 - spread) };
  }
  return middles;
}

/** Undefined where no middle is left. */
function narrowed(known: Middles, by: Middles): Middles | undefined {
  const left: Middles = {};
  for (const name of TRAIT_NAMES) {
    const [one, other] = [known[name], by[name]];
    left[name] = one && other ? intersection(one, other) : (one ?? other);
    if (one && other && !left[name]) return undefined;
  }
  return left;
}

/** How far a value is from another, in units of what an honest lot and one bench can account for. */
export function strayOf(name: TraitName, value: number, usual: number): number {
  const { spread, sameBench } = TRAITS[name];
  return Math.abs(value - usual) / ((spread * (value + usual)) / 2 + sameBench.amount);
}

function distanceFrom(medians: TraitValues, { values }: Fingerprint): number {
  let squares = 0;
  for (const name of TRAIT_NAMES) {
    const [value, usual] = [values[name], medians[name]];
    if (value !== undefined && usual !== undefined) squares += strayOf(name, value, usual) ** 2;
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
  let overall: Middles = {};
  for (const { candidate } of inOrder) {
    const onBench = narrowed(onBenches[candidate.bench] ?? {}, candidate.onItsBench);
    const onAll = onBench && narrowed(overall, candidate.onAnyBench);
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
    fingerprints.map((fingerprint) => ({
      fingerprint,
      bench,
      onItsBench: middlesOf(fingerprint, "sameBench"),
      onAnyBench: middlesOf(fingerprint, "anyBench"),
    })),
  );
  const groups: Set<Fingerprint>[] = [];
  while (candidates.length > 0) {
    const { members, rest } = gatherGroup(candidates);
    groups.push(new Set(members));
    candidates = rest;
  }
  return groups;
}
