/** Compares a lot's parts with each other, and with their marking. docs/likeness.md gives the method. */
import type { MarkedPart } from "../../chip/marking.js";
import { byBench } from "../../likeness/benches.js";
import { groupsAmong } from "../../likeness/groups.js";
import { mediansOf, type TraitName } from "../../likeness/traits.js";
import type { ScreeningRules } from "../rules.js";
import { type PartFingerprint, serialsOf } from "./fingerprint.js";
import { type FromMarking, fromMarking } from "./marking.js";
import { aloneOnTheirBench, outliersOn } from "./outliers.js";
import type { Group, Screening } from "./record.js";

export interface RankedGroup extends Group, FromMarking {
  readonly fingerprints: readonly PartFingerprint[];
}

/** The largest first, and among equals the one that is most like the marking. */
export function rankedGroups(
  part: MarkedPart,
  { likeness, marking }: ScreeningRules,
  all: readonly PartFingerprint[],
  benches: readonly PartFingerprint[][] = byBench(all, likeness.oneBench),
): RankedGroup[] {
  const groups = groupsAmong(benches, likeness).map((members): RankedGroup => {
    const fingerprints = all.filter((fingerprint) => members.has(fingerprint));
    const serials = serialsOf(fingerprints);
    const medians = mediansOf(fingerprints, likeness);
    const serial = serials[0] as string;
    return { fingerprints, parts: serials.length, serial, medians, ...fromMarking(part, medians, marking) };
  });
  return groups.sort((one, other) => other.parts - one.parts || one.distance - other.distance);
}

/** Whether the second group has as good a claim to be the main one as the first. */
export function isTie(first: RankedGroup, second: RankedGroup | undefined): boolean {
  return second?.parts === first.parts && second.distance === first.distance;
}

function partsWithout(trait: TraitName, fingerprints: readonly PartFingerprint[]): number {
  const withTrait = fingerprints.filter(({ values }) => values[trait] !== undefined);
  return serialsOf(fingerprints).length - serialsOf(withTrait).length;
}

/** `fingerprints` are in the order of their attempts, and there is at least one. */
export function screen(part: MarkedPart, rules: ScreeningRules, fingerprints: readonly PartFingerprint[]): Screening {
  const benches = byBench(fingerprints, rules.likeness.oneBench);
  const groups = rankedGroups(part, rules, fingerprints, benches);
  const [main, second] = groups as [RankedGroup, ...RankedGroup[]];
  const inMain = new Set(main.fingerprints);
  const mainOnEachBench = benches.map((onBench) => onBench.filter((fingerprint) => inMain.has(fingerprint)));
  const { place: _, ...marks } = (fingerprints[0] as PartFingerprint).bench;
  const bench = benches.length === 1 ? marks : undefined;
  const aloneOnBench = aloneOnTheirBench(mainOnEachBench, rules.likeness);
  return {
    fingerprints: fingerprints.length,
    parts: serialsOf(fingerprints).length,
    benches: benches.length,
    withoutCapacitance: partsWithout("switching", fingerprints),
    withoutCutoff: rules.marking.by === "process" ? partsWithout("cutoff", fingerprints) : undefined,
    groups: groups.map(({ parts, serial, medians }) => ({ parts, serial, medians, bench })),
    odd: serialsOf(fingerprints.filter((fingerprint) => isTie(main, second) || !inMain.has(fingerprint))),
    unlike: main.distance >= 1 ? { serials: serialsOf(main.fingerprints), die: main.die } : null,
    outliers: outliersOn(mainOnEachBench, rules.likeness),
    ...(aloneOnBench.length > 0 && { aloneOnBench }),
  };
}
