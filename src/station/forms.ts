/** The station's forms, as they were typed. A form has a field for each option of its call that has a label. */
import type { Context } from "hono";
import * as z from "zod";
import { SegbenchError } from "../errors/error.js";
import { option, phrase } from "../errors/phrase.js";
import { readCount, readDecimal } from "../input/typed-numbers.js";
import { CALIBRATE_OPTIONS, DOCTOR_OPTIONS } from "../options/bench.js";
import { COMPARE_LOTS_OPTIONS } from "../options/comparison.js";
import type { Option, OptionsOf, OptionTable, Typed } from "../options/declaration.js";
import { LOT_OPTIONS, type LotOptions } from "../options/lot.js";
import { LOT_FIELDS, mapFields } from "../options/lot-fields.js";
import { HISTORY_OPTIONS, LOTS_OPTIONS } from "../options/search.js";
import { bodyOf, fieldText, text } from "./requests.js";

function numberReadBy(read: (typed: string) => number | undefined): z.ZodType<number | undefined> {
  return fieldText
    .refine((typed) => typed === undefined || read(typed) !== undefined, {
      error: ({ input }) => `is "${input}", which is no number`,
    })
    .transform((typed) => (typed === undefined ? undefined : read(typed)));
}

function fieldFor({ kind }: Option): z.ZodType {
  if (kind === "on-off") return z.boolean().optional();
  if (kind === "count") return numberReadBy(readCount);
  return kind === "decimal" ? numberReadBy(readDecimal) : fieldText;
}

type FormFields<Options> = { [Name in keyof Options]-?: z.ZodType<Options[Name] | undefined> };

/** A page must not name a file on this computer, so an option such as `sheet` has no label. */
function fieldsOf<Table extends OptionTable>(table: Table): FormFields<Typed<OptionsOf<Table>>> {
  const labelled = Object.entries(table).filter(([, { label }]) => label !== undefined);
  const fields = labelled.map(([name, declared]) => [name, fieldFor(declared)]);
  return Object.fromEntries(fields);
}

export const doctorForm = z.object(fieldsOf(DOCTOR_OPTIONS));
export const calibrateForm = z.object(fieldsOf(CALIBRATE_OPTIONS));
export const comparisonForm = z.object(fieldsOf(COMPARE_LOTS_OPTIONS));
export const historyForm = z.object(fieldsOf(HISTORY_OPTIONS));

export const searchForm = z.object({
  ...fieldsOf(LOTS_OPTIONS),
  before: numberReadBy(readCount).refine((id) => (id ?? 0) < 2 ** 31, "is beyond any page"),
});

const lotForm = z.strictObject({ name: fieldText, blanksStayBlank: z.boolean().optional(), ...fieldsOf(LOT_OPTIONS) });

/** A blank lot code is none, as on the form. */
export const deliveryForm = z.object({ label: fieldText, part: fieldText, maker: fieldText, lotCode: text.trim() });

/** The library fills what is left out from the label. The page has done so already, and its operator may have cleared it. */
function withBlanksKept(options: Typed<LotOptions>): Typed<LotOptions> {
  const missing = (["part", "size"] as const).find((name) => options[name] === undefined);
  if (missing) throw new SegbenchError("usage", phrase`The lot needs ${option(missing)}.`);
  return { ...options, ...mapFields(LOT_FIELDS, (name) => options[name] ?? "") };
}

export function lotFormOf(context: Context): { name?: string; options: Typed<LotOptions> } {
  const { name, blanksStayBlank, ...options } = bodyOf(context, lotForm);
  // The form has chosen its plan already, and sends that plan's fields alone.
  if (!options.all && options.aql === undefined && options.sample === undefined) {
    const blank = "aql" in options ? "aql" : "sample";
    throw new SegbenchError("usage", phrase`The plan needs a number under ${option(blank)}.`);
  }
  return { name, options: blanksStayBlank ? withBlanksKept(options) : options };
}
