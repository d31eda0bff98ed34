/** What a bench is known by when nobody has named it. */
import { hostname } from "node:os";
import { canonicalPort } from "./port-users.js";

/** Whole batches of clone adapters have these. */
const SHARED_SERIALS = ["A50285BI", "00000000"];

/** A CH340 has none, and Windows makes one up from the socket, with ampersands in it. A CP2102 comes with 0001. */
export function ownSerialNumber(serialNumber: string | undefined): string | undefined {
  const isOwn = serialNumber && /^[0-9A-Z]{6,}$/i.test(serialNumber) && !SHARED_SERIALS.includes(serialNumber);
  return isOwn ? serialNumber : undefined;
}

export function defaultBenchName({ path, serialNumber }: { path: string; serialNumber?: string }): string {
  return serialNumber ? `usb-${serialNumber}` : `${hostname()}:${canonicalPort(path)}`;
}

/** Such a name is that of a USB socket of this computer, and of whichever board is plugged into it. */
export const isNamedAfterPort = (benchName: string): boolean => benchName.startsWith(`${hostname()}:`);
