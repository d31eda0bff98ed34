/** Judges the capacitor on VDD and the board's supply, for the doctor and the calibration. */
import type { Message } from "../errors/message.js";
import type { Probe } from "../hardware/probe.js";
import type { MeasuredBoard } from "./board-figures.js";
import { type CapacitorSummary, capacitorAdvice, summaryOf } from "./supply/capacitor-advice.js";
import { judgeSupply } from "./supply/supply-noise.js";

/** Each is null where the fixture or the firmware cannot measure it, or the capacitor is unusable. */
export interface ComponentFigures {
  readonly capacitor: CapacitorSummary | null;
  /** How far the board's supply moves, in mV rms. 40 stands for any more too. */
  readonly restlessMillivolts: number | null;
}

export const UNMEASURED_COMPONENTS: ComponentFigures = { capacitor: null, restlessMillivolts: null };

export interface JudgedComponents {
  readonly figures: ComponentFigures;
  /** What keeps the electrical tests from being made. */
  readonly faults: readonly Message[];
  /** What widens their intervals. */
  readonly advice: readonly Message[];
}

/** Needs the power on. */
export async function judgeComponents(probe: Probe, { capacitor, fault }: MeasuredBoard): Promise<JudgedComponents> {
  const boardFaults = fault ? [fault.advice] : [];
  if (!capacitor) return { figures: UNMEASURED_COMPONENTS, faults: boardFaults, advice: [] };
  const supply = await judgeSupply(probe, capacitor);
  return {
    figures: { capacitor: summaryOf(capacitor), restlessMillivolts: supply.millivolts },
    faults: supply.fault ? [supply.fault] : boardFaults,
    // Such a supply spoils the capacitor's figures too.
    advice: supply.fault ? [] : [...capacitorAdvice(capacitor), ...supply.advice],
  };
}
