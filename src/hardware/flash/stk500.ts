/**
 * The part of STK500 version 1 (Atmel AVR061) that Arduino bootloaders speak.
 * The `stk500` package is not used because it compares neither the signature nor the pages that it reads back.
 */

import { SegbenchError } from "../../errors/error.js";
import { message } from "../../messages/message.js";
import type { Port } from "../port.js";
import { linkOn } from "../port-users.js";

const GET_SYNC = 0x30;
const ENTER_PROGMODE = 0x50;
const LEAVE_PROGMODE = 0x51;
const LOAD_ADDRESS = 0x55;
const PROG_PAGE = 0x64;
const READ_PAGE = 0x74;
const READ_SIGN = 0x75;
const FLASH = 0x46;
const CRC_EOP = 0x20;
const INSYNC = 0x14;
const OK = 0x10;

/** Optiboot blinks for 375 ms before it listens, and gives up if requests pile up meanwhile. */
const SYNC_MS = 600;
const ANSWER_MS = 1000;

export class Bootloader {
  private readonly port: Port;

  constructor(port: Port) {
    this.port = port;
  }

  async sync(): Promise<boolean> {
    const inSync = (bytes: Buffer): boolean => bytes.includes(Buffer.of(INSYNC, OK));
    return (await this.port.exchange(Uint8Array.of(GET_SYNC, CRC_EOP), SYNC_MS, inSync)) !== undefined;
  }

  async signature(): Promise<string> {
    return (await this.command([READ_SIGN], 3)).toString("hex");
  }

  async enter(): Promise<void> {
    await this.command([ENTER_PROGMODE]);
  }

  async leave(): Promise<void> {
    await this.command([LEAVE_PROGMODE]);
  }

  async writePage(address: number, page: Uint8Array): Promise<void> {
    await this.seek(address);
    await this.command([PROG_PAGE, page.length >> 8, page.length & 0xff, FLASH, ...page]);
  }

  async readPage(address: number, length: number): Promise<Buffer> {
    await this.seek(address);
    return this.command([READ_PAGE, length >> 8, length & 0xff, FLASH], length);
  }

  private async seek(address: number): Promise<void> {
    const word = address >> 1;
    await this.command([LOAD_ADDRESS, word & 0xff, word >> 8]);
  }

  private async command(bytes: readonly number[], length = 0): Promise<Buffer> {
    const answer = await this.port.exchange(
      Uint8Array.of(...bytes, CRC_EOP),
      ANSWER_MS,
      (got) => got.length >= length + 2,
    );
    if (answer?.length === length + 2 && answer[0] === INSYNC && answer.at(-1) === OK) return answer.subarray(1, -1);
    const { path } = this.port.cable;
    throw new SegbenchError("link", message("bootloader-stopped", linkOn(path)));
  }
}
