/** The station also keeps each port's calibration in the data folder, as a fixture file that the command line can use too. */
import { existsSync } from "node:fs";
import { mkdir, rename, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { whyForeign } from "../bench/calibration-validity.js";
import { messageOf, SegbenchError } from "../errors/error.js";
import type { Calibration } from "../hardware/calibration.js";
import type { Fixture } from "../hardware/fixture.js";
import { loadFixture } from "../hardware/fixture-file.js";
import type { Session } from "../library/session.js";
import { dataFolder, NO_DATA_FOLDER } from "../package/home.js";

function pathFor(port: string): string | undefined {
  const folder = dataFolder();
  return folder && join(folder, "calibrations", `port-${port.replace(/\W+/g, "-")}.json`);
}

export async function savedCalibration(port: string): Promise<Calibration | undefined> {
  const path = pathFor(port);
  return path !== undefined && existsSync(path) ? (await loadFixture(path)).calibration : undefined;
}

/** Of the bench's own: its fixture's, those on its record, and its port's. A page cannot replace a fixture file's. */
export function useNewestCalibration({ boardDriver, log }: Session, saved: Calibration | undefined): void {
  const recorded = boardDriver.probe ? log.known.calibrations : [];
  const own = [boardDriver.calibration, saved, ...recorded].flatMap((calibration) =>
    calibration && !whyForeign(boardDriver.identity, calibration) ? calibration : [],
  );
  boardDriver.calibration = own.sort((one, other) => (one.at < other.at ? 1 : -1))[0] ?? boardDriver.calibration;
}

export async function saveCalibration(fixture: Fixture, port: string): Promise<void> {
  const path = pathFor(port);
  if (path === undefined) throw new SegbenchError("storage", `Cannot keep the calibration. ${NO_DATA_FOLDER}`);
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(`${path}.new`, `${JSON.stringify(fixture, null, 2)}\n`);
    await rename(`${path}.new`, path);
  } catch (error) {
    throw new SegbenchError("storage", `Cannot keep the calibration in ${path}: ${messageOf(error)}`);
  }
}
