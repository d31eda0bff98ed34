/** Where the sheets' typical figures put each die, and how far a group of parts is from those of its marking. */

import { limitsOf } from "../../checks/limits/catalogue.js";
import { DELAY_NAMES, type Part } from "../../chip/datasheet.js";
import { isUsersOwn, type Limits } from "../../chip/limits.js";
import { isMadeBy, type MarkedPart } from "../../chip/marking.js";
import { PARTS, sheetsFor } from "../../chip/parts.js";
import { mean } from "../../numbers/arithmetic.js";
import type { TraitValues } from "./traits.js";

export interface KnownDie {
  readonly name: string;
  readonly delayNs: number;
  /** Absent where the sheet gives none. */
  readonly switchingPf?: number;
}

/** Delays of under half a clock all read alike. */
const SHORTEST_NS = 30;

export const delayOf = ({ rise = 0, fall = 0 }: TraitValues): number => Math.max(SHORTEST_NS, (rise + fall) / 2);

function dieOfSheet(name: string, { timing }: Limits, switchingPf?: number): KnownDie[] {
  const typical = DELAY_NAMES.flatMap((delay) => timing[delay]?.typical ?? []);
  return typical.length > 0 ? [{ name, delayNs: Math.max(SHORTEST_NS, Math.round(mean(typical))), switchingPf }] : [];
}

function dieOfPart(part: Part): KnownDie[] {
  const isShared = PARTS.some((other) => other !== part && other.name === part.name);
  return dieOfSheet(isShared ? `${part.name} (${part.maker})` : part.name, limitsOf(part), part.switchingPf);
}

export const KNOWN_DIES: readonly KnownDie[] = PARTS.flatMap(dieOfPart);

/** The dies that a marking may stand for. The user's own sheet takes their place if it gives typical delays. */
export function diesOfMarking({ marking, maker, limits }: MarkedPart): KnownDie[] {
  if (!limits) return [];
  const sheets = sheetsFor(marking);
  const own = isUsersOwn(limits) ? dieOfSheet(limits.sheet, limits) : [];
  if (own.length > 0) return own;
  return sheets.filter((part) => maker === null || part.maker === maker || isMadeBy(part, maker)).flatMap(dieOfPart);
}

/** As a factor, with delay and switching capacitance at right angles on logarithmic scales. 1 is no difference. */
export function factorFrom(die: KnownDie, values: TraitValues): number {
  const { switching } = values;
  const inCapacitance = switching && die.switchingPf ? Math.log(switching / die.switchingPf) : 0;
  return Math.exp(Math.hypot(Math.log(delayOf(values) / die.delayNs), inCapacitance));
}
