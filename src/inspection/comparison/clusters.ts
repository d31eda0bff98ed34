/** Sorts lots into clusters. Likeness does not carry over from one pair to the next, so every two in a cluster must have it. */
import type { ComparedLot, Pair } from "./record.js";

/** Gives the pair of two lots, in whichever order it has them. */
export type PairFinder = (one: string, other: string) => Pair | undefined;

export function pairFinder(pairs: readonly Pair[]): PairFinder {
  // No name has a line break in it.
  const byNames = new Map(pairs.map((pair) => [`${pair.lot}\n${pair.other}`, pair]));
  return (one, other) => byNames.get(`${one}\n${other}`) ?? byNames.get(`${other}\n${one}`);
}

/** Each lot joins the first cluster that it fits. So any two clusters have a pair that differs. The largest comes first. */
export function clustersOf(lots: readonly ComparedLot[], pairOf: PairFinder): ComparedLot[][] {
  const clusters: ComparedLot[][] = [];
  for (const lot of lots) {
    const fitting = clusters.find((cluster) => cluster.every((member) => pairOf(lot.name, member.name)?.isAlike));
    if (fitting) fitting.push(lot);
    else clusters.push([lot]);
  }
  return clusters.sort((one, other) => other.length - one.length);
}
