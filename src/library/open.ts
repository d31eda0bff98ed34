/** Connects to a board, to a johnny-five Board or to a simulated bench. */

import { whyForeign } from "../bench/calibration-validity.js";
import { identifyPartIfMakerKnown } from "../checks/limits/identify.js";
import type { MarkedPart } from "../chip/marking.js";
import { SegbenchError, throwIfAborted } from "../errors/error.js";
import type { Calibration } from "../hardware/calibration.js";
import { borrow, connect, portOfBoard } from "../hardware/connect.js";
import { serialCable } from "../hardware/discovery.js";
import type { Driver } from "../hardware/driver.js";
import { loadFixture } from "../hardware/fixture-file.js";
import type { Cable } from "../hardware/port.js";
import { requireInteger } from "../input/values.js";
import { message } from "../messages/message.js";
import { DRIVER_CHOICES, type OpenOptions } from "../options/bench.js";
import { checkOptions } from "./arguments.js";
import type { BenchLog } from "./bench-log.js";
import { type BenchWhereabouts, type Board, openLog, storeAt } from "./find-bench.js";
import type { Feeder } from "./session.js";
import { Session } from "./session.js";

function defaultChipOf({ virtualDefault: chip }: OpenOptions): MarkedPart | "empty" | undefined {
  return typeof chip === "object" ? identifyPartIfMakerKnown(chip.marking, chip.maker ?? undefined) : chip;
}

/** The fixture's own calibration comes first, unless it is another bench's. Firmware that cannot check one is offered none. */
function withOwnCalibration(driver: Driver, { known }: BenchLog): Driver {
  const isOwn = (calibration: Calibration | undefined): boolean =>
    calibration !== undefined && whyForeign(driver.identity, calibration) === undefined;
  if (driver.probe && !isOwn(driver.calibration))
    driver.calibration = known.calibrations.find(isOwn) ?? driver.calibration;
  return driver;
}

export const benchNameInEnvironment = (): string | undefined => process.env.SEGBENCH_BENCH || undefined;

/** A front end that has a store open already, or several benches, says so in `whereabouts`. */
export async function openBench(given?: OpenOptions, whereabouts?: Partial<BenchWhereabouts>): Promise<Session> {
  const options = checkOptions("openBench", given);
  const { port, virtual = false, board, driver = "auto", baud, signal } = options;
  if ([port !== undefined, virtual !== false, board !== undefined].filter(Boolean).length > 1) {
    throw new SegbenchError("usage", "Choose one bench: a port, a virtual one, or a johnny-five board.");
  }
  if (port === "") throw new SegbenchError("usage", "The port's name is empty.");
  if (!DRIVER_CHOICES.includes(driver))
    throw new SegbenchError("usage", `The driver is auto, native or firmata, not "${driver}".`);
  if (baud !== undefined) requireInteger("The baud rate", baud, 1200, 4_000_000);
  const fixture = await loadFixture(options.fixture);
  throwIfAborted(signal);

  const where = { name: options.bench ?? benchNameInEnvironment(), store: storeAt(options.db, signal), ...whereabouts };
  const open = async (on: Board, reach: (benchName: string) => Promise<Driver>, feeder?: Feeder): Promise<Session> => {
    const log = await openLog(on, where);
    return new Session(withOwnCalibration(await reach(log.address.name), log), feeder, log);
  };
  const openCable = (cable: Cable, feeder?: Feeder): Promise<Session> =>
    open(cable, (benchName) => connect({ ...cable, benchName }, fixture, options), feeder);

  if (board !== undefined)
    return open({ path: portOfBoard(board), simulated: false }, (benchName) =>
      borrow(board, fixture, { signal, benchName }),
    );
  if (virtual === false) return openCable(await serialCable(port));
  if (driver === "firmata") throw new SegbenchError("unsupported", message("virtual-is-not-firmata"));
  const { virtualBench } = await import("../virtual/bench.js");
  const bench = await virtualBench(virtual === true ? "" : String(virtual), fixture, defaultChipOf(options));
  return openCable({ ...bench.cable, path: options.virtualPortName ?? bench.cable.path }, bench);
}
