/** The sentences on which lots are alike, and how the others differ. They stay few, however many lots there are. */
import type { Message } from "../../errors/message.js";
import { TRAITS } from "../../likeness/traits.js";
import type { Gap, LotsNamed } from "../../messages/comparison-words.js";
import { message } from "../../messages/message.js";
import type { PairFinder } from "./clusters.js";
import type { ComparedLot, FigureDifference, Pair, Sample } from "./record.js";

/** Up to this many, each is set against each. More are set against the largest alone. */
const MOST_CLUSTERS_IN_PAIRS = 4;

/** Lots of which every two are alike. */
export type Cluster = readonly ComparedLot[];

/** `number` is that of the cluster, where they are the whole of one. */
function named(lots: Cluster, number?: number): LotsNamed {
  return {
    lots: lots.map(({ name, supplier, oddParts }) => ({ name, supplier, isMixed: oddParts.length > 0 })),
    number,
  };
}

function haveSameFigures(samples: readonly Sample[]): boolean {
  return new Set(samples.map(({ main }) => Object.keys(main?.figures ?? {}).join())).size === 1;
}

const widestIn = ({ differences }: Pair): FigureDifference => differences[0] as FigureDifference;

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

function betweenClusters(clusters: readonly Cluster[], [own, others]: [number, number], pairOf: PairFinder): Message {
  const [lots = [], otherLots = []] = [clusters[own], clusters[others]];
  const pairs = lots.flatMap((lot) => otherLots.flatMap((other) => pairOf(lot.name, other.name) ?? []));
  const unlike = pairs.filter(({ isAlike }) => !isAlike);
  const gap = widestGap(unlike, ({ other }) => lots.some(({ name }) => name === other));
  const sides = { these: named(lots, own + 1), those: named(otherLots, others + 1), gap };
  const alike = pairs.filter(({ isAlike }) => isAlike).map(({ lot, other }): [string, string] => [other, lot]);
  const [example] = alike;
  if (!example) return message("lots-differ", sides);
  return message("lots-partly-alike", { ...sides, pairs: pairs.length, alikePairs: alike.length, example });
}

function differences(clusters: readonly Cluster[], pairOf: PairFinder): Message[] {
  const areFew = clusters.length <= MOST_CLUSTERS_IN_PAIRS;
  const againstEarlier = (_: Cluster, own: number): Message[] =>
    clusters
      .slice(0, areFew ? own : Math.min(own, 1))
      .map((_earlier, others) => betweenClusters(clusters, [own, others], pairOf));
  return [...clusters.flatMap(againstEarlier), ...(areFew ? [] : [message("other-clusters-differ")])];
}

export function findingsAmongLots(clusters: readonly Cluster[], pairOf: PairFinder): Message[] {
  const alike = clusters.flatMap((lots, index) => {
    if (lots.length === 1) return [];
    return message("lots-alike", { these: named(lots, index + 1), haveSameFigures: haveSameFigures(lots) });
  });
  const noneAlike = clusters.length > 1 && alike.length === 0;
  return [...(noneAlike ? [message("no-lots-alike")] : alike), ...differences(clusters, pairOf)];
}

export function findingsAgainstReference(
  clusters: readonly Cluster[],
  reference: Sample,
  pairs: readonly Pair[],
): Message[] {
  const set = reference.name;
  const unlikePairs = new Map(pairs.flatMap((pair) => (pair.isAlike ? [] : [[pair.lot, pair]])));
  const asCluster = (lots: Cluster): LotsNamed => {
    const index = clusters.findIndex(
      (cluster) => cluster.length === lots.length && lots.every((lot) => cluster.includes(lot)),
    );
    return named(lots, index < 0 ? undefined : index + 1);
  };
  const unlike = clusters.flatMap((cluster) => {
    const lots = cluster.filter(({ name }) => unlikePairs.has(name));
    if (lots.length === 0) return [];
    const gap = widestGap(lots.flatMap(({ name }) => unlikePairs.get(name) ?? []));
    return message("lots-unlike-reference", { these: asCluster(lots), set, gap });
  });
  const like = clusters.flat().filter(({ name }) => !unlikePairs.has(name));
  if (like.length === 0) return unlike;
  const params = { these: asCluster(like), set, haveSameFigures: haveSameFigures([reference, ...like]) };
  return [message("lots-like-reference", params), ...unlike];
}
