/** Where the sheets' typical figures put each die. They are no promise, and genuine parts stray far from them. */

import { DELAY_NAMES, type Part } from "../../chip/datasheet.js";
import { isUsersOwn, type Limits } from "../../chip/limits.js";
import { isMadeBy, type MarkedPart } from "../../chip/marking.js";
import { PARTS, sheetsFor } from "../../chip/parts.js";
import { SHORTEST_NS } from "../../likeness/traits.js";
import { mean } from "../../numbers/arithmetic.js";
import { limitsOf } from "./catalogue.js";

export interface TypicalDie {
  readonly name: string;
  readonly delayNs: number;
  /** With all outputs switching, which is not how the bench reads it. Absent where the sheet gives none. */
  readonly switchingPf?: number;
}

function dieOfSheet(name: string, { timing }: Limits, switchingPf?: number): TypicalDie[] {
  const typical = DELAY_NAMES.flatMap((delay) => timing[delay]?.typical ?? []);
  return typical.length > 0 ? [{ name, delayNs: Math.max(SHORTEST_NS, Math.round(mean(typical))), switchingPf }] : [];
}

function dieOfPart(part: Part): TypicalDie[] {
  const isShared = PARTS.some((other) => other !== part && other.name === part.name);
  return dieOfSheet(isShared ? `${part.name} (${part.maker})` : part.name, limitsOf(part), part.switchingPf);
}

export const TYPICAL_DIES: readonly TypicalDie[] = PARTS.flatMap(dieOfPart);

/** The dies that a marking may stand for. The user's own sheet takes their place if it gives typical delays. */
export function typicalDiesOf({ marking, maker, limits }: MarkedPart): TypicalDie[] {
  if (!limits) return [];
  const sheets = sheetsFor(marking);
  const own = isUsersOwn(limits) ? dieOfSheet(limits.sheet, limits) : [];
  if (own.length > 0) return own;
  return sheets.filter((part) => maker === null || part.maker === maker || isMadeBy(part, maker)).flatMap(dieOfPart);
}
