/** The earlier releases at work on a store that this one upgrades or shares, and on today's firmware. */
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { checkStore, copyStore } from "../../src/index.js";
import { exec, MAIN, ROOT, scratch, segbenchJson, start } from "../support/cli.js";
import { loadDump, query, startPostgres } from "../support/postgres.js";
import { startRelay } from "../support/relay.js";
import { buildRelease, FIRST_RELEASE, RELEASE_0_3_0, SECOND_RELEASE } from "../support/releases.js";
import { expectVersion3OpensWhole } from "../support/sample-v3.js";
import { expectVersion4OpensWhole } from "../support/sample-v4.js";
import { clientOf } from "../support/station.js";
import { opened, SMALL_LOT, storedSample, tamper } from "../support/store-contract.js";

const folder = mkdtempSync(join(tmpdir(), "segbench-releases-"));
const commands = { today: MAIN };
let server = null;
beforeAll(async () => {
  commands.first = buildRelease(FIRST_RELEASE, folder);
  commands.second = buildRelease(SECOND_RELEASE, folder);
  commands["0.3.0"] = buildRelease(RELEASE_0_3_0, folder);
  server = await startPostgres();
});
afterAll(() => {
  server?.remove();
  rmSync(folder, { recursive: true, force: true });
});

const run = (release, db, ...args) => exec(process.execPath, [commands[release], ...args, "--db", db]);
const openLot = (release, db, ...plan) => run(release, db, "lot", "open", "L", "--part", "MC14543B", ...plan);

/** An operator's loop on a simulated bench, at its first prompt. */
async function stationOf(release, db) {
  const station = start(process.execPath, [commands[release], "lot", "test", "L", "--virtual", "--db", db]);
  onTestFinished(() => station.child.kill("SIGKILL"));
  await station.out.until(/Insert a part/);
  return {
    ...station,
    enter: (text) => station.child.stdin.write(`${text}\n`),
    /** The serial of each part that it showed a verdict for. */
    shown: () => [...station.out.text.matchAll(/^(?:PASS|FAIL) {2}part (\S+)/gm)].map(([, serial]) => serial),
  };
}

it.each([
  ["first", FIRST_RELEASE, "speed=3.2", "timing"],
  ["second", SECOND_RELEASE, "weak-low=c:0.285", "drive"],
])("the %s release measures through today's firmware", async (release, commit, defect, kind) => {
  const image = "firmware/segbench-atmega328p.hex";
  copyFileSync(join(ROOT, image), join(folder, commit, image));
  const measure = async (chip) => {
    const args = ["measure", "--part", "MC14543B", "--virtual", `MC14543B ${chip}`, "--json"];
    return JSON.parse((await exec(process.execPath, [commands[release], ...args])).stdout);
  };
  expect(await measure("")).toMatchObject({ verdict: "pass", firmware: "segbench 1.2" });
  expect((await measure(defect)).findings).toContainEqual(expect.objectContaining({ kind }));
});

it("a lot whose tests release 0.3.0 has fixed keeps them, and that release is then refused", async () => {
  const [first, second] = ["0.3.0", "today"];
  const db = scratch()("store.db");
  const fixture = scratch()("no-sense.json");
  const { sense: _, ...withoutSense } = JSON.parse(readFileSync(join(ROOT, "fixtures/uno.json"), "utf8"));
  writeFileSync(fixture, JSON.stringify(withoutSense));
  const test = (release, serial, ...more) =>
    run(release, db, "lot", "test", "L", "--serial", serial, "--virtual", ...more);
  await openLot(first, db, "--size", "50", "--sample", "2", "--electrical");
  expect((await test(first, "1")).code).toBe(0);

  expect(await test(second, "2", "--fixture", fixture)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("cannot test supply current, which needs a sense wire; source current."),
  });
  expect((await test(second, "2")).stdout).toMatch(/ACCEPTED/);
  expect((await run(second, db, "store", "check")).code).toBe(0);
  expect((await test(first, "3")).stderr).toMatch(/store version 4, from a newer segbench/);
});

it.each([
  ["TC4543BP", "MM74HC4543", "accepted"],
  ["MC14543B", "MC14543B cpd=50", "held"],
])(
  "a lot of %s that release 0.3.0 screened, with %s, stays %s when it is counted again",
  async (part, chip, finding) => {
    const db = scratch()("store.db");
    await run("0.3.0", db, "lot", "open", "L", "--part", part, "--size", "50", "--sample", "1", "--screen");
    await run("0.3.0", db, "lot", "test", "L", "--serial", "1", "--virtual", chip);
    const findingBy = async (release) =>
      JSON.parse((await run(release, db, "lot", "status", "L", "--json")).stdout).finding;
    expect(await findingBy("0.3.0")).toBe(finding);
    expect(await checkStore({ db, repair: true })).toMatchObject({ findings: [] });
    await tamper(await opened(db), (queries) => queries.deleteFrom("lot_tallies"));
    expect(await findingBy("today")).toBe(finding);
  },
);

