/** Checks a recording, as far as a replay relies on its shape. */
import * as z from "zod";
import { ERROR_KINDS } from "../errors/error.js";
import { calibrationSchema } from "../hardware/calibration.js";
import { fixtureSchema } from "../hardware/fixture-file.js";
import { conform } from "../input/json-file.js";
import { COMMANDS, FORMAT, FORMAT_VERSION, OPTIONAL_CALLS, type Recording } from "./format.js";
import { type OwnFile, requireFormat } from "./versioned-file.js";

const anyObject = z.looseObject({});
const said = { code: z.string(), params: anyObject, message: z.string() };
const error = z.object({ kind: z.enum(ERROR_KINDS), ...said });
const identity = z.object({
  simulated: z.boolean(),
  driver: z.enum(["native", "firmata"]),
  firmware: z.string(),
  port: z.string(),
  fixture: fixtureSchema,
});
const answer = z.union([z.string(), z.object({ threw: error.optional() })]);

const recordingSchema = z.object({
  version: z.string(),
  command: z.enum(COMMANDS),
  options: anyObject,
  context: z.object({ cautions: z.array(z.object(said)), firstRecord: z.record(z.string(), z.number()).optional() }),
  bench: z.object({
    identity,
    defaultSuite: z.enum(["quick", "standard"]),
    calibration: calibrationSchema.optional(),
    hasChecksums: z.boolean(),
    mostLinePf: z.number().nullable(),
    calls: z.array(z.enum(OPTIONAL_CALLS)),
  }),
  exchanges: z.array(z.tuple([z.string(), answer.optional()])),
  isWhole: z.boolean(),
  outcome: z.union([z.object({ result: z.object({ verdict: z.string() }) }), z.object({ error })]),
});

/** It gives the data as it was, with its keys in their order, so that a replay prints the very same JSON. */
export function recordingIn(file: OwnFile): Recording {
  requireFormat(file, { format: FORMAT, formatVersion: FORMAT_VERSION, what: "a recording" });
  conform(recordingSchema, file.data, `${file.name} is damaged`);
  return file.data as unknown as Recording;
}
