/** Drives the simulated chip with neither a CPU nor wires in between, for studies of its logic. */
import { setImmediate as yieldTurn } from "node:timers/promises";
import { LD } from "../../src/chip/signals.js";
import { loadFixture } from "../../src/hardware/fixture-file.js";
import { SimulatedChip } from "../../src/virtual/chip/chip.js";
import { parseChip } from "../../src/virtual/chip/defects.js";

const fixture = await loadFixture();

export function idealDriver(description) {
  const chip = new SimulatedChip(typeof description === "string" ? parseChip(description) : description);
  let now = 0;
  let inputs = 0;
  const set = (vector, waitNs) => {
    inputs = vector;
    chip.drive(now, vector);
    now += waitNs;
  };
  const cycle = (vector, extraSettleUs = 0) => {
    if ((vector ^ inputs) & LD) set((vector & LD ? vector : inputs) & ~LD, 250 + 1000 * extraSettleUs);
    set(vector, 2000 + 1000 * extraSettleUs);
  };
  const read = (at) => {
    let reading = 0;
    for (let bit = 0; bit < 7; bit++) reading |= (chip.output(at, bit) ?? 0x100) << bit;
    return reading;
  };
  return {
    identity: { simulated: true, driver: "native", firmware: "none", port: "direct", fixture },
    baud: 0,
    defaultSuite: "standard",
    hasChecksums: true,
    allowForDelay() {},
    timestamp: () => new Date().toISOString(),
    now: () => now / 1e6,
    async rest(ms) {
      now += ms * 1e6;
    },
    async powerUp() {
      inputs = 0;
      chip.wake(now, 0);
    },
    async powerDown() {},
    readSupply: async () => 1023,
    async apply(vectors, onReadings, options = {}) {
      await yieldTurn();
      onReadings(
        Uint16Array.from(vectors, (vector) => {
          cycle(vector, options.extraSettleUs);
          now += 10_000;
          return read(now - 10_000);
        }),
      );
    },
  };
}
