/** Compares what a step saw with what it expects. */
import type { DoctorResult } from "../checks/doctor/doctor.js";
import type { Signal } from "../chip/signals.js";
import { type ErrorKind, isError } from "../errors/error.js";
import { formatInterval, type Interval } from "../messages/intervals.js";
import { type Bounds, boundsOfInterval, contains, overlap, withErrors } from "../numbers/bounds.js";
import { count } from "../reports/wording.js";
import type { Finding, MeasureResult, RunResult } from "../results/records.js";
import type { Observation } from "./step.js";

/** Of the supply and of a kit's resistor, which both move the current that a step expects. */
const CURRENT_TOLERANCE = 0.1;

export const lines = (...texts: readonly string[]): string => texts.join("\n");

function describe({ verdict, cycles, findings, warnings }: RunResult): string {
  if (verdict === "pass") return `The chip passed ${count(cycles, "cycle")}.`;
  if (verdict === "fail") return lines(...findings.map(({ message }) => `The chip failed: ${message}`));
  return lines("The test was inconclusive.", ...warnings);
}

export function passed(result: RunResult): Observation {
  return { isAsExpected: result.verdict === "pass", seen: describe(result) };
}

export function failedWith(result: RunResult, kind: Finding["kind"], signal?: Signal): Observation {
  const isWanted = (finding: Finding): boolean =>
    finding.kind === kind && (!signal || finding.signals.includes(signal));
  return { isAsExpected: result.verdict === "fail" && result.findings.some(isWanted), seen: describe(result) };
}

/** The bench must give no verdict, and report one of these faults. */
export async function refusedAs(test: Promise<RunResult>, ...kinds: ErrorKind[]): Promise<Observation> {
  try {
    return { isAsExpected: false, seen: describe(await test) };
  } catch (error) {
    if (!isError(error, ...kinds)) throw error;
    return { isAsExpected: true, seen: `The bench gave no verdict: ${error.message.split("\n")[0]}` };
  }
}

export function soundBench({ verdict, findings, warnings }: DoctorResult): Observation {
  const said = verdict === "pass" ? ["The bench is sound."] : findings.map(({ message }) => message);
  return { isAsExpected: verdict === "pass", seen: lines(...said, ...warnings) };
}

export function within(value: number, allowed: Bounds, unit: string): Observation {
  return { isAsExpected: contains(allowed, value), seen: `The meter read ${value} ${unit}.` };
}

export const reaches = (interval: Interval, wanted: Bounds): boolean => overlap(boundsOfInterval(interval), wanted);

/** The chip's verdict does not matter here: whether such a current fails it depends on its sheet. */
export function currentOf(result: MeasureResult, microamps: number, name: string, pin?: Signal): Observation {
  const figure = result.electrical.find((each) => each.name === name);
  const interval = pin ? figure?.pins?.[pin] : figure;
  if (!interval) return { isAsExpected: false, seen: lines("The current was not measured.", describe(result)) };
  const wanted = withErrors(microamps, CURRENT_TOLERANCE);
  // An interval that begins near zero would hold the current even if the resistor were not there.
  const isSeen = interval.low > microamps / 10;
  return {
    isAsExpected: isSeen && reaches(interval, wanted),
    seen: `The bench read ${formatInterval(interval, "µA")}.`,
  };
}

export function allOf(...observations: readonly Observation[]): Observation {
  return {
    isAsExpected: observations.every(({ isAsExpected }) => isAsExpected),
    seen: lines(...observations.map(({ seen }) => seen)),
  };
}
