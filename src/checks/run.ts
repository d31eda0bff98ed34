/** `run`: the functional test, which at speed is followed by the timing checks of `measure`. */

import { cautionsOfBench } from "../bench/conditions.js";
import type { MarkedPart } from "../chip/marking.js";
import { isError } from "../errors/error.js";
import { can } from "../hardware/capabilities.js";
import type { Driver } from "../hardware/driver.js";
import { amended } from "../results/conclusion.js";
import type { RunResult } from "../results/records.js";
import { testFunction } from "./function/function.js";
import type { PlanUnderWay, RunPlan } from "./function/passes.js";
import { electricalLeftOut, timingLeftOut } from "./make-checks.js";
import { measureFigures } from "./measure-figures.js";
import { AFTER_FAILED_FUNCTION, INTERRUPTED, type LeftOut } from "./not-tested.js";
import { sharedReadings } from "./shared-readings.js";

const MEASURE_DOES_THAT: LeftOut = { because: "not-asked", why: { code: "takes-measure" } };

function whyUntimed(driver: Driver, { atSpeed }: RunPlan): LeftOut {
  if (atSpeed) return AFTER_FAILED_FUNCTION;
  return can(driver, "timing") ? MEASURE_DOES_THAT : { because: "firmware", why: "that takes segbench's own firmware" };
}

/** The early readings catch only what is surely late. What may be late is found as `measure` finds it. */
async function withTiming(
  driver: Driver,
  run: RunResult,
  part: MarkedPart,
  { signal, shared }: PlanUnderWay,
): Promise<RunResult> {
  try {
    const { checks, conditions } = await measureFigures(driver, part, {
      signal,
      shared,
      electrical: false,
      isLate: false,
    });
    return amended(run, { checks, cautions: cautionsOfBench(conditions) });
  } catch (error) {
    if (!isError(error, "interrupted")) throw error;
    return amended({ ...run, interrupted: true }, { checks: [INTERRUPTED] });
  }
}

/** Leaves the socket dead. A fault of the bench throws. An abort gives the result so far, which is never a pass. */
export async function runTest(driver: Driver, given: RunPlan): Promise<RunResult> {
  const start = driver.now();
  const plan = { ...given, shared: sharedReadings(driver) };
  const { atSpeed, part } = plan;
  const run = await testFunction(driver, plan);
  const timed =
    atSpeed && part && run.verdict === "pass"
      ? await withTiming(driver, run, part, plan)
      : amended(run, { checks: [timingLeftOut(whyUntimed(driver, plan))] });
  const result = amended(timed, { checks: [electricalLeftOut(MEASURE_DOES_THAT)] });
  return { ...result, durationMs: Math.round(driver.now() - start) };
}
