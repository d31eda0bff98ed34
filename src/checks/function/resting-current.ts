/** The functional test's look at the supply current: coarse, by the drop across the feed, but in every code. */

import { measureBoard } from "../../bench/board-figures.js";
import { readMicroamps, SAFE_MICROAMPS, type SocketCheck, SUPPLY_LIMIT_MICROAMPS } from "../../bench/socket.js";
import { checkSupply } from "../../bench/supply/restlessness.js";
import { BI, CODE, CODES, LD, PH } from "../../chip/signals.js";
import { SegbenchError } from "../../errors/error.js";
import { type Driver, readAll, UPGRADE_ADVICE } from "../../hardware/driver.js";
import { microampsDrawn } from "../../hardware/supply.js";
import { type MadeCheck, skipped } from "../../results/conclusion.js";
import { describeState, STATES, type State, vectorsTo } from "../electrical/states.js";
import type { SharedReadings } from "../shared-readings.js";

const NAME = "supply-current";

/** For a board that needs a round trip for each reading: every code, and then each control input the other way. */
const FEW_STATES: readonly State[] = [
  ...CODES.map((held) => ({ held, vector: LD | held })),
  { held: CODE, vector: LD | BI | PH | CODE },
  { held: CODE, vector: 0 },
];

export interface RestingCurrent {
  /** The most that the chip drew. Null where the fixture cannot tell. */
  readonly microamps: number | null;
  readonly isExcessive: boolean;
  readonly pullsSupplyDown: boolean;
  readonly checks: readonly MadeCheck[];
}

interface Draw {
  readonly microamps: number;
  /** Absent at power-up. */
  readonly state?: State;
}

async function drawIn(driver: Driver, state: State): Promise<Draw> {
  await readAll(driver, vectorsTo(state));
  return { microamps: await readMicroamps(driver), state };
}

/** Glances at all states, and reads the heaviest with care. So is any other that seemed over the limit, until one is. */
async function drawsOfHeaviestStates(driver: Driver, shared: SharedReadings): Promise<Draw[]> {
  const readings = await shared.fedSupply();
  const glances = STATES.map((state, index) => ({ state, microamps: microampsDrawn(readings[index] ?? 0) }));
  const suspects = glances
    .sort((one, other) => other.microamps - one.microamps)
    .filter(({ microamps }, rank) => rank === 0 || microamps > SUPPLY_LIMIT_MICROAMPS);
  const draws: Draw[] = [];
  for (const { state } of suspects) {
    const draw = await drawIn(driver, state);
    draws.push(draw);
    if (draw.microamps > SUPPLY_LIMIT_MICROAMPS) break;
  }
  return draws;
}

async function drawsOfFewStates(driver: Driver): Promise<Draw[]> {
  const draws: Draw[] = [];
  for (const state of FEW_STATES) draws.push(await drawIn(driver, state));
  return draws;
}

/** Leaves all inputs low. */
async function drawsInStates(driver: Driver, shared: SharedReadings): Promise<Draw[]> {
  const draws = driver.probe ? await drawsOfHeaviestStates(driver, shared) : await drawsOfFewStates(driver);
  await readAll(driver, [LD, 0]);
  return draws;
}

function checkOf({ microamps, state }: Draw): MadeCheck {
  if (microamps <= SUPPLY_LIMIT_MICROAMPS) {
    const reason = `supply current under ${SUPPLY_LIMIT_MICROAMPS} µA: the sheets allow 5 to 20 µA, which \`segbench measure\` resolves`;
    return { name: NAME, outcome: "unresolved", reason };
  }
  const when = state ? ` with ${describeState(state)}` : "";
  const message = `VDD (pin 16) draws about ${Math.round(microamps / 10) * 10} µA at rest${when}; over ${SUPPLY_LIMIT_MICROAMPS} µA fails`;
  return { name: NAME, outcome: "fail", reason: message, findings: [{ kind: NAME, signals: [], message }] };
}

/** Quick ripple reaches the converter's reference but not VDD, and so reads as a drop across the feed. */
async function requireSteadySupply({ probe, identity }: Driver): Promise<void> {
  const capacitor = probe && (await measureBoard(probe, identity.fixture)).capacitor;
  const restless = capacitor && (await checkSupply(probe, capacitor));
  if (restless) throw new SegbenchError("wiring", restless);
}

/** Needs the power on. */
export async function testRestingCurrent(
  driver: Driver,
  socket: SocketCheck,
  shared: SharedReadings,
): Promise<RestingCurrent> {
  if (socket.microamps === null) {
    const reason = "supply current: that takes a switched supply and a sense wire";
    return { microamps: null, isExcessive: false, pullsSupplyDown: false, checks: [skipped(NAME, "fixture", reason)] };
  }
  const atPowerUp: Draw = { microamps: socket.microamps };
  const hasFailedAlready = atPowerUp.microamps > SUPPLY_LIMIT_MICROAMPS;
  const draws = hasFailedAlready ? [] : await drawsInStates(driver, shared);
  const worst = draws.reduce((most, draw) => (draw.microamps > most.microamps ? draw : most), atPowerUp);
  const isExcessive = worst.microamps > SUPPLY_LIMIT_MICROAMPS;
  const pullsSupplyDown = worst.microamps > SAFE_MICROAMPS;
  if (isExcessive && !pullsSupplyDown) await requireSteadySupply(driver);
  const otherStates = `supply current in all 128 states, and not only in 18 that have every code: ${UPGRADE_ADVICE}`;
  return {
    microamps: worst.microamps,
    isExcessive,
    pullsSupplyDown,
    checks: [
      checkOf(worst),
      ...(driver.probe ? [] : [skipped("supply-current-other-states", "firmware", otherStates)]),
    ],
  };
}
