/** Each of a lot's descriptive fields, through every place that takes it or shows it. */
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { LOT_FIELDS } from "../../../src/options/lot-fields.js";
import { ROOT, scratch } from "../../support/cli.js";
import { command, commandJson } from "../../support/in-process.js";
import { opened } from "../../support/store-contract.js";

const FIELDS = [
  { name: "supplier", flag: "--supplier", column: "supplier", row: "Supplier" },
  { name: "purchaseOrder", flag: "--purchase-order", column: "purchase_order", row: "Purchase order" },
  { name: "dateCode", flag: "--date-code", column: "date_code", row: "Date code" },
  { name: "lotCode", flag: "--lot-code", column: "lot_code", row: "Lot code" },
];
const IN_STATUS = FIELDS.filter(({ name }) => name !== "purchaseOrder");

const LOT = ["--part", "MC14543B", "--size", "5", "--all"];

/** A store with the lot "with", in which the flag gave "AB 12", and the lot "without". */
async function storeWith(flag) {
  const db = scratch()("store.db");
  await command(["lot", "open", "with", ...LOT, flag, " AB 12 ", "--db", db]);
  await command(["lot", "open", "without", ...LOT, "--db", db]);
  return db;
}

const rowsOf = async (lot) => parse(await lot.export("csv"), { bom: true, columns: true });

it("tries every field", () => expect(FIELDS.map(({ name }) => name)).toEqual(Object.keys(LOT_FIELDS)));

describe.each(FIELDS)("$name", ({ name, flag, column, row }) => {
  it("goes from its flag into the lot, the CSV and the report", async () => {
    const lot = await (await opened(await storeWith(flag))).lot("with");
    await lot.recordFailed("dead");
    expect(lot.details[name]).toBe("AB 12");
    expect(await rowsOf(lot)).toMatchObject([{ [column]: "AB 12" }]);
    expect(await lot.report()).toContain(`<th>${row}</th><td>AB 12</td>`);
  });

  it("is refused with a line break in it, in its own words", async () => {
    const { error } = await commandJson(["lot", "open", "L", ...LOT, flag, "a\nb", "--db", scratch()("store.db")]);
    expect(error.message).toContain(`The ${row.toLowerCase()} has a line break`);
  });
});

it.each(IN_STATUS)("finds a lot by $flag, whatever the case and spacing, and has it in the status", async (field) => {
  const db = await storeWith(field.flag);
  const listed = async (...flags) => (await commandJson(["lot", "list", ...flags, "--db", db])).lots;
  expect(await listed()).toMatchObject([{ [field.name]: "AB 12" }, { [field.name]: null }]);
  expect(await listed(field.flag, "ab12")).toMatchObject([{ lot: "with" }]);
});

it("reads a field that did not exist when the lot was stored as not given", async () => {
  const db = scratch()("old.db");
  copyFileSync(join(ROOT, "test/stored/store-v1.db"), db);
  const store = await opened(db);
  const [status] = await store.lots();
  const lot = await store.lot(status.lot);
  const { lot: asStored } = await lot.record();
  const later = FIELDS.filter(({ name }) => !(name in asStored));
  expect(later.map(({ name }) => name)).toContain("lotCode");
  for (const { name, column, row } of later) {
    expect([status[name], lot.details[name]]).toEqual([null, null]);
    expect((await rowsOf(lot))[0][column]).toBe("");
    expect(await lot.report()).toContain(`<th>${row}</th><td>not given</td>`);
    expect(await store.lots({ [name]: "AB 12" })).toEqual([]);
  }
});

it("keeps the order of the status's fields and the places of the CSV's columns", async () => {
  const lot = await (await opened(await storeWith("--po"))).lot("with");
  const columns = (await lot.export("csv")).trim().split(",");
  expect(Object.keys(await lot.status()).slice(4, 7)).toEqual(["supplier", "lotCode", "dateCode"]);
  expect(columns.slice(12, 16)).toEqual(["supplier", "purchase_order", "date_code", "port"]);
  expect([columns[26], columns[33]]).toEqual(["lot_code", "decision"]);
});
