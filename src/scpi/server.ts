/** The instrument's TCP socket, and the conversation with each client. */

import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type Socket } from "node:net";
import { PassThrough } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import { messageOf, SegbenchError } from "../errors/error.js";
import { isLoopback, type ListenAddress, LOOPBACK, listenOn } from "../network/addresses.js";
import { newSecret } from "../network/secrets.js";
import { Client } from "./client.js";
import { interpret } from "./interpreter.js";
import type { Lab } from "./lab.js";
import { type Line, linesOf } from "./lines.js";

export const DEFAULT_SCPI_ADDRESS: ListenAddress = { host: LOOPBACK, port: 5025 };

const MOST_CLIENTS = 64;
/** A client that has not given the token by then is dropped, so that strangers cannot fill every place. */
const TOKEN_WITHIN_MS = 60_000;
/** After this much silence the system begins to ask whether the client's computer is still there. */
const KEEP_ALIVE_MS = 10_000;

const HTTP_REQUEST = /^\S+ \S+ HTTP\/[\d.]+\s*$/i;
const START_OF_HTTP_REQUEST = /^\S+ (\/|\w+:\/\/)/;
const START_OF_TLS = "\x16\x03";

export interface ScpiAccess extends ListenAddress {
  /** Only where other computers can connect. */
  readonly token?: string;
}

export interface ScpiServer {
  readonly access: ScpiAccess;
  /** Drops every client. The benches are their owner's to close. */
  close(): void;
}

/**
 * A web page can have the browser send text of its choice to a local port, behind a first line of HTTP or of TLS. It can
 * also make that line too long to keep.
 */
function isFromBrowser({ text, isTooLong }: Line): boolean {
  return (isTooLong ? START_OF_HTTP_REQUEST : HTTP_REQUEST).test(text) || text.startsWith(START_OF_TLS);
}

/** Returns when the client has no more to say, or is to be heard no further. */
async function answerLines(socket: Socket, client: Client, gone: AbortSignal): Promise<void> {
  // It reads a little ahead, so that the client's closing is noticed while a command is still under way.
  const incoming = socket.pipe(new PassThrough({ signal: gone }).on("error", () => {}));
  for await (const line of linesOf(incoming)) {
    if (gone.aborted || isFromBrowser(line)) return void socket.destroy();
    const answer = await interpret(client, line, gone);
    // A client that does not read its answers is not read from either.
    if (answer !== undefined && !socket.write(`${answer}\n`)) await once(socket, "drain", { signal: gone });
    if (client.isLocked) return;
    await nextTurn(); // a flood of lines must not keep the boards waiting
  }
}

/** A test that is under way when its client goes is finished, so that a lot still gets its attempt. */
async function converse(socket: Socket, client: Client): Promise<void> {
  const gone = new AbortController();
  const deadline = setTimeout(() => client.isLocked && socket.destroy(), TOKEN_WITHIN_MS);
  socket.on("error", () => {}); // it closes too
  socket.on("end", () => {
    client.hasHungUp = true;
  });
  socket.on("close", () => {
    client.hasHungUp = true;
    gone.abort();
    clearTimeout(deadline);
  });
  await answerLines(socket, client, gone.signal).catch(() => socket.destroy());
  await client.releaseBenches();
  // With bytes unread, closing would reset the connection, and the last answer could be lost.
  socket.unpipe().end().resume();
}

export async function startScpiServer(lab: Lab, address = DEFAULT_SCPI_ADDRESS): Promise<ScpiServer> {
  const token = isLoopback(address.host) ? undefined : newSecret();
  const sockets = new Set<Socket>();
  // A client may close its side after its last command, and still wait for the answers.
  const settings = { allowHalfOpen: true, noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS };
  const server = createServer(settings, (socket) => {
    sockets.add(socket.on("close", () => sockets.delete(socket)));
    void converse(socket, new Client(lab, { id: randomUUID(), address: socket.remoteAddress ?? "" }, token));
  });
  server.maxConnections = MOST_CLIENTS;
  const port = await listenOn(server, address).catch((error: unknown) => {
    throw new SegbenchError("usage", `Cannot listen for SCPI there: ${messageOf(error)}`);
  });
  server.on("error", () => {}); // one connection could not be accepted, and the others go on
  return {
    access: { host: address.host, port, token },
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
