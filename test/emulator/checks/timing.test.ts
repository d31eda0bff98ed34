/** The firmware's measurements, on the emulated board. */
import { expect, it } from "vitest";
import { FIRMWARE_1_0, FIRMWARE_1_1, onBench, onBenchForFigures } from "../../support/emulated.js";
import { SCATTERED } from "../../support/fixtures.js";
import { holding } from "../../support/intervals.js";
import { CHIPS, SHEETS } from "../../support/sheet-figures.js";
import { storedSample } from "../../support/store-contract.js";

const MC = { part: "MC14543B" };

function expectWithin(measurements, figures, widestNs = 160) {
  expect(measurements).toHaveLength(11);
  for (const [index, { name, lowNs, highNs }] of measurements.entries()) {
    expect(figures[index], name).toBeGreaterThanOrEqual(lowNs);
    expect(figures[index], name).toBeLessThanOrEqual(highNs);
    if (index < 8) expect(highNs - lowNs, name).toBeLessThanOrEqual(widestNs);
  }
}

it.each(CHIPS)("brackets each typical figure of a %s", (chip) =>
  onBenchForFigures({ chip }, async (session, { socket }) => {
    const [part, maker] = SHEETS[chip].marking;
    const result = await session.measure({ part, maker, electrical: false });
    expectWithin(result.measurements, SHEETS[chip].typical);
    expect(result).toMatchObject({ verdict: "pass", warnings: [], calibration: null });
    expect([result.resembles[0], socket.powered]).toEqual([part, false]);
  }),
);

it("does so on any pin map, and for each segment by itself", () =>
  onBenchForFigures({ chip: "slow=e:1050", fixture: SCATTERED }, async (session) => {
    const result = await session.measure({ ...MC, electrical: false });
    expectWithin(
      result.measurements,
      SHEETS.MC14543B.typical.map((ns, index) => (index < 8 ? ns + 1050 : ns)),
    );
    expect(result.measurements[0].segments.d.highNs).toBeLessThan(750);
    expect(result.findings[0]).toMatchObject({ kind: "timing", signals: ["A", "B", "C", "D", "e"] });
  }));

it("does so through 4700 Ω and 100 pF on 4.6 V, where the sheets' delays are 17% longer", () =>
  onBench({ chip: "wire=100 vcc=4.6", fixture: { ...SCATTERED, seriesOhms: 4700 } }, async (session) => {
    const result = await session.measure({ ...MC, electrical: false });
    expectWithin(
      result.measurements,
      SHEETS.MC14543B.typical.map((ns) => 1.173 * ns),
      1200,
    );
    expect(result.findings).toEqual([]);
  }));

it("reaches 20 µs, for a microcontroller posing as the chip", () =>
  onBench({ chip: "speed=33" }, async (session) => {
    const result = await session.measure(MC);
    expect([result.verdict, result.findings[0].kind, result.resembles]).toEqual(["fail", "slow", []]);
    expectWithin(
      result.measurements,
      SHEETS.MC14543B.typical.map((ns) => 33 * ns),
    );
  }));

it("calibrates a poor bench, and then measures a part's leaks on it within 2.5 s", async () => {
  const poor = "wire=90 vcc=4.7 cap=70 pullup=47000 board-leak=250 offset=2 noise=0.7 spread=5";
  const { fixture } = await onBench({ chip: `empty ${poor}` }, (session) => session.calibrate({ vcc: 4.7 }));
  await onBench({ chip: `leak=2 ${poor}`, fixture }, async (session, { insert }) => {
    const result = await session.measure(MC);
    expect(result).toMatchObject({ verdict: "pass", calibration: { at: fixture.calibration.at, matches: true } });
    expect(result.durationMs).toBeLessThan(2500);
    expect(result.electrical[0]).toSatisfy(({ low, high }) => low > 1 && low < 2 && high > 2 && high < 3.5);
    insert("input-leak=C:0.8 weak-high=f:0.25 weak-low=b:0.25 threshold=LD:0.17 threshold=Ph:0.82 no-diode=g");
    const { findings } = await session.measure({ ...MC, timing: false });
    expect(findings.map(({ kind, signals }) => `${kind} ${signals}`)).toEqual([
      "input-leakage C",
      "drive f",
      "drive b",
      "threshold LD",
      "threshold Ph",
      "protection g",
    ]);
  });
});

it("works with firmware 1.0, and says what flashing would add", () =>
  onBench({ image: FIRMWARE_1_0, chip: "speed=1.96 vcc=4.6 wire=100" }, async (session) => {
    const result = await session.measure(MC);
    expect(result).toMatchObject({ firmware: "segbench 1.0", mismatchCount: 0, findings: [], electrical: [] });
    expect(result.notTested.join("\n")).toMatch(/pin 8: `segbench flash`[\s\S]*leakage, drive.*`segbench flash`/);
    await expect(session.calibrate()).rejects.toMatchObject({ kind: "unsupported" });
  }));

it("measures all but the thresholds with firmware 1.1, on a kit's capacitor too", () =>
  onBenchForFigures({ image: FIRMWARE_1_1, chip: "cap=110 soak=2.5 bias=50 ripple=30 spread=0" }, async (session) => {
    const { verdict, checks, electrical, signature, warnings } = await session.measure({ ...MC, timing: false });
    expect([verdict, electrical.length]).toEqual(["pass", 6]);
    expect(checks).toContainEqual(expect.objectContaining({ name: "input-thresholds", because: "firmware" }));
    expect(warnings).toEqual([expect.stringMatching(/cannot test the input thresholds: `segbench flash`/)]);
    expect(signature.bench.pullUpOhms / 35_000).toBeCloseTo(1, 1.3);
  }));

it("knows the bench of the second release's calibration and reference set again", async () => {
  const fixture = JSON.parse(storedSample("fixture-calibrated.json"));
  const reference = JSON.parse(storedSample("reference-set-v2.json"));
  const result = await onBenchForFigures({ fixture }, (session) => session.compare({ reference }));
  expect(result).toMatchObject({ verdict: "consistent", warnings: [], calibration: { matches: true } });
  expect(result.electrical.map(({ name }) => name).slice(-3)).toEqual([
    "input-low-voltage",
    "input-high-voltage",
    "cutoff-voltage",
  ]);
});

it("sends no more than 0.25 mA through a diode, though a leaky chip drains the smallest capacitor", () =>
  onBenchForFigures(
    { chip: "leak=190 cap=60 bias=40 soak=5 pullup=20000 vcc=5.2" },
    async (session, { watchDiodes }) => {
      const diodes = watchDiodes();
      expect((await session.measure({ ...MC, timing: false })).findings).toMatchObject([{ kind: "supply-current" }]);
      // The diode test's own pull-up sends 4.6 V through 21 kΩ.
      expect(diodes.mostMilliamps).toSatisfy((milliamps) => milliamps > 0.2 && milliamps <= 0.25);
    },
  ));

it.each([20, 45])("holds a gross leak of either direction in its interval, on wires of %i pF", (wire) =>
  onBenchForFigures({ chip: `wire=${wire} input-leak=C:-10 input-leak=D:50 input-leak=LD:-3` }, async (session) => {
    const { findings, electrical } = await session.measure({ ...MC, timing: false });
    // Without a calibration, the manual promises to catch 10 µA, so LD need not fail.
    expect(findings.slice(0, 2)).toMatchObject(["C", "D"].map((pin) => ({ kind: "input-leakage", signals: [pin] })));
    expect(electrical[1].pins).toMatchObject({ C: holding(10), D: holding(50), LD: holding(3) });
  }),
);
