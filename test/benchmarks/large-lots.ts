/** The time and the memory that the built command takes for large lots of parts with timing and electrical figures. */
import { rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { usingStore } from "../../src/library/store.js";
import { exec } from "../support/cli.js";
import { startPostgres } from "../support/postgres.js";
import { startRelay } from "../support/relay.js";
import { fillStore, inFolder, MAIN } from "./store.js";

const PEAK_MEMORY = new URL("peak-memory.mjs", import.meta.url).href;
const DOCUMENTS = {
  CSV: ["export", "lot", "--format", "csv"],
  JSON: ["export", "lot", "--format", "json"],
  report: ["report", "lot"],
};

const megabytes = (bytes) => `${Math.round(bytes / 1e6).toLocaleString("en")} MB`;
const fill = (db, parts) =>
  usingStore({ db }, (store) => fillStore(store, { lot: [parts, 100] }, { electrical: true }));

async function measure(...args) {
  const start = performance.now();
  const { code, stderr } = await exec(process.execPath, ["--import", PEAK_MEMORY, MAIN, ...args]);
  if (code !== 0) throw new Error(`${args.slice(0, 2).join(" ")} failed: ${stderr}`);
  const peakBytes = 1024 * Number(/^peak (\d+)/m.exec(stderr)[1]);
  return [`${((performance.now() - start) / 1000).toFixed(1)} s`, `${megabytes(peakBytes)} of memory`];
}

function withServer(work) {
  return inFolder(async (folder) => {
    const server = await startPostgres();
    return work(server, folder).finally(server.remove);
  });
}

export function lotExports() {
  return withServer(async (server, folder) => {
    const rows = [];
    const out = join(folder, "out");
    for (const parts of [25_000, 250_000]) {
      const stores = { SQLite: join(folder, `${parts}.db`), PostgreSQL: await server.newDatabase() };
      for (const [kind, db] of Object.entries(stores)) {
        await fill(db, parts);
        for (const [name, command] of Object.entries(DOCUMENTS)) {
          const figures = await measure("lot", ...command, "--db", db, "--out", out);
          rows.push([kind, parts, name, ...figures, `${megabytes(statSync(out).size)} written`]);
          rmSync(out);
        }
      }
    }
    return rows;
  });
}

export function copy() {
  return withServer(async (server, folder) => {
    const file = join(folder, "store.db");
    await fill(file, 25_000);
    const rows = [["25,000 parts", megabytes(statSync(file).size)]];
    for (const latencyMs of [0, 50]) {
      const relay = await startRelay(await server.newDatabase(), { latencyMs });
      const back = join(folder, `back-${latencyMs}.db`);
      rows.push([`to the server, ${latencyMs} ms away`, ...(await measure("store", "copy", file, relay.address))]);
      rows.push([`from the server, ${latencyMs} ms away`, ...(await measure("store", "copy", relay.address, back))]);
      relay.close();
    }
    return rows;
  });
}
