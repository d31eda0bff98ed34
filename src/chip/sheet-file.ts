/** Limits of the user's own, for a part whose sheet is not in the catalogue (docs/parts.md). */
import * as z from "zod";
import { conform, readJson, visibleText } from "../input/json-file.js";
import { displayName } from "../input/text-file.js";
import { DELAY_NAMES, type Figure, TIMING_NAMES, type TimingName } from "./datasheet.js";
import { type LeakageLimit, type Limits, USERS_OWN } from "./limits.js";

/** The bench can time up to 20 µs, and must see beyond a limit to judge it. */
const LONGEST_LIMIT_NS = 10_000;
const MAY_BE_ZERO: readonly TimingName[] = ["setup", "hold"];

function numberFrom(least: number, most: number, unit: string): z.ZodNumber {
  return z.number().refine((value) => value >= least && value <= most, `must be ${least} to ${most} ${unit}`);
}

function figureSchema(name: TimingName): z.ZodType<Figure | undefined> {
  const nanoseconds = numberFrom(MAY_BE_ZERO.includes(name) ? -1000 : 2, LONGEST_LIMIT_NS, "ns");
  const figure = z
    .strictObject({ limit: nanoseconds, typical: nanoseconds.optional() })
    .refine(({ limit, typical = limit }) => typical <= limit, "has a typical figure above its limit");
  return z
    .preprocess((given) => (typeof given === "object" || given === undefined ? given : { limit: given }), figure)
    .optional();
}

function driveSchema(leastVolts: number, mostVolts: number) {
  const milliamps = numberFrom(0.01, 25, "mA, without a sign");
  return z.strictObject({ milliamps, atVolts: numberFrom(leastVolts, mostVolts, "V") }).optional();
}

const microamps = numberFrom(0.001, 200, "µA").optional();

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
          z.ZodType<Figure | undefined>
        >),
      })
      .optional(),
    supplyMicroamps: microamps,
    inputMicroamps: microamps,
    source: driveSchema(2, 4.9),
    sink: driveSchema(0.1, 2.5),
    inputLowVolts: numberFrom(0.3, 3, "V").optional(),
    inputHighVolts: numberFrom(1, 4.4, "V").optional(),
  })
  .refine(
    ({ inputLowVolts = 0, inputHighVolts = 5 }) => inputLowVolts < inputHighVolts,
    "inputLowVolts must be under inputHighVolts",
  )
  .refine(({ source, vdd }) => !source || source.atVolts < vdd, "source.atVolts must be under vdd")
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
  const timing: Partial<Record<TimingName, Figure>> = { ...named };
  for (const name of DELAY_NAMES) timing[name] ??= name.endsWith("rise") ? tPLH : tPHL;
  const leakage = (limit?: number): LeakageLimit | undefined =>
    limit === undefined ? undefined : { microamps: limit, vdd: sheet.vdd };
  return {
    sheet: `${sheet.name} ${USERS_OWN}`,
    series: sheet.series,
    vdd: sheet.vdd,
    timing,
    supplyCurrent: leakage(sheet.supplyMicroamps),
    inputLeakage: leakage(sheet.inputMicroamps),
    source: sheet.source,
    sink: sheet.sink,
    inputLowVolts: sheet.inputLowVolts,
    inputHighVolts: sheet.inputHighVolts,
  };
}
