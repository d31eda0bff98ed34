/** Reads and checks fixture files. */
import { existsSync } from "node:fs";
import * as z from "zod";
import { INPUTS, SEGMENTS } from "../chip/signals.js";
import { SegbenchError } from "../errors/error.js";
import { conform, readJson } from "../input/json-file.js";
import { displayName } from "../input/text-file.js";
import { packagePath } from "../package/files.js";
import { calibrationSchema } from "./calibration.js";
import { type Fixture, type PinName, wiresOf } from "./fixture.js";

const SHIPPED: Readonly<Record<string, string>> = { uno: "uno", nano: "uno", mega: "mega" };

const pin = z
  .custom<string | number>((value) => /^[AD]?\d{1,3}$/i.test(String(value).trim()) && typeof value !== "object", {
    error: ({ input }) =>
      input === undefined ? "is missing" : `is ${JSON.stringify(input)}, not a pin such as "D2" or "A0"`,
  })
  .transform((value): PinName => {
    const text = String(value).trim().toUpperCase();
    return `${text.startsWith("A") ? "A" : "D"}${Number(text.replace(/^[AD]/, ""))}`;
  });
const optionalPin = pin.nullish().transform((name) => name ?? undefined);

function pinsOf<Name extends string>(names: readonly Name[]): z.ZodType<Record<Name, PinName>> {
  return z.strictObject(Object.fromEntries(names.map((name) => [name, pin]))) as unknown as z.ZodType<
    Record<Name, PinName>
  >;
}

export const fixtureSchema: z.ZodType<Fixture> = z.strictObject({
  name: z.string().optional(),
  inputs: pinsOf(INPUTS),
  segments: pinsOf(SEGMENTS),
  power: optionalPin,
  sense: optionalPin,
  button: optionalPin,
  // Through more, a low output could not hold its line down against the pull-up.
  seriesOhms: z.number().refine((ohms) => ohms >= 0 && ohms <= 4700, "must be 0 to 4700"),
  calibration: calibrationSchema.optional(),
});

function parseFixture(data: unknown, name: string): Fixture {
  const fixture = conform(fixtureSchema, data, name);
  const users = new Map<PinName, string>();
  for (const [wire, pinName] of wiresOf(fixture)) {
    if (pinName === "D0" || pinName === "D1") {
      throw new SegbenchError("bad-file", `${name}: ${wire} is on ${pinName}, a pin of the board's serial port.`);
    }
    if (users.has(pinName)) {
      throw new SegbenchError(
        "bad-file",
        `${name}: ${pinName} is used twice, for ${users.get(pinName)} and for ${wire}.`,
      );
    }
    users.set(pinName, wire);
  }
  return fixture;
}

/** The fixture to use: the one named, or else SEGBENCH_FIXTURE's, or else the standard one. */
export function fixturePath(named?: string): string {
  return named ?? (process.env.SEGBENCH_FIXTURE || packagePath("fixtures/uno.json"));
}

/** From a file, the name of a shipped fixture, or a file's content. */
export async function loadFixture(source: string | object = fixturePath()): Promise<Fixture> {
  if (typeof source !== "string") return parseFixture(source, "The fixture");
  const shipped = !existsSync(source) && SHIPPED[source.toLowerCase()];
  return parseFixture(await readJson(shipped ? packagePath(`fixtures/${shipped}.json`) : source), displayName(source));
}
