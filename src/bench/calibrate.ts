/** Measures the bench with its socket empty, and makes the fixture that records it. */

import { BANDGAP_VOLTS, UNKNOWN_SUPPLY_VOLTS } from "../budget/board.js";
import { CALIBRATED_BANDGAP_ERROR } from "../budget/methods.js";
import { BENCH_VOLTS } from "../budget/nominal.js";
import { SIGNALS, type Signal } from "../chip/signals.js";
import { SegbenchError } from "../errors/error.js";
import { type Message, messageIn, sentencesOf } from "../errors/message.js";
import { option } from "../errors/phrase.js";
import {
  type BoardFigures,
  type Calibration,
  type LineCapacitance,
  MOST_DUE_DAYS,
  USUAL_DUE_DAYS,
} from "../hardware/calibration.js";
import { type BenchIdentity, type Driver, requireProbe } from "../hardware/driver.js";
import { type Fixture, wiringKey } from "../hardware/fixture.js";
import type { Probe } from "../hardware/probe.js";
import { requireInteger } from "../input/values.js";
import { message } from "../messages/message.js";
import { type Bounds, middle, roundedOutward, withErrors } from "../numbers/bounds.js";
import { SCHEMA } from "../results/records.js";
import { measureBoard } from "./board-figures.js";
import { type ComponentFigures, type JudgedComponents, judgeComponents } from "./components.js";
import { canSenseDiodes, linesWithDiode } from "./lines/diodes.js";
import { measureHolds, ohmicMicroamps } from "./lines/hold-time.js";
import { measureLines } from "./lines/line-capacitance.js";
import { slowLines, wireOf } from "./lines/wire-advice.js";
import { drivesAnyOutput } from "./socket.js";
import { measureBandgapShare, requireUsableSupply, supplyAdvice } from "./supply/board-supply.js";
import { type Capacitor, withFeedTolerance } from "./supply/capacitor.js";
import { type DroopTrial, followed, loadOf, runDroops, scatterOf } from "./supply/droop.js";
import { powerUpOrNameCapacitor } from "./supply/oversized-capacitor.js";
import { repeated } from "./supply/scatter.js";

const SUPPLY_LEAK_TRIALS = 64;
const LONGEST_HOLD_US = 16_000;
/** Over the first a line hides the sheets' input leakage. Over the second it leaks more than the ATmega may. */
const LEAK_MICROAMPS = { worthCleaning: 0.1, unusable: 2 };
/** Beyond this a wire works, but widens every interval. */
const LONG_LINE_PF = 75;
/** Fewer lines than this that are held low are shorts. More are a chip. */
const DIODES_OF_A_CHIP = 4;

export interface CalibrateResult extends BenchIdentity, ComponentFigures {
  readonly schema: typeof SCHEMA;
  readonly verdict: "pass";
  /** The bench's own, with `calibration` set. It is the content of a fixture file. */
  readonly fixture: Fixture & { readonly calibration: Calibration };
  /** What would make the bench better. */
  readonly cautions: readonly Message[];
  /** The sentences of the cautions. */
  readonly warnings: readonly string[];
}

interface MeasuredBench {
  readonly calibration: Calibration;
  readonly components: JudgedComponents;
}

function refuse(problems: readonly Message[]): never {
  throw new SegbenchError("wiring", message("not-calibrated", { problems }));
}

/** Leaves the power on. */
async function requireEmptySocket(driver: Driver): Promise<void> {
  const occupied = [message("socket-occupied")];
  await driver.powerDown();
  const heldLow = canSenseDiodes(driver) ? await linesWithDiode(driver, SIGNALS) : [];
  if (heldLow.length >= DIODES_OF_A_CHIP) refuse(occupied);
  if (heldLow.length > 0) refuse(heldLow.map((line) => message("wire-held-low", wireOf(driver, line))));
  await powerUpOrNameCapacitor(driver);
  if (await drivesAnyOutput(driver)) refuse(occupied);
}

async function measureLeaks(
  probe: Probe,
  board: BoardFigures,
  capacitances: Record<Signal, LineCapacitance>,
): Promise<Calibration["lines"]> {
  const trials = SIGNALS.flatMap((line) => [true, false].map((high) => ({ line, high, longestUs: LONGEST_HOLD_US })));
  const holds = await measureHolds(probe, trials, board);
  const lines = SIGNALS.map((line) => {
    const { totalPf, socketSidePf } = capacitances[line];
    const [toGroundMicroamps, toSupplyMicroamps] = holds
      .filter((hold) => hold.line === line)
      .map((hold) => roundedOutward(ohmicMicroamps(hold, totalPf), 3));
    const rounded = { totalPf: roundedOutward(totalPf, 1), socketSidePf: roundedOutward(socketSidePf, 1) };
    return [line, { ...rounded, toGroundMicroamps, toSupplyMicroamps }];
  });
  return Object.fromEntries(lines);
}

