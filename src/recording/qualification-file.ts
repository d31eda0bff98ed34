/** The file of `qualify`: every try at every step of the checklist, with the recordings that it made. */
import * as z from "zod";
import { SegbenchError } from "../errors/error.js";
import { option, phrase } from "../errors/phrase.js";
import { conform } from "../input/json-file.js";
import { type OwnFile, requireFormat } from "./versioned-file.js";

export const FORMAT = "segbench-qualification";
export const FORMAT_VERSION = 1;

const OUTCOMES = ["as-expected", "unexpected", "skipped"] as const;

export interface StepTry {
  readonly step: string;
  readonly at: string;
  /** The name of the bench, where one was opened. */
  readonly bench?: string;
  readonly outcome: (typeof OUTCOMES)[number];
  readonly expected: string;
  readonly seen: string;
  readonly recordings: readonly object[];
}

export interface Qualification {
  readonly format: typeof FORMAT;
  readonly formatVersion: number;
  /** Of the segbench that last wrote it. */
  readonly version: string;
  readonly simulated: boolean;
  /** The name that the bench was given, if any. */
  readonly bench?: string;
  /** What the good chip is marked as. */
  readonly part?: string;
  readonly maker?: string;
  /** In the order in which they were made. */
  readonly tries: readonly StepTry[];
}

const qualificationSchema = z.object({
  format: z.literal(FORMAT),
  formatVersion: z.number(),
  version: z.string(),
  simulated: z.boolean(),
  bench: z.string().optional(),
  part: z.string().optional(),
  maker: z.string().optional(),
  tries: z.array(
    z.object({
      step: z.string(),
      at: z.string(),
      bench: z.string().optional(),
      outcome: z.enum(OUTCOMES),
      expected: z.string(),
      seen: z.string(),
      recordings: z.array(z.looseObject({})),
    }),
  ),
});

export function qualificationIn(file: OwnFile): Qualification {
  requireFormat(file, { format: FORMAT, formatVersion: FORMAT_VERSION, what: "a file from qualify" });
  return conform(qualificationSchema, file.data, `${file.name} is damaged`);
}

/** The last one that the step made. */
export function recordingOfStep(file: OwnFile, step: string | undefined): OwnFile {
  const recorded = qualificationIn(file).tries.filter(({ recordings }) => recordings.length > 0);
  const recording = recorded.findLast((each) => each.step === step)?.recordings.at(-1);
  if (recording) return { name: `The step ${step} in ${file.name}`, data: { ...recording } };
  const steps = [...new Set(recorded.map((each) => each.step))].join(", ");
  if (steps === "") throw new SegbenchError("bad-file", `${file.name} has no recording yet.`);
  throw new SegbenchError("usage", phrase`${file.name} is from qualify. Give ${option("step")} as one of: ${steps}.`);
}
