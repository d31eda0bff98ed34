/** The manual's Python, with Debian's PyVISA. */
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { exec, MAIN, ROOT, scratch, start } from "../support/cli.js";
import { codeBlocks } from "../support/manual.js";

const EXAMPLES = join(ROOT, "docs/examples");
const python = (args, env) => exec("/usr/bin/python3", ["-B", ...args], { env });

async function resourceOf(...args) {
  const { child, out } = start(process.execPath, [MAIN, ...args]);
  onTestFinished(() => void child.kill());
  return out.until(/TCPIP\S+SOCKET/);
}

it.each([
  [["serve", "--virtual", "HEF4543B", "--listen", "0"]],
  [["station", "--virtual", "HEF4543B", "--listen", "0", "--scpi", "0"]],
])("the sweep ends in a table of delay against temperature, on %j", async (server) => {
  const { code, stdout, stderr } = await python([join(EXAMPLES, "sweep.py"), "HEF4543B", await resourceOf(...server)]);
  expect(code, stderr).toBe(0);
  expect(stdout).toContain("SIMULATED");
  const rows = [...stdout.matchAll(/^ *(-?\d+) +PASS +\d+ \((\d+) to (\d+)\)/gm)];
  // The simulated chip has its sheet's typical delay of 180 ns.
  expect(rows.map(([, celsius, low, high]) => [Number(celsius), low < 180 && high > 180])).toEqual(
    [-10, 10, 25, 55, 85].map((celsius) => [celsius, true]),
  );
});

it("the guide's own lines run", async () => {
  const resource = await resourceOf("serve", "--virtual", "--listen", "0");
  const [script] = codeBlocks("docs/guide-scripts.md", "python");
  const { stdout, stderr } = await python(["-c", script.replace("TCPIP::127.0.0.1::5025::SOCKET", resource)]);
  expect(stdout, stderr).toMatch(/^PASS\n\[[\d.]+e-07, [\d.]+e-07, [\d.]+e-07\]\n$/);
});

it("pytest runs its tests on one bench", async () => {
  const path = scratch();
  symlinkSync(MAIN, path("segbench"));
  const env = { PATH: `${path()}:${process.env.PATH}`, CHIP_PORT: "" };
  const { code, stdout } = await python(["-m", "pytest", "-p", "no:cacheprovider", EXAMPLES], env);
  expect([code, stdout]).toEqual([0, expect.stringContaining("3 passed")]);
});
