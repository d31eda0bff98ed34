/** The virtual bench's closed forms, against ngspice's solution of the same circuit with level 1 transistors. */
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { ATMEGA328P, mapPins } from "../../src/hardware/fixture.js";
import { loadFixture } from "../../src/hardware/fixture-file.js";
import { SimulatedChip } from "../../src/virtual/chip/chip.js";
import { parseChip } from "../../src/virtual/chip/defects.js";
import { parseComponents } from "../../src/virtual/circuit/components.js";
import { Socket } from "../../src/virtual/circuit/socket.js";
import { exec, scratch } from "../support/cli.js";

const PINS = { A: 2, BI: 7, Ph: 10, a: 14, power: 11, sense: 19 };
const MS = 1e6;
/** 0.88 mA at 0.4 V, with a threshold of 1.5 V. */
const MODELS =
  ".model N nmos level=1 vto=1.5 kp=666.7u\n.model P pmos level=1 vto=-1.5 kp=666.7u\n.model D d is=1e-14 rs=100";

/** An MC14543B on 100 pF of wire, powered and blanked, so that its outputs follow Ph. */
async function bench(chip = "") {
  const description = `${chip} wire=100 spread=0`;
  const wires = mapPins(await loadFixture("uno"), ATMEGA328P);
  const socket = new Socket(wires, 22, new SimulatedChip(parseChip(description)), parseComponents(description, 1000));
  const set = (pin, output, high, ns) => {
    socket.setPin(PINS[pin] ?? pin, output, high, ns);
    socket.settle(ns);
  };
  for (const pin of wires.inputs) set(pin, true, false, 0);
  const powerUp = (ph) => {
    set("power", true, true, 0);
    set("BI", true, true, MS / 2);
    set("Ph", true, ph, MS / 2);
  };
  return { socket, set, powerUp, from: (pin, startNs) => (ns) => socket.volts(PINS[pin], startNs + ns) };
}

/** The voltage of the node `out`, as pairs of nanoseconds and volts. */
async function spice(netlist, ns, longestStepNs = ns / 4000) {
  const path = scratch();
  const control = `.control\ntran ${ns / 400}n ${ns}n 0 ${longestStepNs}n uic\nlinearize\nwrdata ${path("out.txt")} v(out)\nquit\n.endc\n.end\n`;
  expect(
    (await exec("ngspice", ["-b", path("in.cir", `segbench\n${MODELS}\nVcc vcc 0 5\n${netlist}\n${control}`)])).code,
  ).toBe(0);
  const rows = readFileSync(path("out.txt"), "utf8").trim().split("\n").slice(2);
  return rows.map((row) => row.trim().split(/\s+/).map(Number)).map(([seconds, volts]) => [seconds * 1e9, volts]);
}

const line = (board, socket) => `Cb out 0 58p ic=${board}\nRs out pad 1k\nCs pad 0 55p ic=${socket}`;
const worstGap = (waveform, voltsAt) => Math.max(...waveform.map(([ns, volts]) => Math.abs(voltsAt(ns) - volts)));
const crossing = (waveform, hasCrossed) => waveform.find(([, volts]) => hasCrossed(volts))[0];
const sampled = (waveform, voltsAt) => waveform.map(([ns]) => [ns, voltsAt(ns)]);

it("powers up within 10 mV", async () => {
  const { set, from } = await bench();
  set("power", true, true, 0);
  expect(worstGap(await spice("Rf vcc out 245\nC out 0 100n ic=0", 100_000), from("sense", 0))).toBeLessThan(0.01);
});

it("lifts a line by its pull-up, and shares charge across its resistor, within 20 mV", async () => {
  const { set, from, powerUp } = await bench();
  powerUp(false);
  set("A", false, true, MS);
  expect(worstGap(await spice(`Rp vcc out 35k\n${line(0, 0)}`, 10_000), from("A", MS))).toBeLessThan(0.02);
  set("A", true, true, 2 * MS);
  set("A", true, false, 3 * MS);
  set("A", false, false, 3 * MS + 62.5);
  const pulse = "S1 out 0 on 0 SW\n.model SW sw ron=25 roff=1e12 vt=0.5\nVon on 0 pwl(0 1 62.4n 1 62.6n 0)";
  const waveform = (await spice(`${pulse}\n${line(5, 5)}`, 400)).filter(([ns]) => ns > 70);
  expect(worstGap(waveform, from("A", 3 * MS))).toBeLessThan(0.02);
});

