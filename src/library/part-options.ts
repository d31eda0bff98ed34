/** From the options that say what a chip is marked as to the part, with the limits that apply to it. */

import { identifyPart } from "../checks/limits/identify.js";
import { loadSheet } from "../checks/limits/sheet-file.js";
import type { Limits } from "../chip/limits.js";
import type { MarkedPart } from "../chip/marking.js";
import { SegbenchError } from "../errors/error.js";
import type { MeasureOptions } from "../options/chip-tests.js";
import type { PartOptions } from "../options/part.js";
import { checkOptions } from "./arguments.js";

/** A sheet file that has been read and checked. It stands in for its path, since a pipe can be read only once. */
export class LoadedSheet {
  readonly limits: Limits;

  constructor(limits: Limits) {
    this.limits = limits;
  }
}

/** Undefined where no sheet is given. */
export async function limitsIn(sheet: string | object | undefined): Promise<Limits | undefined> {
  if (sheet === undefined) return undefined;
  return sheet instanceof LoadedSheet ? sheet.limits : loadSheet(sheet);
}

export async function resolvePart({
  part,
  maker,
  sheet,
}: PartOptions & { readonly part: string }): Promise<MarkedPart> {
  return identifyPart(part, maker, await limitsIn(sheet));
}

/** Undefined where no part is named. */
export async function resolveOptionalPart(options: PartOptions): Promise<MarkedPart | undefined> {
  const { part, maker, sheet } = options;
  if (part !== undefined) return resolvePart({ ...options, part });
  if (maker === undefined && sheet === undefined) return undefined;
  throw new SegbenchError("usage", "A maker or a sheet goes with a part. Name the part too.");
}

/** `part` is what these options were resolved to. Resolving the returned ones gives it again, and reads no file. */
export function withSheetLoaded<Options extends PartOptions>(options: Options, part: MarkedPart | undefined): Options {
  return options.sheet && part?.limits ? { ...options, sheet: new LoadedSheet(part.limits) } : options;
}

/** Checks the options of `measure` and reads their sheet, before there is a bench. Give the result to `measure`. */
export async function prepareMeasure(given: MeasureOptions): Promise<MeasureOptions> {
  return withSheetLoaded(given, await resolvePart(checkOptions("measure", given)));
}
