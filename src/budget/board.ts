/** What is taken on trust about the Arduino. docs/error-budget.md lists the whole budget, and says how an entry is written. */

import type { Bounds } from "../numbers/bounds.js";
import { ADC_STEPS, BENCH_VOLTS, DROOP_PERIOD_US } from "./nominal.js";

/** The supply, unless it was calibrated. Assumed: from a Nano behind its diode to the most that USB allows. */
export const UNKNOWN_SUPPLY_VOLTS: Bounds = { low: 4.6, high: 5.25 };
/** Source: the ATmega328P's sheet, "ADC Characteristics". */
export const BANDGAP_VOLTS: Bounds = { low: 1, high: 1.2 };

/** Source: the ATmega328P's sheet, "DC Characteristics". */
export const PULL_UP_OHMS: Bounds = { low: 20_000, high: 50_000 };
/** Among the pins of one board. Assumed: they are on one die, and the sheet is silent. */
export const PULL_UP_MISMATCH = 0.05;
/** A pin's own driver. Assumed: the sheet has only curves, and limits at 20 mA. */
export const PIN_OHMS: Bounds & { readonly typical: number } = { low: 20, high: 35, typical: 25 };
/** Source: the ATmega328P's sheet, "DC Characteristics". */
export const PIN_LEAK_MICROAMPS = 1;
/** With its track and its header. Assumed: the sheet allows 10 pF. */
export const BOARD_PIN_PF = 8;
/** The board's own pads, out and in. Assumed: the sheet counts only whole clocks. */
export const PAD_NS: Bounds = { low: 0, high: 3 };

/** As a share of the supply. Assumed: the sheet guarantees 0.3 to 0.6, and a hysteresis of 0.1 lies within that. */
export const RISES_AT: Bounds = { low: 0.4, high: 0.6 };
/** As a share of the supply. Assumed: as `RISES_AT`. */
export const FALLS_AT: Bounds = { low: 0.3, high: 0.5 };
/** Among the pins of one board, as a share of the supply. Assumed: they are on one die, and the sheet is silent. */
export const THRESHOLD_MISMATCH = 0.015;

/** Assumed: the sheet's typical 2 steps, and half a step to spare. */
export const ADC_OFFSET_STEPS = 2.5;
/** As a share of the reading. Source: the ATmega328P's sheet, "ADC Characteristics", which gives 2 steps. */
export const ADC_GAIN_ERROR = 0.002;
/** The standard deviation of the converter's noise and rounding. Assumed: the sheet gives none. */
export const ADC_NOISE_STEPS = 0.8;
/** One conversion at the top of the scale, where the gain counts in full. Derived: offset, gain, and three times the noise. */
export const TOP_ERROR_STEPS = ADC_OFFSET_STEPS + ADC_GAIN_ERROR * ADC_STEPS + 3 * ADC_NOISE_STEPS;
/**
 * A droop runs the converter at 250 kHz, and only its bend matters to a slope. Assumed: the sheet gives 0.5 steps of bend up
 * to 200 kHz, and all errors together grow from 2 steps there to 4.5 at 1 MHz, so the bend is taken to grow as much.
 */
export const QUICK_ADC_BEND_STEPS = (0.5 * 4.5) / 2;
/** What the converter takes from VDD during a droop. Derived: its 14 pF, charged by half the supply for every sample. */
export const SAMPLING_MICROAMPS = Math.ceil((10 * 14 * (BENCH_VOLTS / 2)) / DROOP_PERIOD_US) / 10;
