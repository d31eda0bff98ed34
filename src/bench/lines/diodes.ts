/** Finds which pins have a protection diode to VDD. With VDD held low, a pull-up cannot lift such a pin. */
import type { Signal } from "../../chip/signals.js";
import { can } from "../../hardware/capabilities.js";
import type { Driver } from "../../hardware/driver.js";
import { drive, pause, set } from "../../hardware/probe.js";

/** The weakest pull-up lifts an empty line of 600 pF in this time. */
const LIFT_US = 30;

export function canSenseDiodes(driver: Driver): boolean {
  return can(driver, "probe") && can(driver, "switched-supply");
}

/** Needs the power off. One line at a time, so that no more than a pull-up's 0.25 mA flows. */
export async function linesWithDiode({ probe }: Driver, lines: readonly Signal[]): Promise<Signal[]> {
  const levels = await probe?.(
    lines.map((line) => [drive(0), set(line, "pulled-up"), pause(LIFT_US), { action: "read", line }]),
  );
  return lines.filter((_, index) => levels?.[index]?.[0] === 0);
}
