/** The built command and the real `serialport`, over a real pseudo-terminal. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it, onTestFinished } from "vitest";
import { readImage } from "../../../src/hardware/image.js";
import { FakeBootloader } from "../../support/bootloader.js";
import { exec, MAIN, onTerminal, ROOT, scratch, segbenchJson, start } from "../../support/cli.js";
import { emulate, FIRMATA } from "../../support/emulated.js";
import { serve } from "../../support/serve.js";

function plugIn(device) {
  const port = serve(device, 115_200);
  onTestFinished(port.unplug);
  return port;
}

async function board(chip) {
  const emulated = await emulate({ chip, inRealTime: true });
  const port = plugIn(emulated.line);
  const run = ["run", "--port", port.path, "--baud", "115200", "--suite", "quick"];
  /** Starts an endless run, and waits until the board is well into it. */
  const soak = async (...flags) => {
    const running = start(process.execPath, [MAIN, ...run, "--for", "1h", "--json", ...flags], { stdio: port.stdio });
    await new Promise((resolve) => Object.assign(emulated.line, { onSent: (count) => count > 3000 && resolve() }));
    return running;
  };
  return { ...emulated, port, run, soak };
}

it("passes a good chip and fails a bad one", async () => {
  const { run, insert, socket } = await board("HEF4543B");
  expect(await segbenchJson(run)).toMatchObject({ code: 0, verdict: "pass", cycles: 400, driver: "native" });
  insert("open=d");
  expect(await segbenchJson(run)).toMatchObject({ code: 1, findings: [{ kind: "open", signals: ["d"] }] });
  expect(socket.powered).toBe(false);
});

it("hears each answer as it arrives, with no timer to wake Node up", async () => {
  const echo = { send: (bytes) => setTimeout(() => echo.onData(bytes), 10), start() {}, stop() {} };
  const moduleUrl = (name) => JSON.stringify(pathToFileURL(join(ROOT, "dist/hardware", name)));
  // The time-outs never fire. The one timer ends a script that has stalled.
  const script = `
    const { Port } = await import(${moduleUrl("port.js")});
    const { serialCable } = await import(${moduleUrl("discovery.js")});
    setTimeout(() => process.exit(9), 120_000).unref();
    const cable = { ...(await serialCable(process.argv[1])), clock: { after: () => () => {} } };
    const port = await Port.open(cable, 115_200);
    for (const letter of "abcdefgh") process.stdout.write(await port.exchange(Buffer.from(letter), 0, () => true));
    await port.close();`;
  const ended = await exec(process.execPath, ["--input-type=module", "--eval", script, plugIn(echo).path]);
  expect(ended).toEqual({ code: 0, stdout: "abcdefgh", stderr: "" });
});

it("tests a lot, and reads it back from the store", async () => {
  const { port, insert } = await board("MC14543B");
  const db = ["--db", scratch()("lots.db")];
  const test = (serial) => ["lot", "test", "L", "--serial", serial, "--port", port.path, "--baud", "115200", ...db];
  await segbenchJson(["lot", "open", "L", "--part", "MC14543B", "--size", "2", "--all", ...db]);
  expect((await segbenchJson(test("1"))).code).toBe(0);
  insert("stuck0=c");
  expect((await segbenchJson(test("2"))).code).toBe(1);
  const status = await segbenchJson(["lot", "status", "L", ...db]);
  expect(status).toMatchObject({ code: 1, verdict: "rejected", tested: 2, failed: 1 });
});

it("keeps the port to itself, and on SIGTERM powers down and releases it", async () => {
  const { run, soak, socket } = await board();
  const { child, done } = await soak();
  expect(await segbenchJson(run)).toMatchObject({ code: 3, error: { kind: "port-busy" } });
  child.kill("SIGTERM");
  const { code, stdout } = await done;
  expect([code, JSON.parse(stdout).verdict, socket.powered]).toEqual([143, "inconclusive", false]);
  expect((await segbenchJson(run)).code).toBe(0);
});

it("reports a board that is unplugged, and keeps the log so far", async () => {
  const { soak, port } = await board("stuck0=a");
  const log = scratch()("log.jsonl");
  const { done } = await soak("--log", log);
  port.unplug();
  const { code, stdout } = await done;
  expect([code, JSON.parse(stdout).error.kind]).toEqual([3, "disconnected"]);
  expect(readFileSync(log, "utf8").trim().split("\n").map(JSON.parse).length).toBeGreaterThan(100);
});

it("runs the example with a johnny-five board of the caller's own", async () => {
  const { line } = await emulate({ ...FIRMATA["2.5"], inRealTime: true });
  const port = serve(line, 57_600);
  onTestFinished(port.unplug);
  const { stdout, stderr } = await start(process.execPath, [join(ROOT, "docs/examples/own-board.mjs"), port.path]).done;
  expect(stdout, stderr).toBe("pass 4\n");
});

it("flashes only with consent: asked for on a terminal, and --yes elsewhere", async () => {
  const device = new FakeBootloader(115_200);
  const flash = ["flash", "--port", plugIn(device).path];
  const answer = async (key) => {
    const { screen, type, done } = onTerminal(flash);
    await screen.until(/replaces the sketch/);
    type(key);
    return done;
  };
  expect(await segbenchJson(flash)).toMatchObject({
    code: 2,
    error: { message: expect.stringMatching(/socket must be empty.*\n.*--yes/) },
  });
  expect([await answer("n"), device.flash[0]]).toEqual([2, 0xff]);
  expect(await answer("y")).toBe(0);
  expect(device.flash.indexOf(await readImage())).toBe(0);
  expect(await segbenchJson([...flash, "--yes"])).toMatchObject({ code: 0, bootloader: "optiboot" });
});
