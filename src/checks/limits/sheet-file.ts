/** Limits of the user's own, for a part whose sheet is not in the catalogue (docs/parts.md). */

import * as z from "zod";
import { DELAY_NAMES, type SheetTime, TIMING_NAMES, type TimingName } from "../../chip/datasheet.js";
import { type Limits, USERS_OWN } from "../../chip/limits.js";
import { conform, readJson, visibleText } from "../../input/json-file.js";
import { displayName } from "../../input/text-file.js";
import type { KeyedPlace } from "../figures/figure.js";
import { keyedLimits } from "./catalogue.js";

/** The bench can time up to 20 µs, and must see beyond a limit to judge it. */
const LONGEST_LIMIT_NS = 10_000;
const MAY_BE_ZERO: readonly TimingName[] = ["setup", "hold"];

function numberFrom(least: number, most: number, unit: string): z.ZodNumber {
  return z.number().refine((value) => value >= least && value <= most, `must be ${least} to ${most} ${unit}`);
}

function figureSchema(name: TimingName): z.ZodType<SheetTime | undefined> {
  const nanoseconds = numberFrom(MAY_BE_ZERO.includes(name) ? -1000 : 2, LONGEST_LIMIT_NS, "ns");
  const figure = z
    .strictObject({ limit: nanoseconds, typical: nanoseconds.optional() })
    .refine(({ limit, typical = limit }) => typical <= limit, "has a typical figure above its limit");
  return z
    .preprocess((given) => (typeof given === "object" || given === undefined ? given : { limit: given }), figure)
    .optional();
}

function limitSchema(place: KeyedPlace): z.ZodType {
  if (place.form === "leakage") return numberFrom(0.001, 200, "µA").optional();
  const volts = numberFrom(place.volts.low, place.volts.high, "V");
  if (place.form === "level") return volts.optional();
  return z.strictObject({ milliamps: numberFrom(0.01, 25, "mA, without a sign"), atVolts: volts }).optional();
}

const keyInFile = (place: KeyedPlace): string => (place.form === "leakage" ? place.inFile : place.key);

/** The limits that are checked against each other, or against the sheet's supply. */
type RelatedLimits = Pick<Limits, "vdd" | "source" | "inputLowVolts" | "inputHighVolts">;

const sheetSchema = z
  .strictObject({
    name: visibleText,
    series: z.enum(["B", "HC"]).default("B"),
    vdd: numberFrom(4.5, 5, "V").default(5),
    timing: z
      .strictObject({
        tPLH: figureSchema("data-rise"),
        tPHL: figureSchema("data-fall"),
        ...(Object.fromEntries(TIMING_NAMES.map((name) => [name, figureSchema(name)])) as Record<
          TimingName,
          z.ZodType<SheetTime | undefined>
        >),
      })
      .optional(),
    ...keyedLimits(limitSchema, keyInFile),
  })
  .refine(
    ({ inputLowVolts = 0, inputHighVolts = 5 }: RelatedLimits) => inputLowVolts < inputHighVolts,
    "inputLowVolts must be under inputHighVolts",
  )
  .refine(({ source, vdd }: RelatedLimits) => !source || source.atVolts < vdd, "source.atVolts must be under vdd")
  .refine(
    ({ name: _name, series: _series, vdd: _vdd, timing = {}, ...others }) =>
      Object.values({ ...timing, ...others }).some((limit) => limit !== undefined),
    "it gives no limit",
  );

/** From a file's path, or its content. */
export async function loadSheet(source: string | object): Promise<Limits> {
  const sheet =
    typeof source === "string"
      ? conform(sheetSchema, await readJson(source), displayName(source))
      : conform(sheetSchema, source, "The sheet");
  const { tPLH, tPHL, ...named } = sheet.timing ?? {};
  const timing: Partial<Record<TimingName, SheetTime>> = { ...named };
  for (const name of DELAY_NAMES) timing[name] ??= name.endsWith("rise") ? tPLH : tPHL;
  const limitAt = (place: KeyedPlace): unknown => {
    const given = Reflect.get(sheet, keyInFile(place));
    return place.form === "leakage" && given !== undefined ? { microamps: given, vdd: sheet.vdd } : given;
  };
  return { sheet: `${sheet.name} ${USERS_OWN}`, series: sheet.series, vdd: sheet.vdd, timing, ...keyedLimits(limitAt) };
}
