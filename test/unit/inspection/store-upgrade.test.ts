/** Files of earlier versions. test/system/upgrade.test.ts has the earlier releases themselves at work on them. */
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkStore, copyStore } from "../../../src/index.js";
import { scratch } from "../../support/cli.js";
import { command, commandJson } from "../../support/in-process.js";
import { expectVersion3OpensWhole } from "../../support/sample-v3.js";
import { expectVersion4OpensWhole } from "../../support/sample-v4.js";
import { connectionTo, copyOfVersion1, copyOfVersion2, opened, storedSample } from "../../support/store-contract.js";

/** As the first release stores a part that is failed by hand, in the store's first lot. */
function failAsFirstRelease(connection, serial) {
  const content = JSON.stringify({ verdict: "fail", serial, simulated: true, overrule: null, result: null });
  const columns = "lot_id, serial, verdict, overrules, simulated, content";
  connection.exec(`INSERT INTO attempts (${columns}) VALUES (1, '${serial}', 'fail', 0, 1, '${content}')`);
}

describe.each([
  [1, copyOfVersion1, "V1", { tested: 4, failed: 2 }],
  [2, copyOfVersion2, "R-1", { tested: 2, failed: 1 }],
])("a file of version %i", (storeVersion, copyOfSample, name, { tested, failed }) => {
  it("is read where it lies, and stays as it is", async () => {
    const db = copyOfSample();
    const [bytes, temporary] = [readFileSync(db), scratch()()];
    const env = { TMPDIR: `${temporary}/none` };
    expect(await commandJson(["lot", "status", name, "--db", db], { env })).toMatchObject({ tested, failed });
    const store = await opened(db, { readOnly: true });
    const lot = await store.lot(name);
    expect(await lot.report()).toContain("stuck low");
    expect(await store.references.all()).toHaveLength(1);
    expect(await checkStore({ db })).toMatchObject({ storeVersion, isSound: true, findings: [] });
    await expect(lot.recordFailed("dead")).rejects.toThrow(/readOnly/);
    await expect(copyStore(copyOfVersion1(), db)).rejects.toThrow(/holds records already/);
    expect([readFileSync(db).equals(bytes), readdirSync(temporary)]).toEqual([true, []]);
  });

  it("is followed by a reader while it is written to, and then upgraded", async () => {
    const db = copyOfSample();
    const watched = await (await opened(db, { readOnly: true })).lot(name);
    failAsFirstRelease(connectionTo(db), "old");
    expect((await watched.status()).failed).toBe(failed + 1);
    await (await (await opened(db)).lot(name)).void("a mistake");
    expect(await watched.status()).toMatchObject({ verdict: "void", failed: failed + 1 });
  });

  it("reads the same once it is upgraded, resumes its lot, and refuses what the earlier releases write", async () => {
    const db = copyOfSample();
    const earlierStation = connectionTo(db);
    const before = await (await (await opened(db, { readOnly: true })).lot(name)).record();
    const lot = await (await opened(db)).lot(name);
    expect(await lot.record()).toEqual(before);
    expect(() => failAsFirstRelease(earlierStation, "old")).toThrow(/Update segbench/);
    expect(() => earlierStation.exec("SELECT content FROM tallies WHERE lot_id = 1")).toThrow(/Update segbench/);
    expect(() => earlierStation.exec("INSERT INTO tallies VALUES (9, '{}')")).toThrow(/Update segbench/);
    expect((await lot.recordFailed("dead")).status).toMatchObject({ tested: tested + 1, failed: failed + 1 });
    expect(await checkStore({ db })).toMatchObject({ storeVersion: 4, findings: [] });
  });
});

it.each([1, 2, 3, 4])("gives the records of a file of version %i exactly as they were stored", async (version) => {
  const db = scratch()("old.db", storedSample(`store-v${version}.db`));
  const rowsOf = (query) =>
    connectionTo(db)
      .prepare(query)
      .all()
      .map(({ content }) => content);
  const [lots, attempts] = [
    rowsOf("SELECT content FROM lots ORDER BY id"),
    rowsOf("SELECT content FROM attempts ORDER BY lot_id, id"),
  ];
  const store = await opened(db);
  const openLots = await Promise.all((await store.lots()).map(({ lot }) => store.lot(lot)));
  for (const read of [(lot) => lot.record(), async (lot) => JSON.parse(await lot.export("json"))]) {
    const records = await Promise.all(openLots.map(read));
    expect(records.map(({ lot }) => JSON.stringify(lot))).toEqual(lots);
    expect(records.flatMap((record) => record.attempts).map((attempt) => JSON.stringify(attempt))).toEqual(attempts);
  }
});

it("opens a file of version 3 whole, and resumes its lot", () =>
  expectVersion3OpensWhole(scratch()("v3.db", storedSample("store-v3.db"))));

it("opens a file of version 4 whole, and resumes its lot", () =>
  expectVersion4OpensWhole(scratch()("v4.db", storedSample("store-v4.db"))));

it("finds a file of version 3 sound, although its medians were taken otherwise and its warnings have no codes", async () => {
  const db = scratch()("v3.db", storedSample("store-v3.db"));
  expect(await command(["store", "check", "--db", db])).toMatchObject({ code: 0 });
});

it("mends a store in which the first release passed a tally by, and does not forget that it was wrong", async () => {
  const db = copyOfVersion2();
  failAsFirstRelease(connectionTo(db), "old");
  const run = (...args) => command([...args, "--db", db]);
  const finding = "lot R-1 had a tally of 2 tested and 1 failed.* Its attempts give 3 tested and 2 failed";
  const warning = /warning: The store once had a wrong count of this lot: 2 tested and 1 failed/;
  expect(await run("store", "check")).toMatchObject({
    code: 2,
    stdout: expect.stringMatching(`disagrees: ${finding}`),
  });
  expect((await run("lot", "status", "R-1")).stdout).toMatch(warning);
  const lot = await (await opened(db)).lot("R-1");
  expect(await lot.book.inHand.serialsLike("OLD")).toEqual(["old"]);
  expect(await run("store", "check")).toMatchObject({ code: 0, stdout: expect.stringMatching(`mended: ${finding}`) });
  expect((await run("lot", "status", "R-1")).stdout).toMatch(warning);
});

it.each([
  [2, async () => copyOfVersion2()],
  [4, async (db = copyOfVersion2()) => opened(db).then(() => db)],
])("knows a file of version %i whose header the first release has put back to 1", async (_, newFile) => {
  const db = await newFile();
  connectionTo(db).exec("PRAGMA user_version = 1");
  expect((await (await (await opened(db, { readOnly: true })).lot("R-2")).status()).verdict).toBe("void");
  await (await (await opened(db)).lot("R-1")).recordFailed("dead");
  expect(readFileSync(db).readUInt32BE(60)).toBe(4);
});

it("stops reading and writing a store that a newer release upgrades while it is open", async () => {
  const db = copyOfVersion2();
  const lot = await (await opened(db)).lot("R-1");
  connectionTo(db).exec("PRAGMA user_version = 5");
  await expect(lot.status()).rejects.toThrow(/version 5, from a newer segbench/);
  await expect(lot.recordFailed("dead", { simulated: true })).rejects.toThrow(/version 5, from a newer segbench/);
});

it("does not call a store that is not there sound", async () =>
  expect(checkStore({ db: scratch()("none.db") })).rejects.toThrow(/does not exist/));
