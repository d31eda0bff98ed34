/** The station's requests about benches. Each only translates to the library. */

import { type Context, Hono } from "hono";
import * as z from "zod";
import { INPUTS } from "../chip/signals.js";
import { SegbenchError } from "../errors/error.js";
import type { VectorInput } from "../options/chip-tests.js";
import { addReference, exploreChip, referenceRequest, testRequest } from "./explore.js";
import { doctorForm } from "./forms.js";
import type { BenchInspection } from "./inspection.js";
import { answering, bodyOf, fieldText, queryOf, text } from "./requests.js";
import { calibrateBench, calibrateRequest, checkBench } from "./setup-jobs.js";
import type { Station } from "./station.js";
import type { StationBench } from "./station-bench.js";

const nothing = z.object({});
const level = z.literal([0, 1]);
const driveRequest = z.object({
  vector: z.object({ code: z.number(), ld: level, bi: level, ph: level }),
  pageId: text,
});
/** One input alone, so that a flip cannot undo another that its page has not yet heard of. */
const switchRequest = z.object({ input: z.enum(INPUTS), level, pageId: text });
const outcomeQuery = z.object({ job: z.enum(["flash", "calibrate", "doctor", "test", "reference"]) });
const settings = z.object({ auto: z.boolean().optional(), operator: fieldText });
const prompt = { promptId: z.number(), loopId: text, operator: fieldText };
const action = z.discriminatedUnion("type", [
  z.object({ type: z.literal(["start", "cancel", "more"]), ...prompt }),
  z.object({ type: z.literal("retest"), serial: text.optional(), ...prompt }),
  z.object({ type: z.literal("entry"), text, ...prompt }),
  z.object({ type: z.literal("fail"), reason: text, serial: text.optional(), ...prompt }),
  z.object({ type: z.literal("overrule"), serial: text, reason: text, ...prompt }),
  z.object({ type: z.literal("answer"), yes: z.boolean(), ...prompt }),
]);

async function driveFromPage(
  station: Station,
  bench: StationBench,
  vector: VectorInput,
  pageId: string,
): Promise<void> {
  // Otherwise nothing would cut the power when the page is closed.
  if (!station.pages.has(pageId)) throw new SegbenchError("usage", "The page is not connected to the station.");
  await bench.drive(vector, { id: pageId, kind: "page" });
}

function inspectionOf({ inspection }: StationBench): BenchInspection {
  if (inspection) return inspection;
  throw new SegbenchError("usage", "This bench is on no lot.");
}

export function benchRoutes(station: Station): Hono {
  const routes = new Hono().post(
    "/",
    answering(() => station.addSimulatedBench()),
  );
  const benchOf = (context: Context): StationBench => station.bench(context.req.param("id") ?? "");
  const post = <Body>(
    path: string,
    schema: z.ZodType<Body>,
    work: (bench: StationBench, body: Body) => unknown,
  ): void => {
    routes.post(
      `/:id/${path}`,
      answering((context) => work(benchOf(context), bodyOf(context, schema))),
    );
  };

  routes.get(
    "/:id/outcome",
    answering((context) => benchOf(context).outcomes.lastOf(queryOf(context, outcomeQuery).job) ?? {}),
  );
  post("connect", nothing, (bench) => {
    bench.outcomes.forgetErrors();
    return bench.connection.connect();
  });
  post("flash", z.object({ confirmed: z.literal(true) }), (bench) => bench.flash());
  post("doctor", doctorForm, (bench, asked) =>
    bench.perform("Checking the bench", (session, options) =>
      bench.outcomes.keep("doctor", checkBench(bench, asked, session, options)),
    ),
  );
  post("calibrate", calibrateRequest, (bench, asked) =>
    bench.perform("Calibrating", (session) => bench.outcomes.keep("calibrate", calibrateBench(bench, asked, session)), {
      isStoppable: false,
    }),
  );
  post("chip", z.object({ chip: text }), (bench, { chip }) => bench.swapChip(chip));

  post("drive", driveRequest, (bench, { vector, pageId }) => driveFromPage(station, bench, vector, pageId));
  post("switch", switchRequest, (bench, { input, level, pageId }) =>
    driveFromPage(station, bench, bench.byHand.inputsWith(input, level), pageId),
  );
  post("power-down", z.object({ pageId: text.optional() }), (bench, { pageId }) => bench.powerDown(pageId));
  post("test", testRequest, (bench, request) =>
    bench.perform("Testing", async (session, options) => {
      const tested = await bench.outcomes.keep("test", exploreChip(station, request, session, options));
      bench.calibration.noteMeasured(tested.result.calibration);
      return tested;
    }),
  );
  post("reference", referenceRequest, (bench, request) =>
    bench.perform(`Measuring for the set ${request.set}`, async (session, options) => {
      const added = await bench.outcomes.keep("reference", addReference(station, request, session, options));
      bench.calibration.noteMeasured(added.result.calibration);
      return added;
    }),
  );
  post("stop", nothing, (bench) => bench.stopTest());

  post("join", settings.extend({ lot: text, auto: z.boolean() }), async (bench, { lot, ...chosen }) =>
    bench.feed(await station.lot(lot), chosen),
  );
  post("options", settings, (bench, chosen) => inspectionOf(bench).adjust(chosen));
  post("scan", z.object({ text, operator: fieldText }), (bench, scanned) =>
    inspectionOf(bench).scan(scanned.text, scanned.operator),
  );
  post("leave", nothing, (bench) => {
    bench.inspection?.requireNoOpenFailure();
    return bench.leaveLot();
  });
  post("action", action, ({ inspection }, { loopId, operator, ...sent }) => ({
    accepted: inspection?.send(sent, loopId, operator) ?? false,
  }));
  return routes;
}
