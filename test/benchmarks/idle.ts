/** What an open bench costs the host while it only waits. The board is emulated in this process, behind a pseudo-terminal. */
import { exec } from "../support/cli.js";
import { emulate } from "../support/emulated.js";
import { serve } from "../support/serve.js";

const SECONDS = 10;
const SCRIPT = `
  import { setTimeout as sleep } from "node:timers/promises";
  import { openBench } from "${new URL("../../dist/index.js", import.meta.url)}";
  const bench = await openBench({ port: process.argv[1], baud: 115200 });
  await sleep(12_000); // until V8 has tidied up after the start
  const before = process.cpuUsage();
  await sleep(${SECONDS * 1000});
  const { user, system } = process.cpuUsage(before);
  await bench.close();
  console.log((user + system) / 1e6);`;

export async function idle() {
  const port = serve((await emulate({ inRealTime: true })).line, 115_200);
  const { code, stdout, stderr } = await exec(process.execPath, ["--input-type=module", "--eval", SCRIPT, port.path]);
  port.unplug();
  if (code !== 0) throw new Error(stderr);
  return [["an idle bench", `${((100 * Number(stdout)) / SECONDS).toFixed(1)}% of one core`]];
}
