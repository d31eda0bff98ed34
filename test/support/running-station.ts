/** A station in the test's own process. */

import { onTestFinished } from "vitest";
import { loadFixture } from "../../src/hardware/fixture-file.js";
import { startStation } from "../../src/station/server.js";
import { scratch } from "./cli.js";
import { ANY_PORT } from "./scpi.js";
import { clientOf } from "./station.js";

export const EIGHT = { code: 8, ld: 1, bi: 0, ph: 0 };
export const allReady = ({ benches }) => benches.every(({ state }) => state === "ready");

export async function stationWith(sources, db = scratch()("s.db")) {
  const running = await startStation({ sources, fixture: await loadFixture(), db }, ANY_PORT, ANY_PORT);
  onTestFinished(() => running.close());
  return { ...clientOf(running.url), scpi: running.scpi };
}
