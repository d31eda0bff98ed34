import { existsSync, readFileSync } from "node:fs";
import Libsql from "libsql";
import { describe, expect, it } from "vitest";
import { parseReferenceSet } from "../../../src/checks/reference/set.js";
import { loadFixture } from "../../../src/hardware/fixture-file.js";
import { openStore } from "../../../src/index.js";
import { benchRecordContract } from "../../support/bench-record-contract.js";
import { scratch } from "../../support/cli.js";
import { recordsContract } from "../../support/records-contract.js";
import { reportsContract } from "../../support/reports-contract.js";
import { copyOfVersion1, opened, SMALL_LOT, storeContract, storedSample } from "../../support/store-contract.js";

const STORE = storedSample("store-v1.db");

describe("a store in a file", () => {
  const newLocation = () => scratch()("store.db");
  storeContract(newLocation);
  recordsContract(newLocation);
  reportsContract(newLocation);
  benchRecordContract(newLocation);
});

describe("what version 1 stored", () => {
  it("opens whole, and takes more parts", async () => {
    const lot = await (await opened(copyOfVersion1())).lot("V1");
    const record = await lot.record();
    expect(record).toMatchObject(JSON.parse(storedSample("lot-v1.json")));
    expect(record.status).toMatchObject({ verdict: "undecided", tested: 4, failed: 2, attempts: 6, notCounted: 1 });
    expect([await lot.report(), await lot.export("csv")]).toEqual(Array(2).fill(expect.stringContaining("stuck low")));
    expect((await lot.recordFailed("dead")).status).toMatchObject({ verdict: "rejected", tested: 5 });
  });

  it("has the reference set that it exported, and its fixture file still reads", async () => {
    const exported = JSON.parse(storedSample("reference-set-v1.json"));
    expect(parseReferenceSet(exported, "the file")).toEqual(exported);
    expect(await loadFixture(JSON.parse(storedSample("fixture-v1.json")))).toEqual(exported.fixture);
    expect(() => parseReferenceSet({ ...exported, version: 4 }, "the file")).toThrow(/newer segbench/);
    expect(() => parseReferenceSet({ ...exported, parts: [{}] }, "the file")).toThrow(/parts.0.profile is missing/);
  });
});

it("keeps every part that it took when the disk is full, and goes on once there is room", async () => {
  const path = copyOfVersion1();
  const store = await opened(path);
  const lot = await store.lot("V1");
  await store.database.engine.queries.executeQuery({
    sql: "PRAGMA max_page_count = 1",
    parameters: [],
    query: { kind: "RawNode" },
  });
  let { tested } = await lot.status();
  const fill = async () => {
    for (;;) ({ tested } = (await lot.recordFailed("x".repeat(400))).status);
  };
  await expect(fill()).rejects.toMatchObject({ kind: "storage", message: expect.stringContaining("full") });
  expect((await (await (await opened(path)).lot("V1")).recordFailed("dead")).status.tested).toBe(tested + 1);
});

it("does not report a bug as a fault of the disk", async () => {
  const { database } = await opened(scratch()("store.db"));
  await expect(database.write(async () => undefined.content)).rejects.toBeInstanceOf(TypeError);
});

it("goes on with other work while it waits for a lock", async () => {
  const path = scratch()("store.db");
  const lot = await (await opened(path)).openLot("L", SMALL_LOT);
  const other = new Libsql(path);
  other.exec("BEGIN IMMEDIATE");
  const waiting = lot.recordFailed("dead", { simulated: false });
  setTimeout(() => other.exec("COMMIT"), 30); // which would never run if the wait blocked
  expect((await waiting).status.tested).toBe(1);
});

it("holds no lock of its own after a read that had to wait for one", async () => {
  const path = scratch()("store.db");
  const lot = await (await opened(path)).openLot("L", SMALL_LOT);
  const other = new Libsql(path);
  other.exec("BEGIN EXCLUSIVE");
  const waiting = lot.status();
  setImmediate(() => other.exec("COMMIT")); // after the read's first try
  await waiting;
  expect(() => other.exec("BEGIN EXCLUSIVE; COMMIT")).not.toThrow();
});

it("says why it waits for a lock, and that the wait is over", async () => {
  const path = scratch()("store.db");
  const told = [];
  const other = new Libsql(path);
  const onWait = (message) => told.push(message) && message && other.exec("COMMIT");
  const lot = await (await opened(path, { onWait })).openLot("L", SMALL_LOT);
  other.exec("BEGIN IMMEDIATE");
  expect((await lot.recordFailed("dead")).status.tested).toBe(1);
  expect(told).toEqual([expect.stringContaining("is locked by another station"), null]);
});

it.each([
  ["its signal", () => ({ signal: AbortSignal.abort() })],
  ["its longest wait", () => ({ longestWaitMs: 0 })],
])("gives a wait up at %s, and stores nothing", async (_, options) => {
  const path = scratch()("store.db");
  const lot = await (await opened(path, options())).openLot("L", SMALL_LOT);
  const other = new Libsql(path);
  other.exec("BEGIN; SELECT count(*) FROM lots");
  await expect(lot.recordFailed("dead")).rejects.toMatchObject({ kind: "storage" });
  other.exec("COMMIT");
  expect((await lot.status()).attempts).toBe(0);
});

it("does not create a store just to read it", async () => {
  const path = scratch()("none.db");
  expect(await (await opened(path, { readOnly: true })).lots()).toEqual([]);
  expect(existsSync(path)).toBe(false);
});

function foreign() {
  const path = scratch()("other.db");
  new Libsql(path).exec("CREATE TABLE other (x)");
  return readFileSync(path);
}

it.each([
  ["text", () => "lot,serial\n", /is not a segbench store/],
  ["another program's database", foreign, /is not a segbench store/],
  ["from a newer version", () => Buffer.from(STORE).fill(99, 63, 64), /version 99, from a newer segbench/],
  ["cut short", () => STORE.subarray(0, 20_000), /is damaged/],
  ["overwritten in the middle", () => Buffer.from(STORE).fill(0xee, 8192, 24_576), /is damaged/],
])("refuses a file that is %s by name, and leaves it untouched", async (_, content, message) => {
  const bytes = Buffer.from(content());
  const db = scratch()("store.db", bytes);
  for (const readOnly of [true, false]) {
    await expect(openStore({ db, readOnly })).rejects.toThrow(message);
    await expect(openStore({ db, readOnly })).rejects.toThrow(db);
  }
  expect(readFileSync(db).equals(bytes)).toBe(true);
});

describe("what version 2 stored", () => {
  it("opens whole: a lot with its electrical figures, a withdrawn lot, and a reference set", async () => {
    const store = await opened(scratch()("store.db", storedSample("store-v2.db")));
    const { status, attempts } = await (await store.lot("R-1")).record();
    expect(status).toMatchObject({ verdict: "undecided", tested: 2, failed: 1 });
    expect(attempts[0].result.electrical).toHaveLength(5);
    expect((await (await store.lot("R-2")).status()).withdrawal).toMatchObject({ reason: "opened twice" });
    expect(await store.references.named("known-good")).toEqual(JSON.parse(storedSample("reference-set-v2.json")));
  });

  it("opens a calibrated fixture file whole", async () => {
    const fixture = JSON.parse(storedSample("fixture-calibrated.json"));
    expect(await loadFixture(fixture)).toEqual(fixture);
  });
});
