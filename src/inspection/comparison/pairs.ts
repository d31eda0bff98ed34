/** Whether two samples are alike. It is the test that a lot's status makes against the supplier's earlier lots. */
import { OF_ONE_DIE, WITHIN_CORNERS } from "../../budget/likeness.js";
import { aroundOutermost } from "../../checks/reference/comparisons.js";
import { isOneBench } from "../../likeness/benches.js";
import { areAlike, widestDifference } from "../../likeness/distance.js";
import { COMPARED_TRAITS } from "../../likeness/traits.js";
import { contains } from "../../numbers/bounds.js";
import { mediansIn } from "./groups.js";
import type { Entry } from "./lot-entry.js";
import type { FigureDifference, Pair } from "./record.js";

function areOfOneBench(one: Entry, other: Entry): boolean {
  // Without the electrical tests only the wires mark a bench, and two benches may well have like wires.
  const mayBeElsewhere = !(one.isElectrical && other.isElectrical) && one.place !== other.place;
  const { oneBench } = OF_ONE_DIE;
  // Its margins are shares of the second bench's figures, and the order of two lots must not matter.
  const doMarksAgree = isOneBench(one.bench, other.bench, oneBench) || isOneBench(other.bench, one.bench, oneBench);
  return doMarksAgree && !mayBeElsewhere;
}

export function pairOf(lot: Entry, other: Entry): Pair {
  const isOne = areOfOneBench(lot, other);
  const bench = isOne ? lot.bench : undefined;
  const own = { values: mediansIn(lot.sample.main), bench };
  const known = { values: mediansIn(other.sample.main), bench };
  const differences = COMPARED_TRAITS.flatMap((figure): FigureDifference[] => {
    const found = widestDifference({ values: { [figure]: own.values[figure] }, bench }, known, OF_ONE_DIE);
    if (!found || found.distance <= 1) return [];
    return [{ figure, value: found.value, otherValue: found.usual, distance: found.distance }];
  });
  return {
    lot: lot.sample.name,
    other: other.sample.name,
    isAlike: differences.length === 0,
    isOneBench: isOne,
    restsOnAllowance:
      differences.length === 0 && (widestDifference(own, known, OF_ONE_DIE, "sameBench")?.distance ?? 0) > 1,
    differences: differences.sort((one, another) => another.distance - one.distance),
    isWithinProcess: areAlike(own, known, WITHIN_CORNERS),
  };
}

/** As for a single chip, a figure that lies among those of the references matches, however far from their median. */
export function pairWithReference(lot: Entry, reference: Entry): Pair {
  const pair = pairOf(lot, reference);
  const differences = pair.differences.filter(({ figure, value }) => {
    const spread = reference.sample.main?.figures[figure];
    return !spread || !contains(aroundOutermost(spread), value);
  });
  return { ...pair, differences, isAlike: differences.length === 0 };
}

export function pairsAmong(lots: readonly Entry[]): Pair[] {
  return lots.flatMap((lot, index) => lots.slice(0, index).map((other) => pairOf(lot, other)));
}
