/** The readings that several checks of one test need. Each is taken once, when it is first asked for. */
import { type BenchConditions, measureConditions } from "../bench/conditions.js";
import { measureBandgapShare } from "../bench/supply/board-supply.js";
import type { Driver } from "../hardware/driver.js";
import { readFedSupply } from "./electrical/states.js";

/** A run may go on for hours, and a bench drifts. */
const FRESH_FOR_MS = 10_000;

/** All need the power on. */
export interface SharedReadings {
  /** Undefined where the firmware cannot measure it. */
  bandgapShare(): Promise<number | undefined>;
  conditions(): Promise<BenchConditions>;
  /** Those of `readFedSupply`. Empty where the firmware cannot take them. */
  fedSupply(): Promise<readonly number[]>;
}

function keptWhileFresh<Reading>(driver: Driver, take: () => Promise<Reading>): () => Promise<Reading> {
  let kept: { readonly reading: Reading; readonly at: number } | undefined;
  return async () => {
    if (!kept || driver.now() - kept.at > FRESH_FOR_MS) kept = { reading: await take(), at: driver.now() };
    return kept.reading;
  };
}

export function sharedReadings(driver: Driver): SharedReadings {
  const { probe } = driver;
  const bandgapShare = keptWhileFresh(driver, async () => probe && measureBandgapShare(probe));
  return {
    bandgapShare,
    conditions: keptWhileFresh(driver, async () => measureConditions(driver, await bandgapShare())),
    fedSupply: keptWhileFresh(driver, async () => (probe ? readFedSupply(probe) : [])),
  };
}
