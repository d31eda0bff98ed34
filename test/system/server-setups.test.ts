/** PostgreSQL as companies run it: with TLS, passwords, few rights, other encodings, and behind PgBouncer. */
import { chmodSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { copyStore } from "../../src/index.js";
import { MAIN, scratch, segbench, segbenchJson, start } from "../support/cli.js";
import { freePort, loadDump, PASSWORD, psqlConnects, query, startPostgres } from "../support/postgres.js";
import { copyOfVersion1, opened, SMALL_LOT, storedSample } from "../support/store-contract.js";

let plain = null;
let secure = null;
beforeAll(async () => {
  plain = await startPostgres();
  secure = await startPostgres({
    tls: true,
    hba: [
      "hostssl tls_only all 127.0.0.1/32 scram-sha-256",
      "hostnossl plain_only all 127.0.0.1/32 scram-sha-256",
      "host either all 127.0.0.1/32 scram-sha-256",
    ],
  });
  for (const name of ["tls_only", "plain_only", "either"]) await secure.administer(`CREATE DATABASE ${name}`);
});
afterAll(() => [plain?.remove(), secure?.remove()]);

const OPEN_LOT = ["lot", "open", "L", "--part", "MC14543B", "--size", "100", "--all"];

async function segbenchConnects(db) {
  try {
    const { database } = await opened(db, { readOnly: true });
    const ofOwnSession = { sql: "SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()", parameters: [], query: {} };
    const { rows } = await database.read(({ queries }) => queries.executeQuery(ofOwnSession));
    return rows[0].ssl ? "encrypted" : "plain";
  } catch (error) {
    expect(error).toMatchObject({ kind: "storage", message: expect.not.stringContaining(PASSWORD) });
    return "refused";
  }
}

describe("sslmode", () => {
  // The certificate is for "localhost", and signs itself. `own` is that one as the root, and `other` is another.
  it.each([
    ["tls_only", "", "encrypted"],
    ["tls_only", "sslmode=prefer", "encrypted"],
    ["tls_only", "sslmode=require", "encrypted"],
    ["tls_only", "sslmode=allow", "encrypted"],
    ["tls_only", "sslmode=disable", "refused"],
    ["either", "", "encrypted"],
    ["either", "sslmode=allow", "plain"],
    ["either", "sslmode=disable", "plain"],
    ["plain_only", "", "plain"],
    ["plain_only", "sslmode=require", "refused"],
    ["either", "sslmode=require sslrootcert=other", "refused"],
    ["either", "sslmode=verify-ca", "refused"],
    ["either", "sslmode=verify-ca sslrootcert=own", "encrypted"],
    ["either", "sslmode=verify-ca sslrootcert=other", "refused"],
    ["either", "sslmode=verify-full", "refused"],
    ["either", "sslmode=verify-full sslrootcert=own", "refused"],
    ["either", "sslmode=verify-full sslrootcert=own host=localhost", "encrypted"],
    ["either", "sslmode=verify-full sslrootcert=other host=localhost", "refused"],
    ["either", "channel_binding=require", "encrypted"],
  ])("on a database that takes %s, with %j, is %s, as it is for psql", async (database, settings, outcome) => {
    const words = `hostaddr=127.0.0.1 host=127.0.0.1 ${settings}`
      .replace(/(?<=sslrootcert=)\w+/, (name) => secure.certificates[name])
      .trim();
    const addresses = [
      `port=${secure.port} user=segbench password=${PASSWORD} dbname=${database} ${words}`,
      `postgresql://segbench:${PASSWORD}@127.0.0.1:${secure.port}/${database}?${words.replaceAll(" ", "&")}`,
    ];
    for (const address of addresses)
      expect([await segbenchConnects(address), psqlConnects(address)]).toEqual([outcome, outcome]);
  });

  it("does without TLS where the server has none, unless it is required", async () => {
    const db = await plain.newDatabase();
    expect(await segbenchConnects(`${db}?sslmode=prefer`)).toBe("plain");
    await expect(opened(`${db}?sslmode=require`)).rejects.toThrow(/does not support SSL.*\n.*sslmode/);
  });
});

describe("a password", () => {
  const withoutOne = () => `postgres://segbench@127.0.0.1:${secure.port}/either`;
  const list = (db, env) => segbench(["lot", "list", "--db", db], { env: { HOME: scratch()(), ...env } });

  it("that is missing is asked for, and a wrong one is called wrong", async () => {
    const [missing, wrong] = [await list(withoutOne()), await list(withoutOne(), { PGPASSWORD: "guess" })];
    expect(missing).toMatchObject({
      code: 3,
      stderr: expect.stringMatching(/needs a password.*\n.*PGPASSWORD.*\.pgpass/),
    });
    expect(wrong).toMatchObject({ code: 3, stderr: expect.stringMatching(/password authentication failed/) });
  });

  it("comes from PGPASSWORD or from the password file, without a word", async () => {
    const home = scratch();
    chmodSync(home(".pgpass", `127.0.0.1:${secure.port}:*:segbench:${PASSWORD}\n`), 0o600);
    for (const env of [{ PGPASSWORD: PASSWORD }, { HOME: home() }])
      expect(await list(withoutOne(), env)).toMatchObject({ code: 0, stderr: "" });
  });
});

it("is reached by keywords, in quotes, by its socket, and as the second of two hosts", async () => {
  const db = await plain.newDatabase();
  const [dbname, cwd] = [db.split("/").at(-1), scratch()()];
  const keywords = `user=segbench password=${PASSWORD} dbname=${dbname}`;
  await segbench([...OPEN_LOT, "--db", `host=127.0.0.1 port=${plain.port} ${keywords}`], { cwd });
  const addresses = [
    `"${db}"`,
    `host=${plain.folder} port=${plain.port} ${keywords}`,
    `host=127.0.0.1,127.0.0.1 port=${await freePort()},${plain.port} target_session_attrs=primary ${keywords}`,
    new URL(db),
  ];
  for (const address of addresses) expect(await (await opened(address)).lots()).toHaveLength(1);
  await expect(opened(`${db}?target_session_attrs=standby`)).rejects.toThrow(/not of the kind/);
});

it("says at once that nothing listens at an address", async () =>
  expect(
    opened(`postgres://127.0.0.1:${await freePort()}/x`, { longestWaitMs: Number.POSITIVE_INFINITY }),
  ).rejects.toThrow(/ECONNREFUSED/));

describe("rights", () => {
  it("to the schema alone are enough to write, and those to read are enough to read", async () => {
    const db = await plain.newDatabase();
    const as = (user) => db.replace("//segbench:", `//${user}:`);
    await query(db, "CREATE ROLE qa LOGIN; CREATE ROLE buyer LOGIN");
    await expect(opened(as("qa"))).rejects.toThrow(/may not make them/);
    await query(db, "CREATE SCHEMA segbench AUTHORIZATION qa; ALTER ROLE buyer SET default_transaction_read_only = on");
    await copyStore(copyOfVersion1(), as("qa"));
    await (await (await opened(as("qa"))).lot("V1")).recordFailed("dead");
    expect((await segbench(["lot", "list", "--db", as("buyer")])).stderr).toMatch(
      /permission denied.*\n.*administrator/,
    );

    await query(db, "GRANT USAGE ON SCHEMA segbench TO buyer; GRANT SELECT ON ALL TABLES IN SCHEMA segbench TO buyer");
    const out = scratch()("out");
    const commands = ["lot list", "lot export V1", `lot report V1 --out ${out}`, "reference show v1", "store check"];
    for (const command of commands)
      expect(await segbench([...command.split(" "), "--db", as("buyer")])).toMatchObject({ code: 0, stderr: "" });
    expect(await segbenchJson(["lot", "status", "V1", "--db", as("buyer")])).toMatchObject({ code: 1, tested: 5 });
    const refusal = await segbench(["lot", "void", "V1", "--reason", "a mistake", "--db", as("buyer")]);
    expect(refusal.stderr).toContain("only reads");
  });

  it("are not used by a command that only reads: it makes nothing in an empty database", async () => {
    const db = await plain.newDatabase();
    const run = (command) => segbenchJson([...command.split(" "), "--db", db]);
    expect(await run("lot list")).toMatchObject({ code: 0, lots: [] });
    expect(await run("reference list")).toMatchObject({ code: 0, sets: [] });
    expect(await run("store check")).toMatchObject({ code: 0, storeVersion: 0 });
    expect((await run("lot status L")).error.message).toMatch(/no lot "L"/);
    expect((await run("reference show S")).error.message).toMatch(/no reference set "S"/);
    expect(await copyStore(db, scratch()("copy.db"))).toEqual({ lots: 0, attempts: 0, referenceSets: 0 });
    expect(await query(db, "SELECT 1 FROM pg_namespace WHERE nspname = 'segbench'")).toEqual([]);
  });
});

describe("a database that is not in UTF-8", () => {
  const newDatabase = (encoding) => plain.newDatabase(`ENCODING '${encoding}' LOCALE 'C' TEMPLATE template0`);

  it("is refused as it is opened, and gets no tables", async () => {
    const db = await newDatabase("WIN1252");
    for (const readOnly of [true, false])
      await expect(opened(db, { readOnly })).rejects.toThrow(/WIN1252.*needs UTF-8/);
    expect(await query(db, "SELECT 1 FROM pg_namespace WHERE nspname = 'segbench'")).toEqual([]);
  });

  it("still gives up what an earlier release stored in it", async () => {
    const db = await newDatabase("WIN1252");
    loadDump(db, scratch()("latin.sql", String(storedSample("store-v2.sql")).replace(/[\u0100-\uffff]/g, "x")));
    await expect(opened(db)).rejects.toThrow(/needs UTF-8/);
    expect(await copyStore(db, scratch()("copy.db"))).toMatchObject({ lots: 3, attempts: 5 });
  });

  it("is taken if it converts nothing", async () => {
    const store = await opened(await newDatabase("SQL_ASCII"));
    await store.openLot("批次", { ...SMALL_LOT, supplier: "深圳" });
    expect((await store.lot("批次")).details.supplier).toBe("深圳");
  });
});

it.each([
  ["its default settings", []],
  ["transaction mode, and two sessions for all", ["pool_mode = transaction", "default_pool_size = 2"]],
])("counts all the parts of six stations through PgBouncer with %s", async (_, settings) => {
  const pooler = await plain.startPgBouncer(...settings);
  onTestFinished(pooler.stop);
  const direct = await plain.newDatabase();
  const db = pooler.through(direct);
  await Promise.all(Array.from({ length: 6 }, () => opened(db)));
  await segbench([...OPEN_LOT, "--db", db]);
  const stations = Array.from({ length: 6 }, () =>
    start(process.execPath, [MAIN, "lot", "test", "L", "--virtual", "--db", db]),
  );
  for (const { child } of stations) child.stdin.end("fail dead\n".repeat(5));
  await Promise.all(stations.map(({ done }) => done));
  expect(await segbenchJson(["lot", "status", "L", "--db", db])).toMatchObject({
    tested: 30,
    failed: 30,
    attempts: 30,
  });
  expect(await query(direct, "SELECT 1 FROM pg_locks WHERE locktype = 'advisory'")).toEqual([]);
  await expect(opened(db.replace(PASSWORD, "guess"))).rejects.toThrow(/authentication failed/);
});
