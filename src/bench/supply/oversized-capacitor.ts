/** Tells a capacitor of microfarads on VDD from a reversed or shorted chip, so that no part is blamed for it. */

import { ADC_STEPS, NS_PER_CLOCK } from "../../budget/nominal.js";
import { isError, SegbenchError } from "../../errors/error.js";
import { can } from "../../hardware/capabilities.js";
import type { Driver } from "../../hardware/driver.js";
import { convert, drive, type Probe, pause, STEP_US, set } from "../../hardware/probe.js";
import { nanofaradsOf } from "./capacitor.js";
import { wrongValue } from "./capacitor-advice.js";

/** Two charges together are shorter than the firmware's own try at powering up. */
const CHARGE_US = 400;
const DRAIN_US = 16_000;
/** A rise of less is that of a short, or of a capacitor of over 200 µF. */
const LEAST_RISE_STEPS = 8;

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
    const { probe } = driver;
    const maySense = probe && can(driver, "switched-supply") && isError(error, "reversed-or-shorted", "wiring");
    const nanofarads = maySense ? await measureOversizedNf(probe) : undefined;
    throw nanofarads === undefined ? error : new SegbenchError("wiring", wrongValue(nanofarads));
  }
}
