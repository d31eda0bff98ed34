/** The form that opens a lot, as it was typed. */
import type { Context } from "hono";
import * as z from "zod";
import { SegbenchError } from "../errors/error.js";
import { option, phrase } from "../errors/phrase.js";
import { readCount, readDecimal } from "../input/typed-numbers.js";
import type { Checked } from "../library/arguments.js";
import type { LotOptions } from "../library/inspection-types.js";
import { bodyOf, fieldText } from "./requests.js";

export function numberReadBy(read: (typed: string) => number | undefined): z.ZodType<number | undefined> {
  return fieldText
    .refine((typed) => typed === undefined || read(typed) !== undefined, {
      error: ({ input }) => `is "${input}", which is no number`,
    })
    .transform((typed) => (typed === undefined ? undefined : read(typed)));
}

const tick = z.boolean().optional();

/** A page cannot name a file on this computer, so there is no `sheet`. */
const lotForm = z.strictObject({
  name: fieldText,
  label: fieldText,
  part: fieldText,
  maker: fieldText,
  supplier: fieldText,
  purchaseOrder: fieldText,
  dateCode: fieldText,
  lotCode: fieldText,
  size: numberReadBy(readCount),
  sample: numberReadBy(readCount),
  accept: numberReadBy(readCount),
  aql: numberReadBy(readDecimal),
  inspection: fieldText,
  all: tick,
  timing: tick,
  electrical: tick,
  screen: tick,
  reference: fieldText,
});

export function lotFormOf(context: Context): { name?: string; options: Checked<LotOptions> } {
  const { name, ...options } = bodyOf(context, lotForm);
  // The form has chosen its plan already, and sends that plan's fields alone.
  if (!options.all && options.aql === undefined && options.sample === undefined) {
    const blank = "aql" in options ? "aql" : "sample";
    throw new SegbenchError("usage", phrase`The plan needs a number under ${option(blank)}.`);
  }
  return { name, options };
}
