/** What an auditor asks of a bench: its checks, its calibration, its golden chips' charts and its lots in doubt. */
import type { GoldenFigure } from "../../checks/doctor/golden.js";
import type { Message } from "../../errors/message.js";
import { dueAtOf } from "../../hardware/calibration.js";
import { twinKey } from "../../input/twins.js";
import { mean, toThreeFigures } from "../../numbers/arithmetic.js";
import type { BenchCheck } from "./check.js";

/** The mean range of two normal samples, in standard deviations. */
const RANGE_OF_TWO = 1.128;

export interface ChartPoint extends Pick<GoldenFigure, "value" | "matches"> {
  readonly at: string;
}

/** A chart of individual values, around the first record. */
export interface ControlChart extends Pick<GoldenFigure, "name" | "unit" | "first" | "allowedLow" | "allowedHigh"> {
  /** One standard deviation, from the steps between the values that matched. Null with fewer than two. */
  readonly repeatability: number | null;
  readonly points: readonly ChartPoint[];
}

export interface GoldenCharts {
  readonly serial: string;
  readonly charts: readonly ControlChart[];
}

export interface BenchSummary {
  readonly bench: string;
  readonly simulated: boolean;
  /** Why it takes no parts. Null if it does. */
  readonly doubt: Message | null;
  readonly lastCheckAt: string | null;
}

export interface BenchHistory extends BenchSummary {
  /** The latest. */
  readonly calibration: { readonly at: string; readonly dueAt: string; readonly isOverdue: boolean } | null;
  /** The oldest first. */
  readonly checks: readonly BenchCheck[];
  readonly golden: readonly GoldenCharts[];
  readonly lotsInDoubt: readonly string[];
}

function repeatabilityOf(points: readonly ChartPoint[]): number | null {
  const values = points.filter(({ matches }) => matches).map(({ value }) => value);
  const steps = values.slice(1).map((value, index) => Math.abs(value - (values[index] ?? value)));
  return steps.length > 0 ? toThreeFigures(mean(steps) / RANGE_OF_TWO) : null;
}

function chartsOf(records: readonly { at: string; figures: readonly GoldenFigure[] }[]): ControlChart[] {
  return (records[0]?.figures ?? []).map(({ name, unit, first, allowedLow, allowedHigh }) => {
    const points = records.flatMap(({ at, figures }) =>
      figures.filter((figure) => figure.name === name).map(({ value, matches }) => ({ at, value, matches })),
    );
    return { name, unit, first, allowedLow, allowedHigh, repeatability: repeatabilityOf(points), points };
  });
}

/** A first try that failed is no first record, and so is on no chart. */
export function goldenChartsOf(checks: readonly BenchCheck[]): GoldenCharts[] {
  const records = checks.flatMap(({ kind, result, at, verdict }) => {
    const golden = kind === "golden" ? result.golden : undefined;
    return golden && (verdict === "pass" || !golden.isFirst) ? { ...golden, at } : [];
  });
  return [...new Set(records.map(({ serial }) => twinKey(serial)))].map((key) => {
    const own = records.filter(({ serial }) => twinKey(serial) === key);
    return { serial: own[0]?.serial ?? key, charts: chartsOf(own) };
  });
}

export function calibrationAmong(checks: readonly BenchCheck[], now: string): BenchHistory["calibration"] {
  const calibration = checks.findLast((check) => check.kind === "calibration")?.result.fixture.calibration;
  if (!calibration) return null;
  const dueAt = dueAtOf(calibration);
  return { at: calibration.at, dueAt, isOverdue: now >= dueAt };
}

/** A check, as a lot's report lists it. */
export interface CheckAroundLot {
  readonly when: "before" | "during" | "after";
  /** Null where there is none on record. */
  readonly check: BenchCheck | null;
  readonly bench: string;
}
