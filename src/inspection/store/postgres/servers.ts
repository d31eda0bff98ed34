/** From an address's settings to the servers that are tried, and how to log in to each. */
import { createReadStream, existsSync, statSync } from "node:fs";
import type pg from "pg";
import passwordFile from "pgpass/lib/helper.js";
import { SegbenchError } from "../../../errors/error.js";
import { loginName } from "../../login-name.js";
import { badAddress, type Settings, usersFile } from "./address.js";
import { tlsTries } from "./tls.js";

const DEFAULT_PORT = 5432;
/** Where Debian's psql, and the one that PostgreSQL ships, look for a server on this computer. */
const SOCKET_FOLDERS = ["/var/run/postgresql", "/tmp"];

/** The tries for one server, in order. They differ only in their TLS. */
export type Server = readonly pg.ClientConfig[];

interface Login {
  readonly host: string;
  readonly port: number;
  readonly database: string;
  readonly user: string;
}

function portNumber(text: string | undefined): number {
  const port = Number(text || DEFAULT_PORT);
  if (Number.isInteger(port) && port > 0 && port <= 65_535) return port;
  throw badAddress(
    "has a port that is no number from 1 to 65535.\nWrite any special character of the password as %XX.",
  );
}

/** Asked only once the server wants a password. */
async function passwordFor(login: Login, settings: Settings): Promise<string> {
  if (settings.password) return settings.password;
  const path = settings.passfile ?? usersFile(".pgpass", "pgpass.conf");
  if (path !== undefined && existsSync(path) && passwordFile.usePgPass(statSync(path), path)) {
    const wanted = { ...login, host: login.host.startsWith("/") ? "localhost" : login.host };
    const password = await new Promise<string | undefined>((resolve) =>
      passwordFile.getPassword(wanted, createReadStream(path), resolve),
    );
    if (password !== undefined) return password;
  }
  throw new SegbenchError(
    "storage",
    `The store's server needs a password for the user "${login.user}", and none was given.\n` +
      `Put it in the variable PGPASSWORD, in the file ${path ?? "that PGPASSFILE names"}, or in the address, after the user's name and a colon.`,
  );
}

/** Without a host, that is this computer: by its socket if it has one, and else over TCP. */
function hostsFor(named: string | undefined, port: number): string[] {
  // Such a name may hold the password, and must not go to a name server.
  if (named && /^[^/]*[;=]/.test(named))
    throw badAddress("has other settings in its host's name.\nPut spaces between settings, and not semicolons.");
  if (named) return [named];
  return [...SOCKET_FOLDERS.filter((folder) => existsSync(`${folder}/.s.PGSQL.${port}`)), "localhost"];
}

export function serversOf(settings: Settings): Server[] {
  const { user = loginName(), dbname: database = user, options, application_name = "segbench" } = settings;
  const listOf = (text: string | undefined): string[] => text?.split(",") ?? [];
  const [names, numbers, ports] = [listOf(settings.host), listOf(settings.hostaddr), listOf(settings.port)];
  const count = Math.max(1, names.length, numbers.length);
  if (ports.length > 1 && ports.length !== count) throw badAddress("has more or fewer ports than hosts.");

  return Array.from({ length: count }, (_, index) => index).flatMap((index) => {
    const port = portNumber(ports.length === 1 ? ports[0] : ports[index]);
    return hostsFor(names[index] || numbers[index], port).map((host) =>
      tlsTries(settings, host).map((ssl) => ({
        host: numbers[index] || host,
        port,
        database,
        user,
        password: () => passwordFor({ host, port, database, user }, settings),
        ssl,
        sslnegotiation: ssl && settings.sslnegotiation === "direct" ? "direct" : "postgres",
        enableChannelBinding: settings.channel_binding === "require",
        options,
        application_name,
        keepAlive: true,
      })),
    );
  });
}
