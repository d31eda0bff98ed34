/** The station as a process, and on a real serial port. */
import { rmSync, symlinkSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";
import { notePortInUse, processHaving } from "../../../src/hardware/port-users.js";
import { MAIN, scratch, segbench, segbenchJson, start } from "../../support/cli.js";
import { emulate } from "../../support/emulated.js";
import { BARE } from "../../support/fixtures.js";
import { allReady, EIGHT, stationWith } from "../../support/running-station.js";
import { serve } from "../../support/serve.js";
import { clientOf } from "../../support/station.js";

const CROSSED = { ...BARE.segments, f: "D9", g: "D8" };

async function boardOnPort() {
  const { line, socket } = await emulate({ inRealTime: true });
  const port = serve(line, 115_200);
  onTestFinished(port.unplug);
  return { port, isPowered: () => socket.powered };
}

it("powers the chip down on Ctrl-C", async () => {
  const { port, isPowered } = await boardOnPort();
  const args = ["station", "--port", port.path, "--listen", "0", "--db", scratch()("s.db")];
  const { child, out, done } = start(process.execPath, [MAIN, ...args]);
  const { ask, watch } = clientOf((await out.until(/http\S+\n/)).trim());
  await (await watch("page")).until(allReady);
  await ask("benches/1/drive", { vector: EIGHT, pageId: "page" });
  expect(isPowered()).toBe(true);
  child.kill("SIGINT");
  await done;
  expect(isPowered()).toBe(false);
});

it("is named to a script that wants its port, by whichever name, for as long as it has it", async () => {
  const { port } = await boardOnPort();
  const link = scratch()("by-id");
  symlinkSync(port.path, link);
  const args = ["station", "--port", link, "--listen", "0", "--db", scratch()("s.db")];
  const { child, out, done } = start(process.execPath, [MAIN, ...args]);
  await (await clientOf((await out.until(/http\S+\n/)).trim()).watch("page")).until(allReady);
  const { code, error } = await segbenchJson(["run", "--port", port.path]);
  expect([code, error.kind]).toEqual([3, "port-busy"]);
  expect(error.message).toContain(`in use by a segbench station (process ${child.pid})`);
  child.kill("SIGKILL");
  await done;
  expect(processHaving(port.path, "station")).toBeUndefined();
  const takeNoteBack = notePortInUse(link, "station");
  expect(processHaving(port.path, "station")).toBe(process.pid);
  await takeNoteBack();
  expect(processHaving(port.path, "station")).toBeUndefined();
});

it("listens on this computer alone unless told otherwise, and warns then", async () => {
  const startedWith = async (...args) => {
    const { child, out, done } = start(process.execPath, [MAIN, "station", "--port", "nowhere", ...args]);
    await out.until(/Ctrl-C/);
    child.kill("SIGINT");
    return done;
  };
  expect(await startedWith()).toMatchObject({ stdout: expect.stringContaining("http://127.0.0.1:"), stderr: "" });
  expect((await startedWith("--listen", "0.0.0.0:0")).stderr).toContain("Other computers can reach this station");
  expect((await segbench(["station", "--listen", "everywhere"])).code).toBe(2);
});

it("starts no stream for HEAD, and ends on one Ctrl-C", async () => {
  const args = ["station", "--virtual", "--listen", "0", "--db", scratch()("s.db")];
  const { child, out, done } = start(process.execPath, [MAIN, ...args]);
  const url = new URL((await out.until(/http\S+\n/)).trim());
  const head = await fetch(`${url.origin}/api/events${url.search}&page=head`, { method: "HEAD" });
  const drive = await clientOf(url).ask("benches/1/drive", { vector: EIGHT, pageId: "head" });
  expect([head.status, drive.body.error.message]).toEqual([200, "The page is not connected to the station."]);
  child.kill("SIGINT");
  expect((await done).code).toBe(130);
});

it("remembers a failed check when the board has been unplugged", async () => {
  const link = scratch()("port");
  const plugIn = async () => {
    const port = serve((await emulate({ inRealTime: true, wiring: { segments: CROSSED } })).line, 115_200);
    onTestFinished(port.unplug);
    rmSync(link, { force: true });
    symlinkSync(port.path, link);
    return port;
  };
  const port = await plugIn();
  const { ask, watch } = await stationWith([{ port: link }]);
  const page = await watch("page");
  await page.until(allReady);
  expect((await ask("benches/1/doctor", {})).body.verdict).toBe("error");
  port.unplug();
  await page.until((view) => !allReady(view));
  await plugIn();
  await page.until(allReady);
  await ask("lots", { name: "L", part: "MC14543B", size: "5", all: true });
  const { status, body } = await ask("benches/1/join", { lot: "L", auto: false });
  expect([status, body.error.message]).toEqual([
    409,
    expect.stringMatching(/failed its last check[\s\S]*Swap the two wires/),
  ]);
});

it("keeps the part that was under test when it is killed", async () => {
  const db = scratch()("s.db");
  const { child, out, done } = start(process.execPath, [MAIN, "station", "--virtual", "--listen", "0", "--db", db]);
  const { ask, watch } = clientOf((await out.until(/http\S+\n/)).trim());
  const page = await watch("page");
  await page.until(allReady);
  await ask("lots", { name: "L", part: "MC14543B", size: "5", all: true, screen: true });
  await ask("benches/1/join", { lot: "L", auto: false });
  await ask("benches/1/scan", { text: "K1" });
  await page.until(({ lots }) => lots.L?.inHand.includes("K1"));
  child.kill("SIGKILL");
  await done;
  expect(await segbenchJson(["lot", "status", "L", "--db", db])).toMatchObject({
    code: 4,
    finding: "held",
    unfinished: ["K1"],
  });
});
