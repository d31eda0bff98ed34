/** Today's build beside release 0.3.0, which is built from the history: through an Uno's bridge, and as a command. */
import { spawnSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { loadFixture } from "../../src/hardware/fixture-file.js";
import { median } from "../../src/numbers/arithmetic.js";
import { emulate } from "../support/emulated.js";
import { buildRelease, RELEASE_0_3_0 } from "../support/releases.js";
import { BRIDGE_CYCLES_PER_SECOND, cyclesPerSecond, elapsed, streamedVectors } from "./link.js";
import { inFolder, MAIN } from "./store.js";

const RUNS = 11;

/** The host that `main` belongs to, on today's emulated Uno. */
async function onUno(main, chip, work) {
  const load = (name) => import(new URL(`../${name}.js`, pathToFileURL(main)).href);
  const [{ connect }, { Session }] = await Promise.all([load("hardware/connect"), load("library/session")]);
  const { cable, machine } = await emulate({ chip, unoBridge: true });
  const session = new Session(await connect(cable, await loadFixture()));
  return work(session, machine.adapter).finally(() => session.close());
}

const measureMs = (main) =>
  onUno(main, "", (session) => elapsed(session.boardDriver, () => session.measure({ part: "MC14543B" })));
const streaming = (main) =>
  onUno(main, "", ({ boardDriver: driver }) => cyclesPerSecond(driver, streamedVectors(driver)));
const bytesLost = (main) => onUno(main, "open-drain", (session, bridge) => session.run().then(() => bridge.lostBytes));

/** The median time of each command line, from start to exit. They take turns, so that a busy moment hits them alike. */
function medianMs(commandLines, expected) {
  const times = commandLines.map(() => []);
  for (let run = 0; run < RUNS; run++) {
    for (const [index, args] of commandLines.entries()) {
      const start = performance.now();
      const { stdout } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: 1e8 });
      times[index].push(performance.now() - start);
      if (args[0] !== "-e" && !expected.test(stdout)) throw new Error(`${args.join(" ")} failed.`);
    }
  }
  return times.map(median);
}

/** `argsOf` is given each release's stores. */
function commandRow(releases, name, argsOf, expected) {
  const commandLines = releases.map(({ main, stores }) => [main, ...argsOf(stores)]);
  const [nodeMs, ...times] = medianMs([["-e", "0"], ...commandLines], expected);
  const cells = times.map((ms) => `${Math.round(ms)} ms, ${(ms / nodeMs).toFixed(1)} times`);
  return [name, ...cells, `of \`node -e 0\`, which takes ${Math.round(nodeMs)} ms`];
}

/** A release reads no store of a later one, so each fills its own, with the code of its own benchmark. */
async function withStores(main, folder) {
  const load = (path) => import(new URL(`../../${path}.ts`, pathToFileURL(main)).href);
  const { usingStore } = await load("src/library/store");
  const { fillStore } = await load("test/benchmarks/store");
  const { addLots } = await load("test/benchmarks/records");
  const ownFolder = mkdtempSync(join(folder, "stores-"));
  const [one, many] = [join(ownFolder, "one.db"), join(ownFolder, "many.db")];
  const fill = (store) => fillStore(store, { L: [100, 101] }, { electrical: true, screen: true });
  await usingStore({ db: one }, fill);
  await usingStore({ db: many }, async (store) => addLots(store, (await fill(store)).result));
  return { main, stores: { one, many } };
}

export function release() {
  return inFolder(async (folder) => {
    const mains = [buildRelease(RELEASE_0_3_0, folder), MAIN];
    const ofBoth = async (figure) => [await figure(mains[0]), await figure(mains[1])];
    const [measures, rates] = [await ofBoth(measureMs), await ofBoth(streaming)];
    const percent = (share) => `${(100 * share).toFixed(1)}%`;
    const releases = await ofBoth((main) => withStores(main, folder));
    return [
      ["", "0.3.0", "today"],
      ["measure, ms", ...measures.map(Math.round), `${percent(measures[1] / measures[0])} of the time`],
      ["cycles/s", ...rates, `${percent(rates[1] / BRIDGE_CYCLES_PER_SECOND)} of what the bridge can carry`],
      ["bytes lost with an open-drain chip", ...(await ofBoth(bytesLost))],
      commandRow(releases, "--version", () => ["--version"], /^\d+\.\d+/),
      commandRow(releases, "--help", () => ["--help"], /Examples/),
      commandRow(releases, "lot status", ({ one }) => ["lot", "status", "L", "--db", one], /tested/),
      commandRow(releases, "lot list, 10,000 lots", ({ many }) => ["lot", "list", "--db", many], /R-10000/),
    ];
  });
}