async function measureSupplyLeak(probe: Probe, capacitor: Capacitor): Promise<Bounds> {
  const trials = repeated<DroopTrial>([{ vectors: [0], pace: "rested" }], SUPPLY_LEAK_TRIALS);
  const droops = followed(await runDroops(probe, capacitor, trials));
  if (droops.length < trials.length) refuse([message("vdd-drains")]);
  const { low, high } = withFeedTolerance(loadOf(droops, scatterOf([droops]), capacitor));
  return roundedOutward({ low: BENCH_VOLTS * low, high: BENCH_VOLTS * high }, 3);
}

function bandgapFrom(share: number, vcc: number | undefined): Bounds {
  if (vcc === undefined) return { low: share * UNKNOWN_SUPPLY_VOLTS.low, high: share * UNKNOWN_SUPPLY_VOLTS.high };
  const volts = share * vcc;
  if (volts > 0.98 * BANDGAP_VOLTS.low && volts < 1.02 * BANDGAP_VOLTS.high)
    return withErrors(volts, CALIBRATED_BANDGAP_ERROR);
  throw new SegbenchError("usage", message("metered-supply-implausible", { vcc, bandgapVolts: volts }));
}

function leakAdvice(driver: Driver, { lines, supplyLeakMicroamps }: Calibration, overMicroamps: number): Message[] {
  const advice = SIGNALS.flatMap((signal) => {
    const microamps = Math.max(lines[signal].toGroundMicroamps.low, lines[signal].toSupplyMicroamps.low);
    return microamps > overMicroamps ? message("wire-leaks", { ...wireOf(driver, signal), microamps }) : [];
  });
  // Two of the board's pins are on VDD, and the converter takes a little too.
  if (supplyLeakMicroamps && supplyLeakMicroamps.low > 2 * overMicroamps + 1)
    advice.push(message("vdd-leaks", { microamps: supplyLeakMicroamps.low }));
  return advice;
}

function lengthAdvice(driver: Driver, { lines }: Calibration): Message[] {
  return SIGNALS.filter((signal) => middle(lines[signal].totalPf) > LONG_LINE_PF).map((signal) =>
    message("wire-long", { ...wireOf(driver, signal), picofarads: Math.round(middle(lines[signal].totalPf)) }),
  );
}

async function measureBench(
  driver: Driver,
  probe: Probe,
  vcc: number | undefined,
  dueDays: number,
): Promise<MeasuredBench> {
  const { fixture, simulated, benchName } = driver.identity;
  const board = await measureBoard(probe, fixture);
  const components = await judgeComponents(probe, board);
  const capacitances = await measureLines(probe, SIGNALS, board, fixture);
  const problems = [...components.faults, ...slowLines(driver, capacitances).map(messageIn)];
  if (problems.length > 0) refuse(problems);
  const bandgapShare = await measureBandgapShare(probe);
  requireUsableSupply(bandgapShare);
  const calibration = {
    at: driver.timestamp(),
    bench: benchName,
    dueDays,
    simulated,
    wiring: wiringKey(fixture),
    vcc,
    bandgapVolts: roundedOutward(bandgapFrom(bandgapShare, vcc), 4),
    capacitorNf: board.capacitorNf && roundedOutward(board.capacitorNf, 1),
    pullUpOhms: roundedOutward(board.pullUpOhms, 0),
    risesAt: roundedOutward(board.risesAt, 3),
    fallsAt: roundedOutward(board.fallsAt, 3),
    lines: await measureLeaks(probe, board, capacitances),
    // This comes last, when the capacitor has all but stopped soaking.
    supplyLeakMicroamps: board.capacitor && (await measureSupplyLeak(probe, board.capacitor)),
  };
  return { calibration, components };
}

/** `vcc` is the board's supply as a meter reads it. With it, later results know their supply from the bandgap. */
export async function calibrateBench(driver: Driver, vcc?: number, dueDays = USUAL_DUE_DAYS): Promise<CalibrateResult> {
  requireInteger(option("due"), dueDays, 0, MOST_DUE_DAYS);
  if (vcc !== undefined && !(vcc >= 4 && vcc <= 5.5))
    throw new SegbenchError("usage", `The board's supply must be from 4 to 5.5 V, not ${vcc}.`);
  const probe = requireProbe(driver);
  let measured: MeasuredBench;
  try {
    await requireEmptySocket(driver);
    measured = await measureBench(driver, probe, vcc, dueDays);
    await requireEmptySocket(driver); // a chip that went in meanwhile would count as part of the wires
  } finally {
    await driver.powerDown().catch(() => {});
  }
  const { calibration, components } = measured;
  const unusable = leakAdvice(driver, calibration, LEAK_MICROAMPS.unusable);
  if (unusable.length > 0) refuse(unusable);
  const cautions = [
    ...(vcc === undefined ? [] : supplyAdvice(vcc)),
    ...components.advice,
    ...lengthAdvice(driver, calibration),
    ...leakAdvice(driver, calibration, LEAK_MICROAMPS.worthCleaning),
  ];
  const { identity } = driver;
  return {
    schema: SCHEMA,
    verdict: "pass",
    ...identity,
    fixture: { ...identity.fixture, calibration },
    ...components.figures,
    cautions,
    warnings: sentencesOf(cautions),
  };
}
