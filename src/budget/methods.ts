/** What each method of measuring adds to the tolerances of the board, the fixture and the chip. Errors are shares. */
import { SEGMENTS } from "../chip/signals.js";
import type { Bounds } from "../numbers/bounds.js";
import { PIN_LEAK_MICROAMPS, SAMPLING_MICROAMPS } from "./board.js";
import { UNMEASURED_WIRE_FACTOR } from "./fixture.js";
import { NS_PER_CLOCK } from "./nominal.js";

/** The standard errors that an interval reaches to each side. Assumed: they are estimated from as few as a dozen trials. */
export const COVERAGE = 4.5;
/** The finest that a time can be told from its limit. Derived: one clock, and another for what short wires add. */
export const RESOLUTION_NS = 2 * NS_PER_CLOCK;

/** The bandgap against the supply, in telling whether the supply is usable. Assumed: the converter's errors at that reading. */
export const SUPPLY_READING_ERROR = 0.015;
/** The same against its reading at the calibration. Assumed: only noise, rounding and drift are left. */
export const CALIBRATED_SUPPLY_ERROR = 0.006;
/** The bandgap's voltage as a calibration finds it. Assumed: a hand-held meter's error, and the converter's. */
export const CALIBRATED_BANDGAP_ERROR = 0.008;
/** The bandgap as the reference of a sink current's reading. Assumed: the error of its own reading against the supply. */
export const BANDGAP_SHARE_ERROR = 0.013;

/** The capacitor's time constant with the feed. Assumed: the converter's bend over the pulses' range, and the board's clock. */
export const TIME_CONSTANT_ERROR = 0.02;
/** The pull-up against the feed. Assumed: what is left of the capacitor's history, and of the firmware's timing. */
export const PULL_UP_ERROR = 0.03;
/** The board's threshold, against its supply. Assumed: the converter's error at its quicker clock, and half a clock. */
export const BOARD_THRESHOLD_ERROR = 0.005;
/** The least that a chip's threshold is in doubt, against VDD. Assumed: an input's capacitance grows near its threshold. */
export const LEAST_THRESHOLD_ERROR = 0.035;
/** How long a pulse of one clock pulls a line down. Assumed: the driver first has to empty its own end. */
export const ONE_CLOCK_PULSE_NS: Bounds = { low: NS_PER_CLOCK - 6, high: NS_PER_CLOCK };
/** In timing a floating line. Assumed: the count starts a little late, and an interrupt can delay the look that ends it. */
export const HOLD_TIMER_SLACK_US = { early: 2, late: 5 } as const;
/** What rounded samples can do to a droop's slope, over its whole time. Assumed: a staircase, fitted with a line. */
export const DROOP_ROUNDING_STEPS = 1.5;
/** The share of the supply that the board's leaks have on them during a droop. Assumed: its mean depth is under 0.2 V. */
export const LEAST_DROOP_SHARE = 0.96;
/**
 * How far the cut-off may be from the transistors' threshold. Assumed: a real transistor goes on conducting a little under its
 * threshold, and a ceramic capacitor gives some charge back.
 */
export const CUTOFF_FROM_THRESHOLD_VOLTS = 0.25;
/**
 * The series resistor's time constants that the functional test waits for. Assumed: the board turns a little past half-way,
 * and the whole line is taken to lie behind the resistor.
 */
export const SETTLING_TIME_CONSTANTS = 0.8;
/** VDD at full speed, against the supply, where no sense wire reads it. Assumed: what the longest wires would leave. */
export const SUPPLY_SHARE_AT_SPEED = 0.94;

/** The most that an uncalibrated board takes from VDD: through its power and sense pins, and each high output's pin. */
export function mostBoardMicroamps(highOutputs: number): number {
  return (2 + highOutputs) * PIN_LEAK_MICROAMPS + SAMPLING_MICROAMPS;
}

/** A leak's upper bound against its true value. Assumed: on an ordinary bench, the tolerances above add up to no more. */
export const LEAK_OVERSTATEMENT = 2;
/** The most that an uncalibrated board adds to the upper bound of a supply current. Derived: its leaks, overstated. */
export const BOARD_SHARE_OF_SUPPLY_MICROAMPS = Math.ceil(LEAK_OVERSTATEMENT * mostBoardMicroamps(SEGMENTS.length));
/**
 * The same for an input's leak. Derived: its pin's leak, overstated and on a line that may be taken for too long, and
 * then the allowance for a leak the other way.
 */
export const BOARD_SHARE_OF_INPUT_MICROAMPS =
  (LEAK_OVERSTATEMENT * UNMEASURED_WIRE_FACTOR.high + 1) * PIN_LEAK_MICROAMPS;
