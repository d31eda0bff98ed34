/** What is taken on trust about the board and the fixture's components: the base of every error budget. */

import type { Fixture } from "../hardware/fixture.js";
import { ADC_STEPS } from "../hardware/probe.js";
import { type Bounds, withErrors } from "../numbers/bounds.js";

/** From a Nano behind its diode to the most that USB allows. */
export const UNKNOWN_SUPPLY_VOLTS: Bounds = { low: 4.6, high: 5.25 };
/** The ATmega328P's data sheet gives these ranges. */
export const BANDGAP_VOLTS: Bounds = { low: 1, high: 1.2 };
export const PULL_UP_OHMS: Bounds = { low: 20_000, high: 50_000 };
export const PIN_LEAK_MICROAMPS = 1;
/** It guarantees 0.3 to 0.6 of the supply, and the hysteresis takes up a tenth of that. */
export const RISES_AT: Bounds = { low: 0.4, high: 0.6 };
export const FALLS_AT: Bounds = { low: 0.3, high: 0.5 };
/** The pins of one die are taken to have thresholds this close to each other, and pull-ups within this share. */
export const THRESHOLD_MISMATCH = 0.015;
export const PULL_UP_MISMATCH = 0.05;

export const PIN_OHMS: Bounds = { low: 20, high: 35 };
export const RESISTOR_TOLERANCE = 0.05;
/** 220 Ω, and the power pin's own driver. */
export const FEED_OHMS: Bounds = {
  low: 220 * (1 - RESISTOR_TOLERANCE) + PIN_OHMS.low,
  high: 220 * (1 + RESISTOR_TOLERANCE) + PIN_OHMS.high,
};

/** The converter's offset, its gain error as a share, and the standard deviation of its noise and rounding. */
export const ADC_OFFSET_STEPS = 2.5;
export const ADC_GAIN_ERROR = 0.002;
export const ADC_NOISE_STEPS = 0.8;
/** The error of one conversion at the top of the scale. */
export const TOP_ERROR_STEPS = ADC_OFFSET_STEPS + ADC_GAIN_ERROR * ADC_STEPS + 3 * ADC_NOISE_STEPS;
/**
 * A droop runs the converter at 250 kHz, and only its bend matters to a slope. The sheet gives 0.5 steps of that up to
 * 200 kHz, and all errors together grow from 2 steps there to 4.5 at 1 MHz. The bend is taken to grow as much.
 */
export const QUICK_ADC_BEND_STEPS = (0.5 * 4.5) / 2;

/** The board's own pads, out and in. */
export const PAD_NS: Bounds = { low: 0, high: 3 };

export const BOARD_PIN_PF = 8;
export const CHIP_PIN_PF = 5;

export function seriesOhmsOf({ seriesOhms }: Fixture): Bounds {
  return withErrors(seriesOhms, RESISTOR_TOLERANCE);
}
