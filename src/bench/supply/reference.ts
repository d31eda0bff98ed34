/**
 * Takes the converter's reference down from the supply to the bandgap. The capacitor on AREF can only empty through the
 * converter's 32 kΩ, which takes 5 ms with an Uno's 100 nF. Other boards have more, so the fall is watched, not timed.
 */

import { SegbenchError } from "../../errors/error.js";
import { drive, type LineName, type Probe, type ProbeStep, pause } from "../../hardware/probe.js";
import { message } from "../../messages/message.js";

const WAIT_US = { first: 6000, second: 3000 };
/** Enough for 10 µF. */
const MOST_WAITS = 70;
const SAMPLES = 2;
/** Against itself the bandgap reads full scale, less the errors of the converter and of the reference's buffer. */
const LEAST_SETTLED_STEPS = 950;
const MOST_RISE_STEPS = 3;

/** Any conversion against the supply takes the reference back up. */
export function convertAgainstBandgap(line: LineName | "bandgap", count: number): ProbeStep {
  return { action: "convert", line, count, againstBandgap: true };
}

export async function lowerReference(probe: Probe): Promise<void> {
  const read = convertAgainstBandgap("bandgap", SAMPLES);
  for (let waits = 0; waits < MOST_WAITS; waits++) {
    const [sums = []] = await probe([[drive(0), read, pause(WAIT_US.first), read, pause(WAIT_US.second), read]]);
    const [, before = 0, after = 0] = sums.map((sum) => sum / SAMPLES);
    if (before >= LEAST_SETTLED_STEPS && after - before <= MOST_RISE_STEPS) return;
  }
  throw new SegbenchError("wiring", message("aref-held-up"));
}
