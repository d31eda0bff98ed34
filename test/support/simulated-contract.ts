/** The part of the drivers' contract that needs a simulated bench: a chip with a defect, or components of known values. */
import { describe, expect, it, onTestFinished } from "vitest";
import { BI, formatReading, LD } from "../../src/chip/signals.js";
import { loadFixture } from "../../src/hardware/fixture-file.js";
import { convert, drive, pause, set } from "../../src/hardware/probe.js";
import { between, CLOCK_NS, DRAINED, LIFT_OF_A, resultsOf, shownBy } from "./driver-contract.js";
import { TRUTH_TABLE } from "./truth-table.js";

const EXACT = "spread=0 noise=0 vcc=5 pullup=35000 pin=25 feed=220 cap=100 wire=47 split=0 rises-at=0.5 falls-at=0.4";
/** With 8 pF of the board's pin, and 5 of the chip's. */
const LINE_FARADS = 60e-12;
const near = (value, tolerance) => between(value - tolerance, value + tolerance);
const liftClocks = (share) => (1e9 * 35_000 * LINE_FARADS * -Math.log(1 - share)) / CLOCK_NS;

/** `open` gives a driver for a description of a chip and its bench, and for a fixture. */
export function simulatedContract(open) {
  async function opened(description, changes = {}) {
    const driver = await open(`${EXACT} ${description}`, { ...(await loadFixture("uno")), ...changes });
    onTestFinished(() => driver.close());
    return driver;
  }
  async function powered(description, changes) {
    const driver = await opened(description, changes);
    await driver.powerUp();
    return driver;
  }

  describe("with a bad or a slow chip", () => {
    it.each([1000, 0])("an open output reads as Z, behind %i Ω", async (seriesOhms) =>
      expect(await shownBy(await powered("open=g", { seriesOhms }), [LD | 8])).toEqual(["111111Z"]),
    );

    it.each(["reversed", "shorted"])("a %s chip is refused, and left without power", async (chip) => {
      const driver = await opened(chip);
      await expect(driver.powerUp()).rejects.toMatchObject({ kind: "reversed-or-shorted" });
      expect(await driver.readSupply()).toEqual(between(0, 2));
    });

    it("a leak shows as its drop across the feed", async () => {
      // 5 V over the leak's 5 kΩ and the feed's 245 Ω.
      expect(await (await powered("leak=1000")).readSupply()).toEqual(near((1024 * 5000) / 5245, 1));
    });

    it("an output of 3 µs is read too early, until that delay is allowed for", async () => {
      const driver = await powered("speed=5");
      const secondOf = async () => (await shownBy(driver, [LD | 1, LD | 1, LD | 1, LD | 8]))[3];
      expect(await secondOf()).not.toBe(TRUTH_TABLE[8]);
      driver.allowForDelay(3100);
      expect(await secondOf()).toBe(TRUTH_TABLE[8]);
    });

    it("the slowest good part is read in time behind 4.7 kΩ and 100 pF", async () => {
      // The typical 505 ns of a falling output, and 1,145 more, make the MC14543B's limit.
      const driver = await powered("speed=1.95 slow=g:600 vcc=4.6 wire=100 split=0.5", { seriesOhms: 4700 });
      expect(await shownBy(driver, [LD | 8, LD | 1, LD | 8])).toEqual([8, 1, 8].map((code) => TRUTH_TABLE[code]));
    });
  });

  describe("with components of known values", () => {
    it("a shot finds the sheet's typical delay, with up to three clocks for the board and the wires", async () => {
      const driver = await powered("MC14543B wire=37");
      const gaps = Array.from({ length: 20 }, (_, index) => index + 1);
      const experiment = { setupVectors: [LD | BI | 8, LD | BI | 8, LD | BI | 8], first: "BI", second: "read" };
      const shown = (await driver.sampleTiming(experiment, gaps, 1, 0)).map(formatReading);
      expect(gaps[shown.indexOf(TRUTH_TABLE[8])]).toEqual(between(605 / CLOCK_NS + 1.5, 605 / CLOCK_NS + 3.5));
    });

    it.each([0, 10, 127])("a pulse of %i loops drains VDD for three clocks each, and one more", async (loops) => {
      const pulse = { action: "pulse", line: "power", high: false, loops };
      const steps = 1024 * Math.exp((-1e-9 * CLOCK_NS * (3 * loops + 1)) / (245 * 100e-9));
      expect(await resultsOf(await powered("empty"), drive(0), pulse, convert("sense", 1))).toEqual([near(steps, 1)]);
    });

    it("a pause lasts its time, while the pull-up charges the capacitor", async () => {
      const charge = [set("sense", "pulled-up"), pause(3500), set("sense", "floating"), convert("sense", 1)];
      // One time constant. The steps on either side add under 1% to that.
      expect(await resultsOf(await powered("empty"), ...DRAINED, ...charge)).toEqual([near(1024 * 0.632 + 2, 2)]);
    });

    it("a conversion gives the bandgap's share of the supply, and a divider's share of the bandgap", async () => {
      const driver = await powered("MC14543B bandgap=1.05");
      const fine = { ...convert("a", 1), againstBandgap: true };
      const steps = [drive(LD | 1), convert("bandgap", 1), set("a", "pulled-up"), pause(8000), fine];
      // A typical output sinks 0.88 mA at 0.4 V, which is about 430 Ω at a small current.
      const lineVolts = (5 * 1430) / (35_000 + 1430);
      expect(await resultsOf(driver, ...steps)).toEqual([near(1024 * 0.21, 1), near((1024 * lineVolts) / 1.05, 3)]);
    });

    it("a search and a climb find where the pull-up's curve meets each threshold", async () => {
      const driver = await powered("threshold=A:0.65");
      const climb = (watch, waitUs) => ({ action: "climb", line: "A", watch, waitUs });
      // A reading on the way up is 1.5 clocks behind, and each result is rounded up to a whole clock.
      const onTheWay = near(liftClocks(0.5) + 2, 0.6);
      expect(await resultsOf(driver, drive(LD), LIFT_OF_A, climb("A", 0), climb("a", 4))).toEqual([
        onTheWay,
        onTheWay,
        near(liftClocks(0.65), 1), // the simulated chip follows VDD only to 80 mV
      ]);
    });

    it("a line that leaks 1 µA holds its level for as long as its capacitance allows", async () => {
      const until = { action: "until", line: "A", high: false, units: 10 };
      const microseconds = 1e6 * 5e6 * LINE_FARADS * Math.log(1 / 0.4);
      // The firmware starts its count 3 µs after it lets go.
      expect(await resultsOf(await powered("board-leak=1000"), drive(1), until)).toEqual([
        near(microseconds - 2.5, 1.5),
      ]);
    });

    it("a droop's samples lie on the curve of the leak and the capacitor", async () => {
      const droop = { action: "droop", deepestSteps: 127, samples: 20 };
      const [count, sum, sumOfSums] = await resultsOf(
        await powered("leak=20"),
        drive(0),
        set("power", "floating"),
        droop,
      );
      // 250 kΩ on 100 nF, from under the feed's drop. The first sample is 19 µs in, and the others follow every 64.
      const dropAt = (sample) => 1023 - ((1024 * 250) / 250.245) * Math.exp(-(19 + 64 * sample) / 25_000);
      const drops = Array.from({ length: 20 }, (_, sample) => dropAt(sample));
      const weighted = (weightOf) => drops.reduce((total, drop, sample) => total + drop * weightOf(sample), 0);
      expect(count).toBe(20);
      expect(sum).toEqual(
        near(
          weighted(() => 1),
          5,
        ),
      );
      expect(sumOfSums).toEqual(
        near(
          weighted((sample) => 20 - sample),
          50,
        ),
      );
    });
  });
}
