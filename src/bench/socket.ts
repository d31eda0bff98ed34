/** Before any vector counts: is there a chip, and is it safe to raise its inputs? */

import { ALL_SEGMENTS, BI, bitOf, LD, PH, type Reading, type Segment, Z_SHIFT } from "../chip/signals.js";
import { SegbenchError } from "../errors/error.js";
import { can } from "../hardware/capabilities.js";
import { type Driver, readAll } from "../hardware/driver.js";
import { analogSegments } from "../hardware/fixture.js";
import { COLLAPSED_BELOW, microampsDrawn, supplyCollapsed } from "../hardware/supply.js";
import { message } from "../messages/message.js";
import { powerUpOrNameCapacitor } from "./supply/oversized-capacitor.js";

/** The least excess that the drop across the feed shows for certain. */
export const SUPPLY_LIMIT_MICROAMPS = 200;
/** Beyond this VDD is under 4.5 V, and a high input would feed the chip through its protection diode. */
export const SAFE_MICROAMPS = 2000;

/** Takes every output low and high, by Ph and by the decoder, so that a fault of either still leaves both. */
const BOTH_LEVELS = [LD | BI | 8, LD | 8, LD | PH | 8, LD | BI | PH | 8, LD | 10, LD | 8];
/** Two ways to take all outputs low, in case a faulty input spoils one. */
const ALL_LOW = [BI, LD | PH | 8];
/** A sound ground is within 0.05 V, and the converter within 0.02 V. A diode that carries the pull-ups drops over 0.5 V. */
const LIFTED_GROUND_VOLTS = 0.25;

export interface SocketCheck {
  /** At power-up. Null where the fixture cannot tell. */
  readonly microamps: number | null;
  /** False where inputs must not be raised. */
  readonly safe: boolean;
}

/** An excess counts only if a second reading shows it too. */
export async function readMicroamps(driver: Driver): Promise<number> {
  const first = microampsDrawn(await driver.readSupply());
  if (first <= SUPPLY_LIMIT_MICROAMPS) return first;
  return Math.min(first, microampsDrawn(await driver.readSupply()));
}

export function checksGround(driver: Driver): boolean {
  return can(driver, "segment-volts") && analogSegments(driver.identity.fixture).length > 0;
}

/** Whether a chip is there and alive. It needs the power on. */
export async function drivesAnyOutput(driver: Driver): Promise<boolean> {
  const discharges = can(driver, "discharge");
  // Without resistors an empty line cannot be discharged, so it is known by never being low.
  const isLifeless = (reading: Reading): boolean =>
    ((discharges ? 0 : reading & ALL_SEGMENTS) | (reading >> Z_SHIFT)) === ALL_SEGMENTS;
  return !(await readAll(driver, BOTH_LEVELS, { tellUndriven: true })).every(isLifeless);
}

/**
 * Without pin 8 a chip finds a ground through the diodes of its low inputs, and still decodes. Its low outputs then stand
 * a diode's drop above ground. A line that carries no current shows the die's own ground, however weak its output is.
 */
async function requireGround(driver: Driver): Promise<void> {
  const { readSegmentVolts, identity } = driver;
  if (!readSegmentVolts) return;
  for (const vector of ALL_LOW) {
    const [reading = 0] = await readAll(driver, [vector], { tellUndriven: true });
    const isDrivenLow = (segment: Segment): boolean => !((reading | (reading >> Z_SHIFT)) & bitOf(segment));
    const lows = analogSegments(identity.fixture).filter(isDrivenLow);
    if (lows.length === 0) continue;
    const volts: number[] = [];
    for (const segment of lows)
      if (!volts.some((each) => each < LIFTED_GROUND_VOLTS)) volts.push(await readSegmentVolts(segment));
    if (Math.min(...volts) < LIFTED_GROUND_VOLTS) return;
    await driver.audit?.();
    throw new SegbenchError("wiring", message("no-ground", { lowVolts: Number(Math.min(...volts).toFixed(1)) }));
  }
}

async function requireChip(driver: Driver): Promise<void> {
  const { fixture } = driver.identity;
  if (await drivesAnyOutput(driver)) return requireGround(driver);
  await driver.audit?.();
  throw new SegbenchError("empty-socket", message("no-segment-driven", { mayBeReversed: fixture.sense === undefined }));
}

/** Before a part is blamed: one that was pulled out, or lost its supply, meanwhile has not failed. */
export async function recheckSocket(driver: Driver): Promise<void> {
  if (driver.identity.fixture.sense !== undefined) {
    await readAll(driver, [0]); // a high input would keep an unsupplied chip half alive
    if ((await driver.readSupply()) < COLLAPSED_BELOW) throw supplyCollapsed();
  }
  await requireChip(driver);
}

/** Powers the socket up, and leaves it so. */
export async function checkSocket(driver: Driver): Promise<SocketCheck> {
  await powerUpOrNameCapacitor(driver);
  const microamps = can(driver, "supply-sensing") ? await readMicroamps(driver) : null;
  const safe = (microamps ?? 0) <= SAFE_MICROAMPS;
  if (safe) await requireChip(driver);
  return { microamps, safe };
}
