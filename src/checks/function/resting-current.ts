/** The functional test's look at the supply current: coarse, by the drop across the feed, but in every code. */

import { measureBoard } from "../../bench/board-figures.js";
import { readMicroamps, SAFE_MICROAMPS, type SocketCheck, SUPPLY_LIMIT_MICROAMPS } from "../../bench/socket.js";
import { checkSupply } from "../../bench/supply/supply-noise.js";
import { BI, CODE, CODES, LD, PH } from "../../chip/signals.js";
import { SegbenchError } from "../../errors/error.js";
import { can } from "../../hardware/capabilities.js";
import { type Driver, readAll } from "../../hardware/driver.js";
import { microampsDrawn } from "../../hardware/supply.js";
import { message } from "../../messages/message.js";
import { type MadeCheck, reasonOf, skipped } from "../../results/conclusion.js";
import { describeState, STATES, type State, vectorsTo } from "../electrical/states.js";
import { leftOut, OLD_FIRMWARE } from "../not-tested.js";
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

/** Scans all states coarsely, and reads the heaviest with care. So is any other that seemed over the limit, until one is. */
async function drawsOfHeaviestStates(driver: Driver, shared: SharedReadings): Promise<Draw[]> {
  const readings = await shared.fedSupply();
  const coarse = STATES.map((state, index) => ({ state, microamps: microampsDrawn(readings[index] ?? 0) }));
  const suspects = coarse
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
  const draws = can(driver, "probe") ? await drawsOfHeaviestStates(driver, shared) : await drawsOfFewStates(driver);
  await readAll(driver, [LD, 0]);
  return draws;
}

function checkOf({ microamps, state }: Draw): MadeCheck {
  if (microamps <= SUPPLY_LIMIT_MICROAMPS) {
    const said = message("supply-current-unresolved", { microamps: SUPPLY_LIMIT_MICROAMPS });
    return { name: NAME, outcome: "unresolved", ...reasonOf(said) };
  }
  const said = message("supply-current-gross", {
    microamps: Math.round(microamps / 10) * 10,
    ...(state && { state: describeState(state) }),
    limit: SUPPLY_LIMIT_MICROAMPS,
  });
  return { name: NAME, outcome: "fail", reason: said.message, findings: [{ kind: NAME, signals: [], ...said }] };
}

/** Quick ripple reaches the converter's reference but not VDD, and so reads as a drop across the feed. */
async function requireSteadySupply({ probe, identity }: Driver): Promise<void> {
  const capacitor = probe && (await measureBoard(probe, identity.fixture)).capacitor;
  const tooNoisy = capacitor && (await checkSupply(probe, capacitor));
  if (tooNoisy) throw new SegbenchError("wiring", tooNoisy);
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
  const otherStates = "supply current in all 128 states, and not only in 18 that have every code";
  return {
    microamps: worst.microamps,
    isExcessive,
    pullsSupplyDown,
    checks: [
      checkOf(worst),
      ...(can(driver, "probe") ? [] : [leftOut("supply-current-other-states", otherStates, OLD_FIRMWARE)]),
    ],
  };
}
