/** Writes a firmware image through the board's bootloader. */

import { isError, SegbenchError, throwIfAborted } from "../../errors/error.js";
import { message } from "../../messages/message.js";
import { firmataBoardOf } from "../discovery.js";
import { openAndIdentify } from "../identify.js";
import { type Cable, Port } from "../port.js";
import { linkOn } from "../port-users.js";
import type { Flashed } from "../public-types.js";
import { Bootloader } from "./stk500.js";

const BOOTLOADERS = [
  { bootloader: "optiboot", baud: 115_200 },
  { bootloader: "old-nano", baud: 57_600 },
] as const;
/**
 * The ATmega328 differs from the 328P only in its power saving. The 328PB adds peripherals, and runs the 328P's code as
 * it is (Atmel's note AT15007).
 */
const SIGNATURES = new Map(Object.entries({ "1e950f": "ATmega328P", "1e9514": "ATmega328", "1e9516": "ATmega328PB" }));
const PAGE_BYTES = 128;
/** The ATmega's start-up time after a reset is 65 ms. */
const RESET_MS = 100;

export interface FlashOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, total: number) => void;
}

/** Opening the port resets most boards. Where there are modem lines, a pulse on them makes sure. */
async function openAndReset(cable: Cable, baud: number): Promise<Port> {
  const port = await Port.open(cable, baud);
  if (await port.setModemLines(false)) {
    await port.rest(RESET_MS);
    await port.setModemLines(true);
  }
  port.stream.resume(); // what the old sketch said is of no interest
  await port.rest(RESET_MS);
  return port;
}

async function program(loader: Bootloader, path: string, image: Uint8Array, options: FlashOptions): Promise<void> {
  const signature = await loader.signature();
  if (!SIGNATURES.has(signature)) {
    throw new SegbenchError(
      "unsupported",
      message("other-processor", { port: path, signature, known: [...SIGNATURES.values()] }),
    );
  }
  const pages = Array.from({ length: Math.ceil(image.length / PAGE_BYTES) }, (_, index) => {
    const page = Buffer.alloc(PAGE_BYTES, 0xff);
    page.set(image.subarray(index * PAGE_BYTES, (index + 1) * PAGE_BYTES));
    return page;
  });
  await loader.enter();
  for (const [index, page] of pages.entries()) {
    throwIfAborted(options.signal);
    await loader.writePage(index * PAGE_BYTES, page);
    options.onProgress?.(index + 1, 2 * pages.length);
  }
  for (const [index, page] of pages.entries()) {
    throwIfAborted(options.signal);
    if (!page.equals(await loader.readPage(index * PAGE_BYTES, PAGE_BYTES))) {
      throw new SegbenchError("link", message("page-read-back-wrong", { port: path, page: index }));
    }
    options.onProgress?.(pages.length + index + 1, 2 * pages.length);
  }
  await loader.leave();
}

async function writeImage(cable: Cable, image: Uint8Array, options: FlashOptions): Promise<Flashed> {
  for (const kind of [...BOOTLOADERS, ...BOOTLOADERS]) {
    throwIfAborted(options.signal);
    const port = await openAndReset(cable, kind.baud);
    try {
      const loader = new Bootloader(port);
      if (!(await loader.sync())) continue;
      await program(loader, cable.path, image, options);
      return { ...kind, bytes: image.length };
    } finally {
      await port.close();
    }
  }
  throw new SegbenchError("no-firmware", message("no-bootloader", linkOn(cable.path)));
}

/** An image that reads back right can still run at the wrong rate. */
async function requireGreeting(cable: Cable, signal?: AbortSignal): Promise<void> {
  try {
    await (await openAndIdentify(cable, { driver: "native", signal })).port.close();
  } catch (error) {
    if (!isError(error, "no-firmware")) throw error;
    throw new SegbenchError("unsupported", message("wrong-clock", { port: cable.path }));
  }
}

export async function flash(cable: Cable, image: Uint8Array, options: FlashOptions = {}): Promise<Flashed> {
  const { path: port, board: name = "" } = cable;
  const board = firmataBoardOf(name);
  if (board) throw new SegbenchError("unsupported", message("board-takes-only-firmata", { port, name, board }));
  const flashed = await writeImage(cable, image, options);
  await requireGreeting(cable, options.signal);
  return flashed;
}
