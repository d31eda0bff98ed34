/** The requests that every screen needs: the stream of what the benches are doing, and what there is to choose from. */
import { type Context, Hono, type MiddlewareHandler } from "hono";
import { streamSSE } from "hono/streaming";
import * as z from "zod";
import { PART_NAMES } from "../chip/parts.js";
import { sameWiring } from "../hardware/fixture.js";
import { loadFixture } from "../hardware/fixture-file.js";
import { validateText } from "../input/values.js";
import { loginName } from "../inspection/login-name.js";
import { SOUGHT_VERDICTS } from "../options/search.js";
import { packagePath } from "../package/files.js";
import { connections } from "../reports/bench-text.js";
import { CHIP_NAMES, DEFECT_EXAMPLES } from "../virtual/chip/defects.js";
import { DEMO_LOTS, DEMO_OPERATOR } from "./demo/lots.js";
import { referenceRoutes, setLineOf } from "./reference-routes.js";
import { answering, bodyOf, text } from "./requests.js";
import type { Station } from "./station.js";
import type { Catalogue } from "./views.js";

/** The page takes a stream that is silent for a few of these for lost. */
const HEARTBEAT_MS = 2000;

/** One stream for all benches, since a browser has only six connections to a host. */
function streamEvents(station: Station, context: Context): Response {
  // Hono answers HEAD with the handler of GET, and drops the body without ever ending its stream.
  if (context.req.method === "HEAD") return context.body(null, 200, { "Content-Type": "text/event-stream" });
  const { page = "", shows } = context.req.query();
  return streamSSE(context, async (stream) => {
    const send = (event: string, data: string): void => void stream.writeSSE({ event, data }).catch(() => {});
    const heartbeat = setInterval(() => send("heartbeat", "."), HEARTBEAT_MS).unref();
    const lot = shows === "" ? null : shows;
    const stopWatching = station.watch(page, { lot, show: (view) => send("view", JSON.stringify(view)) });
    await new Promise<void>((resolve) => stream.onAbort(resolve));
    clearInterval(heartbeat);
    stopWatching();
  });
}

async function catalogueOf(station: Station): Promise<Catalogue> {
  const isDemo = station.settings.demoStore !== undefined;
  // The list of lots reports a store that does not open.
  const sets = await station
    .store()
    .then((store) => store.references.all())
    .catch(() => []);
  const { fixture } = station.settings;
  const setNames = sets.map(({ name }) => name);
  return {
    parts: PART_NAMES,
    chips: CHIP_NAMES,
    defects: DEFECT_EXAMPLES,
    verdicts: SOUGHT_VERDICTS,
    connections: connections(fixture),
    fixtureName: fixture.name ?? null,
    isStandardWiring: sameWiring(fixture, await loadFixture(packagePath("fixtures/uno.json"))),
    referenceSets: setNames,
    sets: sets.map((set) => setLineOf(set, setNames)),
    defaultOperator: isDemo ? DEMO_OPERATOR : loginName(),
    demo: isDemo ? DEMO_LOTS : null,
  };
}

export function pageRoutes(station: Station, giveCookie: MiddlewareHandler): Hono {
  const turnPage = (context: Context): void => {
    const { pageId, lot } = bodyOf(context, z.object({ pageId: text, lot: text.nullable() }));
    station.pages.turnTo(pageId, lot);
  };
  const checkName = (context: Context): object => ({
    operator: validateText("The operator", bodyOf(context, z.object({ operator: text })).operator),
  });
  // biome-ignore format: one route a line
  return new Hono()
    .get("/events", (context) => streamEvents(station, context))
    .get("/catalogue", giveCookie, answering(() => catalogueOf(station)))
    .post("/showing", answering(turnPage))
    .post("/operator", answering(checkName))
    .route("/references", referenceRoutes(station));
}
