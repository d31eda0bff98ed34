/** The station keeps each port's calibration in the data folder, as a fixture file that the command line can use too. */
import { existsSync } from "node:fs";
import { mkdir, rename, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { messageOf, SegbenchError } from "../errors/error.js";
import { type Fixture, sameWiring } from "../hardware/fixture.js";
import { loadFixture } from "../hardware/fixture-file.js";
import { dataFolder, NO_DATA_FOLDER } from "../package/home.js";

function pathFor(port: string): string | undefined {
  const folder = dataFolder();
  return folder && join(folder, "calibrations", `port-${port.replace(/\W+/g, "-")}.json`);
}

/** The fixture with the newer of its own calibration and the port's. */
export async function withSavedCalibration(fixture: Fixture, port: string): Promise<Fixture> {
  const path = pathFor(port);
  const saved = path !== undefined && existsSync(path) ? await loadFixture(path) : undefined;
  const isNewer = (saved?.calibration?.at ?? "") > (fixture.calibration?.at ?? "");
  return saved && isNewer && sameWiring(saved, fixture) ? { ...fixture, calibration: saved.calibration } : fixture;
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
