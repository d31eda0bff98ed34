import { describe, expect, it } from "vitest";
import { examine } from "../../../src/checks/doctor/doctor.js";
import { LD } from "../../../src/chip/signals.js";
import { emulate, onBench } from "../../support/emulated.js";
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

describe("a bad link", () => {
  it.each([1, 2, 3])(
    "applies no vector twice with one byte in 1,000 damaged, lost or repeated (seed %i)",
    async (seed) => {
      const applied = (errorRate) =>
        onBench({ seed, line: { errorRate } }, async (session, { watch }) => {
          const { inputs } = watch();
          expect((await session.run({ suite: "random", seed })).verdict).toBe("pass");
          return inputs.map(({ vector }) => vector).join();
        });
      expect((await applied(1 / 1000)) === (await applied(0))).toBe(true);
    },
  );

  /** The line goes bad once the board is connected, so that it is the run that meets the errors. */
  const outcomeOnBadLine = (chip, every) =>
    onBench({ chip, seed: every }, (session, { line }) => {
      line.errorRate = 1 / every;
      return session
        .run(quick)
        .then(
          ({ verdict }) => verdict,
          ({ kind }) => kind,
        )
        .finally(() => Object.assign(line, { errorRate: 0 }));
    });

  it.each([2000, 600, 300])("reaches the right verdicts with one error in %i bytes", async (every) => {
    expect([await outcomeOnBadLine("", every), await outcomeOnBadLine("glyph=6:cdefg", every)]).toEqual([
      "pass",
      "fail",
    ]);
  });

  it("reaches the right verdict or names the link with one error in 150 bytes, where it begins to give up", async () => {
    expect(["pass", "link"]).toContain(await outcomeOnBadLine("", 150));
    expect(["fail", "link"]).toContain(await outcomeOnBadLine("glyph=6:cdefg", 150));
  });

  it.each([50, 10])("gives no verdict with one error in %i bytes, and names the link", async (every) => {
    expect([await outcomeOnBadLine("", every), await outcomeOnBadLine("glyph=6:cdefg", every)]).toEqual([
      "link",
      "link",
    ]);
  });

  it("counts every stretch of the stress suite once, although frames are damaged", () =>
    onBench({ chip: "HEF4543B" }, async (session, { line }) => {
      line.errorRate = 1 / 1000;
      const { verdict, stress } = await session.run({ suite: "stress", part: "HEF4543B", forMs: 200 });
      expect([verdict, stress.cycles % (32 * 768)]).toEqual(["pass", 0]);
    }));

  it.each([115_200, 500_000])("settles on %i baud where the adapter carries no more", (maxBaud) =>
    onBench({ line: { maxBaud } }, async (session) => {
      expect(await session.run(quick)).toMatchObject({ verdict: "pass", baud: maxBaud });
    }),
  );

  it("steps down in mid-run, and keeps the latch", () =>
    onBench({}, async (session, { line }) => {
      await session.apply([5, { ld: 0 }]);
      line.maxBaud = 115_200;
      expect((await session.apply(2)).observed).toBe("1011011");
      expect(session.boardDriver.baud).toBe(115_200);
    }));

  it.each([
    ["resets", "board-reset", ({ machine }) => machine.reset()],
    ["goes silent", "link", ({ line }) => Object.assign(line, { cut: true })],
  ])("reports a board that %s in mid-run within 5 s of its time", (_, kind, strike) =>
    onBench({ chip: "stuck0=a" }, async (session, emulated) => {
      let struckAt = 0;
      const logged = [];
      const onProgress = ({ cycles }) => {
        if (cycles < 1000 || struckAt) return;
        struckAt = emulated.machine.now();
        strike(emulated);
      };
      await expect(session.run({ onProgress, onMismatch: (each) => logged.push(each) })).rejects.toMatchObject({
        kind,
      });
      expect(emulated.machine.now() - struckAt).toBeLessThan(5000);
      expect(logged.length).toBeGreaterThan(100);
    }),
  );

  it("connects to a board that a killed run left powered and at 1 Mbaud", async () => {
    const { open, machine, socket } = await emulate();
    const killed = await open();
    await killed.apply(8);
    await killed.boardDriver.channel.port.close();
    expect([socket.powered, 16e6 / machine.board.uart.clocksPerBit]).toEqual([true, 1_000_000]);
    const session = await open();
    expect((await session.run(quick)).verdict).toBe("pass");
    await session.close();
  });

  it("starts afresh after a reset between tests", () =>
    onBench({}, async (session, { machine }) => {
      machine.reset();
      expect((await session.run(quick)).verdict).toBe("pass");
    }));

  it("keeps the latch through a pause longer than the firmware's time-out", () =>
    onBench({}, async (session) => {
      await session.apply([7, { ld: 0 }]);
      await session.boardDriver.rest(2500);
      expect((await session.apply(0)).observed).toBe("1110000");
    }));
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

describe("the doctor", () => {
  const { inputs, segments } = BARE;
  const examined = (options) => onBench(options, ({ boardDriver: driver }) => examine(driver));

  it("finds a sound bench sound, at the best rate that works", async () => {
    expect(await examined({ line: { maxBaud: 250_000 } })).toMatchObject({
      verdict: "pass",
      findings: [],
      bestBaud: 250_000,
    });
  });

  it.each([
    [{ segments: { ...segments, f: "D9", g: "D8" } }, "swapped f g", "D8 goes to pin 15 (f), D9 goes to pin 14 (g)"],
    [{ inputs: { ...inputs, A: "D3", B: "D2" } }, "swapped A B", "D2 goes to pin 5 (A), D3 goes to pin 3 (B)"],
    [{ segments: { ...segments, a: "A1", b: "A2", c: "A0" } }, "swapped a b c", "Move the wires"],
    [{ segments: { ...segments, d: "D12" }, button: undefined }, "open d", "A3 goes to pin 12 (d)"],
  ])("says which wires to move (%#)", async (wiring, finding, advice) => {
    const result = await examined({ wiring });
    expect([result.verdict, ...kinds(result)]).toEqual(["error", finding]);
    expect(result.findings[0].message).toContain(advice);
  });

  it("reports a line that is bad at every rate", async () => {
    expect(kinds(await examined({ line: { errorRate: 1 / 1000 } }))).toEqual(["link"]);
  });
});
