/** What the library tells of ports and of flashing. These stand apart, so that users need no types of Node's or serialport's. */

export interface PortListing {
  readonly path: string;
  readonly usbId: string | null;
  /** Null unless the port looks like a board. */
  readonly board: string | null;
  /** Only where it has one of its own. */
  readonly serialNumber?: string;
}

export interface Flashed {
  readonly bootloader: "optiboot" | "old-nano";
  readonly baud: number;
  /** Written and read back. */
  readonly bytes: number;
}
