/** Reading at the part's own speed, and the stress suite, on the real firmware image. */
import { describe, expect, it } from "vitest";
import { stretches } from "../../../src/vectors/stretches.js";
import { FIRMWARE_1_0, FIRMWARE_1_1, onBench, onBenchForFigures } from "../../support/emulated.js";
import { SCATTERED } from "../../support/fixtures.js";
import { markedAs, ordinarySettings, wordsOf } from "../../support/ordinary-benches.js";
import { CHIPS, nearLimits } from "../../support/sheet-figures.js";

const HEF = { part: "HEF4543B" };
/** The shortest run has the three stretches that are sent at once. */
const STRESS = { suite: "stress", seed: 1, forMs: 1, ...HEF };
const runOn = (chip, options, bench = {}) => onBench({ chip, ...bench }, (session) => session.run(options));

/** Calls `act` once the standard suite is over and the board has been replaying for a while. */
function duringReplay(act) {
  let hasActed = false;
  return ({ cycles }) => {
    if (hasActed || cycles < 20_000) return;
    hasActed = true;
    act();
  };
}

describe("at speed", () => {
  it("measure fails a part that is 500 ns late on one transition, and says where and how late", async () => {
    const { verdict, findings } = await onBenchForFigures({ chip: "HEF4543B late=3>7:500" }, (session) =>
      session.measure(HEF),
    );
    expect([verdict, findings[0].signals]).toEqual(["fail", ["C", "d", "g"]]);
    const [, low, high] = /takes (\d+) to (\d+) ns to fall from code 3.* to code 7.* 360 ns/.exec(findings[0].message);
    // The sheet's typical 180 ns, and the 500.
    expect(Number(low) <= 680 && Number(high) >= 680).toBe(true);
  });

  it("measure does not pass that part on wires too long to fail it, and passes a typical one there", async () => {
    const measureOnLongWires = (chip) =>
      onBenchForFigures({ chip: `${chip} wire=100` }, (session) => session.measure({ ...HEF, electrical: false }));
    const { verdict, warnings } = await measureOnLongWires("HEF4543B late=3>7:500");
    expect([verdict, warnings[0]]).toEqual(["inconclusive", "Too near the limit to call: data-fall."]);
    expect((await measureOnLongWires("HEF4543B")).verdict).toBe("pass");
  });

  it.each([
    ["7>8:600", "fail", /late on d, e, f, g from code 7.* to code 8/],
    ["3>4:330", "inconclusive", /transition from code 3.* to code 4/],
  ])(
    "measure does not pass a part that is late only where several bits change, at %s",
    async (late, verdict, words) => {
      const result = await onBenchForFigures({ chip: `HEF4543B late=${late}` }, (session) =>
        session.measure({ ...HEF, electrical: false }),
      );
      expect([result.verdict, result.findings[0]?.message ?? result.warnings[0]]).toEqual([
        verdict,
        expect.stringMatching(words),
      ]);
    },
  );

  it("run finds that transition only with atSpeed, and only against that part's sheet", async () => {
    const vectors = [3, 3, 7, 3];
    const verdictWith = async (options) => (await runOn("HEF4543B late=3>7:500", { vectors, ...options })).verdict;
    expect(await verdictWith(HEF)).toBe("pass");
    expect(await verdictWith({ part: "MC14543B", atSpeed: true })).toBe("pass");
    expect(await runOn("HEF4543B late=3>7:500", { vectors, ...HEF, atSpeed: true })).toMatchObject({
      verdict: "fail",
      mismatches: [{ cycle: 2, expected: "1110000", observed: "1111001" }],
    });
  });

  it("fails a change of several inputs that is late, and still tells Z", async () => {
    const late = await runOn("HEF4543B late=7>8:800", { vectors: [7, 8], ...HEF, atSpeed: true });
    expect(late.findings).toMatchObject([{ kind: "timing", signals: ["d", "e", "f", "g"] }]);
    const open = await runOn("HEF4543B open=c", { suite: "quick", ...HEF, atSpeed: true });
    expect(open.findings[0]).toMatchObject({ kind: "open", signals: ["c"] });
  });

  it.each(CHIPS)("does not fail a %s near its limits, on long wires and a low supply", async (name) => {
    const chip = `${nearLimits(name, 0.98)} ${wordsOf(ordinarySettings(1, { wire: 100, vcc: 4.6 }))}`;
    const { marking, limits } = markedAs(name);
    const maker = name.startsWith("TI") ? "TI" : undefined;
    const result = await runOn(chip, { suite: "quick", part: marking, maker, atSpeed: true });
    expect(result, limits.sheet).toMatchObject({
      verdict: "inconclusive",
      mismatchCount: 0,
      findings: [],
      atSpeed: true,
    });
  });

  it("gives the result so far, and no pass, when it is stopped during the timing", () =>
    onBench({ chip: "HEF4543B" }, async (session) => {
      const stop = new AbortController();
      const { sampleTiming } = session.boardDriver;
      session.boardDriver.sampleTiming = (...shot) => {
        stop.abort();
        return sampleTiming(...shot);
      };
      const request = { suite: "quick", ...HEF, atSpeed: true, signal: stop.signal, resultOnAbort: true };
      expect(await session.run(request)).toMatchObject({
        verdict: "inconclusive",
        interrupted: true,
        cycles: 400,
      });
    }));

  it("is refused without a part's times, and on the first firmware", async () => {
    await expect(runOn("", { atSpeed: true })).rejects.toThrow(/`part`/);
    await expect(runOn("", STRESS, { image: FIRMWARE_1_0 })).rejects.toThrow(/segbench flash/);
  });
});

