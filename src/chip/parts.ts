/** The part catalogue. */

import { type Part, SHEET_LOAD_PF, type Sheet, type SheetTime, type TimingName, typicalOf } from "./datasheet.js";
import { CD4543B } from "./sheets/cd4543b.js";
import { HEF4543B } from "./sheets/hef4543b.js";
import { MC14543B } from "./sheets/mc14543b.js";
import { MM74HC4543 } from "./sheets/mm74hc4543.js";
import { TI_CD4543B } from "./sheets/ti-cd4543b.js";

export const PARTS: readonly Part[] = [MC14543B, HEF4543B, CD4543B, MM74HC4543, TI_CD4543B];
export const PART_NAMES: readonly string[] = [...new Set(PARTS.map((part) => part.name))];

/** In upper case, and without a packing suffix such as `/TR`, `,653`, `(EL,N,F)` or `.A`. */
export function orderCodeOf(marking: string): string {
  return marking
    .normalize("NFKC")
    .trim()
    .toUpperCase()
    .replace(/\s*[,/(].*$|\.[A-Z]$/, "");
}

/** The sheets for a name or an order code: none, one, or one from each maker who uses the code. */
export function sheetsFor(marking: string): Part[] {
  return PARTS.filter((part) => part.orderCodes.test(orderCodeOf(marking)));
}

export function benchFigure(part: Sheet, name: TimingName): SheetTime | undefined {
  return part.timing.find(({ vdd, loadPf }) => vdd === part.benchVdd && loadPf === SHEET_LOAD_PF)?.figures[name];
}

export function typicalNs(part: Part, name: TimingName): number | undefined {
  const figure = benchFigure(part, name);
  return figure && typicalOf(figure);
}
