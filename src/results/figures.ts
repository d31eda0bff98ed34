/** A result's times and electrical figures in one form, for whatever lists them all. */
import type { ElectricalFigure, TestResult } from "./records.js";

export interface ListedFigure extends Pick<ElectricalFigure, "name" | "low" | "high" | "limit"> {
  readonly unit: ElectricalFigure["unit"] | "ns";
  readonly estimate: number | null;
}

export function figuresIn(result: TestResult): ListedFigure[] {
  if (!("measurements" in result)) return [];
  const times = result.measurements.map(
    ({ name, lowNs: low, highNs: high, estimateNs: estimate = null, limitNs: limit }): ListedFigure => ({
      name,
      unit: "ns",
      estimate,
      low,
      high,
      limit,
    }),
  );
  const others = result.electrical.map(({ name, unit, estimate = null, low, high, limit }) => ({
    name,
    unit,
    estimate,
    low,
    high,
    limit,
  }));
  return [...times, ...others];
}
