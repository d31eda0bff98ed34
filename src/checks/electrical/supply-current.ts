/** The quiescent supply current, in every state of the latch and the controls. */

import { added, type Bounds, middle, relativeError, spanOf } from "../../bounds.js";
import type { LeakageLimit } from "../../chip/limits.js";
import { display } from "../../chip/model.js";
import type { Segment } from "../../chip/signals.js";
import { segmentsIn } from "../../chip/signals.js";
import type { Calibration } from "../../hardware/calibration.js";
import { ADC_STEPS, DROOP_PERIOD_US, type Probe } from "../../hardware/probe.js";
import type { BenchConditions } from "../analog/conditions.js";
import { droopMicroamps, LEAST_DROOP_SHARE, measureDroops } from "../analog/droop.js";
import {
  ADC_GAIN_ERROR,
  ADC_NOISE_STEPS,
  ADC_OFFSET_STEPS,
  FEED_OHMS,
  PIN_LEAK_MICROAMPS,
} from "../analog/tolerances.js";
import { skipped } from "../conclusion.js";
import { checkOfFigure, formatReadingIn, judge, type TestOutcome, UNITS } from "./figure.js";
import { describeState, readFedSupply, STATES, type State, vectorsTo } from "./states.js";

const NAME = "supply-current";
/** A state that pulls the fed VDD down by this many steps, about 200 µA, is not left on the capacitor alone. */
const TOO_HEAVY_STEPS = 10;
/** The error of one conversion at the top of the scale. */
export const TOP_ERROR_STEPS = ADC_OFFSET_STEPS + ADC_GAIN_ERROR * ADC_STEPS + 3 * ADC_NOISE_STEPS;
/** At most, the converter's 14 pF are charged from half the supply for every sample. */
const SAMPLING_MICROAMPS = 0.6;

const highOutputsIn = ({ held, vector }: State): Segment[] => segmentsIn(display(held, vector));

/** The most that an uncalibrated board takes from VDD: through its power and sense pins, and each high output's pin. */
function mostBoardMicroamps(state: State): number {
  return (2 + highOutputsIn(state).length) * PIN_LEAK_MICROAMPS + SAMPLING_MICROAMPS;
}

/**
 * The share of VDD that a calibrated board takes in one period between samples. Its leaks and the capacitor were measured
 * against the same feed resistor, whose tolerance therefore drops out.
 */
function boardLoss(calibration: Calibration, supplyLeak: Bounds, state: State, capacitorNf: Bounds): Bounds {
  const leaks = [supplyLeak, ...highOutputsIn(state).map((segment) => calibration.lines[segment].toGroundMicroamps)];
  const total = leaks.reduce(added);
  const commonError = relativeError(FEED_OHMS) * middle(total);
  const error = Math.sqrt(Math.max(0, ((total.high - total.low) / 2) ** 2 - commonError ** 2));
  const lossPerMicroamp = DROOP_PERIOD_US / (5000 * middle(capacitorNf));
  return {
    low: (middle(total) - error) * lossPerMicroamp * LEAST_DROOP_SHARE,
    high: (middle(total) + error) * lossPerMicroamp,
  };
}

/** A leak may be a resistor, whose current at 5 V follows whatever the supply is, or a current that stays as it is. */
function voltsFor({ supplyVolts }: BenchConditions): Bounds {
  return spanOf([supplyVolts.low, supplyVolts.high, 5]);
}

/** From the drop across the feed, for a current that is too large to follow on the capacitor. */
function fedMicroamps(dropSteps: number, volts: Bounds): Bounds {
  const microamps = (steps: number, end: keyof Bounds, ohms: number): number =>
    (1e6 * (steps / ADC_STEPS) * volts[end]) / ohms;
  return {
    low: microamps(dropSteps - TOP_ERROR_STEPS, "low", FEED_OHMS.high),
    high: microamps(dropSteps + TOP_ERROR_STEPS, "high", FEED_OHMS.low),
  };
}

async function measureStates(probe: Probe, conditions: BenchConditions, capacitorNf: Bounds): Promise<Bounds[]> {
  const volts = voltsFor(conditions);
  const fed = await readFedSupply(probe);
  const dropOf = (state: State): number => ADC_STEPS - (fed[STATES.indexOf(state)] ?? 0);
  const light = STATES.filter((state) => dropOf(state) < TOO_HEAVY_STEPS);
  const trials = light.map((state) => ({ vectors: vectorsTo(state) }));
  const losses = await measureDroops(probe, trials, capacitorNf);
  return STATES.map((state) => {
    const loss = losses[light.indexOf(state)];
    const { calibration } = conditions;
    if (loss && calibration?.supplyLeakMicroamps) {
      const board = boardLoss(calibration, calibration.supplyLeakMicroamps, state, capacitorNf);
      return droopMicroamps({ low: loss.low - board.high, high: loss.high - board.low }, capacitorNf, volts);
    }
    const total = loss ? droopMicroamps(loss, capacitorNf, volts) : fedMicroamps(dropOf(state), volts);
    return { low: total.low - mostBoardMicroamps(state), high: total.high };
  });
}

export async function testSupplyCurrent(
  probe: Probe,
  conditions: BenchConditions,
  capacitorNf: Bounds,
  limit: LeakageLimit | undefined,
): Promise<TestOutcome & { readonly mostMicroamps: number }> {
  const currents = await measureStates(probe, conditions, capacitorNf);
  const low = Math.max(...currents.map((current) => current.low));
  const high = Math.max(low, ...currents.map((current) => current.high));
  const state = describeState(STATES[currents.findIndex((current) => current.low === low)] as State);
  const reading = judge(NAME, { low, high }, limit?.microamps);
  const failing = currents.filter((current) => limit && current.low > limit.microamps).length;
  const where = failing === STATES.length ? "in every state" : `in ${failing} of ${STATES.length} states`;
  const message =
    `VDD (pin 16) draws ${formatReadingIn("µA", reading)} at rest with ${state}. ` +
    `The limit of ${limit?.microamps} µA is exceeded ${where}`;
  const figure = { name: NAME, unit: UNITS[NAME], ...reading, limit: limit?.microamps ?? null, state } as const;
  const atSheetSupply = `supply current at ${limit?.vdd} V, where the sheet gives its limit`;
  return {
    figure,
    checks: [
      ...checkOfFigure(figure, [{ kind: NAME, signals: [], message }]),
      ...(limit && limit.vdd > 5 ? [skipped("supply-current-above-5v", "any-bench", atSheetSupply)] : []),
    ],
    mostMicroamps: high,
  };
}
