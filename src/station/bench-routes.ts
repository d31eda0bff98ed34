/** The station's requests about benches. Each only translates to the library. */

import { type Context, Hono } from "hono";
import * as z from "zod";
import type { CalibrateResult } from "../bench/calibrate.js";
import { SegbenchError } from "../errors/error.js";
import { option, phrase } from "../errors/phrase.js";
import { readDecimal } from "../input/typed-numbers.js";
import { addReference, exploreChip, referenceRequest, testRequest } from "./explore.js";
import { calibrateForm, doctorForm } from "./forms.js";
import type { BenchInspection } from "./inspection.js";
import { answering, bodyOf, fieldText, text } from "./requests.js";
import { saveCalibration } from "./saved-calibrations.js";
import type { Station } from "./station.js";
import type { StationBench } from "./station-bench.js";
import { cautionsOnPage, checkUpOnPage } from "./wording.js";

const nothing = z.object({});
const calibration = calibrateForm.extend({ vcc: text });
const level = z.literal([0, 1]);
const driveRequest = z.object({
  vector: z.object({ code: z.number(), ld: level, bi: level, ph: level }),
  pageId: text,
});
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

function voltsFrom(typed: string): number | undefined {
  const volts = readDecimal(typed.replace(/\s*V$/i, ""));
  if (typed.trim() === "" || volts !== undefined) return volts;
  throw new SegbenchError("usage", phrase`${option("vcc")} must be a number such as 4.93, not "${typed}".`);
}

function calibrate(bench: StationBench, { vcc, ...asked }: z.infer<typeof calibration>): Promise<CalibrateResult> {
  return bench.perform(
    "Calibrating",
    async (session) => {
      const result = await session.calibrate({ ...asked, vcc: voltsFrom(vcc) });
      if ("port" in bench.source) await saveCalibration(result.fixture, bench.source.port);
      return cautionsOnPage(result);
    },
    { isStoppable: false },
  );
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
  const post = <Body>(
    path: string,
    schema: z.ZodType<Body>,
    work: (bench: StationBench, body: Body) => unknown,
  ): void => {
    const benchOf = (context: Context): StationBench => station.bench(context.req.param("id") ?? "");
    routes.post(
      `/:id/${path}`,
      answering((context) => work(benchOf(context), bodyOf(context, schema))),
    );
  };

  post("connect", nothing, (bench) => bench.connection.connect());
  post("flash", z.object({ confirmed: z.literal(true) }), (bench) => bench.flash());
  post("doctor", doctorForm, (bench, asked) =>
    bench.perform("Checking the bench", async (session, options) =>
      checkUpOnPage(await session.doctor({ ...options, ...asked })),
    ),
  );
  post("calibrate", calibration, calibrate);
  post("chip", z.object({ chip: text }), (bench, { chip }) => bench.swapChip(chip));

  post("drive", driveRequest, async (bench, { vector, pageId }) => {
    // Otherwise nothing would cut the power when the page is closed.
    if (!station.pages.has(pageId)) throw new SegbenchError("usage", "The page is not connected to the station.");
    await bench.drive(vector, pageId);
  });
  post("power-down", z.object({ pageId: text.optional() }), (bench, { pageId }) => bench.powerDown(pageId));
  post("test", testRequest, (bench, request) =>
    bench.perform("Testing", (session, options) => exploreChip(station, request, session, options)),
  );
  post("reference", referenceRequest, (bench, request) =>
    bench.perform("Measuring", (session, options) => addReference(station, request, session, options)),
  );
  post("stop", nothing, (bench) => bench.stopTest());

  post("join", settings.extend({ lot: text, auto: z.boolean() }), async (bench, { lot, ...chosen }) =>
    bench.feed(await station.lot(lot), chosen),
  );
  post("options", settings, (bench, chosen) => inspectionOf(bench).adjust(chosen));
  post("scan", z.object({ text, operator: fieldText }), (bench, scanned) =>
    inspectionOf(bench).scan(scanned.text, scanned.operator),
  );
  post("leave", nothing, (bench) => bench.leaveLot());
  post("action", action, ({ inspection }, { loopId, operator, ...sent }) => ({
    accepted: inspection?.send(sent, loopId, operator) ?? false,
  }));
  return routes;
}
