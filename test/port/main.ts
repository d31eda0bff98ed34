/**
 * `npm run test:driver -- --port PATH --part NAME`: the drivers' contract on a real board. Vitest refuses flags that are
 * not its own, and Windows has no way to set a variable for one command, so this reads the flags and hands them on.
 */
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { startVitest } from "vitest/node";
import { CHIPS } from "../support/sheet-figures.js";

const USAGE = `Usage: npm run test:driver -- --port PATH --part ${CHIPS.join("|")}
The board needs segbench's firmware, the standard fixture, and a good chip in its socket.`;

function exitWithUsage(problem) {
  console.error(`${problem}\n${USAGE}`);
  process.exit(2);
}

function readFlags() {
  try {
    return parseArgs({ options: { port: { type: "string" }, part: { type: "string" } } }).values;
  } catch (error) {
    return exitWithUsage(error.message);
  }
}

const { port, part: typedPart } = readFlags();
if (!port || !typedPart) exitWithUsage("Both --port and --part are needed.");
const part = CHIPS.find((name) => name === typedPart.toUpperCase());
if (!part) exitWithUsage(`The contract has no sheet for "${typedPart}".`);

await startVitest("test", [], {
  config: fileURLToPath(new URL("../vitest.config.ts", import.meta.url)),
  project: "port",
  provide: { port, part },
  reporters: "verbose",
  watch: false,
});
