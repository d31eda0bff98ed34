/** Figures as the charts of the report and of the station draw them. */
import { isLimitedFromBelow } from "../checks/electrical/figure.js";
import { ELECTRICAL_NAMES, type ElectricalFigure, type Measurement } from "../results/records.js";

/** A time or an electrical figure. */
export type ChartFigure = Pick<ElectricalFigure, "low" | "high" | "limit" | "verdict"> &
  Record<"name" | "unit", string>;

export function figureOfTime({ name, lowNs, highNs, limitNs, verdict }: Measurement): ChartFigure {
  return { name, unit: "ns", low: lowNs, high: highNs, limit: limitNs, verdict };
}

/** Every time has a maximum: the longest delay, or the most set-up, hold or pulse width that a part may need. */
export function kindOfLimit(figure: string): "min" | "max" {
  return ELECTRICAL_NAMES.some((name) => name === figure && isLimitedFromBelow(name)) ? "min" : "max";
}
