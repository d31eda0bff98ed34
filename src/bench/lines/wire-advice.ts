/** Which wires are too long for the functional test, in the words that the doctor, a run and the calibration use. */

import { describeSignal, SIGNALS, type Signal } from "../../chip/signals.js";
import type { LineCapacitance } from "../../hardware/calibration.js";
import type { Driver } from "../../hardware/driver.js";
import { wiresOf } from "../../hardware/fixture.js";
import { middle } from "../../numbers/bounds.js";
import type { Finding } from "../../results/records.js";
import { UNLIFTED } from "./line-capacitance.js";

export function describeWire({ identity }: Driver, signal: Signal): string {
  return `the wire from ${new Map(wiresOf(identity.fixture)).get(signal)} to ${describeSignal(signal)}`;
}

/** A finding for each line that may make a good part fail. */
export function slowLines(driver: Driver, lines: Partial<Record<Signal, LineCapacitance>>): Finding[] {
  const { mostLinePf } = driver;
  return SIGNALS.flatMap((signal): Finding[] => {
    const line = lines[signal];
    if (!line || middle(line.totalPf) <= mostLinePf) return [];
    const message =
      line === UNLIFTED
        ? `Check ${describeWire(driver, signal)}: its pull-up cannot lift it, so it is shorted or far too long.`
        : `Shorten ${describeWire(driver, signal)}: it has about ${Math.round(middle(line.totalPf))} pF, and ` +
          `over ${Math.floor(mostLinePf)} pF is too slow for the functional test.`;
    return [{ kind: "wiring", signals: [signal], message }];
  });
}
