/** The options that say what a chip is marked as, and whose limits apply. */
import { identifyPart, type MarkedPart } from "../chip/marking.js";
import { loadSheet } from "../chip/sheet-file.js";
import { SegbenchError } from "../errors/error.js";
import type { PartOptions } from "../options/part.js";

export async function resolvePart({
  part,
  maker,
  sheet,
}: PartOptions & { readonly part: string }): Promise<MarkedPart> {
  return identifyPart(part, maker, sheet === undefined ? undefined : await loadSheet(sheet));
}

/** Undefined where no part is named. */
export async function resolveOptionalPart(options: PartOptions): Promise<MarkedPart | undefined> {
  const { part, maker, sheet } = options;
  if (part !== undefined) return resolvePart({ ...options, part });
  if (maker === undefined && sheet === undefined) return undefined;
  throw new SegbenchError("usage", "A maker or a sheet goes with a part. Name the part too.");
}
