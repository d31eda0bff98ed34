/** Leads a person through the checklist for a first bench. */
import { SegbenchError, throwIfAborted } from "../errors/error.js";
import { loadFixture } from "../hardware/fixture-file.js";
import { twinKey } from "../input/twins.js";
import { type Checked, checkOptions } from "../library/arguments.js";
import { benchNameInEnvironment } from "../library/open.js";
import { resolvePart } from "../library/part-options.js";
import type { QualifyOptions } from "../options/qualify.js";
import { VERSION } from "../package/version.js";
import { FORMAT, FORMAT_VERSION, type Qualification, qualificationIn } from "../recording/qualification-file.js";
import type { QualifyResult } from "../recording/qualification-result.js";
import { readOwnFile } from "../recording/versioned-file.js";
import { resultOf, STEPS, statusOf, stepsToOffer } from "./checklist.js";
import { askFor, Chosen, type Guide } from "./guide.js";
import type { Step } from "./step.js";
import { type StepOptions, tryStep } from "./try-step.js";

type Options = Omit<StepOptions, "part"> & { readonly part?: string };

/** A port's name may change when the board is plugged in again, so only a name that was given tells another bench. */
async function begun({ resume, virtual, signal, bench = benchNameInEnvironment() }: Options): Promise<Qualification> {
  const simulated = virtual !== undefined;
  const head = { format: FORMAT, formatVersion: FORMAT_VERSION, version: VERSION, simulated } as const;
  if (resume === undefined) return { ...head, bench, tries: [] };
  const file = await readOwnFile(resume, "a file from qualify", signal);
  const earlier = qualificationIn(file);
  const refuse = (theirs: string): never => {
    throw new SegbenchError("usage", `${file.name} is of ${theirs}, and this is another. Choose another file.`);
  };
  if (earlier.simulated !== simulated) refuse(earlier.simulated ? "a simulated bench" : "a physical bench");
  if (bench && earlier.bench && twinKey(bench) !== twinKey(earlier.bench)) refuse(`the bench "${earlier.bench}"`);
  return { ...earlier, ...head, bench: earlier.bench ?? bench };
}

async function simulatedMarking(description: string): Promise<string> {
  const { virtualBench } = await import("../virtual/bench.js");
  return (await virtualBench(description, await loadFixture(undefined))).part.name;
}

async function goodChipOf(
  options: Options,
  earlier: Qualification,
  guide: Guide,
): Promise<{ part: string; maker?: string }> {
  const maker = options.maker ?? (options.part === undefined ? earlier.maker : undefined);
  const checked = async (part: string): Promise<{ part: string; maker?: string }> => {
    await resolvePart({ part, maker });
    return { part, maker };
  };
  const known = options.part ?? earlier.part;
  if (known !== undefined) return checked(known);
  if (options.virtual !== undefined) return checked(await simulatedMarking(options.virtual));
  return askFor(guide, { wants: "marking", text: "What is your good chip marked as?" }, checked);
}

async function goThrough(begin: Qualification, guide: Guide, options: StepOptions): Promise<Qualification> {
  let qualification = begin;
  const waiting = stepsToOffer(qualification);
  const stepBefore = (step: Step): Step[] =>
    STEPS.slice(0, STEPS.indexOf(step))
      .filter(({ simulatedBy }) => !qualification.simulated || simulatedBy !== undefined)
      .slice(-1);
  for (let step = waiting.shift(); step; step = waiting.shift()) {
    guide.tell({ type: "step", step: statusOf(qualification, step), of: STEPS.length });
    try {
      const tried = await tryStep(step, guide, options);
      qualification = { ...qualification, tries: [...qualification.tries, tried] };
      await guide.save(qualification);
      guide.tell({ type: "outcome", outcome: tried.outcome, seen: tried.seen });
      if (step.undo && tried.outcome !== "skipped" && !qualification.simulated)
        guide.tell({ type: "remark", text: step.undo });
    } catch (error) {
      if (!(error instanceof Chosen)) throw error;
      if (error.choice === "stop") break;
      waiting.unshift(...stepBefore(step), step);
    }
  }
  return qualification;
}

function describedBench({ virtual = false, ...options }: Checked<QualifyOptions>): Options {
  return { ...options, virtual: virtual === false ? undefined : virtual === true ? "" : virtual };
}

/** It resolves when the last step is over, or the person stops. */
export async function qualify(guide: Guide, given?: QualifyOptions): Promise<QualifyResult> {
  const checked = describedBench(checkOptions("qualify", given));
  const options = { ...checked, fixture: await loadFixture(checked.fixture) };
  let qualification = await begun(options);
  try {
    const chip = await goodChipOf(options, qualification, guide);
    qualification = { ...qualification, ...chip };
    await guide.save(qualification);
    qualification = await goThrough(qualification, guide, { ...options, ...chip, bench: qualification.bench });
  } catch (error) {
    // No step can be taken without the chip's marking.
    if (!(error instanceof Chosen)) throw error;
    await guide.save(qualification);
  }
  throwIfAborted(options.signal);
  return resultOf(qualification);
}
