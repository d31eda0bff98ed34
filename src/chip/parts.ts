/** The part catalogue. */
import { SegbenchError } from "../errors.js";
import type { Figure, Part, TimingName } from "./datasheet.js";
import { CD4543B } from "./sheets/cd4543b.js";
import { HEF4543B } from "./sheets/hef4543b.js";
import { MC14543B } from "./sheets/mc14543b.js";
import { MM74HC4543 } from "./sheets/mm74hc4543.js";

export const PARTS: readonly Part[] = [MC14543B, HEF4543B, CD4543B, MM74HC4543];
export const PART_NAMES: readonly string[] = PARTS.map((part) => part.name);

/** By name or order code, in any case. Packing suffixes such as `/TR` and `,653` are ignored. */
export function lookUpPart(name: string): Part | undefined {
  const code = name
    .trim()
    .toUpperCase()
    .replace(/[,/].*$/, "");
  return PARTS.find((part) => part.orderCodes.test(code));
}

export function requirePart(name: string): Part {
  const part = lookUpPart(String(name));
  if (part) return part;
  throw new SegbenchError("usage", `Unknown part "${name}". The parts are ${PART_NAMES.join(", ")}.`);
}

export function benchFigure(part: Part, name: TimingName): Figure | undefined {
  return part.timing.find(({ vdd, loadPf }) => vdd === part.benchVdd && loadPf === 50)?.figures[name];
}

/** The sheet's typical figure, or half the limit where it gives only that. */
export function typicalNs(part: Part, name: TimingName): number | undefined {
  const figure = benchFigure(part, name);
  return figure && (figure.typical ?? figure.limit / 2);
}
