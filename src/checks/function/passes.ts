/** Applies a run's passes to a powered chip: at the usual pace, read at the part's own speed, or under stress. */

import type { BenchConditions } from "../../bench/conditions.js";
import { recheckSocket } from "../../bench/socket.js";
import { hasTimes, type Limits, SLOWEST_LIMITS } from "../../chip/limits.js";
import type { MarkedPart } from "../../chip/marking.js";
import type { Comparator, CycleListeners } from "../../cycles/comparator.js";
import { Cycler } from "../../cycles/cycler.js";
import { isError, SegbenchError } from "../../errors/error.js";
import { option, phrase } from "../../errors/phrase.js";
import { type Driver, requireAtSpeedSupport, requireTimingSupport } from "../../hardware/driver.js";
import type { Finding, Progress, StressSummary } from "../../results/records.js";
import type { Stimulus } from "../../vectors/stimulus.js";
import type { Change } from "../at-speed/changes.js";
import { Deadlines } from "../at-speed/deadlines.js";
import { EarlyReader } from "../at-speed/early-reader.js";
import { timeSuspects } from "../at-speed/late-transitions.js";
import { CYCLES_PER_STRETCH, STRETCHES_PER_PASS, Stress } from "../at-speed/stress.js";
import type { SharedReadings } from "../shared-readings.js";

export interface RunPlan extends CycleListeners {
  readonly stimulus: Stimulus;
  /** What the chip is marked as, if that is known. */
  readonly part?: MarkedPart;
  /** Passes over the stimulus. One, unless the run goes by time. */
  readonly repeat?: number;
  /** Passes go on until this much time is up. The last one is finished. */
  readonly forMs?: number;
  /** Read every cycle as soon as the part's sheet allows. */
  readonly atSpeed?: boolean;
  readonly stopOnFail?: boolean;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Where the caller goes on to measure the bench, the run need not check its calibration. */
  readonly measuresBenchLater?: boolean;
}

export interface PlanUnderWay extends RunPlan {
  readonly shared: SharedReadings;
}

export interface PassesOutcome {
  readonly interrupted: boolean;
  /** Mismatches that did not repeat, on a link without checksums. */
  readonly unrepeated: number;
  /** Where the bench had to be measured. */
  readonly conditions?: BenchConditions;
  /** Where lateness accounts for the mismatches, so that they need no diagnosis. */
  readonly lateFindings?: readonly Finding[];
  readonly stress?: StressSummary;
  /** Whether the stress suite had to wait longer than the part's limits. */
  readonly hasSlowedDown?: boolean;
}

export function requireTimingLimits(part: MarkedPart | undefined): Limits {
  if (hasTimes(part?.limits)) return part.limits;
  const remedy = part
    ? phrase`segbench has no times for the ${part.name}, and ${option("sheet")} brings them.`
    : phrase`name it with ${option("part")}.`;
  throw new SegbenchError("usage", ["Reading at speed takes the part's limits: ", ...remedy]);
}

function passesWanted({ repeat, forMs }: RunPlan): number {
  return repeat ?? (forMs === undefined ? 1 : Number.POSITIVE_INFINITY);
}

async function streamPasses(
  driver: Driver,
  plan: RunPlan,
  comparator: Comparator,
  reader?: EarlyReader,
): Promise<PassesOutcome> {
  const { stimulus, forMs, signal } = plan;
  const cycler = new Cycler(driver, comparator, reader?.apply);
  const passes = passesWanted(plan);
  const deadline = driver.now() + (forMs ?? Number.POSITIVE_INFINITY);
  const total = forMs === undefined ? passes * stimulus.length : null;
  const stop = new AbortController();
  const options = { signal: signal ? AbortSignal.any([signal, stop.signal]) : stop.signal };
  const report = (): void => {
    plan.onProgress?.({ cycles: comparator.applied, total, mismatchCount: comparator.mismatchCount });
    if (plan.stopOnFail && comparator.mismatchCount) stop.abort();
  };
  try {
    for (let pass = 0; pass < passes && (pass === 0 || driver.now() < deadline); pass++) {
      for (const batch of stimulus.pass()) await cycler.apply(batch, options, report);
    }
  } catch (error) {
    if (!isError(error, "interrupted")) throw error;
    return { interrupted: signal?.aborted ?? false, unrepeated: cycler.unrepeated };
  }
  return { interrupted: false, unrepeated: cycler.unrepeated };
}

