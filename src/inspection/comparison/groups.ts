/** From the fingerprints of a group of parts to the few figures that a comparison keeps of it. */
import type { Fingerprint } from "../../likeness/fingerprint.js";
import { COMPARED_TRAITS, type TraitValues, valuesIn } from "../../likeness/traits.js";
import { toThreeFigures } from "../../numbers/arithmetic.js";
import { spanOf } from "../../numbers/bounds.js";
import type { ByFigure, FigureSpread, OddPart, PartGroup } from "./record.js";

function spreadOf(readings: readonly number[], median: number): FigureSpread {
  const { low, high } = spanOf(readings);
  return { median, low: toThreeFigures(low), high: toThreeFigures(high) };
}

export function partGroupOf(parts: number, fingerprints: readonly Fingerprint[], medians: TraitValues): PartGroup {
  const figures = COMPARED_TRAITS.flatMap((trait) => {
    const [readings, median] = [valuesIn(fingerprints, trait), medians[trait]];
    return median === undefined ? [] : [[trait, spreadOf(readings, median)]];
  });
  return { parts, figures: Object.fromEntries(figures) };
}

export function oddPartOf(serial: string, { values }: Fingerprint): OddPart {
  const measured = COMPARED_TRAITS.filter((trait) => values[trait] !== undefined);
  return { serial, values: Object.fromEntries(measured.map((trait) => [trait, values[trait]])) };
}

export function mediansIn(group: PartGroup | null): ByFigure<number> {
  return Object.fromEntries(Object.entries(group?.figures ?? {}).map(([trait, { median }]) => [trait, median]));
}
