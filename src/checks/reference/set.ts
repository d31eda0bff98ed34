/** Sets of known-good parts, and the versioned JSON in which they are stored and exported. */

import * as z from "zod";
import { TIMING_NAMES } from "../../chip/datasheet.js";
import { isMarking, type MarkedPart } from "../../chip/marking.js";
import { SEGMENTS, SIGNALS } from "../../chip/signals.js";
import { SegbenchError } from "../../errors/error.js";
import type { Fixture } from "../../hardware/fixture.js";
import { fixtureSchema } from "../../hardware/fixture-file.js";
import { conform, readJson, visibleText } from "../../input/json-file.js";
import { displayName, MEGABYTE } from "../../input/text-file.js";
import type { ElectricalFigure, ElectricalSignature, Measurement, Profile } from "../../results/records.js";
import { identifyPartIfMakerKnown } from "../limits/identify.js";

export const FORMAT = "segbench-reference-set";
/** Each version only adds fields, so those are optional here. */
export const FORMAT_VERSION = 3;
/** The electrical figures that this version of the format has. Thresholds tell no dies apart, and are not among them. */
export const KEPT_FIGURES = [
  "supply-current",
  "input-leakage",
  "source-current",
  "sink-current",
  "switching-capacitance",
  "cutoff-voltage",
] as const;

export const MOST_PARTS = 1000;
/** A part has under 200 objects and lists, and under 1,000 values. Parsing costs memory by these, not by the byte. */
const MOST_IN_A_FILE = { bytes: 50 * MEGABYTE, containers: 200 * MOST_PARTS, values: 1000 * MOST_PARTS };

export interface ReferencePart {
  readonly serial?: string;
  /** The lot that it was tested in, where it came from one. */
  readonly lot?: string;
  readonly measuredAt: string;
  readonly firmware: string;
  /** The version of segbench that measured it. */
  readonly version: string;
  readonly measurements: readonly Measurement[];
  readonly profile: Profile;
  readonly correctedProfile?: Profile;
  readonly electrical?: readonly ElectricalFigure[];
  readonly signature?: ElectricalSignature;
}

export interface ReferenceSet {
  readonly format: typeof FORMAT;
  readonly version: 1 | 2 | typeof FORMAT_VERSION;
  readonly name: string;
  readonly part: string;
  readonly marking?: string;
  readonly maker?: string;
  readonly simulated: boolean;
  readonly fixture: Fixture;
  readonly parts: readonly ReferencePart[];
}

const interval = { lowNs: z.number(), highNs: z.number().nullable() };
const nanoseconds = z.number().min(0).max(1e6);

const profileSchema = z.object({
  timing: z.record(z.enum(TIMING_NAMES), nanoseconds),
  segments: z.record(z.enum(SEGMENTS), nanoseconds),
});
/** A part that fails anything is no reference. */
const verdict = z.enum(["pass", "unresolved"]);
const reading = { low: z.number(), high: z.number().nullable(), verdict };
const positive = z.number().positive().max(1e6);

const partSchema = (text: z.ZodType<string>): z.ZodType<ReferencePart> =>
  z.object({
    serial: text.optional(),
    lot: text.optional(),
    measuredAt: text,
    firmware: text,
    version: text,
    measurements: z.array(
      z.object({
        name: z.enum(TIMING_NAMES),
        ...interval,
        estimateNs: z.number().nullable().optional(),
        segments: z.partialRecord(z.enum(SEGMENTS), z.object(interval)).optional(),
        limitNs: z.number().nullable(),
        failsFromNs: z.number().optional(),
        verdict,
      }),
    ),
    profile: profileSchema,
    correctedProfile: profileSchema.optional(),
    electrical: z
      .array(
        z.object({
          name: z.enum(KEPT_FIGURES),
          unit: z.enum(["µA", "mA", "pF", "V"]),
          ...reading,
          estimate: z.number().nullable().optional(),
          limit: z.number().nullable(),
          pins: z.partialRecord(z.enum(SIGNALS), z.object(reading)).optional(),
          state: text.optional(),
          atVolts: z.number().optional(),
        }),
      )
      .optional(),
    signature: z
      .object({
        switchingPf: positive.optional(),
        sourceMilliamps: positive.optional(),
        sinkMilliamps: positive.optional(),
        cutoffVolts: z.number().min(0).max(10).optional(),
        bench: z.object({ capacitorNf: z.number(), pullUpOhms: z.number(), bandgapShare: z.number() }),
      })
      .optional(),
  });

