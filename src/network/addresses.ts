/** Where a server listens. */
import { once } from "node:events";
import { type AddressInfo, isIP, type Server } from "node:net";
import { SegbenchError } from "../errors/error.js";

export const LOOPBACK = "127.0.0.1";

export interface ListenAddress {
  readonly host: string;
  readonly port: number;
}

/** From HOST:PORT, or a port alone. `flag` and `example` are for the error. */
export function parseAddress(text: string, flag: string, example: ListenAddress): ListenAddress {
  const [, bracketed, host = "", port] = /^(?:(?:\[(.+)\]|([^:]*)):)?(\d{1,5})$/.exec(text) ?? [];
  if (port !== undefined && Number(port) <= 65_535)
    return { host: bracketed ?? (host || LOOPBACK), port: Number(port) };
  throw new SegbenchError("usage", `${flag} takes HOST:PORT, such as ${example.host}:${example.port}, not "${text}".`);
}

export function isLoopback(host: string): boolean {
  return host === "localhost" || host === "::1" || (isIP(host) === 4 && host.startsWith("127."));
}

/** As it stands in an address that a client on this computer can open. */
export function hostToShow(host: string): string {
  if (host === "0.0.0.0" || host === "::") return LOOPBACK;
  return host.includes(":") ? `[${host}]` : host;
}

/** Gives the port, which the system chooses where 0 was asked for. */
export async function listenOn(server: Server, { host, port }: ListenAddress): Promise<number> {
  await once(server.listen(port, host), "listening");
  return (server.address() as AddressInfo).port;
}
