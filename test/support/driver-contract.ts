/**
 * What every driver with segbench's own probe must do, with a good chip on the standard fixture. The expected values come
 * from the sheets and from circuit theory, over the ranges of an ordinary bench, so they hold on a real board too.
 */
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { BI, formatReading, INPUTS, LD, PH } from "../../src/chip/signals.js";
import { type Driver, readAll } from "../../src/hardware/driver.js";
import { convert, drive, pause, set } from "../../src/hardware/probe.js";
import { SHEETS } from "./sheet-figures.js";
import { inverse, TRUTH_TABLE } from "./truth-table.js";

export const CLOCK_NS = 62.5;
const FULL_SCALE = 1023;
/** What the search and the climb give for a line that never moves (docs/protocol.md). */
const NEVER = 767;
/** The converter's offset, gain and noise, and a USB port's ripple. */
const ADC_ERROR_STEPS = 8;

/** The least and the most on an ordinary bench. The board's are from the ATmega328P's sheet. */
const ORDINARY = {
  volts: [4.6, 5.25],
  bandgapVolts: [1, 1.2],
  pullUpOhms: [19_000, 52_000],
  /** 220 Ω and the pin's own driver. */
  feedOhms: [229, 266],
  /** A kit's ceramic has lost up to 40% at 5 V, and soaks up some more charge in a long step. */
  capacitorFarads: [36e-9, 140e-9],
  lineFarads: [14e-12, 115e-12],
  risesAt: [0.4, 0.6],
};

/** Matches a number in this range. */
export const between = (least, most) =>
  expect.toSatisfy((value) => least <= value && value <= most, `between ${least} and ${most}`);
const AT_SUPPLY = between(FULL_SCALE - ADC_ERROR_STEPS, FULL_SCALE);
const AT_GROUND = between(0, ADC_ERROR_STEPS);

/** The shortest and the longest time for a pull-up to lift a line to a threshold, in clocks. */
function liftClocks(thresholds) {
  const { pullUpOhms, lineFarads } = ORDINARY;
  const clocks = (end) => (1e9 * pullUpOhms[end] * lineFarads[end] * -Math.log(1 - thresholds[end])) / CLOCK_NS;
  return between(Math.floor(clocks(0)), Math.ceil(clocks(1)) + 2);
}

export const read = (line) => ({ action: "read", line });
/** Empties the capacitor on VDD, and lets go of it. */
export const DRAINED = [drive(0), set("power", "low"), pause(5000), set("power", "floating")];
export const LIFT_OF_A = {
  action: "search",
  before: [set("A", "low"), pause(10), set("A", "floating")],
  toggle: "A",
  watch: "A",
  high: true,
};
export const resultsOf = async (driver, ...steps) => (await driver.probe([steps]))[0];
export const shownBy = async (driver, vectors, options) =>
  [...(await readAll(driver, vectors, options))].map(formatReading);

