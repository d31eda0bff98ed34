/** What is taken on trust about the fixture's resistors, wires and capacitor. */
import type { Bounds } from "../numbers/bounds.js";
import { BOARD_PIN_PF, PIN_OHMS } from "./board.js";
import { CHIP_PIN_PF } from "./chip.js";
import { FEED_RESISTOR_OHMS } from "./nominal.js";

/** Assumed: a kit's resistors have a gold band, or better. */
export const RESISTOR_TOLERANCE = 0.05;
/** The whole way from the supply to VDD. Derived: the feed resistor, and the power pin's own driver. */
export const FEED_OHMS: Bounds & { readonly typical: number } = {
  low: FEED_RESISTOR_OHMS * (1 - RESISTOR_TOLERANCE) + PIN_OHMS.low,
  high: FEED_RESISTOR_OHMS * (1 + RESISTOR_TOLERANCE) + PIN_OHMS.high,
  typical: FEED_RESISTOR_OHMS + PIN_OHMS.typical,
};
/**
 * The factor by which the doctor lets a resistor differ from the segments' usual one, or the feed's path from its share of
 * that. Assumed: both resistors' tolerances, and the diode's. An input's resistor matters less, and is read less well.
 */
export const RESISTOR_LIMITS = { segment: 1.15, input: 1.3, feed: 1.2 } as const;

/** A wire that nothing can measure. Assumed: from a short jumper to a long ribbon cable. */
export const ORDINARY_WIRE_PF: Bounds = { low: 10, high: 100 };
/** The two ends of a line. Derived: the board's pin and the chip's. */
export const PINS_PF = BOARD_PIN_PF + CHIP_PIN_PF;
/** A segment's wire against the inputs' usual one, unless it was calibrated. Assumed: one hand wired them all. */
export const UNMEASURED_WIRE_FACTOR: Bounds = { low: 0.5, high: 2 };

/**
 * The soak in any decade of time, against that in the decade which is read. Assumed: the reading falls short where the
 * capacitor was not full for long, and no dielectric soaks quite evenly.
 */
export const SOAK_FACTOR: Bounds = { low: 0.8, high: 1.35 };
/** In the decades of soak that a droop meets. Assumed: the soak has no sharp beginning. */
export const SOAK_DECADES_ERROR = 0.3;
/** The decades of soak that even the quickest reading has in it. Assumed: nothing quicker can be read. */
export const SOAKED_BEFORE_SAMPLE = 0.5;
/** What two readings after a step miss of the soak, give or take as much again. Assumed: the soak is quickest at first. */
export const FIRST_SOAK_DECADES = 0.15;
/** What the dielectric gives back of a droop's first pulse while VDD is watched. Assumed: it hangs on the droop's length. */
export const GIVEN_BACK_DECADES: Bounds = { low: 0.4, high: 1.6 };
/** In the slope of a ceramic's loss of capacitance. Assumed: the loss goes only roughly with the square of the voltage. */
export const BIAS_SLOPE_ERROR = 0.5;