describe("stations of earlier releases", () => {
  it.each([
    ["a file", ["first", "second"]],
    ["a server", ["second", "second"]],
  ])(
    "have every verdict counted that they showed while %s was upgraded, and are then refused",
    async (kind, releases) => {
      const db = kind === "a file" ? scratch()("store.db") : await server.newDatabase();
      await openLot(releases[0], db, "--size", "100000", "--all");
      const stations = [];
      // One after the other, since the second release upgrades a file under the first, too.
      for (const release of releases) stations.push(await stationOf(release, db));
      for (const station of stations) {
        station.enter(`\n${"fail dead\n".repeat(20_000)}`);
        await station.out.until(/FAIL {2}part/);
      }
      const today = await stationOf("today", db);
      today.enter("fail dead\n".repeat(5).trim());
      today.child.stdin.end();

      for (const { done } of stations)
        expect(await done).toMatchObject({
          code: 3,
          stderr: expect.stringMatching(/Cannot use the store.*Update segbench/),
        });
      await today.done;
      const shown = [...stations, today].flatMap((station) => station.shown());
      const { status, attempts } = await (await (await opened(db)).lot("L")).record();
      expect(attempts.map(({ serial }) => serial).sort()).toEqual(shown.sort());
      expect(status).toMatchObject({ verdict: "rejected", tested: shown.length, failed: shown.length - 2 });
      expect((await checkStore({ db })).isSound).toBe(true);
    },
  );

  it("have left a lot accepted that has a failed part, which this release reads as rejected, and says so", async () => {
    const db = scratch()("store.db");
    await openLot("first", db, "--size", "50", "--sample", "2");
    const first = await stationOf("first", db);
    await run("second", db, "lot", "test", "L", "--serial", "1", "--virtual");
    first.enter("fail shorted");
    await first.out.until(/FAIL {2}part/);
    expect((await run("second", db, "lot", "test", "L", "--serial", "3", "--virtual")).stdout).toMatch(/ACCEPTED/);

    const truth = {
      code: 1,
      verdict: "rejected",
      tested: 3,
      failed: 1,
      warnings: [expect.stringMatching(/wrong count/)],
    };
    expect(await segbenchJson(["lot", "status", "L", "--db", db])).toMatchObject(truth);
    expect((await run("today", db, "store", "check")).stdout).toMatch(/disagrees: lot L .* so it is rejected/);
    expect((await run("today", db, "store", "check", "--repair")).code).toBe(0);
    expect(await segbenchJson(["lot", "status", "L", "--db", db])).toMatchObject(truth);
  });

  it.each(["a file", "a server"])("no longer show a lot's status or open a lot in %s", async (kind) => {
    const db = kind === "a file" ? scratch()("store.db") : await server.newDatabase();
    await openLot("second", db, "--size", "50", "--sample", "2");
    const station = start(process.execPath, [commands.second, "station", "--virtual", "--listen", "0", "--db", db]);
    onTestFinished(() => station.child.kill("SIGKILL"));
    const { ask } = clientOf((await station.out.until(/http\S+\n/)).trim());
    expect((await ask("lots/status?lot=L")).body.verdict).toBe("undecided");
    const store = await opened(db);
    const refusal = { body: { error: { kind: "storage", message: expect.stringMatching(/Update segbench/) } } };
    expect(await ask("lots/status?lot=L")).toMatchObject(refusal);
    expect(await ask("lots", { name: "M", part: "MC14543B", size: "9", all: true })).toMatchObject(refusal);
    expect(await store.lots()).toHaveLength(1);
  });

  it("write to a file of version 1 while this release reads it, and every reading is of one moment", async () => {
    const db = scratch()("store.db");
    await openLot("first", db, "--size", "100000", "--all");
    const first = await stationOf("first", db);
    first.enter("fail dead\n".repeat(20_000));
    for (let reading = 0; reading < 40; reading++) {
      await first.out.until(/FAIL {2}part/);
      const store = await opened(db, { readOnly: true });
      const { status, attempts, failedSerials } = await (await store.lot("L")).record();
      expect([status.failed, failedSerials.length]).toEqual([attempts.length, attempts.length]);
      expect(status.failed).toBeGreaterThan(reading);
    }
    expect((await checkStore({ db })).storeVersion).toBe(1);
  });
});

async function serverOfVersion2() {
  const db = await server.newDatabase();
  loadDump(db, join(ROOT, "test/stored/store-v2.sql"));
  return db;
}

const versionsIn = async (db) =>
  (await query(db, "SELECT version FROM segbench.store_version")).map((row) => row.version);

