/** How a measured interval is written. Its ends are rounded outward, so that it still holds the true value. */
import { type Bounds, roundedOutward } from "../numbers/bounds.js";

export interface Interval {
  readonly low: number;
  /** Null where the bench can set no upper bound. */
  readonly high: number | null;
}

function decimalsFor(value: number, unit: string): number {
  if (unit === "ns" || value >= 20) return 0;
  return value >= 2 && unit !== "V" ? 1 : 2;
}

export function formatInterval({ low, high }: Interval, unit: string): string {
  const rounded = (value: number): Bounds => roundedOutward({ low: value, high: value }, decimalsFor(value, unit));
  const from = rounded(low).low;
  return high === null ? `over ${from} ${unit}` : `${from} to ${rounded(high).high} ${unit}`;
}
