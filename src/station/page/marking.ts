/** The part and the maker of a form that also names a reference set. They follow the set until they are typed in. */
import type { Catalogue, SetLine } from "../views.js";

/** Null is a field that was not touched. */
export type TypedMarking = Record<"part" | "maker", string | null>;

export const NO_MARKING_TYPED: TypedMarking = { part: null, maker: null };

export function markingOf(
  typed: TypedMarking,
  set: SetLine | undefined,
  { parts }: Catalogue,
): Record<keyof TypedMarking, string> {
  const makerOfSet = typed.part === null ? set?.maker : null;
  return { part: typed.part ?? set?.marking ?? parts[0] ?? "", maker: typed.maker ?? makerOfSet ?? "" };
}
