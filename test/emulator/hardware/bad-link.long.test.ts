/** The native driver on a line that damages, loses and repeats bytes. */
import { describe, expect, it } from "vitest";
import { emulate, onBench } from "../../support/emulated.js";

const quick = { suite: "quick" };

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