describe("a server's store of version 2", () => {
  const everythingIn = async (store) => ({
    lots: await Promise.all(["R-1", "R-2", "R-3"].map(async (name) => (await store.lot(name)).record())),
    sets: await store.references.all(),
  });

  it("opens whole where it lies, the same once it is copied or upgraded, and resumes its lot", async () => {
    const [db, copy] = [await serverOfVersion2(), scratch()("copy.db")];
    const before = await everythingIn(await opened(db, { readOnly: true }));
    expect(before.lots.map(({ status }) => status)).toMatchObject([
      { verdict: "undecided", tested: 2, failed: 1, attempts: 3, notCounted: 1 },
      { verdict: "void", withdrawal: { reason: "opened twice" } },
      { verdict: "accepted", tested: 1, failed: 0, attempts: 2 },
    ]);
    expect(before.lots[0].lot.supplier).toBe("深圳电子");
    expect(before.sets).toEqual([JSON.parse(storedSample("reference-set-v2.json"))]);
    await copyStore(db, copy);
    expect(await versionsIn(db)).toEqual([2]);
    for (const each of [copy, db]) expect(await everythingIn(await opened(each))).toEqual(before);
    expect(await segbenchJson(["lot", "test", "R-1", "--serial", "3", "--virtual", "--db", db])).toMatchObject({
      verdict: "pass",
      lot: { tested: 3, failed: 1 },
    });
    expect(await checkStore({ db })).toMatchObject({ storeVersion: 4, attempts: 6, findings: [] });
  });

  it("keeps its owner and its grants when an administrator upgrades it", async () => {
    const db = await server.newDatabase();
    const as = (user) => db.replace("//segbench:", `//${user}:`);
    await query(db, "CREATE ROLE keeper LOGIN; CREATE ROLE desk LOGIN; CREATE ROLE buyer LOGIN");
    await query(db, `GRANT CREATE ON DATABASE ${db.split("/").at(-1)} TO keeper`);
    loadDump(as("keeper"), join(ROOT, "test/stored/store-v2.sql"));
    await query(
      as("keeper"),
      `GRANT USAGE ON SCHEMA segbench TO desk, buyer; GRANT SELECT ON ALL TABLES IN SCHEMA segbench TO buyer;
       GRANT SELECT, INSERT, UPDATE ON ALL TABLES IN SCHEMA segbench TO desk`,
    );
    await expect(opened(as("desk"))).rejects.toThrow(/may not upgrade it.*\n.*as the owner of its tables/);
    await opened(db);
    for (const user of ["keeper", "desk"]) await (await (await opened(as(user))).lot("R-1")).recordFailed("dead");
    expect(await copyStore(as("buyer"), scratch()("copy.db"))).toMatchObject({ attempts: 7 });
  });
});

it.each([
  [3, expectVersion3OpensWhole],
  [4, expectVersion4OpensWhole],
])("opens a server's store of version %i whole, and resumes its lot", async (version, expectOpensWhole) => {
  const db = await server.newDatabase();
  loadDump(db, join(ROOT, `test/stored/store-v${version}.sql`));
  await expectOpensWhole(db);
});

describe.each([
  ["an empty database", () => server.newDatabase()],
  ["a store of version 2", serverOfVersion2],
])("%s", (_, newDatabase) => {
  it("is set up once when eight stations start at once", async () => {
    const db = await newDatabase();
    const names = [..."ABCDEFGH"];
    // In one process they meet within milliseconds, which eight processes would not.
    const stores = await Promise.all(names.map(() => opened(db)));
    await Promise.all(
      stores.map(async (store, index) => (await store.openLot(names[index], SMALL_LOT)).recordFailed("dead")),
    );
    const failed = (await stores[0].lots()).filter(({ lot }) => names.includes(lot)).map((status) => status.failed);
    expect([await versionsIn(db), failed]).toEqual([[4], Array(8).fill(1)]);
  });

  it.each(["pg_advisory_xact_lock", "CREATE TABLE segbench.commits"])(
    "is set up by the others when a station stalls after %s",
    async (words) => {
      const db = await newDatabase();
      const relay = await startRelay(db);
      const stalled = relay.stallAfter(words);
      const station = start(process.execPath, [MAIN, "store", "check", "--repair", "--db", relay.address]);
      onTestFinished(() => [station.child.kill("SIGKILL"), relay.close()]);
      await stalled;
      expect((await (await opened(db)).openLot("L", SMALL_LOT)).details.name).toBe("L");
    },
  );

  it("is set up while a station of the second release hangs on to its set-up lock", async () => {
    const db = await newDatabase();
    const hung = new pg.Client(db);
    await hung.connect();
    onTestFinished(() => hung.end());
    await hung.query("SELECT pg_advisory_lock(x'53454742'::bigint)");
    await opened(db);
    expect(await versionsIn(db)).toEqual([4]);
  });
});
