/** A result's times and electrical figures in one form, for whatever draws or lists them all. */
import type { ElectricalFigure, Measurement, TestResult } from "./records.js";

/** A time or an electrical figure. */
export interface ChartFigure extends Pick<ElectricalFigure, "name" | "low" | "high" | "limit" | "verdict"> {
  readonly unit: ElectricalFigure["unit"] | "ns";
}

export interface ListedFigure extends ChartFigure {
  readonly estimate: number | null;
}

export function figureOfTime({ name, lowNs, highNs, limitNs, verdict }: Measurement): ChartFigure {
  return { name, unit: "ns", low: lowNs, high: highNs, limit: limitNs, verdict };
}

export function figuresIn(result: TestResult): ListedFigure[] {
  if (!("measurements" in result)) return [];
  return [
    ...result.measurements.map((time) => ({ ...figureOfTime(time), estimate: time.estimateNs ?? null })),
    ...result.electrical.map((figure) => ({ ...figure, estimate: figure.estimate ?? null })),
  ];
}
