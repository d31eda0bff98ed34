/** The long sweeps over stock StandardFirmata images. */
import { describe, expect, it } from "vitest";
import { emulate, FIRMATA, onBench } from "../support/emulated.js";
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
