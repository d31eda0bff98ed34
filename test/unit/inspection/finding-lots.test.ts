/** Finding lots and suppliers from a part of what they are called. */
import { expect, it } from "vitest";
import { isKnownSupplier, suppliersLike } from "../../../src/inspection/supplier-names.js";
import { scratch } from "../../support/cli.js";
import { commandJson } from "../../support/in-process.js";
import { LABELS } from "../../support/labels.js";
import { opened, SMALL_LOT } from "../../support/store-contract.js";

async function storeOfLots() {
  const db = scratch()("s.db");
  const store = await opened(db);
  const lots = {
    "Reel 7": { supplier: "Shenzhen Best Electronics", purchaseOrder: "PO-4711", lotCode: "AB1234" },
    "Bag 2": { supplier: "Acme Parts", dateCode: "2450" },
    "Bag 3": { supplier: "ACME  parts" },
    "Bag 4": { supplier: "Acme" },
    Loose: {},
  };
  for (const [name, fields] of Object.entries(lots)) await store.openLot(name, { ...SMALL_LOT, ...fields });
  return { db, store };
}

it.each([
  ["shenzhen", ["Reel 7"]],
  ["REEL7", ["Reel 7"]],
  ["4711", ["Reel 7"]],
  ["b123", ["Reel 7"]],
  ["acme", ["Bag 2", "Bag 3", "Bag 4"]],
  ["2450 acme", ["Bag 2"]],
  ["shenzhen acme", []],
  ["4711AB", []],
])("finds the lots that contain %s", async (words, names) => {
  const { db } = await storeOfLots();
  const { lots } = await commandJson(["lot", "list", "--containing", words, "--db", db]);
  expect(lots.map(({ lot }) => lot)).toEqual(names);
});

it("still takes a supplier's whole name for its filter and its history", async () => {
  const { store } = await storeOfLots();
  expect(await store.lots({ supplier: "Shenzhen" })).toEqual([]);
  expect(await store.history({ supplier: "acme" })).toMatchObject([{ supplier: "Acme", lots: 1 }]);
});

it("names each supplier once, and none that only a void lot has", async () => {
  const { store } = await storeOfLots();
  await (await store.lot("Bag 4")).void("the supplier's name was cut short");
  expect(await store.supplierNames()).toEqual(["Acme Parts", "Shenzhen Best Electronics"]);
});

it("tells a new supplier from a known one, and offers those that it may be short or long for", () => {
  const known = ["Acme Parts", "Mouser"];
  expect(["acmeparts", "Acme"].map((name) => isKnownSupplier(name, known))).toEqual([true, false]);
  expect(["Acme", "Mouser Electronics", "TME"].map((name) => suppliersLike(name, known))).toEqual([
    ["Acme Parts"],
    ["Mouser"],
    [],
  ]);
});

it("warns of an earlier delivery before a lot is opened, as its opening would, and says that it was returned", async () => {
  const store = await opened(scratch()("s.db"));
  const options = { label: LABELS.lcsc, all: true };
  await (await store.openLot("first", options)).decide("return", "wrong package");
  const before = await store.earlierDeliveries(options);
  expect(before).toMatchObject([{ message: expect.stringMatching(/"first".*same label.*decision was to return it/) }]);
  expect((await store.openLot("second", options)).cautions).toEqual(before);
});

it.each(["with pictures for its separators", "with private characters for them", "as code page 437 draws it"])(
  "knows a label again that comes %s",
  async (form) => {
    const store = await opened(scratch()("s.db"));
    await store.openLot("first", { label: LABELS["as it is printed"], all: true });
    expect(await store.earlierDeliveries({ label: LABELS[form] })).toMatchObject([{ params: { same: "label" } }]);
  },
);
