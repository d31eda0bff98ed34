/** The store at 100 and at 100,000 parts: what the host adds to a part, and the built command from start to exit. */
import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { identifyPart } from "../../src/checks/limits/identify.js";
import { measurePart } from "../../src/checks/measure.js";
import { requireLot } from "../../src/inspection/store/lots.js";
import { mendEveryTally } from "../../src/inspection/store/tallies.js";
import { usingStore } from "../../src/library/store.js";
import { median } from "../../src/numbers/arithmetic.js";
import { benchGiving } from "../support/instant-bench.js";
import { startPostgres } from "../support/postgres.js";
import { wiredDriver } from "../support/wired-driver.js";

export const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const PART = "MC14543B";

export async function inFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), "segbench-bench-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function withLot({ timing }, work) {
  return inFolder((folder) =>
    usingStore({ db: join(folder, "store.db") }, async (store) =>
      work(await store.openLot("lot", { part: PART, size: 10, all: true, timing })),
    ),
  );
}

/**
 * Opens lots, and writes measured parts straight into their table. `lots` has each one's parts, and how often one fails.
 * The good parts are twenty of different speeds, in turn. With `oddEvery`, some are of another die.
 */
export async function fillStore(store, lots, { electrical = false, screen = false, oddEvery = 0 } = {}) {
  const measured = (chip) => measurePart(wiredDriver(chip), identifyPart(PART), { electrical });
  const bad = await measured("stuck0=c");
  const other = oddEvery ? await measured("CD4543B") : undefined;
  const good = [];
  for (let step = 0; step < 20; step++) good.push(await measured(`jitter=20 speed=${0.9 + step / 100}`));
  for (const [name, [parts, failingEvery]] of Object.entries(lots)) {
    await store.openLot(name, { part: PART, size: parts + 100, sample: parts, timing: true, electrical, screen });
    const { id } = await requireLot(store.database, name);
    const rowFor = (number) => {
      const working = number % oddEvery === 1 ? other : good[number % good.length];
      const result = number % failingEvery ? working : bad;
      const { verdict, startedAt: at, version, findings } = result;
      const serial = `#${number}`;
      const who = { operator: "bench", station: "bench", simulated: true, overrule: null };
      const attempt = { ...who, serial, verdict, at, version, cause: findings[0]?.message ?? null, result };
      const content = JSON.stringify(attempt);
      return { lot_id: id, serial, verdict, overrules: 0, simulated: 1, token: randomUUID(), content };
    };
    for (let first = 1; first <= parts; first += 100) {
      const rows = Array.from({ length: Math.min(100, parts + 1 - first) }, (_, index) => rowFor(first + index));
      await store.database.write(({ queries }) => queries.insertInto("attempts").values(rows).execute());
      await nextTurn(); // or SQLite's library keeps every statement
    }
  }
  await store.database.write(({ queries }) => queries.deleteFrom("lot_tallies").execute());
  const start = performance.now();
  await mendEveryTally(store.database);
  return { result: good[0], countingSeconds: (performance.now() - start) / 1000 };
}

/** The median and the longest time of `lot.test`, on a bench whose test takes no time. */
export async function hostMsPerPart(store, name, result) {
  const session = benchGiving(result);
  const lot = await store.lot(name);
  const times = [];
  for (let part = 0; part < 50; part++) {
    const start = performance.now();
    await lot.test(session);
    times.push(performance.now() - start);
  }
  return `${median(times).toFixed(1)} ms a part, at most ${Math.max(...times).toFixed(1)}`;
}

function commandTimes(folder) {
  const megabytes = (name) => `${(statSync(join(folder, name)).size / 1e6).toFixed(1)} MB`;
  const time = (...args) => {
    const start = performance.now();
    const { stdout } = spawnSync(process.execPath, [MAIN, "lot", ...args, "--db", "large.db"], {
      cwd: folder,
      encoding: "utf8",
    });
    if (!stdout.startsWith("REJECTED")) throw new Error(`lot ${args.join(" ")} failed.`);
    return `${((performance.now() - start) / 1000).toFixed(2)} s`;
  };
  return [
    ["the file", "", megabytes("large.db")],
    ["lot status, 95,000 parts", time("status", "lot")],
    ["lot report, 2,500 parts, 1% failed", time("report", "reel", "--out", "reel.html"), megabytes("reel.html")],
    ["lot report, 2,500 parts, all failed", time("report", "scrap", "--out", "scrap.html"), megabytes("scrap.html")],
  ];
}

export function store() {
  return inFolder(async (folder) => {
    const server = await startPostgres();
    const sizes = { 100: { lot: [100, 100] }, "100,000": { lot: [95_000, 100], reel: [2500, 100], scrap: [2500, 1] } };
    const rows = [];
    try {
      for (const [size, lots] of Object.entries(sizes)) {
        const stores = {
          SQLite: join(folder, size === "100" ? "small.db" : "large.db"),
          PostgreSQL: await server.newDatabase(),
        };
        for (const [kind, db] of Object.entries(stores))
          await usingStore({ db }, async (each) => {
            const { result, countingSeconds } = await fillStore(each, lots);
            const counting = `counted again, as at an upgrade, in ${countingSeconds.toFixed(1)} s`;
            rows.push([`${kind}, ${size} parts`, await hostMsPerPart(each, "lot", result), counting]);
          });
      }
    } finally {
      server.remove();
    }
    return [...rows, ...commandTimes(folder)];
  });
}
