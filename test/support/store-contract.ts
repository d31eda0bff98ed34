/** What a store of either kind must do. `newLocation` gives the name of an empty one. */
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { copyStore, openStore } from "../../src/index.js";
import { appendAttempt, requireLot } from "../../src/inspection/store/lots.js";
import { resultWithoutChecks } from "./checks.js";
import { ROOT, scratch } from "./cli.js";

export const storedSample = (name) => readFileSync(join(ROOT, "test/stored", name));
export const SMALL_LOT = { part: "MC14543B", size: 100, sample: 5, accept: 1 };

export async function opened(db, options = {}) {
  const store = await openStore({ db, ...options });
  onTestFinished(() => store.close());
  return store;
}

export function copyOfVersion1() {
  const path = scratch()("v1.db");
  copyFileSync(join(ROOT, "test/stored/store-v1.db"), path);
  return path;
}

export function storeContract(newLocation) {
  const newLot = async (options = SMALL_LOT) => {
    const db = await newLocation();
    const store = await opened(db);
    return { db, store, lot: await store.openLot("R-1", options) };
  };

  it("numbers parts, counts a serial once, and keeps near twins apart", async () => {
    const { lot } = await newLot();
    const serials = [];
    for (const serial of [undefined, "ab12", "ab12", "AB12", "#5", undefined])
      serials.push((await lot.recordFailed("dead", { serial })).attempt.serial);
    expect(serials).toEqual(["#1", "ab12", "ab12", "AB12", "#5", "#6"]);
    expect(await lot.status()).toMatchObject({ verdict: "rejected", tested: 5, failed: 5, attempts: 6 });
    expect(await lot.serialsLike("ＡＢ\u200b12")).toEqual(["AB12", "ab12"]);
  });

  it("loses and doubles nothing when several connections write at once", async () => {
    const { db, lot } = await newLot();
    const feed = async () => {
      const own = await (await opened(db)).lot("R-1");
      for (let part = 0; part < 10; part++) await own.recordFailed("dead");
    };
    await Promise.all([feed(), feed(), feed()]);
    const { status, attempts } = await lot.record();
    expect([status.tested, new Set(attempts.map(({ serial }) => serial)).size, attempts.length]).toEqual([30, 30, 30]);
  });

  it("stores an attempt once, even if it is sent again after its commit went unanswered", async () => {
    const { store, lot } = await newLot();
    const stored = await requireLot(store.database, "R-1");
    const attempt = { verdict: "fail", serial: null, simulated: false, overrule: null, result: null };
    const send = () =>
      store.database.transaction("write", (each) => appendAttempt(each, stored, attempt, { token: "same" }));
    expect(await send()).toEqual(await send());
    expect(await lot.status()).toMatchObject({ tested: 1, attempts: 1 });
  });

  it("works a tally that an earlier release wrote out anew, and holds the lot for its inconclusive part", async () => {
    const { store, lot } = await newLot({ ...SMALL_LOT, accept: 0 });
    const { id } = await requireLot(store.database, "R-1");
    const result = resultWithoutChecks("inconclusive", { warnings: ["Too near the limit to call: data-rise."] });
    const attempt = { verdict: "inconclusive", serial: "7", simulated: true, overrule: null, result };
    const tally = {
      tested: 0,
      failed: 0,
      attempts: 1,
      notCounted: 1,
      simulated: true,
      tests: null,
      flagged: [],
      warnings: [],
    };
    await store.database.transaction("write", async ({ queries }) => {
      const row = { lot_id: id, serial: "7", verdict: "inconclusive", overrules: 0, content: JSON.stringify(attempt) };
      await queries.insertInto("attempts").values(row).execute();
      await queries
        .updateTable("tallies")
        .set({ content: JSON.stringify(tally) })
        .execute();
    });
    expect((await lot.status()).holds).toMatchObject([{ serials: ["7"] }]);
    expect((await lot.recordFailed("slow", { serial: "7" })).status).toMatchObject({
      failed: 1,
      unsettled: [],
      attempts: 2,
    });
  });

  it("lets nothing edit or delete a record", async () => {
    const { store, lot } = await newLot();
    await lot.recordFailed("dead");
    await lot.void("a mistake");
    const changes = [
      (queries) => queries.updateTable("attempts").set({ verdict: "pass" }),
      (queries) => queries.deleteFrom("attempts"),
      (queries) => queries.updateTable("lots").set({ name: "x" }),
      (queries) => queries.deleteFrom("withdrawals"),
    ];
    for (const change of changes)
      await expect(store.database.transaction("write", ({ queries }) => change(queries).execute())).rejects.toThrow(
        /never edited/,
      );
  });

  it("voids a lot, keeps its record, and warns of a name that differs only in case", async () => {
    const { store, lot } = await newLot();
    await lot.recordFailed("dead");
    expect(await lot.void("wrong part")).toMatchObject({
      verdict: "void",
      tested: 1,
      withdrawal: { reason: "wrong part" },
    });
    await expect(lot.recordFailed("dead")).rejects.toThrow(/is void/);
    await expect(store.openLot("R-1", SMALL_LOT)).rejects.toThrow(/already a lot/);
    expect((await store.openLot("r-1", SMALL_LOT)).warnings).toEqual([expect.stringContaining('also a lot "R-1"')]);
    expect((await store.lots()).map(({ verdict }) => verdict)).toEqual(["void", "undecided"]);
  });

  it("opens a lot from a label, and keeps the label", async () => {
    const label = "[)>\x1e06\x1dK4711\x1d1PCD4543BE\x1d9D2401\x1d1TLOT0001\x1dQ2500\x1d1VTexas Instruments\x1e\x04";
    const store = await opened(await newLocation());
    await store.openLot(undefined, { label, aql: 0.65 });
    expect((await store.lot("LOT0001")).details).toMatchObject({
      ...{ label, part: "CD4543B", dateCode: "2401", purchaseOrder: "4711" },
      markedPart: { marking: "CD4543BE", maker: "Texas Instruments" },
      plan: { lotSize: 2500, sampleSize: 125 },
    });
  });

  it("takes a copy of the version 1 store, resumes its lot, and gives it back unchanged", async () => {
    const [original, db, back] = [copyOfVersion1(), await newLocation(), scratch()("back.db")];
    expect(await copyStore(original, db)).toEqual({ lots: 1, attempts: 6, referenceSets: 1 });
    await copyStore(db, back);
    await expect(copyStore(original, db)).rejects.toThrow(/holds records already/);
    const returned = await opened(back);
    const { status, ...record } = await (await returned.lot("V1")).record();
    const { status: releasedStatus, ...releasedRecord } = JSON.parse(storedSample("lot-v1.json"));
    expect(record).toEqual(releasedRecord);
    expect(status).toMatchObject(releasedStatus);
    expect(await returned.referenceSet("v1")).toEqual(JSON.parse(storedSample("reference-set-v1.json")));
    expect(readFileSync(original).equals(storedSample("store-v1.db"))).toBe(true);

    const copy = await opened(db);
    expect((await (await copy.lot("V1")).recordFailed("dead")).status).toMatchObject({
      verdict: "rejected",
      tested: 5,
    });
    expect((await (await copy.openLot("next", SMALL_LOT)).status()).tested).toBe(0);
  });
}
