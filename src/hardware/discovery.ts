/** Which serial ports there are, and which of them look like a board. Nothing here opens one. */

import { existsSync } from "node:fs";
import { readdir, readFile, realpath, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { SegbenchError } from "../errors/error.js";
import { option, phrase } from "../errors/phrase.js";
import type { FirmataBoard } from "../messages/connection.js";
import { message } from "../messages/message.js";
import { serialportDoesNotLoad } from "../package/native-builds.js";
import { ownSerialNumber } from "./bench-name.js";
import { wallClock } from "./clock.js";
import type { Cable } from "./port.js";
import { canonicalPort } from "./port-users.js";
import type { PortListing } from "./public-types.js";

/** By USB vendor and product id, or by vendor alone. */
const ARDUINOS: Readonly<Record<string, string>> = {
  "2341:0001": "Arduino Uno",
  "2341:0043": "Arduino Uno R3",
  "2341:0243": "Arduino Uno R3",
  "2a03:0043": "Arduino Uno R3",
  "2341:0010": "Arduino Mega 2560",
  "2341:0042": "Arduino Mega 2560 R3",
  "2a03:0042": "Arduino Mega 2560 R3",
  "2341:0069": "Arduino Uno R4 Minima",
  "2341:1002": "Arduino Uno R4 WiFi",
  "2341": "Arduino",
  "2a03": "Arduino",
};
const CLONE_ADAPTERS: Readonly<Record<string, string>> = {
  "0403:6001": "FTDI FT232R adapter (Nano, Duemilanove)",
  "0403:6015": "FTDI FT231X adapter (Uno clones)",
  "1a86:7523": "WCH CH340 adapter (Uno and Nano clones)",
  "1a86:7522": "WCH CH340K adapter (Uno and Nano clones)",
  "1a86:55d3": "WCH CH343 adapter (Uno and Nano clones)",
  "1a86:55d4": "WCH CH9102 adapter (Uno and Nano clones)",
  "10c4:ea60": "Silicon Labs CP210x adapter (Uno and Nano clones)",
};
const KNOWN = { ...ARDUINOS, ...CLONE_ADAPTERS };

interface UsbPort {
  readonly path: string;
  readonly vendorId?: string;
  readonly productId?: string;
  readonly locationId?: string;
  readonly serialNumber?: string;
}

export function describePort({ path, vendorId, productId, serialNumber }: UsbPort): PortListing {
  const usbId = vendorId && productId ? `${vendorId}:${productId}`.toLowerCase() : null;
  const board = (usbId && (KNOWN[usbId] ?? KNOWN[usbId.slice(0, 4)])) ?? null;
  return { path, usbId, board, serialNumber: ownSerialNumber(serialNumber) };
}

/** For Linux without udev, as in containers, where serialport cannot list. */
async function portsInSysfs(): Promise<UsbPort[]> {
  const names = await readdir("/sys/class/tty").catch(() => []);
  const describe = async (name: string): Promise<UsbPort> => {
    const device = dirname(await realpath(`/sys/class/tty/${name}/device`));
    const usb = name.startsWith("ttyUSB") ? dirname(device) : device;
    const id = (file: string): Promise<string | undefined> =>
      readFile(join(usb, file), "utf8").then(
        (text) => text.trim(),
        () => undefined,
      );
    return {
      path: `/dev/${name}`,
      vendorId: await id("idVendor"),
      productId: await id("idProduct"),
      serialNumber: await id("serial"),
    };
  };
  return Promise.all(names.filter((name) => /^tty(USB|ACM)/.test(name)).map(describe));
}

/** With WCH's driver installed beside Apple's, macOS lists one adapter under a name from each. Apple's is kept. */
export function withoutTwins(ports: readonly UsbPort[]): UsbPort[] {
  const suffixOf = ({ path }: UsbPort): string => path.replace(/^.*usb(serial|modem)-?/, "");
  const isTwin = (port: UsbPort, other: UsbPort): boolean =>
    /^\/dev\/(tty|cu)\.usb/.test(other.path) &&
    (port.locationId && other.locationId ? port.locationId === other.locationId : suffixOf(port) === suffixOf(other));
  return ports.filter((port) => !(port.path.includes(".wchusbserial") && ports.some((other) => isTwin(port, other))));
}

async function loadLibrary(): Promise<typeof import("serialport")> {
  try {
    return await import("serialport");
  } catch (error) {
    throw new SegbenchError("unsupported", serialportDoesNotLoad(error));
  }
}

export async function listPorts(): Promise<PortListing[]> {
  const { SerialPort } = await loadLibrary();
  return withoutTwins(await SerialPort.list().catch(portsInSysfs)).map(describePort);
}

/** Only on Windows is a port no file. */
export async function isPortThere(path: string): Promise<boolean> {
  if (process.platform !== "win32") return existsSync(path);
  return (await listPorts()).some((port) => canonicalPort(port.path) === canonicalPort(path));
}

export function onlyBoard(ports: readonly PortListing[]): string {
  const [first, ...others] = ports.filter((port) => port.board);
  if (!first) {
    throw new SegbenchError("no-board", message("no-board-found"));
  }
  if (others.length === 0) return first.path;
  const list = [first, ...others].map(({ path, board }) => `  ${path}  ${board}`).join("\n");
  throw new SegbenchError("usage", phrase`Several boards are attached. Choose one with ${option("port")}:\n${list}`);
}

/** Where a board is that was `before`: it goes by its USB serial number if it has one, and else by its port. */
export function portOfSameBoard(
  before: Pick<PortListing, "path" | "serialNumber">,
  ports: readonly PortListing[],
): string {
  if (before.serialNumber === undefined) return before.path;
  const same = ports.find(({ serialNumber }) => serialNumber === before.serialNumber);
  if (same) return same.path;
  throw new SegbenchError("no-board", `The board with the USB serial number ${before.serialNumber} is not plugged in.`);
}

/** To the port named, or else to the one attached board. */
export async function serialCable(named?: string): Promise<Cable> {
  const ports = await listPorts();
  const path = named ?? onlyBoard(ports);
  // On Windows even looking at a port would open it.
  const file = process.platform === "win32" ? undefined : await stat(path).catch(() => undefined);
  if (file && !file.isCharacterDevice()) {
    throw new SegbenchError("no-board", message("not-a-serial-port", { port: path }));
  }
  const { SerialPort } = await loadLibrary();
  const { board, usbId, serialNumber } = ports.find((port) => canonicalPort(port.path) === canonicalPort(path)) ?? {};
  const hasCloneAdapter = (usbId ?? "") in CLONE_ADAPTERS;
  const { binding } = SerialPort;
  return {
    path,
    binding,
    clock: wallClock,
    simulated: false,
    board: board ?? undefined,
    hasCloneAdapter,
    serialNumber,
  };
}

/** Undefined for a board that may take our firmware. `board` is what its USB id says. */
export function firmataBoardOf(board: string | undefined): FirmataBoard | undefined {
  if (board?.includes("R4")) return "uno-r4";
  return board?.includes("Mega") ? "mega" : undefined;
}
