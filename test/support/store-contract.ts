/** What a store of either kind must do. `newLocation` gives the name of an empty one. */
import { randomUUID } from "node:crypto";
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Libsql from "libsql";
import { expect, it, onTestFinished } from "vitest";
import { checkStore, copyStore, openStore } from "../../src/index.js";
import { copyDatabase } from "../../src/inspection/store/copy.js";
import { copiedText } from "../../src/reports/store-text.js";
import { resultWithoutChecks } from "./checks.js";
import { ROOT, scratch } from "./cli.js";
import { wiredBench } from "./instant-bench.js";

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

export const copyOfVersion2 = () => scratch()("v2.db", storedSample("store-v2.db"));

export function connectionTo(path) {
  const connection = new Libsql(path);
  onTestFinished(() => connection.close());
  return connection;
}

/** Changes the tables behind segbench's back. */
export const tamper = ({ database }, change) => database.write(({ queries }) => change(queries).execute());

/** An attempt at the first lot that passes its tally by. */
export function smuggle(store, serial, verdict, result = null) {
  const content = JSON.stringify({ verdict, serial, simulated: true, overrule: null, result });
  const row = { lot_id: 1, serial, verdict, overrules: 0, content, token: randomUUID() };
  return tamper(store, (queries) => queries.insertInto("attempts").values(row));
}