/** `open` gives a driver whose socket holds a good `part`, which is a name in `SHEETS`. */
export function driverContract(open, part) {
  let driver: Driver;
  const results = (...steps) => resultsOf(driver, ...steps);
  beforeAll(async () => {
    driver = await open();
  });
  beforeEach(() => driver.powerUp());
  afterAll(() => driver?.close());

  describe("the driver", () => {
    it("says what it is, and that it allows for 100 pF of wire and the pins at its ends", () => {
      expect(driver.identity).toMatchObject({ driver: "native", fixture: { seriesOhms: 1000, sense: "A5" } });
      expect([driver.hasChecksums, driver.canClimb, driver.calibration]).toEqual([true, true, undefined]);
      expect(["quick", "standard"]).toContain(driver.defaultSuite);
      expect(driver.mostLinePf).toBeGreaterThanOrEqual(113);
    });

    it("rests for as long as it is asked to, by its own clock", async () => {
      const start = driver.now();
      await driver.rest(20);
      // A computer's timers count in whole milliseconds.
      expect(driver.now() - start).toBeGreaterThanOrEqual(18);
    });

    it("switches VDD, and brings it up with all inputs low", async () => {
      await readAll(driver, [LD | BI | PH | 15]);
      expect(await driver.readSupply()).toEqual(AT_SUPPLY);
      await driver.powerDown();
      expect(await driver.readSupply()).toEqual(AT_GROUND);
      await driver.powerUp();
      expect(await results(...INPUTS.map(read))).toEqual(INPUTS.map(() => 0));
    });
  });

  describe("applying vectors", () => {
    const codes = [...TRUTH_TABLE.keys()];
    const withEachCode = (controls) => codes.map((code) => controls | code);

    it("gives the truth table in order, over more vectors than one request holds", async () => {
      const lap = [...withEachCode(LD), ...withEachCode(LD | PH), ...withEachCode(LD | BI)];
      const shown = [...TRUTH_TABLE, ...TRUTH_TABLE.map(inverse), ...codes.map(() => "0000000")];
      expect(await shownBy(driver, Array(10).fill(lap).flat())).toEqual(Array(10).fill(shown).flat());
    });

    it("takes LD low before the data moves, so the latch keeps the earlier code", async () => {
      expect(await shownBy(driver, [LD | 7, 8, LD | 2, 13])).toEqual([7, 7, 2, 2].map((code) => TRUTH_TABLE[code]));
    });

    it("waits the extra time in every cycle", async () => {
      const start = driver.now();
      expect(await shownBy(driver, withEachCode(LD), { extraSettleUs: 1000 })).toEqual(TRUTH_TABLE);
      expect(driver.now() - start).toBeGreaterThanOrEqual(codes.length);
    });

    it("stops at a signal", () =>
      expect(readAll(driver, [LD], { signal: AbortSignal.abort() })).rejects.toMatchObject({ kind: "interrupted" }));
  });

  describe("timing", () => {
    // A fifth more on a low supply, and half a microsecond for the wires.
    const afterAnyLimit = Math.ceil((1.2 * Math.max(...SHEETS[part].limits) + 500) / CLOCK_NS);
    const sampled = async (first, second, gaps) => {
      const experiment = { setupVectors: [LD, LD, LD], first, second };
      return (await driver.sampleTiming(experiment, gaps, 2, 0)).map(formatReading);
    };
    const [zero, one] = TRUTH_TABLE;

    it("reads the old digit one clock after an edge, and the new one after the sheet's limit", async () =>
      expect(await sampled("A", "read", [1, afterAnyLimit, 1])).toEqual([zero, zero, one, one, zero, zero]));

    it("latches data that moves before LD falls, and not data that moves after", async () => {
      expect(await sampled("A", "LD", [afterAnyLimit])).toEqual([one, one]);
      expect(await sampled("LD", "A", [afterAnyLimit])).toEqual([zero, zero]);
    });
  });

  describe("the probe", () => {
    it("drives and reads, and gives each script its own results", async () => {
      const shows = (code) => [drive(LD | code), ...[..."abcdefg"].map(read)];
      const answers = await driver.probe([shows(2), [drive(0)], shows(4)]);
      expect(answers.map((levels) => levels.join(""))).toEqual([TRUTH_TABLE[2], "", TRUTH_TABLE[4]]);
    });

    it("sets a line to each of its modes, and a floating line keeps its level", async () => {
      const modes = ["high", "floating", "low", "floating", "pulled-up"];
      const steps = modes.flatMap((mode) => [set("A", mode), ...(mode === "pulled-up" ? [pause(20)] : []), read("A")]);
      expect(await results(drive(0), ...steps)).toEqual([1, 1, 0, 0, 1]);
    });

    it("puts every line back after a script", async () => {
      await results(drive(LD), set("A", "high"));
      expect(await results(read("A"))).toEqual([0]);
      await results(...DRAINED);
      expect(await driver.readSupply()).toEqual(between(0.98 * FULL_SCALE, FULL_SCALE));
    });

    it("pauses", async () => {
      const start = driver.now();
      await results(drive(0), pause(10_000), pause(10_000));
      expect(driver.now() - start).toBeGreaterThanOrEqual(19.8);
    });

    it("sums conversions, against the board's supply", async () => {
      const [high, low, bandgap] = await results(
        drive(LD | 1),
        convert("b", 4),
        convert("a", 4),
        convert("bandgap", 64),
      );
      // The sheets allow an unloaded output 50 mV, which is 11 steps on a low supply.
      const nearRail = between(0, 11 + ADC_ERROR_STEPS);
      expect([FULL_SCALE - high / 4, low / 4]).toEqual([nearRail, nearRail]);
      const { bandgapVolts, volts } = ORDINARY;
      expect(bandgap / 64 / 1024).toEqual(between(bandgapVolts[0] / volts[1], bandgapVolts[1] / volts[0]));
    });

    it("converts against the bandgap, once AREF has fallen to it", async () => {
      const fine = { ...convert("a", 8), againstBandgap: true };
      const sinking = [drive(LD | 1), set("a", "pulled-up")];
      const [coarseSum, , fineSum] = await results(...sinking, convert("a", 8), fine, pause(15_000), fine);
      // The pull-up's current through 1 kΩ and the output: 50 kΩ on 4.6 V at the least, and 20 kΩ with 0.44 mA at 0.4 V.
      expect(coarseSum / 8).toEqual(between(15, 100));
      expect(fineSum / 8).toEqual(between(70, 500));
    });

    it("pulses VDD through the feed, along its time constant", async () => {
      const seconds = 1e-9 * CLOCK_NS * (3 * 40 + 1);
      const { feedOhms, capacitorFarads } = ORDINARY;
      const stepsAt = (end) => 1024 * (1 - Math.exp(-seconds / (feedOhms[end] * capacitorFarads[end])));
      const pulse = { action: "pulse", line: "power", high: true, loops: 40 };
      expect(await results(...DRAINED, pulse, convert("sense", 1))).toEqual([between(stepsAt(1), stepsAt(0))]);
    });

    it("searches for the time that a pull-up takes to lift a line", async () => {
      const unmoved = { ...LIFT_OF_A, watch: "B" };
      expect(await results(drive(0), LIFT_OF_A, unmoved)).toEqual([liftClocks(ORDINARY.risesAt), NEVER]);
    });

    it("waits until a line has a level, or until its time is up", async () => {
      const until = (high) => ({ action: "until", line: "a", high, units: 2 });
      expect(await results(drive(LD | 8), until(true), until(false))).toEqual([between(0, 2), between(256, 260)]);
    });

    it("follows a droop to its last sample or its depth, and then feeds VDD again", async () => {
      const droop = { action: "droop", deepestSteps: 100, samples: 10 };
      const [count, sum] = await results(drive(0), pause(5000), droop);
      expect([count, sum / 10]).toEqual([10, AT_GROUND]);
      const [cutShort, drop, sumOfSums, afterwards] = await results(...DRAINED, droop, pause(500), convert("sense", 1));
      expect([cutShort, drop, sumOfSums]).toEqual([1, between(0.97 * FULL_SCALE, FULL_SCALE), drop]);
      expect(afterwards).toEqual(between(0.98 * FULL_SCALE, FULL_SCALE));
    });

    it("droops further while it toggles an input, and leaves that input as it was", async () => {
      const droop = (toggle) => [
        drive(LD | BI),
        pause(5000),
        set("power", "floating"),
        { action: "droop", toggle, deepestSteps: 127, samples: 40 },
      ];
      const [[restingCount, restingSum], [count, sum, , level]] = await driver.probe([
        droop(undefined),
        [...droop("A"), read("A")],
      ]);
      expect(sum / count).toBeGreaterThan(restingSum / restingCount);
      expect(level).toBe(0);
    });

    it("climbs to the board's threshold, and to the chip's, which lies between VIL and VIH", async () => {
      const climb = (watch, waitUs) => [drive(LD | 8), { action: "climb", line: "BI", watch, waitUs }];
      expect(await driver.probe([climb("BI", 0), climb("a", 4), climb("B", 4)])).toEqual([
        [liftClocks(ORDINARY.risesAt)],
        [liftClocks([0.3, 0.7])],
        [NEVER],
      ]);
    });

    it("refuses to raise an input of a chip that has no power", async () => {
      await driver.powerDown();
      await expect(results(drive(1))).rejects.toThrow(/refused/);
    });
  });
}
