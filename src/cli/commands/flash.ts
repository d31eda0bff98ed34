import { interruption, SegbenchError } from "../../errors/error.js";
import { serialCable } from "../../hardware/discovery.js";
import { flash as writeFirmware } from "../../library/flash.js";
import { EMPTY_SOCKET_FIRST } from "../../messages/connection.js";
import { OPEN_OPTIONS } from "../../options/bench.js";
import { count } from "../../reports/wording.js";
import { SCHEMA } from "../../results/records.js";
import { command } from "../command.js";
import { flagOf, optionsFrom } from "../options/flags.js";
import { printNote } from "../terminal/output.js";
import { clearProgress, showProgress } from "../terminal/progress.js";

async function requireConsent(path: string, signal: AbortSignal): Promise<void> {
  const warning = `This replaces the sketch on the board at ${path}.\n${EMPTY_SOCKET_FIRST}`;
  if (!process.stdin.isTTY || !process.stderr.isTTY)
    throw new SegbenchError("usage", `${warning}\nAdd --yes to go ahead.`);
  const { confirm, isCancel } = await import("@clack/prompts");
  const answer = await confirm({
    message: `${warning}\nGo ahead?`,
    initialValue: false,
    output: process.stderr,
    signal,
  });
  if (isCancel(answer)) throw interruption();
  if (!answer) throw new SegbenchError("usage", "Nothing was written.");
}

export const flash = command({
  usage: "flash",
  summary: "Put segbench's firmware on an Uno R3 or Nano",
  examples: ["flash", "flash --port /dev/ttyUSB0 --yes"],
  options: (parser) =>
    parser.options({
      port: flagOf(OPEN_OPTIONS, "port"),
      yes: {
        type: "boolean",
        alias: "y",
        describe: "Replace the board's sketch without asking. Empty the socket first",
      },
    }),
  async run(flags, { signal }) {
    const { path: port } = await serialCable(optionsFrom(OPEN_OPTIONS, flags).port);
    if (flags.yes) printNote(EMPTY_SOCKET_FIRST);
    else await requireConsent(port, signal);
    const onProgress = (done: number, total: number): void =>
      showProgress(`Writing and reading back: ${Math.floor((100 * done) / total)}%`);
    const flashed = await writeFirmware({ port, signal, onProgress }).finally(clearProgress);
    return {
      json: { schema: SCHEMA, verdict: "pass", port, ...flashed },
      text:
        `Replaced the sketch on ${port}: ${count(flashed.bytes, "byte")} written and read back, ` +
        `through the ${flashed.bootloader} bootloader at ${flashed.baud} baud.\nNext: put a good chip in and run \`segbench doctor\`.`,
    };
  },
});
