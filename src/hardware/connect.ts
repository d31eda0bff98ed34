/** From a cable, or the caller's own johnny-five board, to a bench. */

import { once } from "node:events";
import { SegbenchError } from "../errors/error.js";
import { message } from "../messages/message.js";
import { wallClock } from "./clock.js";
import type { Driver } from "./driver.js";
import { FirmataDriver } from "./firmata/driver.js";
import type { FiveBoard } from "./firmata/io.js";
import type { Fixture } from "./fixture.js";
import { FIRMATA_BAUD, type IdentifyOptions, openAndIdentify } from "./identify.js";
import { Channel } from "./native/channel.js";
import { NativeDriver } from "./native/driver.js";
import type { Cable } from "./port.js";
import { keepPromisesRunning } from "./promise-queue.js";

export async function connect(cable: Cable, fixture: Fixture, options: IdentifyOptions = {}): Promise<Driver> {
  const { port, driver } = await openAndIdentify(cable, options);
  try {
    if (driver === "native") return await NativeDriver.open(new Channel(port), fixture, options.baud);
    const { connectBoard } = await import("./firmata/connect.js");
    const attachment = { ...cable, baud: port.stream.baudRate, gone: port.gone, release: () => port.close() };
    return new FirmataDriver(await connectBoard(port), fixture, attachment);
  } catch (error) {
    await port.close();
    throw error;
  }
}

async function awaitFirmata(board: FiveBoard, signal?: AbortSignal): Promise<void> {
  if (!board.io?.isReady) {
    await once(board, "ready", { signal }).catch((error: Error) => {
      throw new SegbenchError(
        signal?.aborted ? "interrupted" : "no-firmware",
        message("firmata-not-ready", { reason: error.message }),
      );
    });
  }
  if (typeof board.io.writeDigitalPort !== "function") throw new SegbenchError("unsupported", message("not-firmata"));
}

export function portOfBoard(board: object): string {
  return (board as Partial<FiveBoard>).io?.transport?.path ?? "johnny-five";
}

/** The board stays open afterwards, and its other pins are left alone. */
export async function borrow(
  candidate: object,
  fixture: Fixture,
  { signal, benchName }: { readonly signal?: AbortSignal; readonly benchName?: string },
): Promise<Driver> {
  const board = candidate as FiveBoard;
  if (typeof board.once !== "function" || typeof board.pinMode !== "function") {
    throw new SegbenchError("usage", "`board` must be a johnny-five Board.");
  }
  const stopRunningPromises = keepPromisesRunning();
  try {
    await awaitFirmata(board, signal);
    const { baudRate = FIRMATA_BAUD } = board.io.transport;
    const release = async (): Promise<void> => stopRunningPromises();
    const attachment = {
      path: portOfBoard(board),
      benchName,
      baud: baudRate,
      clock: wallClock,
      simulated: false,
      release,
    };
    return new FirmataDriver(board, fixture, attachment);
  } catch (error) {
    stopRunningPromises();
    throw error;
  }
}
