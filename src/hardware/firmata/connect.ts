/** Brings johnny-five up on our own port. Left to itself it would open one, take over SIGINT and throw on a time-out. */

import { EventEmitter, once } from "node:events";
import firmata from "firmata-io";
import five from "johnny-five";
import { SegbenchError } from "../../errors/error.js";
import { message } from "../../messages/message.js";
import type { Port } from "../port.js";
import { linkOn } from "../port-users.js";
import { type FirmataIo, type FiveBoard, Request } from "./io.js";

const HANDSHAKE_MS = 1000;
const HANDSHAKE_TRIES = 5;

/** Keeps firmata-io's parser, which throws on some damaged messages, from taking the process down. */
class Transport extends EventEmitter {
  private readonly port: Port;
  private readonly forward = (bytes: Buffer): void => {
    try {
      this.emit("data", bytes);
    } catch {
      this.detach(); // the parser is stuck now, and whoever waits for an answer will report a bad link
    }
  };

  constructor(port: Port) {
    super();
    this.port = port;
    port.stream.on("data", this.forward);
  }

  write(bytes: Uint8Array, done?: () => void): void {
    this.port.write(bytes);
    done?.();
  }

  detach(): void {
    this.port.stream.off("data", this.forward);
  }
}

async function handshake(port: Port, transport: Transport): Promise<FirmataIo | undefined> {
  const io = new firmata.Firmata(transport, { reportVersionTimeout: HANDSHAKE_MS }) as FirmataIo;
  clearTimeout(io.reportVersionTimeoutId);
  return port.waitFor<FirmataIo>(HANDSHAKE_MS, (settle) => {
    io.once("ready", () => settle(io));
    port.write(Buffer.concat([Request.endSysex, Request.version, Request.firmware]));
    return () => io.removeAllListeners("ready");
  });
}

/** The board's account of its version and pins has no checksum either, so it must give the same one twice. */
async function describedTwice(port: Port): Promise<FirmataIo> {
  const accounts = new Set<string>();
  for (let tries = 0; tries < HANDSHAKE_TRIES; tries++) {
    const transport = new Transport(port);
    const io = await handshake(port, transport);
    // Not the pins' values, which noise or an earlier program may have asked the board to report.
    const modes = io?.pins.map(({ supportedModes }) => supportedModes);
    const account = JSON.stringify([io?.version, io?.firmware, modes, io?.analogPins]);
    if (io && accounts.has(account)) return io;
    accounts.add(account);
    transport.detach();
  }
  throw new SegbenchError("link", message("firmata-answers-damaged", linkOn(port.cable.path)));
}

export async function connectBoard(port: Port): Promise<FiveBoard> {
  const io = await describedTwice(port);
  // A board that did not reset as its port opened is as the last program left it.
  io.reset();
  const board = new five.Board({ io, repl: false, sigint: false, debug: false }) as FiveBoard;
  await once(board, "ready");
  return board;
}
