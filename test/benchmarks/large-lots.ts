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
export const inWords = ({ seconds, peakBytes }) => `${seconds.toFixed(1)} s, ${megabytes(peakBytes)} of memory`;
const fill = (db, parts) =>
  usingStore({ db }, (store) => fillStore(store, { lot: [parts, 100] }, { electrical: true }));

export async function measure(...args) {
  const start = performance.now();
  const { code, stderr } = await exec(process.execPath, ["--import", PEAK_MEMORY, MAIN, ...args]);
  if (code !== 0) throw new Error(`${args.slice(0, 2).join(" ")} failed: ${stderr}`);
  const peakBytes = 1024 * Number(/^peak (\d+)/m.exec(stderr)[1]);
  return { seconds: (performance.now() - start) / 1000, peakBytes };
}

function withServer(work) {
  return inFolder(async (folder) => {
    const server = await startPostgres();
    return work(server, folder).finally(server.remove);
  });
}

/** A shared computer's speed drifts, so the large lot is compared with the small one just before it and just after it. */
async function compareSizes(command, [small, large], out) {
  const write = async (db) => {
    const figures = await measure("lot", ...command, "--db", db, "--out", out);
    rmSync(out);
    return figures;
  };
  const [before, ofLarge, after] = [await write(small), await write(large), await write(small)];
  const ofSmall = {
    seconds: (before.seconds + after.seconds) / 2,
    peakBytes: Math.max(before.peakBytes, after.peakBytes),
  };
  return [inWords(ofSmall), inWords(ofLarge), (ofLarge.seconds / ofSmall.seconds).toFixed(1)];
}

export function lotExports() {
  return withServer(async (server, folder) => {
    const rows = [["", "", "25,000 parts", "250,000 parts", "times as long"]];
    const stores = {
      SQLite: [join(folder, "small.db"), join(folder, "large.db")],
      PostgreSQL: [await server.newDatabase(), await server.newDatabase()],
    };
    for (const [kind, [small, large]] of Object.entries(stores)) {
      await fill(small, 25_000);
      await fill(large, 250_000);
      for (const [name, command] of Object.entries(DOCUMENTS))
        rows.push([kind, name, ...(await compareSizes(command, [small, large], join(folder, "out")))]);
    }
    return rows;
  });
}

/** The lot is screened, and one in a hundred of the parts that work is of another die. */
export function lotParts() {
  return inFolder(async (folder) => {
    const rows = [["parts", "failed", "text", "CSV", "JSON", "within 200 MB"]];
    for (const [parts, failingEvery] of [
      [6250, 100],
      [12_500, 100],
      [25_000, 100],
      [25_000, 1],
    ]) {
      const db = join(folder, `${parts}-${failingEvery}.db`);
      await usingStore({ db }, (store) =>
        fillStore(store, { lot: [parts, failingEvery] }, { electrical: true, screen: true, oddEvery: 100 }),
      );
      const runs = [];
      for (const format of ["text", "csv", "json"])
        runs.push(await measure("lot", "parts", "lot", "--format", format, "--db", db));
      rows.push([
        parts.toLocaleString("en"),
        `${100 / failingEvery}%`,
        ...runs.map(inWords),
        runs.every(({ peakBytes }) => peakBytes <= 200e6) ? "yes" : "NO",
      ]);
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
      rows.push([`to the server, ${latencyMs} ms away`, inWords(await measure("store", "copy", file, relay.address))]);
      rows.push([
        `from the server, ${latencyMs} ms away`,
        inWords(await measure("store", "copy", relay.address, back)),
      ]);
      relay.close();
    }
    return rows;
  });
}