it.each([
  ["rises", true, `M pad 0 vcc vcc P\n${line(0, 0)}`, (volts) => volts > 2.6],
  ["falls", false, `M pad vcc 0 0 N\n${line(5, 5)}`, (volts) => volts < 2.1],
])("takes an output that %s to the board's threshold within 20 ns", async (_, high, netlist, hasCrossed) => {
  const { socket, set, from, powerUp } = await bench();
  powerUp(!high);
  set("Ph", true, high, MS);
  let switchedAt = MS;
  while (socket.chipOutput(PINS.a, switchedAt) !== Number(high)) switchedAt++;
  const waveform = await spice(netlist, 400);
  expect(
    Math.abs(crossing(sampled(waveform, from("a", switchedAt)), hasCrossed) - crossing(waveform, hasCrossed)),
  ).toBeLessThan(20);
});

it("sags under an output that is held low, and droops under a leak, within 20 mV", async () => {
  const loaded = await bench();
  loaded.powerUp(true);
  loaded.set("BI", true, true, MS);
  loaded.set("a", true, false, MS);
  const sag = await spice("Rf vcc out 245\nC out 0 100n ic=5\nM pad 0 out out P\nRs pad 0 1025", 150_000);
  expect(worstGap(sag, loaded.from("sense", MS))).toBeLessThan(0.02);

  const leaking = await bench("leak=20");
  leaking.powerUp(false);
  leaking.set("power", false, false, MS);
  expect(worstGap(await spice("Rl out 0 250k\nC out 0 100n ic=4.995", MS), leaking.from("sense", MS))).toBeLessThan(
    0.02,
  );
});

it("clamps a pulled-up pin of a dead chip within 50 mV", async () => {
  const { set, from } = await bench();
  set("power", true, false, 0);
  set("a", false, true, MS);
  const waveform = await spice(`Rp vcc out 35k\n${line(0, 0)}\nD1 pad vdd D\nRf vdd 0 245\nC vdd 0 100n ic=0`, 30_000);
  expect(
    worstGap(
      waveform.filter(([ns]) => ns > 3000),
      from("a", MS),
    ),
  ).toBeLessThan(0.05);
});

/** 100 nF that has lost 40% at 5 V, and soaks up 5 nF in each decade of time from 50 µs on. */
const Y5V = [
  "Vc out plate 0\nBq 0 v i=i(Vc)/pow(0.6, v(v)*v(v)/25)\nCv v 0 100n ic=0\nBv plate 0 v=v(v)",
  ...[10e3, 100e3, 1e6, 10e6, 100e6, 1e9].map((ohms, k) => `Rk${k} out k${k} ${ohms}\nCk${k} k${k} 0 5n ic=0`),
].join("\n");

it("follows a Y5V capacitor that is charged, let go, drained and let go again, within 15 mV", async () => {
  const { set, from } = await bench("empty soak=5 bias=40");
  const moves = [
    [0, true, true],
    [1 * MS, false, false],
    [3 * MS, true, false],
    [3.1 * MS, false, false],
  ];
  const feed = [
    ".model SW sw ron=245 roff=1e12 vt=0.5",
    "S1 vcc out up 0 SW\nVup up 0 pwl(0 1 1m 1 1.00001m 0)",
    "S2 out 0 down 0 SW\nVdown down 0 pwl(0 0 3m 0 3.00001m 1 3.1m 1 3.10001m 0)",
  ];
  const voltsAt = (ns) => {
    for (; moves[0]?.[0] <= ns; moves.shift()) set("power", moves[0][1], moves[0][2], moves[0][0]);
    return from("sense", 0)(ns);
  };
  expect(worstGap(await spice([...feed, Y5V].join("\n"), 6 * MS, 200), voltsAt)).toBeLessThan(0.015);
});

it("passes the supply's ripple through the feed, within 3 mV", async () => {
  const { set, from } = await bench("empty soak=5 bias=40 ripple=60 ripple-hz=2000");
  set("power", true, true, 0);
  const waveform = await spice(`Vr rippling vcc sin(0 30m 2k)\nRf rippling out 245\n${Y5V}`, 3 * MS, 200);
  const settled = waveform.filter(([ns]) => ns > 0.3 * MS);
  expect(worstGap(settled, from("sense", 0))).toBeLessThan(0.003);
});

it("gives the supply's wander the rms that was asked for", async () => {
  const { supply } = (await bench("wander=8")).socket;
  const squares = Array.from({ length: 20_000 }, (_, ms) => (supply.voltsAt(ms * MS) - 5) ** 2);
  expect(Math.sqrt(squares.reduce((sum, square) => sum + square) / squares.length)).toBeCloseTo(0.008, 3);
});
