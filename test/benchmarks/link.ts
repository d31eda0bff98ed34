/** Speeds in board time, which for an emulated board is its own count of clocks. */

import { LD } from "../../src/chip/signals.js";
import { readAll } from "../../src/hardware/driver.js";

import { openBench } from "../../src/library/open.js";
import { sum } from "../../src/numbers/arithmetic.js";
import { quickVectors, suite } from "../../src/vectors/suites.js";
import { BRIDGE_CLOCKS } from "../../src/virtual/board/uno-bridge.js";
import { FIRMATA, onBench } from "../support/emulated.js";
import { TRUTH_TABLE } from "../support/truth-table.js";
import { withLot } from "./store.js";

export async function elapsed(driver, work) {
  const start = driver.now();
  const { verdict = "pass" } = await work();
  if (verdict !== "pass") throw new Error(`The benchmark needs a good chip, and this one's verdict is ${verdict}.`);
  return driver.now() - start;
}

export async function cyclesPerSecond(driver, vectors) {
  await driver.powerUp();
  const ms = await elapsed(driver, () => readAll(driver, vectors));
  await driver.powerDown();
  return Math.round((1000 * vectors.length) / ms);
}

/** The cycles in a second that an Uno's bridge has the clocks for. A frame of 96 takes 102 bytes each way. */
export const BRIDGE_CYCLES_PER_SECOND = (16e6 / sum(Object.values(BRIDGE_CLOCKS))) * (96 / 102);

export const streamedVectors = (driver) =>
  suite("exhaustive")
    .pass()[0]
    .vectors.subarray(0, driver.baud / 10);

async function figures(session) {
  const { boardDriver: driver } = session;
  const lotPart = (timing) =>
    withLot({ timing }, (lot) => elapsed(driver, async () => (await lot.test(session)).attempt));
  const rate = await cyclesPerSecond(driver, streamedVectors(driver));
  const times = [
    await elapsed(driver, () => session.run()),
    await elapsed(driver, () => session.measure({ part: "MC14543B" })),
    await lotPart(false),
    await lotPart(true),
  ];
  return [driver.baud, rate, ...times.map(Math.round)];
}

const ADAPTERS = {
  "a genuine Uno's": { unoBridge: true },
  "a genuine Uno's, held to the base rate": { unoBridge: true, connect: { baud: 115_200 } },
  "a clone's, 1 ms": { latencyMs: 1 },
  "a clone's, 16 ms": { latencyMs: 16 },
};

export async function speed({ port }) {
  const rows = [["adapter", "baud", "cycles/s", "standard, ms", "measure, ms", "lot part, ms", "with timing, ms"]];
  if (port) {
    for (const baud of [undefined, 115_200]) {
      const session = await openBench({ port, baud });
      rows.push([port, ...(await figures(session).finally(() => session.close()))]);
    }
  } else {
    for (const [name, bench] of Object.entries(ADAPTERS)) rows.push([name, ...(await onBench(bench, figures))]);
  }
  return rows;
}

const KIT = "soak=5 bias=40 ripple=30 wander=8";

/** `measure` on a calibrated bench with a kit's capacitor and a USB port's supply, and the most that a diode carries. */
export async function kit() {
  const rows = [["bench and chip", "measure, ms", "most in a protection diode"]];
  for (const [bench, chip] of [
    ["wire=20", ""],
    ["wire=100 cap=120", ""],
    ["wire=10 cap=60 pullup=20000 vcc=5.2", ""],
    ["wire=10 cap=60 pullup=20000 vcc=5.2", "leak=190"],
  ]) {
    const { fixture } = await onBench({ chip: `empty ${KIT} ${bench}`, unoBridge: true }, (session) =>
      session.calibrate(),
    );
    const measure = async (session, { watchDiodes }) => {
      const diodes = watchDiodes();
      const { durationMs } = await session.measure({ part: "MC14543B" });
      return [durationMs, `${diodes.mostMilliamps.toFixed(2)} mA`];
    };
    rows.push([
      `${bench} ${chip}`,
      ...(await onBench({ chip: `${KIT} ${bench} ${chip}`, fixture, unoBridge: true }, measure)),
    ]);
  }
  return rows;
}

/** The usual johnny-five script: write the pins, sleep 20 ms, and take the last values that were reported. */
async function sleepAndRead(driver) {
  const { board, map } = driver;
  const levels = [];
  const cycles = 50;
  let wrong = 0;
  await driver.powerUp();
  for (const [bit, pin] of map.segments.entries())
    board.digitalRead(pin, (level) => Object.assign(levels, { [bit]: level }));
  const start = driver.now();
  for (let cycle = 0; cycle < cycles; cycle++) {
    const vector = LD | (cycle % 10);
    for (const [bit, pin] of map.inputs.entries()) board.io.updateDigitalPort(pin, (vector >> bit) & 1);
    board.io.writeDigitalPort(0);
    await driver.rest(20);
    if (levels.join("") !== TRUTH_TABLE[cycle % 10]) wrong++;
  }
  return `${Math.round((1000 * cycles) / (driver.now() - start))} (${wrong} of ${cycles} wrong)`;
}

export async function firmata() {
  const rows = [["StandardFirmata", "adapter", "cycles/s", "sleep-and-read loop"]];
  for (const [version, board] of Object.entries(FIRMATA)) {
    for (const latencyMs of [1, 16]) {
      const both = async ({ boardDriver: driver }) => [
        await cyclesPerSecond(driver, quickVectors()),
        await sleepAndRead(driver),
      ];
      rows.push([version, `${latencyMs} ms`, ...(await onBench({ ...board, latencyMs }, both))]);
    }
  }
  return rows;
}
