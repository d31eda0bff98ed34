/** Compares a lot's parts with each other, and with the sheet of their marking. docs/screening.md gives the method. */
import type { Lot } from "../lot.js";
import { byBench } from "./benches.js";
import { groupsAmong } from "./groups.js";
import { diesOfMarking, factorFrom, type KnownDie } from "./known-dies.js";
import { outliersOn } from "./outliers.js";
import type { Group, Screening } from "./record.js";
import { type Fingerprint, mediansOf, serialsOf } from "./traits.js";

/** With fewer parts there is no telling which is the odd one. */
export const FEWEST_SCREENED = 3;
/** Typical figures are no promise, so a lot must be this many times off them. */
const GROSSLY_UNLIKE = 2.5;

interface RankedGroup extends Group {
  readonly fingerprints: readonly Fingerprint[];
  /** Absent where the marking has no sheet. */
  readonly nearest?: { readonly die: KnownDie; readonly factor: number };
}

const factorOf = ({ nearest }: RankedGroup): number => nearest?.factor ?? 1;

/** The largest first, and among equals the one that is most like the marking. */
export function rankedGroups(
  lot: Lot,
  all: readonly Fingerprint[],
  benches: readonly Fingerprint[][] = byBench(all),
): RankedGroup[] {
  const dies = diesOfMarking(lot.markedPart);
  const groups = groupsAmong(benches).map((members): RankedGroup => {
    const fingerprints = all.filter((fingerprint) => members.has(fingerprint));
    const serials = serialsOf(fingerprints);
    const medians = mediansOf(fingerprints);
    const [nearest] = dies
      .map((die) => ({ die, factor: factorFrom(die, medians) }))
      .sort((one, other) => one.factor - other.factor);
    return { fingerprints, parts: serials.length, serial: serials[0] as string, medians, nearest };
  });
  return groups.sort((one, other) => other.parts - one.parts || factorOf(one) - factorOf(other));
}

/** `fingerprints` are in the order of their attempts, and there is at least one. */
export function screen(lot: Lot, fingerprints: readonly Fingerprint[]): Screening {
  const benches = byBench(fingerprints);
  const groups = rankedGroups(lot, fingerprints, benches);
  const [main, second] = groups as [RankedGroup, ...RankedGroup[]];
  const inMain = new Set(main.fingerprints);
  const isTie = second?.parts === main.parts && factorOf(second) === factorOf(main);
  const isUnlike = factorOf(main) >= GROSSLY_UNLIKE;
  const mainOf = (some: readonly Fingerprint[]): Fingerprint[] => some.filter((fingerprint) => inMain.has(fingerprint));
  const parts = serialsOf(fingerprints).length;
  return {
    fingerprints: fingerprints.length,
    parts,
    benches: benches.length,
    withoutCapacitance: parts - serialsOf(fingerprints.filter(({ values }) => values.switching !== undefined)).length,
    groups: groups.map((group) => ({ parts: group.parts, serial: group.serial, medians: group.medians })),
    odd: serialsOf(fingerprints.filter((fingerprint) => isTie || !inMain.has(fingerprint))),
    unlike: main.nearest && isUnlike ? { serials: serialsOf(main.fingerprints), die: main.nearest.die } : null,
    outliers: outliersOn(benches.map(mainOf)),
  };
}
