/**
 * Measures where the board's inputs turn. The feed takes VDD just as far as the sense pin's threshold, and the converter
 * reads where that is. So the capacitor's curve plays no part.
 */

import { FALLS_AT, RISES_AT, THRESHOLD_MISMATCH } from "../../budget/board.js";
import { FIRST_SOAK_DECADES } from "../../budget/fixture.js";
import { BOARD_THRESHOLD_ERROR } from "../../budget/methods.js";
import type { BoardFigures } from "../../hardware/calibration.js";
import {
  drive,
  NEVER_FOUND,
  type Probe,
  type ProbeScript,
  type ProbeStep,
  pause,
  READ_OVERHEAD_CLOCKS,
  STEP_US,
  set,
} from "../../hardware/probe.js";
import { mean } from "../../numbers/arithmetic.js";
import { type Bounds, giveOrTake, middle } from "../../numbers/bounds.js";
import { type Capacitor, feedClocksOf } from "./capacitor.js";
import {
  clocksOf,
  FEED_SETTLES_US,
  feedPulse,
  LONGEST_PULSE_CLOCKS,
  loopsFor,
  READ_AT_ONCE,
  SAMPLE_DELAY_US,
  shareRead,
} from "./feed-pulses.js";
import { groupsOf, repeated } from "./scatter.js";

type Thresholds = Pick<BoardFigures, "risesAt" | "fallsAt">;

const DIRECTIONS = [true, false];
/** No usable capacitor is moved half-way in fewer clocks. */
const LEAST_GAP = 20;
const READINGS = 2;
/** A second reading this much later shows how fast a leak or the soak moves VDD before the first. */
const LATER_US = 100;

const startFor = (rising: boolean): ProbeStep[] => [set("power", rising ? "low" : "high"), pause(FEED_SETTLES_US)];

/** Moves VDD for as long as the search found, and works back from two readings to where it stood at that moment. */
async function readThreshold(probe: Probe, capacitor: Capacitor, rising: boolean, gap: number): Promise<Bounds> {
  // The pin turned during the last clock before the read that first saw it.
  const clocks = gap - READ_OVERHEAD_CLOCKS - 0.5;
  const pulses = Math.ceil(clocks / LONGEST_PULSE_CLOCKS);
  const loops = loopsFor(clocks / pulses);
  const moved = [drive(0), ...startFor(rising), ...repeated([feedPulse(rising, loops)], pulses)];
  const scripts = [
    [...moved, READ_AT_ONCE],
    [...moved, pause(LATER_US - STEP_US), READ_AT_ONCE],
  ];
  const shares = (await probe(repeated(scripts, READINGS))).map(shareRead);
  const [atOnce = 0, later = 0] = groupsOf(shares, scripts.length).map(mean);

  const [from, toward] = rising ? [0, 1] : [1, 0];
  const nanofarads = mean([capacitor.unbiasedNf, middle(capacitor.quickNf)]);
  const cutShort = ((toward - atOnce) * (clocks - pulses * clocksOf(loops))) / feedClocksOf(nanofarads);
  const drifted = ((atOnce - later) * pulses * SAMPLE_DELAY_US) / LATER_US;
  const soaked = ((atOnce - from) * FIRST_SOAK_DECADES * middle(capacitor.soakNf)) / nanofarads;
  return giveOrTake(atOnce + cutShort + drifted + soaked, THRESHOLD_MISMATCH, BOARD_THRESHOLD_ERROR, soaked);
}

/** Needs the power on. Where the sense pin does not follow VDD, the figures are the ATmega's sheet's. */
export async function measureBoardThresholds(probe: Probe, capacitor: Capacitor): Promise<Thresholds> {
  const searchFor = (high: boolean): ProbeScript => [
    drive(0),
    { action: "search", before: startFor(high), toggle: "power", watch: "sense", high },
  ];
  const gaps = (await probe(DIRECTIONS.map(searchFor))).flat();
  if (gaps.some((gap) => gap === NEVER_FOUND || gap < LEAST_GAP)) return { risesAt: RISES_AT, fallsAt: FALLS_AT };

  const [rising = 0, falling = 0] = gaps;
  const [risesAt, fallsAt] = await Promise.all([
    readThreshold(probe, capacitor, true, rising),
    readThreshold(probe, capacitor, false, falling),
  ]);
  return { risesAt, fallsAt };
}
