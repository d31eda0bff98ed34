/** johnny-five as a script in a clone gets it, with the serialport that package.json's overrides give it. */
import { chmodSync, symlinkSync } from "node:fs";
import { delimiter } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { exec, ROOT, scratch } from "../support/cli.js";
import { emulate, FIRMATA } from "../support/emulated.js";
import { serve } from "../support/serve.js";

const SCRIPT = `
import { once } from "node:events";
import five from "johnny-five";
import { openBench } from "segbench";

const board = new five.Board({ repl: false, debug: false, timeout: 120_000 });
await once(board, "ready");
const { verdict, port } = await (await openBench({ board })).run({ vectors: [8, 1] });
console.log(verdict, port);
process.exit();
`;

it("finds and opens a board that it is given no port for", async () => {
  const { line } = await emulate({ ...FIRMATA["2.5"], inRealTime: true });
  const port = serve(line, 57_600);
  onTestFinished(port.unplug);
  // On Linux, serialport lists the ports that udevadm tells it of.
  const path = scratch();
  symlinkSync(port.path, path("ttyACM0"));
  chmodSync(path("udevadm", `#!/bin/sh\nprintf 'P: /uno\\nN: ttyACM0\\nE: DEVNAME=${path("ttyACM0")}\\n'\n`), 0o755);
  const env = { PATH: `${path()}${delimiter}${process.env.PATH}` };
  const { stdout, stderr } = await exec(process.execPath, ["--input-type=module", "--eval", SCRIPT], {
    cwd: ROOT,
    env,
  });
  expect(stdout, stderr).toBe(`pass ${path("ttyACM0")}\n`);
});
