/** Parts that fit their lot, and yet stand out from it: those beyond the median ± 6 robust sigmas, as in AEC-Q001. */
import type { ComparedTrait, Likeness } from "../../budget/likeness.js";
import { doubtIn, truthsOf, widestDifference } from "../../likeness/distance.js";
import { COMPARED_TRAITS, mediansOf, valuesIn } from "../../likeness/traits.js";
import { median, toThreeFigures } from "../../numbers/arithmetic.js";
import { FEWEST_SCREENED } from "../rules.js";
import type { PartFingerprint } from "./fingerprint.js";
import type { Outlier } from "./record.js";

const SIGMAS = 6;
/** In a normal distribution the quartiles are this many sigmas apart. */
const SIGMAS_BETWEEN_QUARTILES = 1.35;
const FEWEST_PARTS = 4;
/** With fewer, the quartiles may be close by chance. An outlier must then be beyond the assumed spread as well. */
const ENOUGH_FOR_QUARTILES = 20;

function outliersIn(fingerprints: readonly PartFingerprint[], trait: ComparedTrait, likeness: Likeness): Outlier[] {
  const tolerance = likeness.traits[trait];
  const unsorted = valuesIn(fingerprints, trait);
  const values = Float64Array.from(unsorted).sort();
  if (!tolerance || values.length < FEWEST_PARTS) return [];
  const quarter = Math.ceil((values.length - 1) / 4);
  const sigma = ((values.at(-1 - quarter) as number) - (values[quarter] as number)) / SIGMAS_BETWEEN_QUARTILES;
  const usual = median(unsorted);
  const assumed = values.length < ENOUGH_FOR_QUARTILES ? tolerance.spread * usual : 0;
  const beyond = fingerprints.filter((each) => Math.abs((each.values[trait] ?? usual) - usual) > SIGMAS * sigma);
  return beyond.flatMap((fingerprint) => {
    const value = fingerprint.values[trait] as number;
    // Times are read in steps, so the quartiles may be equal. Both this one and the median may be off.
    const { low, high } = truthsOf(value, doubtIn(trait, fingerprint, tolerance.sameBench));
    const isClear = Math.abs(value - usual) > assumed + (high - low);
    return isClear ? { serial: fingerprint.serial, trait, value, median: toThreeFigures(usual) } : [];
  });
}

/** Each part once, with the first trait that it stands out in. `benches` has each bench's fingerprints. */
export function outliersOn(benches: readonly (readonly PartFingerprint[])[], likeness: Likeness): Outlier[] {
  const found = new Map<string, Outlier>();
  for (const outlier of benches.flatMap((fingerprints) =>
    COMPARED_TRAITS.flatMap((trait) => outliersIn(fingerprints, trait, likeness)),
  ))
    if (!found.has(outlier.serial)) found.set(outlier.serial, outlier);
  return [...found.values()];
}

/** The parts of the benches that measured few, where they would be odd if the busiest bench had given their figures. */
export function aloneOnTheirBench(benches: readonly (readonly PartFingerprint[])[], likeness: Likeness): Outlier[] {
  const [busiest = [], ...others] = benches.toSorted((one, other) => other.length - one.length);
  const few = others.filter((onBench) => onBench.length < FEWEST_SCREENED).flat();
  if (few.length === 0) return [];
  const usual = { values: mediansOf(busiest, likeness) };
  return few.flatMap((own) => {
    const widest = widestDifference(own, usual, likeness, "sameBench");
    const isSettled = !widest || widest.distance <= 1 || busiest.some(({ serial }) => serial === own.serial);
    return isSettled ? [] : { serial: own.serial, trait: widest.trait, value: widest.value, median: widest.usual };
  });
}
