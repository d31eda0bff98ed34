/** How far a group of parts is from what its marking claims. */
import { type TypicalDie, typicalDiesOf } from "../../checks/limits/typical-dies.js";
import type { MarkedPart } from "../../chip/marking.js";
import { isHcDie, isMarkedAsBSeries } from "../../likeness/process.js";
import { meanDelayOf, type TraitValues } from "../../likeness/traits.js";
import type { MarkingRule } from "../rules.js";
import type { MarkedDie } from "./record.js";

export interface FromMarking {
  /** The group is unlike its marking from 1 on. */
  readonly distance: number;
  readonly die: MarkedDie;
}

/** With delay and switching capacitance at right angles on logarithmic scales. 1 is no difference. */
function factorFrom(die: TypicalDie, values: TraitValues): number {
  const { switching } = values;
  const inCapacitance = switching && die.switchingPf ? Math.log(switching / die.switchingPf) : 0;
  return Math.exp(Math.hypot(Math.log(meanDelayOf(values) / die.delayNs), inCapacitance));
}

export function fromMarking(part: MarkedPart, medians: TraitValues, rule: MarkingRule): FromMarking {
  const dies = typicalDiesOf(part);
  if (rule.by === "process") {
    const isUnlike = isMarkedAsBSeries(part) && isHcDie(medians, rule);
    return { distance: Number(isUnlike), die: dies[0] ?? { name: part.name } };
  }
  const [nearest] = dies
    .map((die) => ({ die, distance: factorFrom(die, medians) / rule.factor }))
    .sort((one, other) => one.distance - other.distance);
  return nearest ?? { distance: 0, die: { name: part.name } };
}
