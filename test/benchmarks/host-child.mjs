/** A random run of the built product, against a bench that answers at once from a table, a frame's worth at a time. */
import { setImmediate as yieldTurn } from "node:timers/promises";
import { runTest } from "../../dist/checks/run.js";
import { display, latch } from "../../dist/chip/model.js";
import { loadFixture } from "../../dist/hardware/fixture-file.js";
import { suite } from "../../dist/vectors/suites.js";

/** Without a switched and sensed supply, the bench is asked for nothing but vectors. */
const { power: _power, sense: _sense, ...fixture } = await loadFixture("uno");
let held = 0;
const driver = {
  identity: { fixture },
  limits: [],
  hasChecksums: true,
  allowForDelay() {},
  now: () => performance.now(),
  timestamp: () => new Date().toISOString(),
  powerUp: async () => {},
  powerDown: async () => {},
  async apply(vectors, onReadings) {
    for (let next = 0; next < vectors.length; next += 96) {
      const readings = new Uint16Array(vectors.subarray(next, next + 96));
      for (let index = 0; index < readings.length; index++) {
        held = latch(held, readings[index]);
        readings[index] = display(held, readings[index]);
      }
      onReadings(readings);
    }
    await yieldTurn();
  },
};

const stimulus = suite("random", 1);
const { cycles, durationMs } = await runTest(driver, {
  stimulus,
  repeat: Number(process.argv[2]) / stimulus.length,
});
console.log(
  JSON.stringify([cycles, Math.round(cycles / durationMs) * 1000, Math.round(process.resourceUsage().maxRSS / 1024)]),
);
