/** Connects to a board, to a johnny-five Board or to a simulated bench. */
import { identifyPartIfMakerKnown } from "../checks/limits/identify.js";
import type { MarkedPart } from "../chip/marking.js";
import { SegbenchError, throwIfAborted } from "../errors/error.js";
import { borrow, connect } from "../hardware/connect.js";
import { serialCable } from "../hardware/discovery.js";
import { loadFixture } from "../hardware/fixture-file.js";
import { requireInteger } from "../input/values.js";
import { message } from "../messages/message.js";
import { DRIVER_CHOICES, type OpenOptions } from "../options/bench.js";
import { checkOptions } from "./arguments.js";
import { Session } from "./session.js";

function defaultChipOf({ virtualDefault: chip }: OpenOptions): MarkedPart | "empty" | undefined {
  return typeof chip === "object" ? identifyPartIfMakerKnown(chip.marking, chip.maker ?? undefined) : chip;
}

export async function openBench(given?: OpenOptions): Promise<Session> {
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

  if (board !== undefined) return new Session(await borrow(board, fixture, { signal }));
  if (virtual === false) return new Session(await connect(await serialCable(port), fixture, options));
  if (driver === "firmata") throw new SegbenchError("unsupported", message("virtual-is-not-firmata"));
  const { virtualBench } = await import("../virtual/bench.js");
  const bench = await virtualBench(virtual === true ? "" : String(virtual), fixture, defaultChipOf(options));
  const cable = { ...bench.cable, path: options.virtualPortName ?? bench.cable.path };
  return new Session(await connect(cable, fixture, options), bench);
}
