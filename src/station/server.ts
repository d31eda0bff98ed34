/** The station's web server: its page, its event stream and its requests, behind the guards. */

import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { type Context, Hono } from "hono";
import { messageOf, SegbenchError } from "../errors/error.js";
import { SHIELD_FILES } from "../hardware/shield.js";
import { hostToShow, isLoopback, type ListenAddress, LOOPBACK, listenOn } from "../network/addresses.js";
import { packagePath } from "../package/files.js";
import { type ScpiAccess, startScpiServer } from "../scpi/server.js";
import { parseChip } from "../virtual/chip/defects.js";
import { parseComponents } from "../virtual/circuit/components.js";
import { benchRoutes } from "./bench-routes.js";
import { workDemoBench } from "./demo/hand.js";
import { documentRoutes } from "./document-routes.js";
import { DOCUMENT_POLICY, Keys, ownPagesOnly, securityHeaders } from "./guards.js";
import { lotRoutes } from "./lot-routes.js";
import { pageRoutes } from "./page-routes.js";
import { recordRoutes } from "./record-routes.js";
import { answerError } from "./refusals.js";
import { readBodyWithinLimit } from "./requests.js";
import { Station, type StationSettings } from "./station.js";

export const DEFAULT_ADDRESS = { host: LOOPBACK, port: 4543 };

/** The same for everyone, so they need no token. */
const ASSETS = new Map([
  ["app.js", { path: "dist/station/assets/app.js", type: "text/javascript; charset=utf-8" }],
  ["app.css", { path: "dist/station/assets/app.css", type: "text/css; charset=utf-8" }],
  ["breadboard.svg", { path: "docs/breadboard.svg", type: "image/svg+xml; charset=utf-8" }],
  ["shield.svg", { path: SHIELD_FILES.picture, type: "image/svg+xml; charset=utf-8" }],
  ["shield-gerbers.zip", { path: SHIELD_FILES.gerbers, type: "application/zip" }],
  ["shield-parts.csv", { path: SHIELD_FILES.partsList, type: "text/csv; charset=utf-8" }],
]);

const PAGE = `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>segbench station</title><link rel="icon" href="data:,"><link rel="stylesheet" href="/assets/app.css">
<script type="module" src="/assets/app.js"></script></head><body></body></html>`;

export interface RunningStation {
  /** The address to open in a browser, with the token in it. */
  readonly url: string;
  readonly isOpenToNetwork: boolean;
  /** Where it is an instrument too. */
  readonly scpi?: ScpiAccess;
  /** Powers every socket down. */
  close(): Promise<void>;
}

async function serveAsset(context: Context): Promise<Response> {
  const asset = ASSETS.get(context.req.param("name") ?? "");
  if (!asset) return context.notFound();
  const policy = asset.type.startsWith("image") ? { "Content-Security-Policy": DOCUMENT_POLICY } : undefined;
  return context.body(new Uint8Array(await readFile(packagePath(asset.path))), 200, {
    "Content-Type": asset.type,
    ...policy,
  });
}

/** The page moves itself to /station, which leaves the token out of the address bar. It holds no data. */
function createApp(station: Station, host: string, keys: Keys): Hono {
  return new Hono()
    .use(securityHeaders, ownPagesOnly(host))
    .get("/assets/:name", serveAsset)
    .get("/station", (context) => context.html(PAGE))
    .route("/api/lots", documentRoutes(station, keys.requireTokenOrCookie))
    .use(keys.requireToken, readBodyWithinLimit)
    .get("/", (context) => context.html(PAGE))
    .route("/api", pageRoutes(station, keys.giveCookie))
    .route("/api/lots", lotRoutes(station))
    .route("/api/benches", benchRoutes(station))
    .route("/api/bench-records", recordRoutes(station))
    .onError(answerError);
}

/** A second station on this computer takes any free port, unless it was told which to use. */
async function listen(server: Server, address: ListenAddress | undefined): Promise<number> {
  try {
    if (address) return await listenOn(server, address);
    return await listenOn(server, DEFAULT_ADDRESS).catch(() => listenOn(server, { ...DEFAULT_ADDRESS, port: 0 }));
  } catch (error) {
    throw new SegbenchError("usage", `The station cannot listen there: ${messageOf(error)}`);
  }
}

export async function startStation(
  settings: StationSettings,
  address?: ListenAddress,
  scpiAddress?: ListenAddress,
): Promise<RunningStation> {
  // A misspelt chip is refused now, as by any other command.
  for (const description of settings.sources.flatMap((source) => ("virtual" in source ? source.virtual : []))) {
    parseComponents(description, settings.fixture.seriesOhms);
    for (const chip of description.split(";")) parseChip(chip);
  }
  const { host } = address ?? DEFAULT_ADDRESS;
  const server = createServer();
  const port = await listen(server, address);
  const keys = new Keys(port);
  const station = new Station(settings);
  const closing = new AbortController();
  // It ends only by the abort.
  if (settings.demoStore) workDemoBench(station, station.bench("1"), closing.signal).catch(() => {});
  server.on("request", getRequestListener(createApp(station, host, keys).fetch, { overrideGlobalObjects: false }));
  const close = async (): Promise<void> => {
    closing.abort();
    server.close();
    await station.close();
    server.closeAllConnections();
  };
  try {
    const scpi = scpiAddress && (await startScpiServer(station.lab, scpiAddress));
    if (scpi) closing.signal.addEventListener("abort", scpi.close);
    const url = `http://${hostToShow(host)}:${port}/?token=${keys.token}`;
    return { url, isOpenToNetwork: !isLoopback(host), scpi: scpi?.access, close };
  } catch (error) {
    await close();
    throw error;
  }
}
