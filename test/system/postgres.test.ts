/** The store on a real PostgreSQL server. */
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { begunPartsContract } from "../support/begun-parts-contract.js";
import { benchRecordContract } from "../support/bench-record-contract.js";
import { MAIN, scratch, segbench, segbenchJson, start } from "../support/cli.js";
import { PASSWORD, query, startPostgres } from "../support/postgres.js";
import { recordsContract } from "../support/records-contract.js";
import { reportsContract } from "../support/reports-contract.js";
import { opened, storeContract } from "../support/store-contract.js";

let server = null;
beforeAll(async () => {
  server = await startPostgres();
});
afterAll(() => server?.remove());

describe("a store on a server", () => {
  const newLocation = () => server.newDatabase();
  storeContract(newLocation);
  recordsContract(newLocation);
  reportsContract(newLocation);
  benchRecordContract(newLocation);
  begunPartsContract(newLocation);
});

it("refuses to be truncated", async () => {
  const db = await server.newDatabase();
  await opened(db);
  await expect(query(db, "TRUNCATE segbench.attempts")).rejects.toThrow(/never edited/);
});

it.each(["a file", "a server that is killed twice"])("eight processes lose and double nothing in %s", async (kind) => {
  const db = kind === "a file" ? scratch()("store.db") : await server.newDatabase();
  const lot = await (await opened(db)).openLot("L", { part: "MC14543B", size: 1000, all: true });
  const stations = Array.from({ length: 8 }, () =>
    start(process.execPath, [MAIN, "lot", "test", "L", "--virtual", "--db", db]),
  );
  const feed = () => stations.map(({ child }, station) => child.stdin.write(`fail at station ${station}\n`.repeat(10)));
  const everyStationShows = (pattern) => Promise.all(stations.map(({ out }) => out.until(pattern)));
  await everyStationShows(/Insert a part/);
  for (let round = 0; round < 2; round++) {
    feed();
    await stations[round].out.until(/FAIL/);
    if (kind === "a file") continue;
    server.kill();
    server.start();
  }
  for (const { child } of stations) child.stdin.end();
  const outputs = await Promise.all(stations.map(({ done }) => done));
  const shown = outputs.flatMap(({ stdout }) =>
    [...stdout.matchAll(/FAIL {2}part (#\d+)/g)].map(([, serial]) => serial),
  );
  const { status, attempts } = await lot.record();
  expect(outputs.map(({ stderr }) => stderr.replace(/^The store .*\n/gm, ""))).toEqual(Array(8).fill(""));
  expect(status).toMatchObject({ tested: 160, failed: 160, attempts: 160 });
  expect(shown.toSorted()).toEqual(attempts.map(({ serial }) => serial).sort());
});

it("never shows the password", async () => {
  const db = await server.newDatabase();
  const commands = [
    ["lot", "list", "--db", `${db}-missing`],
    ["lot", "list", db],
    ["store", "copy", db, db.replace(/\d+$/, "0")],
  ];
  const copied = await segbenchJson(["store", "copy", db, scratch()("copy.db")]);
  expect(copied.from).toMatch(/segbench:\*\*\*@/);
  for (const args of commands.flatMap((command) => [command, [...command, "--json"]])) {
    const { stdout, stderr } = await segbench(args);
    expect(stdout + stderr).toMatch(/segbench:\*\*\*@/);
    expect(stdout + stderr).not.toContain(PASSWORD);
  }
});
