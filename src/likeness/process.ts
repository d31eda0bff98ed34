/** Whether a die was made in the process that its marking claims. That takes no sheet, and no reference part. */

import type { HcSigns } from "../budget/likeness.js";
import type { MarkedPart } from "../chip/marking.js";
import { orderCodeOf } from "../chip/parts.js";
import type { TraitValues } from "./traits.js";

/** ST's HCF4543B and HCC4543B are of the B series. The bare number names no series. */
const NOT_B_SERIES = /HC[TU]?[ -]?4543|^4543$/;

export function isMarkedAsBSeries({ marking, limits }: MarkedPart): boolean {
  return limits?.series !== "HC" && !NOT_B_SERIES.test(orderCodeOf(marking));
}

export function hasLowCutoff({ cutoff }: TraitValues, { cutoffUnderVolts }: HcSigns): boolean {
  return cutoff !== undefined && cutoff < cutoffUnderVolts;
}

/** A B-series die of a newer process might have a low cut-off too. It would not be as quick. */
export function isHcDie(values: TraitValues, signs: HcSigns): boolean {
  return hasLowCutoff(values, signs) && (values.data ?? 0) < signs.dataDelayUnderNs;
}
