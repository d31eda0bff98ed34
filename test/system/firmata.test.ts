/** The long sweeps over stock StandardFirmata images. */
import { describe, expect, it } from "vitest";
import { BOOTED_FIRMATA, emulate, FIRMATA, onBench } from "../support/emulated.js";
import { vectors, verdictAndCause } from "../support/firmata.js";

function expectRightVerdicts(version, latencyMs) {
  return onBench({ ...FIRMATA[version], latencyMs }, async (session, { insert, socket, watch }) => {
    const { longest } = watch();
    const good = await session.run(latencyMs === 1 ? {} : { vectors });
    expect(good).toMatchObject({ verdict: "pass", driver: "firmata", cycles: latencyMs === 1 ? 400 : 10 });
    expect(good.firmware).toBe(`StandardFirmata ${version.slice(0, 3)}`);
    expect(good.notTested.join()).toMatch(/late.*timing/);
    for (const [chip, outcome] of [
      ["stuck1=c", "fail stuck-high c"],
      ["open-high=f", "fail open f"],
      ["open-low=a", "fail open a"],
    ]) {
      insert(chip);
      expect(verdictAndCause(await session.run({ vectors }))).toBe(outcome);
    }
    expect(socket.powered).toBe(false);
    expect(longest.fight).toBeLessThan(1000);
    expect(longest.backfeed).toBe(0);
  });
}

describe.each(Object.keys(FIRMATA))("Firmata %s", (version) => {
  it.each([1, 16])("passes a good chip and fails stuck and open ones, with %i ms of latency", (latencyMs) =>
    expectRightVerdicts(version, latencyMs),
  );
});

it.each(["2.3", "2.4"])("never fails a good chip or passes a bad one over a bad line to %s", async (version) => {
  const { open, line, insert, machine } = await emulate(FIRMATA[version]);
  const outcomes = { "": new Set(), "stuck0=c": new Set() };
  for (const every of [3000, 1000, 300, 100]) {
    for (const chip of Object.keys(outcomes)) {
      insert(chip);
      const session = await open();
      line.errorRate = 1 / every;
      outcomes[chip].add(
        await session.run({ vectors }).then(
          ({ verdict }) => verdict,
          ({ kind }) => kind,
        ),
      );
      line.errorRate = 0;
      await session.close();
      machine.runFor(20);
    }
  }
  expect(outcomes[""]).not.toContain("fail");
  expect(outcomes["stuck0=c"]).not.toContain("pass");
  expect([...outcomes[""], ...outcomes["stuck0=c"]]).toContain("link");
});

/** Runs the sketch as if it were built for `baud`. What is sent at another rate reaches it as random bytes. */
function withNoiseOffRate({ line, machine }, baud) {
  const noise = (bytes) => Buffer.from([...bytes].map(() => Math.floor(256 * line.random())));
  machine.hostBaud = 57_600;
  Object.defineProperty(line, "hostBaud", { value: 0, writable: true });
  line.carry = (bytes) => (line.hostBaud === baud ? Buffer.from(bytes) : noise(bytes));
}

it.each([57_600, 115_200])(
  "moves no pin while it looks for a Firmata at %i baud, whatever noise that hears",
  async (baud) => {
    for (let seed = 1; seed <= 12; seed++) {
      const emulated = await emulate({ ...FIRMATA["2.5"], seed });
      withNoiseOffRate(emulated, baud);
      const { longest } = emulated.watch();
      const session = await emulated.open();
      expect([seed, session.boardDriver.baud, longest.backfeed]).toEqual([seed, baud, 0]);
      await session.close();
    }
  },
);

it("connects to a Firmata that was left reporting an analog pin", async () => {
  const { machine, socket, line, open } = await emulate(BOOTED_FIRMATA["2.5"]);
  const { volts } = socket;
  let conversions = 0;
  socket.volts = (pin, now) => (pin === 19 ? (conversions++ % 500) / 100 : volts.call(socket, pin, now));
  machine.hostBaud = 57_600;
  machine.send(Uint8Array.of(0xc5, 1));
  // An adapter that hands over 40 ms at once, so that a report comes along with the last answer of each handshake.
  const held = [];
  machine.onData = (bytes) =>
    held.push(bytes) === 1 && machine.after(40, () => line.onData(Buffer.concat(held.splice(0))));
  const session = await open({ driver: "firmata", baud: 57_600 });
  expect([session.driver, conversions > 0]).toEqual(["firmata", true]);
  await session.close();
});
