/** The form that opens a lot and the search for lots, in Chromium: what a scan does to them, and what they keep. */
import { expect, it } from "vitest";
import { scratch } from "../support/cli.js";
import { LABELS, PRINTED_LABELS } from "../support/labels.js";
import { scan } from "../support/station-keys.js";
import { checkScreen, click, goTo, openStation, PATIENCE, see, useChromium } from "../support/station-page.js";
import { opened, SMALL_LOT } from "../support/store-contract.js";

const FIRST_BAG = "[)>\x1e06\x1dK4711\x1d1PTC4543BF(EL,N,F)\x1dQ25\x1d1TTS0001\x1d9D2301\x1d1VToshiba\x1e\x04";
const SECOND_BAG = "[)>▲06↔K4790↔1PMC14543BDR2G↔1TCD5678↔Q000000050↔▲";

useChromium();

const expectField = (page, label, value) =>
  expect.poll(() => page.getByLabel(label, { exact: true }).inputValue(), PATIENCE).toBe(value);
const expectListed = (page, names) =>
  expect.poll(() => page.locator(".lots strong").allInnerTexts(), PATIENCE).toEqual(names);

async function onNewLotForm(options) {
  const station = await openStation(["--virtual"], options);
  await goTo(station.page, "Open a new lot");
  await see(station.page, "What came in");
  return station;
}

