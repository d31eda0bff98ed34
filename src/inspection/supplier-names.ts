/** A supplier's history goes by its whole name. So a name that is typed short or otherwise begins a history of its own. */
import { holdsWordsOf, searchKey } from "../input/search-key.js";

/** Each supplier once, as its first lot spelt it, and in the order of the alphabet. */
export function distinctSuppliers(names: readonly string[]): string[] {
  const byKey = new Map(names.toReversed().map((name) => [searchKey(name), name]));
  return [...byKey.keys()].sort().flatMap((key) => byKey.get(key) ?? []);
}

export function isKnownSupplier(name: string, known: readonly string[]): boolean {
  return known.some((other) => searchKey(other) === searchKey(name));
}

/** Those that the name is a part of, or that are a part of it. */
export function suppliersLike(name: string, known: readonly string[]): string[] {
  return known.filter((other) => holdsWordsOf(name, [other]) || holdsWordsOf(other, [name]));
}
