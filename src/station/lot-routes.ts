/** The station's requests about lots. Each only translates to the library. */

import { type Context, Hono } from "hono";
import * as z from "zod";
import { parseLabel } from "../inspection/label/label.js";
import { ACTIONS } from "../inspection/lot.js";
import { binNamed } from "../inspection/parts/account.js";
import { risks } from "../inspection/plan.js";
import { historyListing, lotListing } from "../library/listings.js";
import type { OpenLot } from "../library/lot.js";
import { describeLot } from "../library/lot-options.js";
import { lotsOverTime } from "../library/lots-over-time.js";
import { planSentence } from "../reports/lot-text.js";
import { deliveryForm, historyForm, lotFormOf, searchForm } from "./forms.js";
import { factsOf, lotViewOf, pictureOf } from "./lot-views.js";
import { activityOf, knownSerial, partListOf, partViewOf } from "./part-views.js";
import { answering, bodyOf, fieldText, queryOf, text } from "./requests.js";
import type { Station } from "./station.js";
import { overTimeViewOf } from "./supplier-views.js";
import type { LotListView, LotsOverTimeView, LotView, PartListView, PartView, PlanPreview } from "./views.js";
import { sayOnPage } from "./wording.js";

const LOTS_ON_A_PAGE = 50;

const withReason = z.object({ lot: text, reason: text, operator: fieldText });
const seenHold = z.object({ kind: z.enum(["unsettled", "mixed", "unlike-marking"]), serials: z.array(text) });
const decision = withReason.extend({
  action: z.enum(ACTIONS),
  seen: z.object({ verdict: text, finding: text, holds: z.array(seenHold) }).optional(),
});

/** The name is in the query, since it may hold a slash or be "..". */
export function namedLot(station: Station, context: Context): Promise<OpenLot> {
  return station.lot(queryOf(context, z.object({ lot: text })).lot);
}

async function findLots(station: Station, context: Context): Promise<LotListView> {
  const { before, ...filter } = queryOf(context, searchForm);
  const { lots, damaged, older } = await (await station.store()).lotPage(filter, LOTS_ON_A_PAGE, before);
  return { lots: lots.map(lotViewOf), damaged, older };
}

async function showOverTime(station: Station, context: Context): Promise<LotsOverTimeView[]> {
  const { supplier } = queryOf(context, z.object({ supplier: text }));
  return (await lotsOverTime(await station.store(), supplier)).map(overTimeViewOf);
}

async function showStatus(station: Station, context: Context): Promise<LotView> {
  const status = await (await namedLot(station, context)).status();
  station.tellBenches(status); // another station may have completed the sample
  return lotViewOf(status);
}

async function showPart(station: Station, context: Context): Promise<PartView> {
  return partViewOf(await namedLot(station, context), queryOf(context, z.object({ serial: text })).serial);
}

async function listParts(station: Station, context: Context): Promise<PartListView> {
  const { bin, first } = queryOf(
    context,
    z.object({ bin: fieldText, first: z.coerce.number().int().min(0).default(0) }),
  );
  return partListOf(await namedLot(station, context), binNamed(bin), first);
}

async function previewPlan(context: Context): Promise<PlanPreview> {
  const { lot, cautions } = await describeLot("preview", lotFormOf(context).options);
  return { sentence: planSentence(lot.plan), risks: risks(lot.plan), warnings: cautions.map(sayOnPage) };
}

async function earlierDeliveries(station: Station, context: Context): Promise<object> {
  const cautions = await (await station.store()).earlierDeliveries(bodyOf(context, deliveryForm));
  return { warnings: cautions.map(sayOnPage) };
}

async function openLot(station: Station, context: Context): Promise<object> {
  const { name, options } = lotFormOf(context);
  const { details, cautions } = await (await station.store()).openLot(name, options);
  return { name: details.name, warnings: cautions.map(sayOnPage) };
}

async function decide(station: Station, context: Context): Promise<LotView> {
  const { lot, action, reason, operator, seen } = bodyOf(context, decision);
  return station.noteStatus(await (await station.lot(lot)).decide(action, reason, { operator }, { seen }));
}

async function withdraw(station: Station, context: Context): Promise<LotView> {
  const { lot, reason, operator } = bodyOf(context, withReason);
  const view = station.noteStatus(await (await station.lot(lot)).void(reason, { operator }));
  await station.releaseBenches(view.lot);
  return view;
}

/** Of a part that is on record already, and so needs no bench to say which one is meant. */
async function failByHand(station: Station, context: Context): Promise<void> {
  const { lot: name, serial, reason, operator } = bodyOf(context, withReason.extend({ serial: text }));
  const lot = await station.lot(name);
  station.noteRecorded(await lot.recordFailed(reason, { serial: await knownSerial(lot, serial), operator }));
}

function noteMoved(station: Station, context: Context): void {
  const { lot, version } = bodyOf(context, z.object({ lot: text, version: z.number() }));
  station.noteMoved(lot, version);
}

export function lotRoutes(station: Station): Hono {
  const lotOf = (context: Context): Promise<OpenLot> => namedLot(station, context);
  // biome-ignore format: one route a line
  return new Hono()
    .get("/", answering(async () => (await lotListing(await station.store())).lots.map(lotViewOf)))
    .get("/list", answering((context) => findLots(station, context)))
    .get("/history", answering(async (context) => historyListing(await station.store(), queryOf(context, historyForm))))
    .get("/over-time", answering((context) => showOverTime(station, context)))
    .get("/suppliers", answering(async () => ({ suppliers: await (await station.store()).supplierNames() })))
    .get("/status", answering((context) => showStatus(station, context)))
    .get("/activity", answering(async (context) => activityOf(await lotOf(context))))
    .get("/picture", answering(async (context) => pictureOf(await lotOf(context))))
    .get("/facts", answering(async (context) => factsOf((await lotOf(context)).details)))
    .get("/parts", answering((context) => listParts(station, context)))
    .get("/part", answering((context) => showPart(station, context)))
    .post("/label", answering((context) => parseLabel(bodyOf(context, z.object({ label: text })).label)))
    .post("/preview", answering(previewPlan))
    .post("/earlier", answering((context) => earlierDeliveries(station, context)))
    .post("/", answering((context) => openLot(station, context)))
    .post("/fail", answering((context) => failByHand(station, context)))
    .post("/moved", answering((context) => noteMoved(station, context)))
    .post("/decide", answering((context) => decide(station, context)))
    .post("/void", answering((context) => withdraw(station, context)));
}