/** Text that no compression shortens, from `first` and the 20,000 characters after it. */
export function scatteredText(first, length) {
  return String.fromCodePoint(...Array.from({ length }, (_, index) => first + ((index * index * 7919) % 20_000)));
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
    expect(await lot.book.inHand.serialsLike("ＡＢ\u200b12")).toEqual(["AB12", "ab12"]);
  });

  it("stores a part that is under test when it is closed, and refuses every later call", async () => {
    const { db, store, lot } = await newLot();
    const bench = wiredBench("standard");
    const { boardDriver } = bench;
    const { powerUp } = boardDriver;
    const begun = new Promise((resolve) => {
      boardDriver.powerUp = () => new Promise(resolve);
    });
    const test = lot.test(bench, { serial: "1" });
    const goOnAfter = await begun;

    const closing = store.close();
    const refusal = { name: "SegbenchError", kind: "usage", message: expect.stringMatching(/is closed/) };
    await expect(lot.recordFailed("dead")).rejects.toMatchObject(refusal);
    boardDriver.powerUp = powerUp;
    goOnAfter(boardDriver.powerUp());
    await closing;
    expect(await (await (await opened(db)).lot("R-1")).status()).toMatchObject({ attempts: 1, tested: 1 });
    expect((await test).attempt.verdict).toBe("pass");
    const later = [lot.status(), lot.test(bench), lot.report(), lot.void("late"), store.lots(), store.lot("R-1")];
    for (const { reason } of await Promise.allSettled(later)) expect(reason).toMatchObject(refusal);
  });

  it("finishes the calls that were made before it was closed", async () => {
    const { db, store, lot } = await newLot();
    const calls = [lot.recordFailed("dead"), store.openLot("R-2", SMALL_LOT), lot.export("csv"), lot.record()];
    await Promise.all([store.close(), ...calls]);
    expect(await (await opened(db)).lots()).toMatchObject([{ failed: 1 }, { lot: "R-2" }]);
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

  it("counts an attempt that passed the tally by, and holds the lot for its inconclusive part", async () => {
    const { store, lot } = await newLot({ ...SMALL_LOT, accept: 0 });
    const result = resultWithoutChecks("inconclusive", { warnings: ["Too near the limit to call: data-rise."] });
    await smuggle(store, "ab7", "inconclusive", result);
    expect((await lot.status()).holds).toMatchObject([{ serials: ["ab7"] }]);
    expect((await lot.recordFailed("slow", { serial: "ab7" })).status).toMatchObject({
      failed: 1,
      unsettled: [],
      attempts: 2,
    });
    expect(await lot.book.inHand.serialsLike("AB7")).toEqual(["ab7"]);
  });

  const MISCOUNT = expect.stringContaining("once had a wrong count of this lot: 2 tested and 0 failed");
  const setTally = (content) => (queries) => queries.updateTable("lot_tallies").set({ content });
  it.each([
    ["edited", setTally('{"tested":2,"failed":0,"attempts":2}'), { tested: 2, failed: 0, attempts: 2 }, [MISCOUNT]],
    ["garbled", setTally('{"tested":'), null, []],
    ["gone", (queries) => queries.deleteFrom("lot_tallies"), null, []],
  ])("gives the true status of a lot whose tally is %s, and rebuilds that", async (_, change, claimed, warnings) => {
    const { db, store, lot } = await newLot();
    for (const serial of ["1", "2"]) await lot.recordFailed("dead", { serial });
    await tamper(store, change);
    const status = { verdict: "rejected", tested: 2, failed: 2, warnings };
    const finding = { lot: "R-1", claimed, counted: { tested: 2, failed: 2, attempts: 2 }, disposition: "rejected" };
    expect([await lot.status(), ...(await store.lots())]).toMatchObject([status, status]);
    expect(await checkStore({ db })).toMatchObject({ isSound: false, findings: [{ ...finding, kind: "disagrees" }] });
    expect(await checkStore({ db, repair: true })).toMatchObject({ findings: [{ ...finding, kind: "mended" }] });
    expect(await checkStore({ db })).toMatchObject({ isSound: true, storeVersion: 4, lots: 1, attempts: 2 });
    expect((await lot.recordFailed("dead")).status).toMatchObject({ tested: 3, warnings });
  });

  it("finds nothing wrong with a lot that it has counted itself, and names one with a damaged record", async () => {
    const { db, store, lot } = await newLot();
    const other = await store.openLot("R-2", SMALL_LOT);
    for (const each of [lot, other, other]) await each.recordFailed("dead", { serial: "1" });
    expect(await checkStore({ db })).toMatchObject({ isSound: true, lots: 2, attempts: 3, findings: [] });
    const row = { lot_id: 1, serial: "2", verdict: "fail", overrules: 0, content: "{cut", token: "cut" };
    await tamper(store, (queries) => queries.insertInto("attempts").values(row));
    expect(await checkStore({ db })).toMatchObject({ isSound: false, findings: [{ lot: "R-1", kind: "damaged" }] });
    await expect(lot.status()).rejects.toMatchObject({ kind: "bad-file", message: expect.stringMatching(/damaged/) });
    expect((await other.status()).failed).toBe(1);
  });

  it.each([
    ["Chinese", scatteredText(0x4e00, 500)],
    ["of four bytes each", scatteredText(0x20000, 500)],
    ["that stand for whole phrases", "\ufdfa".repeat(500)],
  ])("takes texts of 500 characters, %s, and refuses 501", async (_, text) => {
    const store = await opened(await newLocation());
    const lot = await store.openLot(text, { ...SMALL_LOT, supplier: text });
    const lookAlike = `${[...text].slice(0, -1).join("")}x`;
    for (const serial of [text, lookAlike]) await lot.recordFailed(text, { serial, operator: text });
    await store.references.import(JSON.parse(storedSample("reference-set-v2.json")), text);
    expect((await (await store.lot(text)).record()).failedSerials).toEqual([text, lookAlike].sort());
    expect(await lot.book.inHand.serialsLike(text)).toEqual([text]);
    expect((await store.references.named(text)).name).toBe(text);
    await expect(lot.recordFailed("dead", { serial: `${text}x` })).rejects.toThrow(/longer than 500 characters/);
  });

  it("finds the tags of a lot's attempts for its CSV", async () => {
    const { lot } = await newLot();
    await lot.recordFailed("dead");
    await lot.recordFailed("dead", { tags: { "50%": "007" } });
    expect(await lot.export("csv")).toMatch(/,decided_at,tag_50%\n.*,\n.*,007\n$/);
  });

  it("counts a text that was cut in mid-character as it stores it", async () => {
    const { db, store, lot } = await newLot();
    for (const serial of ["1\ud83d", "1\ud83e"]) await lot.recordFailed("dead", { serial });
    expect((await lot.record()).failedSerials).toEqual(["1\ufffd"]);
    expect(await checkStore({ db })).toMatchObject({ findings: [] });
    await store.openLot("N\ud83d", SMALL_LOT);
    await expect(store.openLot("N\ud83d", SMALL_LOT)).rejects.toThrow(/already a lot/);
  });

  it("opens a lot and a reference set whose texts were stored beyond the limit", async () => {
    const { store, lot } = await newLot();
    const name = "n".repeat(600);
    const set = { ...JSON.parse(storedSample("reference-set-v1.json")), name };
    set.parts[0].firmware = "f".repeat(600);
    const rows = { lots: { ...lot.details, name }, reference_sets: set };
    for (const [table, content] of Object.entries(rows))
      await tamper(store, (queries) => queries.insertInto(table).values({ name, content: JSON.stringify(content) }));
    expect((await (await store.lot(name)).recordFailed("dead")).status).toMatchObject({ lot: name, failed: 1 });
    expect([await store.references.named(name), ...(await store.references.all())]).toEqual([set, set]);
  });

  it("exports a lot as it was when the export began, and keeps no bench waiting meanwhile", async () => {
    const { db, store, lot } = await newLot({ part: "MC14543B", size: 1000, all: true });
    const rows = Array.from({ length: 450 }, (_, index) => {
      const attempt = { verdict: "fail", serial: `S${index}`, cause: "x".repeat(400), overrule: null, result: null };
      const { serial, verdict } = attempt;
      return { lot_id: 1, serial, verdict, overrules: 0, content: JSON.stringify(attempt), token: serial };
    });
    await tamper(store, (queries) => queries.insertInto("attempts").values(rows));
    const pieces = [];
    for await (const piece of (await (await opened(db, { readOnly: true })).lot("R-1")).streamExport("json")) {
      pieces.push(piece);
      await lot.recordFailed("late");
    }
    const { status, attempts, failedSerials } = JSON.parse(pieces.join(""));
    expect(pieces.length).toBeGreaterThan(2);
    expect(attempts.map(({ serial }) => serial)).toEqual(rows.map(({ serial }) => serial));
    expect([status.failed, failedSerials.length]).toEqual([450, 450]);
  });

  it("is copied as it was at one moment, with its progress, and says what came in meanwhile", async () => {
    const { db, store, lot } = await newLot();
    await lot.recordFailed("dead", { serial: "ab1" });
    for (const name of ["voided", "untouched"]) await store.openLot(name, SMALL_LOT);
    await lot.decide("scrap", "dead");
    const target = await newLocation();
    const source = (await opened(db, { readOnly: true })).database;
    const { database } = await opened(target);
    const steps = [];
    // The target's turn comes only after the source's moment is fixed.
    const { prepareForCopy } = database.engine;
    database.engine.prepareForCopy = async (queries) => {
      await lot.recordFailed("late");
      await (await store.lot("voided")).void("a mistake");
      await store.openLot("new", SMALL_LOT);
      await store.references.import(JSON.parse(storedSample("reference-set-v2.json")), "set");
      return prepareForCopy(queries);
    };
    const copied = await copyDatabase(source, database, { onProgress: (progress) => steps.push(progress) });
    const changedMeanwhile = { lots: ["R-1", "voided", "new"], referenceSets: ["set"] };
    expect(copied).toEqual({ lots: 3, attempts: 1, referenceSets: 0, addedMeanwhile: 1, changedMeanwhile });
    expect(copiedText(copied, "copy", (_, text) => text)).toMatch(/warning: .*"new", reference set "set".* 1 attempt/);
    expect(steps).toEqual(["copying", "verifying"].map((step) => ({ step, done: 1, total: 1 })));
    expect(await checkStore({ db: target })).toMatchObject({ attempts: 1, findings: [] });
    expect(await (await (await opened(target)).lot("R-1")).book.inHand.serialsLike("AB1")).toEqual(["ab1"]);
    expect(await database.read(({ queries }) => queries.selectFrom("decisions").selectAll().execute())).toHaveLength(1);
  });

  it("keeps nothing of a copy that is interrupted, and takes it when it is run again", async () => {
    const [original, db, stopping] = [copyOfVersion1(), await newLocation(), new AbortController()];
    const onProgress = ({ step }) => step === "copying" && stopping.abort();
    await expect(copyStore(original, db, { signal: stopping.signal, onProgress })).rejects.toThrow(/Interrupted/);
    expect(await copyStore(original, db)).toMatchObject({ attempts: 6 });
  });

  it("lets nothing edit or delete a record", async () => {
    const { store, lot } = await newLot();
    await lot.recordFailed("dead");
    await lot.decide("scrap", "dead");
    await lot.void("a mistake");
    const changes = [
      (queries) => queries.updateTable("attempts").set({ verdict: "pass" }),
      (queries) => queries.deleteFrom("attempts"),
      (queries) => queries.updateTable("lots").set({ name: "x" }),
      (queries) => queries.deleteFrom("withdrawals"),
      (queries) => queries.deleteFrom("decisions"),
    ];
    for (const change of changes) await expect(tamper(store, change)).rejects.toThrow(/never edited/);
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
      label,
      part: "CD4543B",
      dateCode: "2401",
      purchaseOrder: "4711",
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
    const { status, parts, ...record } = await (await returned.lot("V1")).record();
    const { status: releasedStatus, ...releasedRecord } = JSON.parse(storedSample("lot-v1.json"));
    expect(record).toEqual(releasedRecord);
    expect(status).toMatchObject(releasedStatus);
    expect(parts.filter(({ bin }) => bin === "failed").map(({ serial }) => serial)).toEqual(
      releasedRecord.failedSerials,
    );
    expect(await returned.references.named("v1")).toEqual(JSON.parse(storedSample("reference-set-v1.json")));
    expect(readFileSync(original).equals(storedSample("store-v1.db"))).toBe(true);

    const copy = await opened(db);
    expect((await (await copy.lot("V1")).recordFailed("dead")).status).toMatchObject({
      verdict: "rejected",
      tested: 5,
    });
    expect((await (await copy.openLot("next", SMALL_LOT)).status()).tested).toBe(0);
  });
}
