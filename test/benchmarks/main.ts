/** `npm run bench [-- SECTION...]`: the figures of docs/figures.md. With `--port PATH`, `speed` uses that board. */

import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { table } from "../../src/reports/text.js";
import { stress, transitions } from "./at-speed.js";
import { comparison } from "./comparison.js";
import { decisions } from "./decisions.js";
import { demo } from "./demo.js";
import { clones, coverage, diagnosis } from "./detection.js";
import { doctor, faultyBenches, golden } from "./doctor.js";
import { drivers } from "./drivers.js";
import { excess, fairness, intervals, thresholds } from "./fairness.js";
import { host } from "./host.js";
import { idle } from "./idle.js";
import { copy, lotExports, lotParts } from "./large-lots.js";
import { firmata, kit, speed } from "./link.js";
import { records } from "./records.js";
import { release } from "./release.js";
import { scpi } from "./scpi.js";
import { screening } from "./screening.js";
import { shield } from "./shield.js";
import { shifts } from "./shifts.js";
import { station } from "./station.js";
import { store } from "./store.js";

/** Those up to `scpi` are in wall time, and need a quiet computer. The others give the same figures on any. */
const SECTIONS = {
  demo,
  release,
  idle,
  host,
  station,
  store,
  records,
  exports: lotExports,
  parts: lotParts,
  comparison,
  copy,
  scpi,
  speed,
  kit,
  stress,
  transitions,
  firmata,
  coverage,
  diagnosis,
  drivers,
  doctor,
  "faulty-benches": faultyBenches,
  golden,
  decisions,
  fairness,
  intervals,
  thresholds,
  excess,
  shield,
  clones,
  screening,
  shifts,
};
const { values, positionals } = parseArgs({ options: { port: { type: "string" } }, allowPositionals: true });
const unknown = positionals.find((name) => !(name in SECTIONS));
if (unknown) throw new Error(`There is no section "${unknown}". The sections are ${Object.keys(SECTIONS).join(", ")}.`);

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0]?.model}`);
console.log(
  values.port
    ? `speed is of the board on ${values.port}; all else is simulated.`
    : "Every board and chip is simulated.",
);
for (const name of positionals.length ? positionals : Object.keys(SECTIONS)) {
  try {
    const rows = await SECTIONS[name](values);
    console.log(`\n${name}\n${table(rows.map((row) => row.map((cell) => cell.toLocaleString("en"))))}`);
  } catch (error) {
    // A whole run takes over an hour, so the other sections go on.
    console.error(`\n${name} failed:`, error);
    process.exitCode = 1;
  }
}