async function fill(page, fields) {
  for (const [label, text] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(text);
}

async function openAndRead({ page, record }, name) {
  await click(page, "Open the lot");
  await see(page, "Use this bench");
  return (await record(name)).lot;
}

async function storeWithLots(lots) {
  const db = scratch()("s.db");
  const store = await opened(db);
  for (const [name, fields] of Object.entries(lots)) await store.openLot(name, { ...SMALL_LOT, ...fields });
  return { db, store };
}

it("keeps nothing of the first bag when a second is scanned", async () => {
  const station = await onNewLotForm();
  await scan(station.page, FIRST_BAG);
  await expectField(station.page, "Lot name", "TS0001");
  await scan(station.page, SECOND_BAG);
  await expectField(station.page, "Lot name", "CD5678");
  expect(await openAndRead(station, "CD5678")).toMatchObject({
    part: "MC14543B",
    purchaseOrder: "4790",
    dateCode: null,
    plan: { lotSize: 50 },
  });
});

it("keeps what was typed through a scan, and says where the label differs", async () => {
  const station = await onNewLotForm();
  await fill(station.page, { "Purchase order": "4711", "Date code": "2450", "Lot code": "OWN1" });
  await scan(station.page, LABELS.lcsc);
  await see(station.page, "The label has GB2401010002 for “Purchase order”");
  await checkScreen(station.page, "typed-and-scanned");
  expect(await openAndRead(station, "OWN1")).toMatchObject({
    purchaseOrder: "4711",
    dateCode: "2450",
    lotCode: "OWN1",
  });
});

it("fills in a reel's type, and says so where a scan may be cut short", async () => {
  const { page } = await onNewLotForm();
  const { text } = PRINTED_LABELS["Nexperia's"];
  await scan(page, text.slice(0, text.indexOf("Y1")));
  await expectField(page, "Part, as marked", "HEF4543BP");
  await see(page, 'stops at "1TZX90" with no end mark');
});

it("stores nothing of the label that was cleared on the form", async () => {
  const station = await onNewLotForm();
  const { page } = station;
  await scan(page, LABELS["as it is printed"]);
  await expectField(page, "Lot code", "AB1234");
  await fill(page, { "Purchase order": "", "Date code": "", "Lot code": "", "Parts in the lot": "" });
  await click(page, "Open the lot");
  await see(page, "The lot needs “Parts in the lot”.");
  await fill(page, { "Parts in the lot": "25" });
  expect(await openAndRead(station, "AB1234")).toMatchObject({ purchaseOrder: null, dateCode: null, lotCode: null });
});

it("still fills a program's blank fields from its label", async () => {
  const { ask, record } = await openStation();
  await ask("lots", { label: LABELS["as it is printed"], all: true, part: "", lotCode: "" });
  expect((await record("AB1234")).lot).toMatchObject({ part: "MC14543B", lotCode: "AB1234" });
});

it("takes a label wherever the focus is, and a plain code only into a code's field", async () => {
  const { page } = await onNewLotForm();
  await fill(page, { Supplier: "Acme" });
  await scan(page, SECOND_BAG);
  await expectField(page, "Lot code", "CD5678");
  await page.getByLabel("Screen for").check();
  await scan(page, LABELS.tme);
  await expectField(page, "Purchase order", "4711");
  expect(await page.getByLabel("Screen for").isChecked()).toBe(true);

  await page.getByLabel("Lot code").focus();
  await scan(page, "XY 98765");
  await expectField(page, "Lot code", "XY 98765");
  await page.getByLabel("Supplier").focus();
  await scan(page, "0123456789");
  await see(page, "That is no distributor's label");
  await expectField(page, "Supplier", "Acme");
});

it("warns on the form of a lot that was returned, and of a supplier's name that is new", async () => {
  const label = LABELS["as it is printed"];
  const { db, store } = await storeWithLots({ first: { label, supplier: "Acme Parts Ltd" } });
  await (await store.lot("first")).decide("return", "bent pins");
  const { page } = await onNewLotForm({ db });
  await scan(page, label);
  await see(page, /Lot "first" .* The decision was to return it/);
  await fill(page, { Supplier: "Acme" });
  await see(page, "“Acme” is a new supplier");
  await checkScreen(page, "earlier-delivery");
  await click(page, "Acme Parts Ltd");
  await expectField(page, "Supplier", "Acme Parts Ltd");
  expect(await page.getByText("is a new supplier").count()).toBe(0);
});

it("keeps the form across other screens and a reload, until its lot is opened", async () => {
  const station = await onNewLotForm();
  const { page } = station;
  await scan(page, SECOND_BAG);
  await expectField(page, "Lot name", "CD5678");
  await fill(page, { Supplier: "Acme" });
  await goTo(page, "Suppliers");
  await see(page, "No lot on record names");
  await page.goBack();
  await expectField(page, "Supplier", "Acme");
  await page.reload();
  expect(await openAndRead(station, "CD5678")).toMatchObject({ supplier: "Acme", label: SECOND_BAG });
  await goTo(page, "Inspect");
  await goTo(page, "Open a new lot");
  await expectField(page, "Lot name", "");
});

it("finds lots by a part of a name, a code or an order, and by a scan", async () => {
  const { db, store } = await storeWithLots({
    "Reel 7": { supplier: "Shenzhen Best Electronics", lotCode: "CD5678" },
    "Bag 2": { supplier: "Acme Parts", purchaseOrder: "PO-4711" },
  });
  await (await store.lot("Bag 2")).recordFailed("dead", { serial: "SN-000042" });
  const { page } = await openStation(["--virtual"], { db });
  for (const [words, name] of [
    ["Shenzhen", "Reel 7"],
    ["bag", "Bag 2"],
    ["cd56", "Reel 7"],
    ["4711", "Bag 2"],
  ]) {
    await page.getByLabel("Name, supplier, code or order").fill(words);
    await click(page, "Search");
    await expectListed(page, [name]);
  }
  await checkScreen(page, "search-by-words");
  for (const [scanned, name] of [
    [SECOND_BAG, "Reel 7"],
    ["SN-000042", "Bag 2"],
    ["CD5678", "Reel 7"],
  ]) {
    await scan(page, scanned);
    await expectListed(page, [name]);
  }
});

it("shows what another station has added when Search or Suppliers is pressed again", async () => {
  const { db, store } = await storeWithLots({ "A-1": { supplier: "Acme" } });
  const { page } = await openStation(["--virtual"], { db });
  await page.getByLabel("Name, supplier").fill("acme");
  await Promise.all([page.waitForResponse(/containing=acme/), click(page, "Search")]);
  await store.openLot("A-2", { ...SMALL_LOT, supplier: "Acme" });
  await click(page, "Search");
  await expectListed(page, ["A-2", "A-1"]);

  await goTo(page, "Suppliers");
  await page.getByRole("row", { name: "Acme" }).waitFor();
  await store.openLot("B-1", { ...SMALL_LOT, supplier: "Broker" });
  await goTo(page, "Suppliers");
  await page.getByRole("row", { name: "Broker" }).waitFor();
});

it("opens the page of older lots at its top", async () => {
  const { db } = await storeWithLots(Object.fromEntries(Array.from({ length: 101 }, (_, index) => [`R-${index}`, {}])));
  const { page } = await openStation(["--virtual"], { db });
  await goTo(page, "Older lots");
  await see(page, /^R-50$/);
  expect(await page.locator("main").evaluate((main) => main.scrollTop)).toBe(0);
});
