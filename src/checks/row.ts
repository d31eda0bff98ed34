/** What a row of the table of checks is made of, and what its `measure` is given and gives back. */

import type { BenchConditions } from "../bench/conditions.js";
import type { LevelHold } from "../bench/lines/hold-time.js";
import type { Capacitor } from "../bench/supply/capacitor.js";
import type { GuardBands } from "../budget/decisions.js";
import type { MarkedPart } from "../chip/marking.js";
import { SegbenchError } from "../errors/error.js";
import type { Message } from "../errors/message.js";
import type { Capability } from "../hardware/capabilities.js";
import { type Driver, firmwareTooOld, requireProbe } from "../hardware/driver.js";
import type { Probe } from "../hardware/probe.js";
import { message } from "../messages/message.js";
import type { Estimate } from "../numbers/bounds.js";
import type { MadeCheck } from "../results/conclusion.js";
import type { ElectricalSignature } from "../results/records.js";
import type { AskedFigure, Figure, FigureRow } from "./figures/figure.js";
import type { LeftOut } from "./not-tested.js";
import type { SharedReadings } from "./shared-readings.js";
import type { Survey } from "./timing/survey.js";

/** Which checks follow the functional test. Each group is made unless it is false. */
export interface AskedTests {
  readonly timing?: boolean;
  /** With the timing: reading every transition at the part's own speed. */
  readonly atSpeed?: boolean;
  readonly electrical?: boolean;
  /** With the electrical tests: finding where each input turns. */
  readonly thresholds?: boolean;
}

/** `analog-segment` is met by any segment on an analog pin. */
export type Need = Capability | "analog-segment";

export interface CheckRow {
  readonly id: string;
  /** What "Not tested" calls it. */
  readonly title: string;
  readonly askedBy: keyof AskedTests;
  readonly needs: readonly Need[];
  /** Why there is no point in it for this part, whatever the bench can do. */
  readonly obstacle?: (bench: Bench) => LeftOut | undefined;
  /** Its failure can cause those of other checks, so it is listed before them. */
  readonly explainsOthers?: true;
  /** Checks are made in this order. Those of one turn send their requests together. */
  readonly turn: number;
  /** It finds the power on, and gets the row's figures with the part's limits. A fault of the bench throws. */
  readonly measure: (bench: Bench, ...figures: AskedFigure[]) => Promise<Outcome>;
  readonly figures: readonly FigureRow[];
}

/** What a check leaves for those after it, and for the result. */
export interface Notes extends Omit<ElectricalSignature, "bench"> {
  readonly survey?: Survey;
  /** The worst that came of the times. */
  readonly timesAre?: "fail" | "marginal";
  readonly holds?: readonly LevelHold[];
  readonly benchMayBeDirty?: boolean;
  /** What the chip draws at rest, in its heaviest state. */
  readonly restingMicroamps?: Estimate;
  /** And the likeliest current with each code in its latch. */
  readonly microampsByCode?: readonly number[];
}

/** A chip that works, on a bench that has been measured. */
export interface Bench {
  readonly driver: Driver;
  readonly part: MarkedPart;
  readonly guardBands: GuardBands;
  readonly conditions: BenchConditions;
  readonly shared: SharedReadings;
  /** The chip failed the functional test only by being slow. */
  readonly isLate: boolean;
  readonly notes: Notes;
  readonly signal?: AbortSignal;
}

export interface Outcome {
  readonly figures?: readonly Figure[];
  readonly checks: readonly MadeCheck[];
  readonly notes?: Notes;
}

/** For a check that needs `probe`. */
export function probeOf({ driver }: Bench): Probe {
  return requireProbe(driver);
}

/** Likewise: the bandgap's voltage, as a share of the board's supply. */
export function bandgapShareOf({ driver, conditions }: Bench): number {
  if (conditions.bandgapShare !== undefined) return conditions.bandgapShare;
  throw firmwareTooOld(driver, "probe");
}

/** For a check that needs `supply-sensing`. The capacitor has a figure on just those benches. */
export function capacitorOf({ conditions }: Bench): Capacitor {
  if (conditions.board.capacitor) return conditions.board.capacitor;
  throw new SegbenchError("internal", "A check that needs the capacitor on VDD was made without it.");
}

export function unfitForElectricalTests(fault: Message): SegbenchError {
  return new SegbenchError("wiring", message("no-electrical-tests", { fault }));
}
