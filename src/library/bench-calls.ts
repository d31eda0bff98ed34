/**
 * The calls that test a chip or a bench, with their options read and checked. Each needs only a driver and its context,
 * so that it runs on a recording just as on a board.
 */

import { type CalibrateResult, calibrateBench } from "../bench/calibrate.js";
import { type DoctorResult, examine } from "../checks/doctor/doctor.js";
import { measurePart } from "../checks/measure.js";
import { compareWithSet } from "../checks/reference/compare.js";
import { loadReferenceSet, partOfSet, type ReferenceSet, requireSamePart } from "../checks/reference/set.js";
import { runTest } from "../checks/run.js";
import { measureSeries, requireRepeats } from "../checks/series.js";
import type { MarkedPart } from "../chip/marking.js";
import { interruption, SegbenchError } from "../errors/error.js";
import { option, phrase } from "../errors/phrase.js";
import type { Driver } from "../hardware/driver.js";
import { validateText } from "../input/values.js";
import type { CalibrateOptions, DoctorOptions } from "../options/bench.js";
import type { CompareOptions, MeasureOptions, RunOptions, SeriesOptions } from "../options/chip-tests.js";
import type { PartOptions } from "../options/part.js";
import type { CallContext, RecordedCommand } from "../recording/format.js";
import { amended } from "../results/conclusion.js";
import type { CompareResult, MeasureResult, RunResult, SeriesResult } from "../results/records.js";
import { suite } from "../vectors/suites.js";
import type { Checked } from "./arguments.js";
import { resolveOptionalPart, resolvePart } from "./part-options.js";
import { recordedVectors } from "./recorded-options.js";
import { listenersOf, planRun } from "./run-plan.js";

export interface BenchCall<Result> {
  readonly command: RecordedCommand;
  /** What a recording needs to make the same call again. */
  recordedOptions(): object;
  perform(driver: Driver, signal: AbortSignal, context: CallContext): Promise<Result>;
}

/** The checks give the result so far when they are aborted. */
export function requireFinished<Result extends { readonly interrupted: boolean }>(result: Result): Result {
  if (result.interrupted) throw interruption();
  return result;
}

function recordedPart({ maker, sheet }: PartOptions, part: MarkedPart | undefined): object {
  return { part: part?.marking, maker, limits: sheet === undefined ? undefined : part?.limits };
}

export async function runCall(options: Checked<RunOptions>): Promise<BenchCall<RunResult>> {
  const request = await planRun(options);
  const { stimulus, part, repeat, forMs, atSpeed, stopOnFail } = request;
  const { resultOnAbort, tags = {} } = options;
  return {
    command: "run",
    recordedOptions: () => ({
      ...recordedPart(options, part),
      ...(options.vectors === undefined ? { suite: stimulus?.name, seed: stimulus?.seed } : recordedVectors(stimulus)),
      // JSON has no infinity.
      forMs: forMs && Math.min(forMs, Number.MAX_SAFE_INTEGER),
      ...{ repeat, atSpeed, stopOnFail, resultOnAbort, tags },
    }),
    async perform(driver, signal, { cautions }) {
      const result = await runTest(driver, { ...request, stimulus: stimulus ?? suite(driver.defaultSuite), signal });
      return { ...amended(resultOnAbort ? result : requireFinished(result), { cautions }), tags };
    },
  };
}

export async function measureCall(options: Checked<MeasureOptions>): Promise<BenchCall<MeasureResult>> {
  const { onProgress, timing, electrical, tags = {} } = options;
  const part = await resolvePart(options);
  return {
    command: "measure",
    recordedOptions: () => ({ ...recordedPart(options, part), timing, electrical, tags }),
    async perform(driver, signal, { cautions }) {
      const result = await measurePart(driver, part, {
        signal,
        onProgress,
        timing,
        electrical,
        ...listenersOf(options),
      });
      return { ...amended(requireFinished(result), { cautions }), tags };
    },
  };
}

export async function seriesCall(options: Checked<SeriesOptions>): Promise<BenchCall<SeriesResult>> {
  const repeats = requireRepeats(options.repeat);
  const { onRepeat, resultOnAbort } = options;
  const once = await measureCall(options);
  return {
    command: "measure",
    recordedOptions: () => ({ ...once.recordedOptions(), repeat: repeats, resultOnAbort }),
    perform(driver, signal, context) {
      const measureOnce = async (repeat: number): Promise<MeasureResult> => {
        const result = await once.perform(driver, signal, context);
        onRepeat?.(result, repeat);
        return result;
      };
      return measureSeries(repeats, measureOnce, resultOnAbort);
    },
  };
}

/** A comparison needs the set's figures, and not where its parts came from. */
function withoutLabels(set: ReferenceSet): ReferenceSet {
  return { ...set, parts: set.parts.map(({ serial: _serial, lot: _lot, ...figures }) => figures) };
}

export async function compareCall(options: Checked<CompareOptions>): Promise<BenchCall<CompareResult>> {
  const { onProgress, electrical, sheet, tags = {} } = options;
  const set = await loadReferenceSet(options.reference);
  const own = partOfSet(set);
  const maker = options.maker ?? (options.part === undefined ? own.maker : undefined) ?? undefined;
  const part = await resolvePart({ part: options.part ?? own.marking, maker, sheet });
  requireSamePart(set, part);
  return {
    command: "compare",
    recordedOptions: () => ({
      ...recordedPart({ maker, sheet }, part),
      electrical,
      tags,
      reference: withoutLabels(set),
    }),
    async perform(driver, signal, { cautions }) {
      const result = await compareWithSet(driver, set, { signal, onProgress, electrical, part });
      return { ...amended(requireFinished(result), { cautions }), tags };
    },
  };
}

export interface DoctorCall extends BenchCall<DoctorResult> {
  readonly golden?: { readonly serial: string; readonly part: MarkedPart };
}

export async function doctorCall(options: Checked<DoctorOptions>): Promise<DoctorCall> {
  const part = await resolveOptionalPart(options);
  const serial = options.golden === undefined ? undefined : validateText("The golden chip's serial", options.golden);
  if (serial !== undefined && !part)
    throw new SegbenchError("usage", phrase`A golden chip needs its marking: give ${option("part")}.`);
  return {
    command: "doctor",
    golden: serial !== undefined && part ? { serial, part } : undefined,
    recordedOptions: () => ({ ...recordedPart(options, part), golden: serial }),
    perform: (driver, signal, { firstRecord: first }) =>
      examine(driver, { part, signal, golden: serial === undefined ? undefined : { serial, first } }),
  };
}

export async function calibrateCall({ vcc, due }: Checked<CalibrateOptions>): Promise<BenchCall<CalibrateResult>> {
  return {
    command: "calibrate",
    recordedOptions: () => ({ vcc, due }),
    perform: (driver) => calibrateBench(driver, vcc, due),
  };
}