async function timeLateness(
  driver: Driver,
  deadlines: Deadlines,
  suspects: readonly Change[],
): Promise<readonly Finding[]> {
  await recheckSocket(driver);
  return (await timeSuspects(requireTimingSupport(driver), deadlines, suspects)).findings;
}

async function passesAtSpeed(driver: Driver, plan: PlanUnderWay, comparator: Comparator): Promise<PassesOutcome> {
  const conditions = await plan.shared.conditions();
  const deadlines = new Deadlines(requireTimingLimits(plan.part), conditions);
  const reader = new EarlyReader(requireAtSpeedSupport(driver), deadlines);
  const outcome = { ...(await streamPasses(driver, plan, comparator, reader)), conditions };
  if (reader.hasWrongReadings || reader.suspects.size === 0) return outcome;
  const timed = await timeLateness(driver, deadlines, [...reader.suspects.values()]);
  return { ...outcome, lateFindings: timed.length ? timed : [reader.untimedFinding()] };
}

function listedPasses(driver: Driver, plan: PlanUnderWay, comparator: Comparator): Promise<PassesOutcome> {
  return plan.atSpeed ? passesAtSpeed(driver, plan, comparator) : streamPasses(driver, plan, comparator);
}

/** The board does not tell Z at full speed, so the stimulus, which is the standard suite, is streamed once before. */
async function stressPasses(driver: Driver, plan: PlanUnderWay, comparator: Comparator): Promise<PassesOutcome> {
  const { stimulus, part, forMs, signal, stopOnFail, onProgress, shared } = plan;
  const stretchesWanted = passesWanted(plan) * STRETCHES_PER_PASS;
  const total = forMs === undefined ? stimulus.length + stretchesWanted * CYCLES_PER_STRETCH : null;
  const report = (): void =>
    onProgress?.({ cycles: comparator.applied, total, mismatchCount: comparator.mismatchCount });
  const once = { stimulus, part, atSpeed: plan.atSpeed, signal, stopOnFail, shared, onProgress: report };
  const opening = await listedPasses(driver, once, comparator);
  if (opening.interrupted || comparator.mismatchCount) return opening;

  const conditions = await shared.conditions();
  const limits = hasTimes(part?.limits) ? part.limits : SLOWEST_LIMITS;
  const stress = await Stress.prepare(
    { driver, atSpeed: requireAtSpeedSupport(driver), conditions, comparator },
    limits,
  );
  const deadline = driver.now() + (forMs ?? Number.POSITIVE_INFINITY);
  const isStopped = (): boolean => Boolean(signal?.aborted || (stopOnFail && comparator.mismatchCount));
  const isWanted = (sent: number): boolean => sent < stretchesWanted && (sent === 0 || driver.now() < deadline);
  await stress.run(stimulus.seed ?? 0, (sent) => isWanted(sent) && !isStopped(), report);

  const { summary, hasSlowedDown } = stress;
  const outcome = { interrupted: signal?.aborted ?? false, unrepeated: 0, conditions, stress: summary, hasSlowedDown };
  const timed = stress.suspects.length
    ? await timeLateness(driver, new Deadlines(limits, conditions), stress.suspects)
    : [];
  return timed.length ? { ...outcome, lateFindings: timed } : outcome;
}

export function applyPasses(driver: Driver, plan: PlanUnderWay, comparator: Comparator): Promise<PassesOutcome> {
  return plan.stimulus.isStress ? stressPasses(driver, plan, comparator) : listedPasses(driver, plan, comparator);
}
