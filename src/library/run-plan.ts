/** From a run's options to its plan. This needs no bench, so a bad option or file is refused before one is opened. */
import { type RunPlan, requireTimingLimits } from "../checks/function/passes.js";
import { unpackInputs } from "../chip/signals.js";
import { type CycleListeners, cycleOf } from "../cycles/comparator.js";
import { SegbenchError } from "../errors/error.js";
import { requireInteger } from "../input/values.js";
import type { CycleOptions, RunOptions, VectorInput } from "../options/chip-tests.js";
import { MAX_VECTORS } from "../vectors/collector.js";
import { readVectorFile } from "../vectors/file.js";
import { fixedStimulus, type Stimulus } from "../vectors/stimulus.js";
import { suite } from "../vectors/suites.js";
import { type Checked, checkOptions } from "./arguments.js";
import { resolveOptionalPart, withSheetLoaded } from "./part-options.js";
import { parseUpdates, TRANSPARENT_ZERO, vectorsAfter } from "./vector-input.js";

/** Without a stimulus, the choice of suite is left to the bench. */
export type RunRequest = Omit<RunPlan, "stimulus"> & { readonly stimulus?: Stimulus };

/** Vectors that have been read and checked. They stand in for their source, since a pipe can be read only once. */
export class LoadedVectors implements Iterable<VectorInput> {
  readonly stimulus: Stimulus;

  constructor(stimulus: Stimulus) {
    this.stimulus = stimulus;
  }

  *[Symbol.iterator](): Iterator<VectorInput> {
    for (const { vectors } of this.stimulus.pass()) for (const vector of vectors) yield unpackInputs(vector);
  }
}

async function stimulusFor({ suite: name, vectors, seed, signal }: Checked<RunOptions>): Promise<Stimulus | undefined> {
  const namesSuite = name !== undefined || seed !== undefined;
  if (vectors === undefined) return namesSuite ? suite(name ?? "random", seed) : undefined;
  if (namesSuite) throw new SegbenchError("usage", "Give vectors, or a suite and its seed, but not both.");
  if (vectors instanceof LoadedVectors) return vectors.stimulus;
  if (typeof vectors === "string") return readVectorFile(vectors, signal);
  return fixedStimulus("custom", [{ vectors: vectorsAfter(TRANSPARENT_ZERO, parseUpdates(vectors, MAX_VECTORS)) }]);
}

export function listenersOf({ onMismatch, onEachCycle }: CycleOptions): CycleListeners {
  return {
    onMismatch: onMismatch && ((describe) => onMismatch(describe())),
    onCycle: onEachCycle && ((...cycle) => onEachCycle(cycleOf(...cycle))),
  };
}

export async function planRun(options: Checked<RunOptions>): Promise<RunRequest> {
  const { repeat, forMs, atSpeed, stopOnFail, signal, onProgress } = options;
  if (repeat !== undefined) requireInteger("The number of repeats", repeat, 1);
  if (forMs !== undefined && !(forMs > 0))
    throw new SegbenchError("usage", `A run's time must be more than 0, not ${forMs}.`);
  const stimulus = await stimulusFor(options);
  const part = await resolveOptionalPart(options);
  if (atSpeed) requireTimingLimits(part);
  return { stimulus, part, repeat, forMs, atSpeed, stopOnFail, signal, onProgress, ...listenersOf(options) };
}

/**
 * Checks the options of `run` and reads their files, before there is a bench. Give the result to `run`. Its `seed` is the
 * one that replays the run, where the suite has one.
 */
export async function prepareRun(given: RunOptions = {}): Promise<RunOptions> {
  const options = checkOptions("run", given);
  const { stimulus, part } = await planRun(options);
  const vectors = stimulus && options.vectors !== undefined ? new LoadedVectors(stimulus) : undefined;
  return withSheetLoaded({ ...given, vectors, seed: stimulus?.seed }, part);
}
