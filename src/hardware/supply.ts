/** What the sense wire's reading means. */
import { SegbenchError } from "../errors/error.js";

/** The 220 Ω resistor, and about 25 Ω in the power pin's own driver. */
const FEED_OHMS = 245;
const STEP_VOLTS = 5 / 1024;

/** Under 3 V, which no B-series part works at. */
export const COLLAPSED_BELOW = 3 / STEP_VOLTS;

/** A reading of n stands for n to n + 1 steps; this takes the middle. One step is 20 µA. */
export function microampsDrawn(reading: number): number {
  return Math.round((((1024 - reading - 0.5) * STEP_VOLTS) / FEED_OHMS) * 1e6);
}

export function supplyCollapsed(): SegbenchError {
  return new SegbenchError(
    "reversed-or-shorted",
    "VDD stayed under 3 V, so the power was cut: the chip is reversed or shorted.\n" +
      "Check that pin 1 is at the socket's mark, and that the power wire reaches pin 16.",
  );
}

export function senseFault(): SegbenchError {
  return new SegbenchError(
    "wiring",
    "The sense pin reads high while the socket's power is off: its wire is loose, or VDD is tied to 5 V.\n" +
      "Wire it as `segbench wiring` shows, or describe your wiring with --fixture.",
  );
}