describe("the stress suite", () => {
  it("counts the cycles that the chip really saw, and logs a single wrong one with its lead-up", async () => {
    const logged = [];
    const { result, changes } = await onBench({ chip: "HEF4543B rare=c:60000" }, async (session, { watch }) => {
      const { inputs } = watch();
      return {
        result: await session.run({ ...STRESS, onMismatch: (each) => logged.push(each) }),
        changes: inputs.length,
      };
    });
    expect(result).toMatchObject({
      verdict: "fail",
      mismatchCount: 1,
      findings: [{ kind: "intermittent", signals: ["c"] }],
    });
    expect(changes).toBeGreaterThan(result.cycles);
    expect(result.stress.cycles).toBeGreaterThan(60_000);
    const [{ expected, observed, leadUp }] = logged;
    expect([...expected].flatMap((level, index) => (level === observed[index] ? [] : "abcdefg"[index]))).toEqual(["c"]);
    expect(leadUp.length).toBeGreaterThan(0);
  });

  it("counts a flood without listing it, and times the cause", async () => {
    const { mismatchCount, mismatches, findings } = await runOn("MC14543B", STRESS);
    expect(mismatchCount).toBeGreaterThanOrEqual(3000);
    expect(mismatches.length).toBeLessThanOrEqual(24);
    expect(findings[0].kind).toBe("timing");
  });

  // Firmware 1.1 has one loop for every fixture, and this one a quicker loop where port D has no segment.
  it.each([
    ["the standard fixture", "uno"],
    ["segments on all three ports", SCATTERED],
  ])("reads each cycle at the same clock as firmware 1.1, and reports the same, with %s", async (_, fixture) => {
    const stretch = stretches(1).next().value;
    const wrongAt = (step) => ({ ...stretch, expected: stretch.expected.with(step, stretch.expected.at(step) ^ 0x7f) });
    const replaysOn = (image) =>
      onBench({ chip: "MC14543B speed=1.7", image, fixture }, async ({ boardDriver }) => {
        await boardDriver.powerUp();
        const replays = [];
        for (let gap = 13; gap <= 24; gap++) replays.push(await boardDriver.atSpeed.replay(stretch, 1, gap));
        for (const step of [0, 7, -1]) replays.push(await boardDriver.atSpeed.replay(wrongAt(step), 3, 127));
        return replays.map(({ supplyShare: _, ...counts }) => counts);
      });
    const replays = await replaysOn(undefined);
    const counts = replays.map(({ mismatchCount }) => mismatchCount);
    // The outputs rise after 1.7 times 605 ns, which is 16.5 clocks.
    expect([counts[16 - 13] > 0, counts[24 - 13], ...counts.slice(-3)]).toEqual([true, 0, 3, 3, 3]);
    expect(replays).toEqual(await replaysOn(FIRMWARE_1_1));
  });

  it("does not believe a board that reports nothing", () =>
    onBench({ chip: "HEF4543B" }, async (session) => {
      const { atSpeed } = session.boardDriver;
      const replay = atSpeed.replay.bind(atSpeed);
      atSpeed.replay = async (...request) => ({ ...(await replay(...request)), mismatches: [], mismatchCount: 0 });
      await expect(session.run(STRESS)).rejects.toThrow(/wrong on purpose/);
    }));

  it("stops on request with the socket dead, and does not call that a pass", () =>
    onBench({ chip: "HEF4543B" }, async (session, { socket }) => {
      const stop = new AbortController();
      const request = { suite: "stress", seed: 1, forMs: 60_000, signal: stop.signal, resultOnAbort: true };
      const { verdict } = await session.run({ ...request, onProgress: duringReplay(() => stop.abort()) });
      expect([verdict, socket.powered]).toEqual(["inconclusive", false]);
    }));

  it("does not blame a chip that is pulled out meanwhile", () =>
    onBench({ chip: "HEF4543B" }, async (session, { insert }) => {
      const run = session.run({ ...STRESS, onProgress: duringReplay(() => insert("empty")) });
      await expect(run).rejects.toMatchObject({ kind: "empty-socket" });
    }));

  it("blames the bench when VDD sags at that rate", async () => {
    await expect(runOn("HEF4543B cpd=6000", STRESS)).rejects.toMatchObject({
      kind: "wiring",
      message: expect.stringContaining("sags"),
    });
  });
});
