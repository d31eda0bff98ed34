/** How a comparison's sentences name their lots, and the gap between two. */

export interface LotsNamed {
  readonly lots: readonly { readonly name: string; readonly supplier: string | null; readonly isMixed: boolean }[];
  /** That of their cluster, counting from 1, where they go by that. */
  readonly cluster?: number;
}

/** The figure in which two medians are furthest apart. */
export interface Gap {
  readonly lot: string;
  readonly other: string;
  readonly trait: string;
  readonly unit: string;
  readonly value: number;
  readonly otherValue: number;
  /** The other figures in which those two differ. */
  readonly alsoIn: readonly string[];
  readonly isWithinProcess: boolean;
}

/** More lots than this go by their cluster's number, or by their count. */
export const MOST_LOTS_NAMED = 8;

export function inProse(items: readonly string[], conjunction = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function lotsCalled(names: readonly string[]): string {
  if (names.length > MOST_LOTS_NAMED) return `${names.length} lots`;
  return `${names.length === 1 ? "lot" : "lots"} ${inProse(names)}`;
}

/** A mixed lot is never spoken of as if all its parts were meant. */
export function describeLots({ lots, cluster }: LotsNamed, withSuppliers = lots.length === 1): string {
  if (cluster !== undefined) return `the ${lots.length} lots of cluster ${cluster}`;
  const described = lots.map(({ name, supplier, isMixed }) => {
    const notes = [withSuppliers && supplier, isMixed && "without its odd parts"].filter(Boolean);
    return notes.length > 0 ? `${name} (${notes.join(", ")})` : name;
  });
  return lotsCalled(described);
}

export function byHowMuch({ value, otherValue, unit }: Pick<Gap, "value" | "otherValue" | "unit">): string {
  const side = value > otherValue ? "higher" : "lower";
  const amount = Math.abs(value - otherValue);
  // A set-up time may be nothing, or less.
  if (value <= 0 || otherValue <= 0) return `${Number(amount.toPrecision(3))} ${unit} ${side}`;
  return `${Math.round((100 * amount) / otherValue)}% ${side}`;
}

/** `other` is what to call the second of the two. */
export function describeGap(gap: Gap, other = gap.other): string {
  const { lot, trait, unit, value, otherValue, alsoIn, isWithinProcess } = gap;
  return (
    `The widest gap is in ${trait}: ${value} ${unit} in ${lot} against ${otherValue} ${unit} in ${other}, or ${byHowMuch(gap)}.` +
    (alsoIn.length > 0 ? ` Those two also differ in ${inProse(alsoIn)}.` : "") +
    (isWithinProcess ? " One design may vary that much between production runs." : "")
  );
}
