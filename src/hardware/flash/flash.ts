/** Writes a firmware image through the board's bootloader. */

import { isError, SegbenchError, throwIfAborted } from "../../errors/error.js";
import { openAndIdentify } from "../identify.js";
import { type Cable, Port } from "../port.js";
import { orAnotherProgram } from "../port-users.js";
import { firmataAdviceFor, OTHER_BOARDS } from "./advice.js";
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

export type Flashed = (typeof BOOTLOADERS)[number] & { readonly bytes: number };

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
      `The chip on ${path} has signature ${signature}, which is no ${[...SIGNATURES.values()].join(", ")}. ` +
        `Nothing was written.\n${OTHER_BOARDS}`,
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
      throw new SegbenchError(
        "link",
        `Page ${index} read back wrong from ${path}.\nCheck the USB cable, and flash again.`,
      );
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
  throw new SegbenchError(
    "no-firmware",
    `No bootloader answers on ${cable.path} at 115200 or 57600 baud.\n` +
      "Check that it is an Uno R3 or a Nano. If the board does not reset by itself, press its reset button as flashing " +
      `starts.${orAnotherProgram()}\n${OTHER_BOARDS}`,
  );
}

/** An image that reads back right can still run at the wrong rate. */
async function requireGreeting(cable: Cable, signal?: AbortSignal): Promise<void> {
  try {
    await (await openAndIdentify(cable, { driver: "native", signal })).port.close();
  } catch (error) {
    if (!isError(error, "no-firmware")) throw error;
    throw new SegbenchError(
      "unsupported",
      `The firmware was written to ${cable.path} and read back, but it does not answer, so the chip does not run at 16 MHz.\n` +
        "An LGT8F328P does this: it claims the ATmega328P's signature, and starts at another clock. So does an 8 MHz board. " +
        "Flashing again will not help. Use a board with an ATmega328P at 16 MHz, or upload StandardFirmata for this one.",
    );
  }
}

export async function flash(cable: Cable, image: Uint8Array, options: FlashOptions = {}): Promise<Flashed> {
  const advice = firmataAdviceFor(cable.board);
  if (advice) {
    const what = `${cable.path} is an ${cable.board}, and the firmware is for an Uno R3 or a Nano. Nothing was written.`;
    throw new SegbenchError("unsupported", `${what}\nIt can test function, but not timing or leakage. ${advice}`);
  }
  const flashed = await writeImage(cable, image, options);
  await requireGreeting(cable, options.signal);
  return flashed;
}
