/** An open serial port, on any binding. */

import { readFile, stat } from "node:fs/promises";
import { type OpenOptions, SerialPortStream } from "@serialport/stream";
import { messageOf, SegbenchError } from "../errors/error.js";
import { message } from "../messages/message.js";
import type { Clock } from "./clock.js";
import { processHaving } from "./port-users.js";
import { keepPromisesRunning } from "./promise-queue.js";

export type Binding = OpenOptions["binding"];

/** The way to a board. */
export interface Cable {
  readonly path: string;
  readonly binding: Binding;
  readonly clock: Clock;
  readonly simulated: boolean;
  /** What its USB id says that it is, if anything. */
  readonly board?: string;
  /** Whether that id is of an adapter that moves bytes in hardware, as a genuine Uno's bridge does not. */
  readonly hasCloneAdapter?: boolean;
  /** Its USB serial number, where that is the board's own. */
  readonly serialNumber?: string;
  /** What the results call the bench. */
  readonly benchName?: string;
}

async function groupOf(path: string): Promise<string> {
  try {
    const { gid } = await stat(path);
    const groups = (await readFile("/etc/group", "utf8")).split("\n").map((line) => line.split(":"));
    return groups.find((fields) => gid !== 0 && fields[2] === String(gid))?.[0] ?? "dialout";
  } catch {
    return "dialout";
  }
}

/** As pyserial and VISA name their ports, or a host and its port. */
const ADDRESS = /:\/\/|::|^[\w.-]+:\d+$/;

function inUse(port: string): SegbenchError {
  const [station, serve] = [processHaving(port, "station"), processHaving(port, "serve")];
  if (station !== undefined)
    return new SegbenchError("port-busy", message("port-in-use-by-station", { port, pid: station }));
  if (serve !== undefined) return new SegbenchError("port-busy", message("port-in-use-by-serve", { port, pid: serve }));
  return new SegbenchError("port-busy", message("port-in-use", { port }));
}

async function explain(port: string, error: unknown): Promise<SegbenchError> {
  const reason = messageOf(error);
  // Windows reports a port in use as "Access denied".
  if (/cannot lock|busy|access denied/i.test(reason)) return inUse(port);
  if (ADDRESS.test(port)) return new SegbenchError("no-board", message("port-is-an-address", { port }));
  if (/SetCommState/.test(reason))
    return new SegbenchError("no-board", message("port-cannot-be-set-up", { port, reason }));
  if (/permission denied|not permitted/i.test(reason))
    return new SegbenchError("permission", message("port-forbidden", { port, group: await groupOf(port) }));
  if (/no such|not found/i.test(reason)) return new SegbenchError("no-board", message("no-such-port", { port }));
  return new SegbenchError("no-board", message("port-does-not-open", { port, reason }));
}

export class Port {
  readonly cable: Cable;
  readonly stream: SerialPortStream;
  /** Aborts, with the error to report, when the board is unplugged or the port closed. */
  readonly gone: AbortSignal;

  private constructor(cable: Cable, baudRate: number) {
    this.cable = cable;
    this.stream = new SerialPortStream({ path: cable.path, binding: cable.binding, baudRate, autoOpen: false });
    const controller = new AbortController();
    const lose = (): void =>
      controller.abort(new SegbenchError("disconnected", message("disconnected", { port: cable.path })));
    this.stream.on("close", lose).on("error", lose);
    this.gone = controller.signal;
  }

  static async open(cable: Cable, baudRate: number): Promise<Port> {
    const port = new Port(cable, baudRate);
    const error = await new Promise((resolve) => port.stream.open(resolve));
    if (error) throw await explain(cable.path, error);
    port.gone.addEventListener("abort", keepPromisesRunning());
    if (process.platform === "linux") await port.setModemLines(true);
    return port;
  }

  /** False if the adapter has no such rate. */
  async setBaud(baudRate: number): Promise<boolean> {
    this.gone.throwIfAborted();
    if (baudRate === this.stream.baudRate) return true;
    return !(await new Promise((resolve) => this.stream.update({ baudRate }, resolve)));
  }

  /**
   * False if the port has no modem lines. On Linux this also asks for low latency, without which an FTDI adapter holds
   * bytes back for 16 ms. Every call must ask again, or it would clear that flag.
   */
  async setModemLines(asserted: boolean): Promise<boolean> {
    const flags = { dtr: asserted, rts: asserted, lowLatency: process.platform === "linux" };
    return !(await new Promise((resolve) => this.stream.set(flags, resolve)));
  }

  write(bytes: Uint8Array): void {
    if (this.stream.isOpen) this.stream.write(bytes);
  }

  /**
   * Waits for `listen` to settle on a value, and gives undefined if the time runs out first.
   * `listen` returns a function that stops it.
   */
  waitFor<T>(timeoutMs: number, listen: (settle: (value: T) => void) => () => void): Promise<T | undefined> {
    this.gone.throwIfAborted();
    return new Promise((resolve, reject) => {
      const finish = (value?: T): void => {
        cancelTimer();
        stopListening();
        this.gone.removeEventListener("abort", onGone);
        if (this.gone.aborted) reject(this.gone.reason);
        else resolve(value);
      };
      const onGone = (): void => finish();
      const cancelTimer = this.cable.clock.after(timeoutMs, finish);
      const stopListening = listen(finish);
      this.gone.addEventListener("abort", onGone);
    });
  }

  /** Sends, then collects bytes until `enough` says so. */
  exchange(request: Uint8Array, timeoutMs: number, enough: (received: Buffer) => boolean): Promise<Buffer | undefined> {
    return this.waitFor<Buffer>(timeoutMs, (settle) => {
      let received = Buffer.alloc(0);
      const onData = (chunk: Buffer): void => {
        received = Buffer.concat([received, chunk]);
        if (enough(received)) settle(received);
      };
      this.stream.on("data", onData);
      this.write(request);
      return () => this.stream.off("data", onData);
    });
  }

  rest(ms: number): Promise<void> {
    return this.waitFor<void>(ms, () => () => {});
  }

  async close(): Promise<void> {
    if (this.stream.isOpen) await new Promise((resolve) => this.stream.close(resolve));
  }
}
