/** A lot that is resumed at a terminal, on boards that have no serial number and so are known only by their ports. */
import { renameSync, rmSync, symlinkSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";
import { onTerminal, scratch, segbench, segbenchJson } from "../../support/cli.js";
import { emulate } from "../../support/emulated.js";
import { serve } from "../../support/serve.js";

const ANY_PART = /Has this chip been tried in this lot before/;
const OUTCOME = /Has this chip been tried in this lot before|Is this the same chip, part #\d|PASS {2}part #\d/;

/** Two boards with a chip in each. Their ports are links, so that one can go without another test's taking its name. */
async function lotWithTwoPorts() {
  const path = scratch();
  const db = ["--db", path("lots.db")];
  for (const name of ["A", "B"]) {
    const port = serve((await emulate({ inRealTime: true })).line, 115_200);
    onTestFinished(port.unplug);
    symlinkSync(port.path, path(name));
  }
  await segbenchJson(["lot", "open", "L", "--part", "MC14543B", "--size", "5", "--all", ...db]);
  const command = (port, flags = []) => ["lot", "test", "L", "--port", path(port), "--baud", "115200", ...db, ...flags];
  return {
    unplug: (port) => rmSync(path(port)),
    rename: (port, name) => renameSync(path(port), path(name)),
    attempts: async () => (await segbenchJson(["lot", "status", "L", ...db])).attempts,
    pipe: (port, input) => segbench(command(port), { input }),
    /** Presses Enter, and gives what comes of it. */
    async resume(port, ...flags) {
      const loop = onTerminal(command(port, flags), { NO_COLOR: "1" });
      await loop.screen.until(/Insert a part/);
      loop.type("\r");
      const shown = await loop.screen.until(OUTCOME);
      loop.kill("SIGINT");
      await loop.done;
      return shown;
    },
  };
}

it("asks about the last part while the lot has known one port, and about any part once it has known two", async () => {
  const lot = await lotWithTwoPorts();
  expect(await lot.resume("A")).toMatch(/PASS {2}part #1/);
  expect(await lot.resume("A")).toMatch(/Is this the same chip, part #1/);
  expect(await lot.resume("B")).toMatch(ANY_PART);
  await lot.pipe("B", "\n");
  expect(await lot.resume("A")).toMatch(ANY_PART);
  lot.unplug("A");
  expect(await lot.resume("B")).toMatch(ANY_PART);
  expect(await lot.attempts()).toBe(2);
});

it("asks about any part where a port's name has gone over to the other board", async () => {
  const lot = await lotWithTwoPorts();
  await lot.pipe("A", "\n");
  await lot.pipe("B", "\n");
  lot.rename("A", "B");
  expect(await lot.resume("B")).toMatch(ANY_PART);
});

it("asks a named bench only about its own part", async () => {
  const lot = await lotWithTwoPorts();
  expect(await lot.resume("A", "--bench", "left")).toMatch(/PASS {2}part #1/);
  expect(await lot.resume("B", "--bench", "right")).toMatch(/PASS {2}part #2/);
  expect(await lot.resume("A", "--bench", "left")).toMatch(/Is this the same chip, part #1/);
});

it("lets a script retest its port's last part, unless a later one was tested on a port that has gone", async () => {
  const lot = await lotWithTwoPorts();
  await lot.pipe("A", "\n");
  await lot.pipe("B", "\n");
  expect((await lot.pipe("A", "retest\n")).stdout).toMatch(/PASS {2}part #1/);
  await lot.pipe("B", "retest\n");
  lot.unplug("B");
  const { stdout, stderr } = await lot.pipe("A", "retest\n");
  expect(stdout + stderr).toContain("To retest one, give its serial.");
  expect(await lot.attempts()).toBe(4);
});
