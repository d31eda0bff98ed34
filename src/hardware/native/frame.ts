/** Frames of the native protocol (docs/protocol.md). */
import crc16kermit from "crc/calculators/crc16kermit";
import { type Reading, Z_SHIFT } from "../../chip/signals.js";

export const PROTOCOL_VERSION = 1;
/** By their number in the RATE command. */
export const RATES: readonly number[] = [115_200, 250_000, 500_000, 1_000_000];
export const BASE_BAUD = 115_200;

export const Command = {
  hello: "H",
  echo: "E",
  rate: "R",
  configure: "C",
  power: "P",
  supply: "S",
  apply: "A",
  wait: "W",
  idle: "I",
  time: "T",
  probe: "M",
  early: "F",
  replay: "X",
  key: "K",
  lamp: "L",
  notice: "!",
} as const;

export const Notice = { damaged: 1, outOfOrder: 2, noSession: 3, sessionExpired: 4 } as const;

/** What a frame has besides its payload: the command, the sequence number, the CRC and the newline. */
export const FRAMING_BYTES = 6;
export const SEPTET = 0x7f;
export const NO_PIN = 0x7f;
const MARK = 0x80;
const UNDRIVEN = 0x5a;
export const NEWLINE = Uint8Array.of(0x0a);

export interface Frame {
  readonly command: string;
  readonly sequence: number;
  readonly payload: Uint8Array;
}

/** A received frame. Its payload is septets; `body` is the same bytes as they were on the wire. */
export interface Answer extends Frame {
  readonly body: Uint8Array;
}

/** CRC-16/MCRF4XX, which is Kermit's from a start of 0xFFFF, as three septets. */
function trailer(bytes: Uint8Array): Uint8Array {
  const crc = crc16kermit(bytes, 0xffff);
  return Uint8Array.of(MARK | (crc >> 14), MARK | (crc >> 7), MARK | crc);
}

export function encodeFrame({ command, sequence, payload }: Frame): Buffer {
  const head = Uint8Array.of(command.charCodeAt(0), MARK | sequence, ...payload.map((septet) => MARK | septet));
  return Buffer.concat([head, trailer(head), NEWLINE]);
}

/** Takes a line without its newline. Undefined if it is damaged. */
export function decodeFrame(line: Buffer): Answer | undefined {
  if (line.length < 5 || !line.subarray(-3).equals(trailer(line.subarray(0, -3)))) return undefined;
  const body = Uint8Array.from(line.subarray(2, -3));
  const payload = body.map((byte) => byte & SEPTET);
  return { command: line.toString("latin1", 0, 1), sequence: line.readUInt8(1) & SEPTET, payload, body };
}

export function decodeReadings(body: Uint8Array): Uint16Array {
  const readings: Reading[] = [];
  let undriven = 0;
  let maskFollows = false;
  for (const byte of body) {
    if (maskFollows) undriven = byte & SEPTET;
    else if (byte !== UNDRIVEN) {
      readings.push((byte & SEPTET) | (undriven << Z_SHIFT));
      undriven = 0;
    }
    maskFollows = byte === UNDRIVEN;
  }
  return Uint16Array.from(readings);
}

export function wide(value: number): [number, number] {
  return [value >> 7, value & SEPTET];
}

/** The number that two septets hold, as `wide` writes it. */
export function wideAt(septets: Uint8Array, index: number): number {
  return ((septets[index] ?? 0) << 7) | (septets[index + 1] ?? 0);
}
