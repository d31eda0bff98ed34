/** `serve` as a process, on a real serial port. */
import { rmSync, symlinkSync } from "node:fs";
import { expect, it, onTestFinished, vi } from "vitest";
import { MAIN, scratch, segbenchJson, start } from "../../support/cli.js";
import { emulate, FIRMATA } from "../../support/emulated.js";
import { numbersOf, scriptAt } from "../../support/scpi.js";
import { serve } from "../../support/serve.js";

const PATIENCE = { timeout: 120_000 };

async function boardOnPort(options = {}, baud = 115_200) {
  const { line, socket, machine } = await emulate({ ...options, inRealTime: true });
  const port = serve(line, baud);
  onTestFinished(port.unplug);
  return { ...port, isPowered: () => socket.powered, reset: () => machine.reset() };
}

async function serving(args, stdio) {
  const server = start(process.execPath, [MAIN, "serve", ...args, "--listen", "0", "--json"], { stdio });
  onTestFinished(() => void server.child.kill());
  return { ...server, access: JSON.parse(await server.out.until(/.*\n/)) };
}

it("powers down when the script is cut off and on Ctrl-C, and is named to whoever else wants the port", async () => {
  const board = await boardOnPort();
  const { access, child, done } = await serving(["--port", board.path, "--baud", "115200"]);
  expect(access).toMatchObject({ host: "127.0.0.1", simulated: false });
  const script = await scriptAt(access);
  expect([await script.query("APPL? 7"), board.isPowered()]).toEqual(['"1110000",1', true]);
  script.socket.resetAndDestroy();
  await vi.waitUntil(() => !board.isPowered(), PATIENCE);

  const { error } = await segbenchJson(["run", "--port", board.path]);
  expect(error).toMatchObject({ kind: "port-busy", code: "port-in-use-by-serve", params: { pid: child.pid } });
  await (await scriptAt(access)).query("APPL? 7");
  child.kill("SIGINT");
  expect([(await done).code, board.isPowered()]).toEqual([130, false]);
});

it("gives errors while the board is unplugged, and goes on with the same script when it is back", async () => {
  const [board, link] = [await boardOnPort(), scratch()("by-id")];
  symlinkSync(board.path, link);
  const { access, err } = await serving(["--port", link, "--baud", "115200"], board.stdio);
  const script = await scriptAt(access);
  await script.query("APPL? 7");
  rmSync(link);
  board.unplug();
  await err.until(/until the board is back/);
  expect(await script.query("APPL? 7;TEST:RUN?;*TST?;OUTP?")).toBe("ERROR;1;0");
  expect(numbersOf(await script.errors())).toEqual([-241, -241, -241]);

  symlinkSync((await boardOnPort()).path, link);
  await err.until(/The board is back/);
  expect(await script.query("APPL? 1;SYST:ERR:COUN?")).toBe('"0110000",1;0');
});

it("does with Firmata what that can do, and opens it again after a reset", async () => {
  const board = await boardOnPort(FIRMATA["2.5"], 57_600);
  const { access, err } = await serving(["--port", board.path, "--driver", "firmata"]);
  const script = await scriptAt(access);
  expect(await script.query("APPL? 7;CONF:PART MC14543B;:TEST:MEAS?;RUN?")).toBe('"1110000",1;ERROR;PASS');
  expect(await script.errors()).toEqual([expect.stringMatching(/^-200,.*Firmata/)]);
  board.reset();
  expect(await script.query("TEST:RUN?")).toBe("ERROR");
  await err.until(/The board is back/);
  expect(await script.query("APPL? 7")).toBe('"1110000",1');
});

it("ends as any command does where there is no board to begin with", async () =>
  expect(await segbenchJson(["serve", "--port", scratch()("none")])).toMatchObject({
    code: 3,
    error: { kind: "no-board" },
  }));

it("prints a token and a warning where other computers can reach it", async () => {
  const { child, out, err } = start(process.execPath, [MAIN, "serve", "--virtual", "--listen", "0.0.0.0:0"]);
  onTestFinished(() => void child.kill());
  await err.until(/Other computers can reach/);
  const [, port, giveToken] = /::(\d+)::SOCKET.*\n.*send: (.*)/.exec(await out.until(/simulated bench.*Ctrl-C/s));
  expect(await (await scriptAt({ port })).query(`${giveToken};*OPC?`)).toBe("1");
});
