/** The work that several steps do. */
import type { MeasureResult, RunResult } from "../results/records.js";
import type { SuiteName } from "../vectors/suites.js";
import { currentOf, lines, passed, soundBench } from "./observations.js";
import type { Observation, StepTools } from "./step.js";

export async function run({ bench, call }: StepTools): Promise<RunResult> {
  return (await bench()).run(call());
}

export async function measure({ bench, call }: StepTools): Promise<MeasureResult> {
  return (await bench()).measure(call());
}

/** A simulated bench has no crosstalk to wait for, so it makes one pass. */
export async function soak({ bench, call }: StepTools, suite: SuiteName, seconds: number): Promise<Observation> {
  const session = await bench();
  return passed(await session.run({ ...call(), suite, forMs: session.simulated ? undefined : 1000 * seconds }));
}

export async function examineBench({ bench, call }: StepTools): Promise<Observation> {
  return soundBench(await (await bench()).doctor(call()));
}

/** `calibrate` itself refuses a bench that is unfit. Its warnings are of what widens the intervals. */
export async function calibrate({ bench, call }: StepTools, vcc?: number): Promise<Observation> {
  const { operator, onRecording } = call();
  const { warnings } = await (await bench()).calibrate({ vcc, operator, onRecording });
  return { isAsExpected: true, seen: lines("The bench is calibrated.", ...warnings) };
}

export async function measure100k(tools: StepTools): Promise<Observation> {
  return currentOf(await measure(tools), 50, "supply-current");
}
