/** Which wires are too long for the functional test, for the doctor and the calibration alike. */

import { SIGNALS, type Signal } from "../../chip/signals.js";
import type { LineCapacitance } from "../../hardware/calibration.js";
import type { Driver } from "../../hardware/driver.js";
import type { Wire } from "../../messages/bench.js";
import { message } from "../../messages/message.js";
import { middle } from "../../numbers/bounds.js";
import type { Finding } from "../../results/records.js";
import { UNLIFTED } from "./line-capacitance.js";

export function wireOf({ identity }: Driver, signal: Signal): Wire {
  const { inputs, segments } = identity.fixture;
  return { signal, boardPin: { ...inputs, ...segments }[signal] };
}

/** A finding for each line that may make a good part fail. */
export function slowLines(driver: Driver, lines: Partial<Record<Signal, LineCapacitance>>): Finding[] {
  const { mostLinePf } = driver;
  return SIGNALS.flatMap((signal): Finding[] => {
    const line = lines[signal];
    if (!line || middle(line.totalPf) <= mostLinePf) return [];
    const wire = wireOf(driver, signal);
    const length = { picofarads: Math.round(middle(line.totalPf)), mostPf: Math.floor(mostLinePf) };
    const advice =
      line === UNLIFTED ? message("wire-not-lifted", wire) : message("wire-too-long", { ...wire, ...length });
    return [{ kind: "wiring", signals: [signal], ...advice }];
  });
}
