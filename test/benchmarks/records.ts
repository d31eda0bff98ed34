/** What screening adds to a part in a lot of 2,500, and the commands that go through a store of 10,000 lots. */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { serialRow } from "../../src/inspection/store/serials.js";
import { tallyRow } from "../../src/inspection/store/tallies.js";
import { usingStore } from "../../src/library/store.js";
import { median } from "../../src/numbers/arithmetic.js";
import { benchGiving } from "../support/instant-bench.js";
import { startPostgres } from "../support/postgres.js";
import { fillStore, hostMsPerPart, inFolder, MAIN } from "./store.js";

const LOTS = 10_000;
const AT_ONCE = 200;
const SUPPLIERS = 40;

async function timeOfPart(store, screen) {
  const name = screen ? "screened" : "plain";
  const { result } = await fillStore(store, { [name]: [2500, 2501] }, { electrical: true, screen });
  return { result, time: await hostMsPerPart(store, name, result) };
}

/** Copies of one screened lot of eight parts, with its tally and its serials. A search reads no attempt, so they have none. */
export async function addLots(store, result) {
  const first = await store.openLot("first", { part: "MC14543B", size: 100, sample: 8, screen: true });
  for (let part = 0; part < 8; part++) await first.test(benchGiving(result));
  const tallies = await store.database.read(({ queries }) =>
    queries.selectFrom("lot_tallies").selectAll().orderBy("lot_id").execute(),
  );
  const tally = JSON.parse(tallies.at(-1).content);
  for (let start = tallies.length + 1; start <= LOTS; start += AT_ONCE) {
    const ids = Array.from({ length: Math.min(AT_ONCE, LOTS + 1 - start) }, (_, index) => start + index);
    const lotRow = (id) => {
      const lot = { ...first.details, name: `R-${id}`, supplier: `Supplier ${id % SUPPLIERS}`, dateCode: "2450" };
      return { id, name: lot.name, content: JSON.stringify(lot) };
    };
    const serialRows = (id) => Array.from({ length: 8 }, (_, part) => serialRow(id, `${id}-${part}`));
    await store.database.write(async ({ queries }) => {
      await queries.insertInto("lots").values(ids.map(lotRow)).execute();
      await queries
        .insertInto("lot_tallies")
        .values(ids.map((id) => tallyRow({ id, lastAttemptId: 0 }, tally)))
        .execute();
      await queries.insertInto("serials").values(ids.flatMap(serialRows)).execute();
    });
    await nextTurn(); // or SQLite's library keeps every statement
  }
}

/** The median of five runs, from start to exit. */
function commandTime(db, args, expected) {
  const seconds = Array.from({ length: 5 }, () => {
    const start = performance.now();
    const { stdout } = spawnSync(process.execPath, [MAIN, "lot", ...args, "--db", db], {
      encoding: "utf8",
      maxBuffer: 1e8,
    });
    if (!stdout.includes(expected)) throw new Error(`lot ${args.join(" ")} failed.`);
    return (performance.now() - start) / 1000;
  });
  return `${median(seconds).toFixed(2)} s`;
}

/** The same in a program that has the store open already. */
async function callTime(call) {
  const seconds = [];
  while (seconds.length < 5) {
    const start = performance.now();
    await call();
    seconds.push((performance.now() - start) / 1000);
  }
  return `${median(seconds).toFixed(2)} s`;
}

/** The first shows what any command takes to start. */
const COMMANDS = [
  [["status", "first"], "ACCEPTED"],
  [["list"], `R-${LOTS}`],
  [["list", "--json"], `R-${LOTS}`],
  [["list", "--serial", "5000-3"], "R-5000"],
  [["history"], "Supplier 7"],
];

export function records() {
  return inFolder(async (folder) => {
    const server = await startPostgres();
    const inLibrary = ["a part, not screened", "a part, screened", "store.lots()", "store.history()"];
    const columns = [["", ...inLibrary, ...COMMANDS.map(([args]) => `lot ${args.join(" ")}`)]];
    try {
      for (const [kind, db] of Object.entries({
        SQLite: join(folder, "lots.db"),
        PostgreSQL: await server.newDatabase(),
      })) {
        const calls = await usingStore({ db }, async (store) => {
          const [plain, screened] = [await timeOfPart(store, false), await timeOfPart(store, true)];
          await addLots(store, plain.result);
          const searches = [await callTime(() => store.lots()), await callTime(() => store.history())];
          return [plain.time, screened.time, ...searches];
        });
        columns.push([kind, ...calls, ...COMMANDS.map(([args, expected]) => commandTime(db, args, expected))]);
      }
    } finally {
      server.remove();
    }
    return columns[0].map((_, row) => columns.map((column) => column[row]));
  });
}
