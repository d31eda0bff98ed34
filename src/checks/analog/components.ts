/** Judges the capacitor on VDD and the board's supply, for the doctor and the calibration. */
import { isError, SegbenchError } from "../../errors.js";
import type { Driver } from "../../hardware/driver.js";
import { ADC_STEPS, convert, drive, NS_PER_CLOCK, type Probe, pause, STEP_US, set } from "../../hardware/probe.js";
import type { MeasuredBoard } from "./board-figures.js";
import { nanofaradsOf } from "./capacitor.js";
import { type CapacitorSummary, capacitorAdvice, summaryOf, wrongValue } from "./capacitor-advice.js";
import { faultOfSupply, measureRestlessness, restlessnessAdvice } from "./restlessness.js";

/** Two charges together are shorter than the firmware's own try at powering up. */
const CHARGE_US = 400;
const DRAIN_US = 16_000;
/** A rise of less is that of a short, or of a capacitor of over 200 µF. */
const LEAST_RISE_STEPS = 8;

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
  readonly faults: readonly string[];
  /** What widens their intervals. */
  readonly advice: readonly string[];
}

/** Needs the power on. */
export async function judgeComponents(probe: Probe, { capacitor, fault }: MeasuredBoard): Promise<JudgedComponents> {
  const boardFaults = fault ? [fault.message] : [];
  if (!capacitor) return { figures: UNMEASURED_COMPONENTS, faults: boardFaults, advice: [] };
  const restlessMillivolts = await measureRestlessness(probe, capacitor);
  const supplyFault = faultOfSupply(restlessMillivolts);
  return {
    figures: { capacitor: summaryOf(capacitor), restlessMillivolts },
    faults: supplyFault ? [supplyFault] : boardFaults,
    // Such a supply spoils the capacitor's figures too.
    advice: supplyFault ? [] : [...capacitorAdvice(capacitor), ...restlessnessAdvice(restlessMillivolts)],
  };
}

/** Needs the power off. Two equal charges take a capacitor equally far, while a reversed chip stops VDD at its diode. */
async function measureOversizedNf(probe: Probe): Promise<number | undefined> {
  const read = convert("sense", 1);
  const charge = [set("power", "high"), pause(CHARGE_US - 2 * STEP_US), set("power", "floating"), read];
  const [steps = []] = await probe([[drive(0), pause(DRAIN_US), read, ...charge, ...charge]]);
  const [start = 0, half = 0, end = 0] = steps.map((each) => -Math.log(1 - each / ADC_STEPS));
  const [first, second] = [half - start, end - half];
  const isCapacitor = first > LEAST_RISE_STEPS / ADC_STEPS && first < 1 && Math.abs(second / first - 1) < 0.4;
  return isCapacitor ? nanofaradsOf((1000 * CHARGE_US) / NS_PER_CLOCK / first) : undefined;
}

/** A capacitor of microfarads keeps VDD from coming up in time, or from going down, which looks like other faults. */
export async function powerUpOrNameCapacitor(driver: Driver): Promise<void> {
  try {
    await driver.powerUp();
  } catch (error) {
    const { probe, identity } = driver;
    const maySense = probe && identity.fixture.power !== undefined && isError(error, "reversed-or-shorted", "wiring");
    const nanofarads = maySense ? await measureOversizedNf(probe) : undefined;
    throw nanofarads === undefined ? error : new SegbenchError("wiring", wrongValue(nanofarads));
  }
}
