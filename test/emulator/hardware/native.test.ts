import { describe, expect, it } from "vitest";
import { LD } from "../../../src/chip/signals.js";
import { onBench } from "../../support/emulated.js";
import { BARE, SCATTERED } from "../../support/fixtures.js";

const quick = { suite: "quick" };
const kinds = (result) => result.findings.map(({ kind, signals }) => [kind, ...signals].join(" "));

describe("a run", () => {
  it.each(["MC14543B", "CD4543B", "HEF4543B", "MM74HC4543"])("passes a good %s, gently, and leaves it dead", (chip) =>
    onBench({ chip }, async (session, { socket, watch }) => {
      const { longest } = watch();
      expect(await session.run()).toMatchObject({
        verdict: "pass",
        suite: "standard",
        mismatchCount: 0,
        baud: 1_000_000,
      });
      expect(socket.powered).toBe(false);
      expect(longest.fight).toBeGreaterThan(0);
      expect(longest.fight).toBeLessThan(1);
      expect(longest).toMatchObject({ backfeed: 0, floating: 0 });
    }),
  );

  it("passes a part at the slowest sheet's limit, and fails one far beyond it at any baud rate", async () => {
    for (const baud of [115_200, 1_000_000]) {
      await onBench({ chip: "MM74HC4543 slow=b:1590", connect: { baud } }, async (session, { insert }) => {
        expect((await session.run(quick)).verdict).toBe("pass");
        insert("MM74HC4543 slow=b:2500");
        expect(kinds(await session.run(quick))).toEqual(["slow b"]);
      });
    }
  });

  it("reads outputs that are open either way as Z", () =>
    onBench({ chip: "open-high=b open-low=a" }, async (session) => {
      expect((await session.apply([1, 7])).map((cycle) => cycle.observed)).toEqual(["ZZ10000", "1Z10000"]);
    }));

  it("moves LD by itself: down 120 ns before anything else, and up last", () =>
    onBench({ fixture: SCATTERED }, async (session, { watch }) => {
      await session.apply({ code: 0, ld: 1 });
      const { inputs } = watch();
      await session.apply([
        { code: 15, ld: 0, ph: 1 },
        { code: 0, ld: 1, ph: 0 },
      ]);
      const changes = inputs.filter(({ vector }, index) => index || vector !== LD);
      expect(changes[0].vector).toBe(0);
      expect(changes[1].ns - changes[0].ns).toBeGreaterThanOrEqual(120);
      expect(changes.slice(-2).map(({ vector }) => vector)).toEqual([0, LD]);
    }));

  it.each([
    ["empty", "empty-socket"],
    ["reversed", "reversed-or-shorted"],
    ["shorted", "reversed-or-shorted"],
  ])("names a socket that is %s, and gives no verdict", (chip, kind) =>
    onBench({ chip }, async (session, { socket }) => {
      await expect(session.run()).rejects.toMatchObject({ kind });
      expect(socket.powered).toBe(false);
    }),
  );

  it("fails a part that draws over 200 µA, and raises no input of one that pulls VDD down", () =>
    onBench({ chip: "leak=170" }, async (session, { insert, watch }) => {
      expect((await session.run(quick)).verdict).toBe("pass");
      insert("leak=230");
      expect(kinds(await session.run(quick))).toEqual(["supply-current"]);
      insert("leak=4000");
      const { inputs } = watch();
      expect(await session.run(quick)).toMatchObject({ verdict: "fail", cycles: 0 });
      expect(inputs.filter(({ vector }) => vector)).toEqual([]);
    }));

  it.each([
    ["empty", "empty-socket"],
    ["shorted", "reversed-or-shorted"],
  ])("gives no verdict on a socket that becomes %s meanwhile", (chip, kind) =>
    onBench({}, (session, { insert }) =>
      expect(session.run({ ...quick, onProgress: () => insert(chip) })).rejects.toMatchObject({ kind }),
    ),
  );

  it("does not pass when it compared nothing", () =>
    onBench({}, async (session) => {
      expect(await session.run({ vectors: [{ ld: 0 }, 3] })).toMatchObject({ verdict: "inconclusive", cycles: 0 });
    }));

  it("stops soon after the first mismatch when asked to", () =>
    onBench({ chip: "stuck0=a" }, async (session) => {
      const result = await session.run({ stopOnFail: true, repeat: 1000 });
      expect(result).toMatchObject({ verdict: "fail", interrupted: false });
      expect(result.cycles).toBeLessThan(500);
    }));

  it("repeats by count and by time", () =>
    onBench({}, async (session) => {
      expect((await session.run({ ...quick, repeat: 3 })).cycles).toBe(1200);
      const timed = await session.run({ ...quick, forMs: 100 });
      expect([timed.verdict, timed.durationMs >= 100, timed.cycles % 400]).toEqual(["pass", true, 0]);
    }));
});

describe("other wiring", () => {
  it("works with the pins scattered over all ports", () =>
    onBench({ fixture: SCATTERED }, async (session, { insert }) => {
      expect((await session.run(quick)).verdict).toBe("pass");
      insert("open-high=g");
      expect(kinds(await session.run(quick))).toEqual(["open g"]);
    }));

  it("never drives a segment line without resistors, and still fails open outputs", () =>
    onBench({ fixture: BARE }, async (session, { insert, watch }) => {
      const { longest } = watch();
      const good = await session.run(quick);
      expect(good).toMatchObject({ verdict: "pass", supplyMicroamps: null });
      expect(good.notTested.join()).toMatch(/supply current: .*without series resistors/);
      insert("open-drain");
      expect((await session.run(quick)).verdict).toBe("fail");
      insert("open=c");
      expect(kinds(await session.run(quick))).toEqual(["stuck-high c", "open c"]);
      insert("empty");
      await expect(session.run(quick)).rejects.toMatchObject({ kind: "empty-socket" });
      expect(longest.fight).toBe(0);
    }));

  it("blames a loose sense wire on the bench", () =>
    onBench({ wiring: { sense: undefined } }, (session) =>
      expect(session.run()).rejects.toMatchObject({ kind: "wiring" }),
    ));
});

it("takes a press of the button once, and shows a verdict on the LED", () =>
  onBench({}, async ({ boardDriver: driver }, { socket }) => {
    await driver.rest(50);
    socket.buttonDown = true;
    await driver.showVerdict("pass");
    await driver.rest(100);
    expect([await driver.takeButtonPress(), await driver.takeButtonPress(), socket.pins[13].high]).toEqual([
      true,
      false,
      true,
    ]);
  }));
