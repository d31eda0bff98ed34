/** `npm run bench [-- SECTION...]`: the figures of docs/figures.md. With `--port PATH`, `speed` uses that board. */

import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { table } from "../../src/reports/text.js";
import { exec } from "../support/cli.js";
import { COUNTED, IN_WALL_TIME } from "./sections.js";

const SECTIONS = { ...IN_WALL_TIME, ...COUNTED };
/** The simulated circuit makes much short-lived garbage. */
const NODE_FLAGS = ["--max-semi-space-size=64", "--import", "tsx"];

const options = { port: { type: "string" }, "no-heading": { type: "boolean" } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const unknown = positionals.find((name) => !(name in SECTIONS));
if (unknown) throw new Error(`There is no section "${unknown}". The sections are ${Object.keys(SECTIONS).join(", ")}.`);

function printHeading() {
  const simulated = values.port
    ? `speed is of the board on ${values.port}; all else is simulated.`
    : "Every board and chip is simulated.";
  console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0]?.model}\n${simulated}`);
}

/** A whole run takes hours, so a section that fails does not end it. */
async function runHere(name) {
  try {
    const rows = await SECTIONS[name](values);
    console.log(`\n${name}\n${table(rows.map((row) => row.map((cell) => cell.toLocaleString("en"))))}`);
  } catch (error) {
    console.error(`\n${name} failed:`, error);
    process.exitCode = 1;
  }
}

/** Takes one section after another from a queue that the other cores take from too. */
async function runInOwnProcesses(queue) {
  const port = values.port ? ["--port", values.port] : [];
  for (let name = queue.shift(); name !== undefined; name = queue.shift()) {
    const args = [...NODE_FLAGS, fileURLToPath(import.meta.url), name, "--no-heading", ...port];
    const { code, stdout, stderr } = await exec(process.execPath, args);
    process.stdout.write(stdout);
    process.stderr.write(stderr);
    if (code !== 0) process.exitCode = 1;
  }
}

const names = positionals.length > 0 ? positionals : Object.keys(SECTIONS);
const sharing = names.length > 1 ? names.filter((name) => name in COUNTED) : [];
if (!values["no-heading"]) printHeading();
for (const name of names.filter((each) => !sharing.includes(each))) await runHere(name);
await Promise.all(Array.from({ length: availableParallelism() }, () => runInOwnProcesses(sharing)));
