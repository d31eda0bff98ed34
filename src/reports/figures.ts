/** Figures as the charts of the report and of the station draw them. */
import type { ElectricalFigure, Measurement } from "../results/records.js";

/** A time or an electrical figure. */
export type ChartFigure = Pick<ElectricalFigure, "low" | "high" | "limit" | "verdict"> &
  Record<"name" | "unit", string>;

export function figureOfTime({ name, lowNs, highNs, limitNs, verdict }: Measurement): ChartFigure {
  return { name, unit: "ns", low: lowNs, high: highNs, limit: limitNs, verdict };
}
