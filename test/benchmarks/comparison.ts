/** The time and the memory that the built command takes to compare more and more screened lots. */
import { statSync } from "node:fs";
import { join } from "node:path";
import { usingStore } from "../../src/library/store.js";
import { median } from "../../src/numbers/arithmetic.js";
import { inWords, measure } from "./large-lots.js";
import { fillStore, inFolder } from "./store.js";

const PARTS = 125;
const SIZES = [25, 50, 100];
const RUNS = 3;
const MOST_BYTES = 200e6;

/** The median time, and the highest peak. */
async function measureRuns(args) {
  const runs = [];
  while (runs.length < RUNS) runs.push(await measure(...args));
  return {
    seconds: median(runs.map(({ seconds }) => seconds)),
    peakBytes: Math.max(...runs.map(({ peakBytes }) => peakBytes)),
  };
}

export function comparison() {
  return inFolder(async (folder) => {
    const [db, out] = [join(folder, "store.db"), join(folder, "lots.html")];
    const names = Array.from({ length: Math.max(...SIZES) }, (_, index) => `R-${index + 1}`);
    const lotsWithoutFailures = Object.fromEntries(names.map((name) => [name, [PARTS, PARTS + 1]]));
    await usingStore({ db }, (store) => fillStore(store, lotsWithoutFailures, { electrical: true, screen: true }));
    const rows = [[`lots of ${PARTS} parts`, "lot compare", "within 200 MB", "for each lot", "the page"]];
    for (const size of SIZES) {
      const figures = await measureRuns(["lot", "compare", ...names.slice(0, size), "--db", db, "--out", out]);
      rows.push([
        size,
        inWords(figures),
        figures.peakBytes <= MOST_BYTES ? "yes" : "NO",
        `${Math.round((1000 * figures.seconds) / size)} ms`,
        `${Math.round(statSync(out).size / 1000)} kB`,
      ]);
    }
    return rows;
  });
}