const setSchema = (text: z.ZodType<string>): z.ZodType<ReferenceSet> =>
  z.object({
    format: z.literal(FORMAT),
    version: z.literal([1, 2, FORMAT_VERSION]),
    name: text,
    part: text.refine(isMarking, "is no marking of a 4543"),
    marking: text.refine(isMarking, "is no marking of a 4543").optional(),
    maker: text.optional(),
    simulated: z.boolean(),
    fixture: fixtureSchema,
    parts: z.array(partSchema(text)).min(1),
  });

const SET_IN_A_FILE = setSchema(visibleText);
/** A stored set of version 1 may have texts of any length. */
const STORED_SET = setSchema(z.string());

function tooManyParts(source: string): SegbenchError {
  return new SegbenchError(
    "bad-file",
    `${source} holds more than the limit of ${MOST_PARTS.toLocaleString("en")} parts.`,
  );
}

/** From a file's path, or its content. */
export async function loadReferenceSet(source: string | object): Promise<ReferenceSet> {
  if (typeof source !== "string") return parseReferenceSet(source, "`reference`");
  let [containers, values] = [0, 0];
  const checkChunk = (chunk: Buffer): void => {
    const text = chunk.toString("latin1");
    containers += text.match(/[[{]/g)?.length ?? 0;
    values += text.match(/,/g)?.length ?? 0;
    if (containers > MOST_IN_A_FILE.containers || values > MOST_IN_A_FILE.values)
      throw tooManyParts(displayName(source));
  };
  return parseReferenceSet(await readJson(source, { maxBytes: MOST_IN_A_FILE.bytes, checkChunk }), displayName(source));
}

export function parseReferenceSet(data: unknown, source: string, schema = SET_IN_A_FILE): ReferenceSet {
  const { format, version, parts } = (data ?? {}) as { format?: unknown; version?: unknown; parts?: unknown };
  if (Array.isArray(parts) && parts.length > MOST_PARTS) throw tooManyParts(source);
  if (format !== FORMAT)
    throw new SegbenchError("bad-file", `${source} is not a reference set that segbench exported.`);
  if (typeof version === "number" && version > FORMAT_VERSION) {
    throw new SegbenchError(
      "bad-file",
      `${source} has format version ${version}, from a newer segbench. Update segbench.`,
    );
  }
  return conform(schema, data, source);
}

export function parseStoredSet(data: unknown): ReferenceSet {
  return parseReferenceSet(data, "A stored reference set", STORED_SET);
}

export function requireSameKind(set: ReferenceSet, simulated: boolean): void {
  if (set.simulated === simulated) return;
  const [theirs, ours] = set.simulated ? ["simulated", "physical"] : ["physical", "simulated"];
  throw new SegbenchError(
    "usage",
    `The reference set "${set.name}" is ${theirs}, and this bench is ${ours}. The two never mix.`,
  );
}

export function partOfSet(set: ReferenceSet): MarkedPart {
  return identifyPartIfMakerKnown(set.marking ?? set.part, set.maker);
}

export function requireSamePart(set: ReferenceSet, { name, marking, maker }: MarkedPart): void {
  const otherMaker = maker !== null && set.maker !== undefined && maker.toUpperCase() !== set.maker.toUpperCase();
  if (name === set.part && !otherMaker) return;
  const [theirs, ours] = otherMaker
    ? [`${set.part} from ${set.maker}`, `${marking} from ${maker}`]
    : [set.part, marking];
  throw new SegbenchError("usage", `The reference set "${set.name}" is of ${theirs}, not of ${ours}.`);
}
