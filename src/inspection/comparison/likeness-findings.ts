/** The sentences on which lots are alike, and how the others differ. They stay few, however many lots there are. */
import type { Message } from "../../errors/message.js";
import { TRAITS } from "../../likeness/traits.js";
import { type Gap, type LotsNamed, MOST_LOTS_NAMED } from "../../messages/comparison-words.js";
import { message } from "../../messages/message.js";
import type { PairFinder } from "./clusters.js";
import type { ComparedLot, FigureDifference, Pair, Sample } from "./record.js";

/** Up to this many, each is set against each. More are set against the largest alone. */
const MOST_CLUSTERS_IN_PAIRS = 4;

type Lots = readonly ComparedLot[];

const areTooManyToName = (clusters: readonly Lots[]): boolean => clusters.flat().length > MOST_LOTS_NAMED;
const isMixed = ({ oddParts }: Sample): boolean => oddParts.length > 0;
const widestIn = ({ differences }: Pair): FigureDifference => differences[0] as FigureDifference;

function named(lots: Lots): LotsNamed {
  return { lots: lots.map((lot) => ({ name: lot.name, supplier: lot.supplier, isMixed: isMixed(lot) })) };
}

function namedCluster(lots: Lots, clusters: readonly Lots[]): LotsNamed {
  const goesByNumber = lots.length > 1 && areTooManyToName(clusters);
  return goesByNumber ? { ...named(lots), cluster: clusters.indexOf(lots) + 1 } : named(lots);
}

function haveSameFigures(samples: readonly Sample[]): boolean {
  return new Set(samples.map(({ main }) => Object.keys(main?.figures ?? {}).join())).size === 1;
}

/** That of the two that are furthest apart, as seen from the pair's `lot` unless it is turned. */
function widestGap(unlike: readonly Pair[], isTurned: (pair: Pair) => boolean = () => false): Gap {
  const pair = unlike.reduce((widest, each) => (widestIn(each).distance > widestIn(widest).distance ? each : widest));
  const { figure, value, otherValue } = widestIn(pair);
  const sides = isTurned(pair)
    ? { lot: pair.other, value: otherValue, other: pair.lot, otherValue: value }
    : { lot: pair.lot, value, other: pair.other, otherValue };
  return {
    ...sides,
    trait: TRAITS[figure].label,
    unit: TRAITS[figure].unit,
    alsoIn: pair.differences.slice(1).map((each) => TRAITS[each.figure].label),
    isWithinProcess: unlike.every(({ isWithinProcess }) => isWithinProcess),
  };
}

function whichAreAlike(clusters: readonly Lots[]): Message[] {
  const ofSeveral = clusters.filter((lots) => lots.length > 1);
  if (ofSeveral.length === 0) return clusters.length > 1 ? [message("no-lots-alike")] : [];
  if (!areTooManyToName(clusters))
    return ofSeveral.map((lots) =>
      message("lots-alike", { these: named(lots), haveSameFigures: haveSameFigures(lots) }),
    );
  const overview = {
    sizes: ofSeveral.map((lots) => lots.length),
    inNone: clusters.length - ofSeveral.length,
    haveSameFigures: ofSeveral.every(haveSameFigures),
    areSomeMixed: ofSeveral.flat().some(isMixed),
  };
  return [message("lots-in-clusters", overview)];
}

function howClustersDiffer(clusters: readonly Lots[], pairOf: PairFinder): Message[] {
  const between = (lots: Lots, others: Lots): Message => {
    const pairs = lots.flatMap((lot) => others.flatMap((other) => pairOf(lot.name, other.name) ?? []));
    const [alike, unlike] = [pairs.filter(({ isAlike }) => isAlike), pairs.filter(({ isAlike }) => !isAlike)];
    const gap = widestGap(unlike, ({ other }) => lots.some(({ name }) => name === other));
    const sides = { these: namedCluster(lots, clusters), those: namedCluster(others, clusters), gap };
    if (!alike[0]) return message("lots-differ", sides);
    const example = [alike[0].other, alike[0].lot];
    return message("lots-partly-alike", { ...sides, pairs: pairs.length, alikePairs: alike.length, example });
  };
  if (clusters.length <= MOST_CLUSTERS_IN_PAIRS)
    return clusters.flatMap((lots, index) => clusters.slice(0, index).map((others) => between(lots, others)));
  const [largest = [], ...smaller] = clusters;
  return [...smaller.map((lots) => between(lots, largest)), message("other-clusters-differ")];
}

export function findingsAmongLots(clusters: readonly Lots[], pairOf: PairFinder): Message[] {
  return [...whichAreAlike(clusters), ...howClustersDiffer(clusters, pairOf)];
}

export function findingsAgainstReference(
  clusters: readonly Lots[],
  reference: Sample,
  pairs: readonly Pair[],
): Message[] {
  const set = reference.name;
  const unlikePairs = new Map(pairs.flatMap((pair) => (pair.isAlike ? [] : [[pair.lot, pair]])));
  const toldApart = areTooManyToName(clusters) ? [clusters.flat()] : clusters;
  const unlike = toldApart.flatMap((together) => {
    const lots = together.filter(({ name }) => unlikePairs.has(name));
    if (lots.length === 0) return [];
    const gap = widestGap(lots.flatMap(({ name }) => unlikePairs.get(name) ?? []));
    return message("lots-unlike-reference", { these: named(lots), set, gap });
  });
  const like = clusters.flat().filter(({ name }) => !unlikePairs.has(name));
  if (like.length === 0) return unlike;
  const params = { these: named(like), set, haveSameFigures: haveSameFigures([reference, ...like]) };
  return [message("lots-like-reference", params), ...unlike];
}
