/** `serve` on a simulated bench. */

import { expect, it, onTestFinished } from "vitest";
import { serveBench } from "../../../src/scpi/serve.js";
import { startScpiServer } from "../../../src/scpi/server.js";
import { scratch } from "../../support/cli.js";
import { onBench } from "../../support/emulated.js";
import { commandJson } from "../../support/in-process.js";
import { ANY_PORT, exchange, numbersOf, scriptAt } from "../../support/scpi.js";
import { opened } from "../../support/store-contract.js";
import { TRUTH_TABLE } from "../../support/truth-table.js";

async function instrument(options) {
  const { access, close } = await serveBench(options, ANY_PORT);
  onTestFinished(close);
  return { access, script: await scriptAt(access) };
}

it("applies vectors, and gives no match where it could not compare or the chip is wrong", async () => {
  const { script } = await instrument({ virtual: true, bench: "desk" });
  expect(await script.query("*IDN?")).toMatch(/^segbench,4543 SIMULATED,desk,\d+\.\d+\.\d+$/);
  expect(await script.query("APPL? 7;APPL? 2,0")).toBe(`"${TRUTH_TABLE[7]}",1;"${TRUTH_TABLE[7]}",1`);
  expect(await script.query("OUTP OFF;APPL? 2")).toMatch(/^"[01]{7}",0$/);
  expect(await script.errors()).toEqual([expect.stringMatching(/^-221,.*latch has not been loaded/)]);
  expect(await script.query('SIM:CHIP "open=c";:APPL? 8,1;SYST:ERR:COUN?')).toBe('"11Z1111",0;0');
});

it("powers down, and blames no part, when the chip is pulled out between two vectors", () =>
  onBench({}, async (session, { socket, insert }) => {
    const bench = {
      name: "left",
      drive: (_, inputs) => session.apply(inputs),
      powerDown: () => session.powerDown(),
      release() {},
    };
    const { access, close } = await startScpiServer({ benches: () => [bench] }, ANY_PORT);
    onTestFinished(close);
    const script = await scriptAt(access);
    await script.query("APPL? 2");
    insert("empty");
    expect([await script.query("APPL? 3;SYST:ERR?"), socket.powered]).toEqual([
      expect.stringMatching(/^"Z{7}",0;-240,/),
      false,
    ]);
  }));

it("gives figures in SI units, and none of an earlier test", async () => {
  const { script } = await instrument({ virtual: "HEF4543B cpd=120" });
  const fetch = async (name) => (await script.query(`FETC? "${name}"`)).split(",").map(Number);
  expect(await script.query('CONF:PART "HEF4543B";TAG "celsius",025;:TEST:MEAS?')).toBe("PASS");
  // The simulated chip has its sheet's typical delay, twice its least drive, and turns at half its supply.
  const truths = {
    "data-rise": 180e-9,
    "sink-current": 0.88e-3,
    "input-high-voltage": 2.5,
    "switching-capacitance": 120e-12,
  };
  for (const [name, truth] of Object.entries(truths)) {
    const [estimate, low, high] = await fetch(name);
    expect([low < truth, truth < high, Math.abs(estimate / truth - 1) < 0.3], name).toEqual([true, true, true]);
  }
  expect(await script.json()).toMatchObject({ verdict: "pass", simulated: true, tags: { celsius: "025" } });
  expect(await script.errors()).toEqual([]);

  for (const [chip, verdict, cause, errors] of [
    ["stuck0=c", "FAIL", /stuck low/, [-230]],
    ["empty", "ERROR", /empty/, [-240, -230]],
  ]) {
    expect(await script.query(`SIM:CHIP "${chip}";:TEST:MEAS?`)).toBe(verdict);
    expect(await fetch("data-rise")).toEqual([9.91e37, 9.91e37, 9.91e37]);
    expect(await script.query("FETC:CAUS?")).toMatch(cause);
    expect(await script.json()).toMatchObject({ verdict: verdict.toLowerCase(), simulated: true });
    expect(numbersOf(await script.errors())).toEqual(errors);
  }
});

it("lets scripts take turns, and powers down only for the one that drove the chip last", async () => {
  const { access, script: watcher } = await instrument({ virtual: true });
  const [first, second] = [await scriptAt(access), await scriptAt(access)];
  const codes = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
  const line = codes.map((code) => `APPL? ${code}`).join(";");
  const right = codes.map((code) => `"${TRUTH_TABLE[code]}",1`).join(";");
  expect(await Promise.all([first.query(line), watcher.query("TEST:RUN?"), second.query(line)])).toEqual([
    right,
    "PASS",
    right,
  ]);
  await first.query("APPL? 1");
  await second.query("APPL? 2");
  await first.close();
  expect(await watcher.query("OUTP?")).toBe("1");
  await second.close();
  expect(await watcher.query("OUTP?")).toBe("0");
});

it("tests a lot's parts by the lot's rules, and stores the attempt of a script that did not wait", async () => {
  const db = scratch()("store.db");
  const lot = await (await opened(db)).openLot("L", { part: "MC14543B", size: 9, all: true });
  const { access, script } = await instrument({ virtual: "stuck0=c", db });
  expect(await script.query('CONF:TAG "celsius","85";OPER "Night shift";:LOT:TEST? "L","A"')).toBe("FAIL");
  expect(await script.query('SIM:CHIP "MC14543B";:LOT:TEST? "L","A";:FETC:CAUS?')).toMatch(
    /^FAIL;.*earlier failure stands/,
  );
  expect(await script.json()).toMatchObject({ verdict: "fail", attemptVerdict: "pass", lot: { tested: 1, failed: 1 } });
  await exchange(access, 'LOT:TEST? "L","B"\n');
  expect(await script.query('SIM:CHIP "empty";:LOT:TEST? "L","C";TEST? "M","C";TEST? "L",""')).toBe(
    "ERROR;ERROR;ERROR",
  );
  expect(numbersOf(await script.errors())).toEqual([-240, -221, -221]);
  expect((await lot.record()).attempts).toMatchObject([
    { serial: "A", verdict: "fail", operator: "Night shift", tags: { celsius: "85" } },
    { serial: "A", verdict: "pass" },
    { serial: "B", verdict: "pass", result: { tags: {} } },
    { serial: "C", verdict: "error" },
  ]);
});

it("fails its self-test on a faulty bench, which then takes no parts and doubts its own verdicts", async () => {
  const db = scratch()("store.db");
  await (await opened(db)).openLot("L", { part: "MC14543B", size: 9, all: true });
  const { script } = await instrument({ virtual: "swap=f+g", db });
  expect(await script.query('*TST?;TEST:RUN?;:LOT:TEST? "L","A"')).toBe("1;FAIL;ERROR");
  expect(await script.errors()).toEqual([
    expect.stringMatching(/^-330,.*\bf\b.*\bg\b/),
    expect.stringMatching(/^-330,.*may be its own/),
    expect.stringMatching(/^-240,.*takes no parts/),
  ]);
  expect(await script.query('SIM:CHIP "MC14543B";*TST?;:LOT:TEST? "L","A";:SYST:ERR:COUN?')).toBe("0;PASS;0");
});

it("ends at once where its address is taken or is no address", async () => {
  const { access } = await instrument({ virtual: true });
  for (const [listen, complaint] of [
    [String(access.port), /Cannot listen.*EADDRINUSE/],
    ["here", /HOST:PORT/],
  ])
    expect(await commandJson(["serve", "--virtual", "--listen", listen])).toMatchObject({
      code: 2,
      error: { message: expect.stringMatching(complaint) },
    });
});
