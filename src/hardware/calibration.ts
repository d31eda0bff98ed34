/** What `segbench calibrate` measured with the socket empty, as a fixture file keeps it. */
import * as z from "zod";
import { SIGNALS, type Signal } from "../chip/signals.js";
import type { Bounds } from "../numbers/bounds.js";
import { DAY_MS } from "./clock.js";

/** The board and the supply's components. What a fixture lacks the wires to measure is absent, or the sheet's range. */
export interface BoardFigures {
  readonly capacitorNf?: Bounds;
  readonly pullUpOhms: Bounds;
  /** The inputs' thresholds, as shares of the board's supply. */
  readonly risesAt: Bounds;
  readonly fallsAt: Bounds;
}

export interface LineCapacitance {
  /** With the pins at its ends. */
  readonly totalPf: Bounds;
  /** The part of that which lies on the socket's side of the resistor. */
  readonly socketSidePf: Bounds;
}

/** Through a leak that is taken for a resistor, at 5 V. */
export interface LineLeakage {
  readonly toGroundMicroamps: Bounds;
  readonly toSupplyMicroamps: Bounds;
}

export interface Calibration extends BoardFigures {
  readonly at: string;
  /** The bench's name, and the days after which it falls due. Release 0.3.0 and those before it wrote neither. */
  readonly bench?: string;
  readonly dueDays?: number;
  readonly simulated: boolean;
  /** The pins and resistors that it was made with, so that an edited fixture is noticed. */
  readonly wiring: string;
  /** Only where the supply was measured with a meter. */
  readonly vcc?: number;
  readonly bandgapVolts: Bounds;
  /** What VDD loses through the board's power and sense pins. */
  readonly supplyLeakMicroamps?: Bounds;
  readonly lines: Readonly<Record<Signal, LineCapacitance & LineLeakage>>;
}

export const USUAL_DUE_DAYS = 365;
export const MOST_DUE_DAYS = 36_500;

export function dueAtOf({ at, dueDays = USUAL_DUE_DAYS }: Calibration): string {
  return new Date(Date.parse(at) + dueDays * DAY_MS).toISOString();
}

function boundsFrom(least: number, most: number): z.ZodType<Bounds> {
  const value = z.number().refine((given) => given >= least && given <= most, `must be ${least} to ${most}`);
  return z.strictObject({ low: value, high: value }).refine(({ low, high }) => low <= high, "has low above high");
}

const line = z.strictObject({
  totalPf: boundsFrom(1, 1000),
  socketSidePf: boundsFrom(0, 1000),
  toGroundMicroamps: boundsFrom(0, 20),
  toSupplyMicroamps: boundsFrom(0, 20),
});

export const calibrationSchema: z.ZodType<Calibration> = z.strictObject({
  at: z.iso.datetime(),
  bench: z.string().optional(),
  dueDays: z.int().min(0).max(MOST_DUE_DAYS).optional(),
  simulated: z.boolean(),
  wiring: z.string(),
  vcc: z.number().min(4).max(5.5).optional(),
  bandgapVolts: boundsFrom(0.7, 1.6),
  capacitorNf: boundsFrom(10, 1000).optional(),
  pullUpOhms: boundsFrom(5000, 200_000),
  risesAt: boundsFrom(0.1, 0.9),
  fallsAt: boundsFrom(0.1, 0.9),
  supplyLeakMicroamps: boundsFrom(-20, 20).optional(),
  lines: z.record(z.enum(SIGNALS), line),
});
