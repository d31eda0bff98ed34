/** Where the inputs turn. The B-series sheets give a VIL of 1.5 V and a VIH of 3.5 V on 5 V, and National 1.35 and 3.15 V on 4.5 V. */
import { expect, it } from "vitest";
import { SHOWN_BY } from "../../../src/bench/lines/turning-point.js";
import { identifyPart } from "../../../src/checks/limits/identify.js";
import { loadSheet } from "../../../src/checks/limits/sheet-file.js";
import { measurePart } from "../../../src/checks/measure.js";
import { bitOf, INPUTS } from "../../../src/chip/signals.js";
import { loadFixture } from "../../../src/hardware/fixture-file.js";
import { holding } from "../../support/intervals.js";
import { setOf } from "../../support/reference-sets.js";
import { TRUTH_TABLE } from "../../support/truth-table.js";
import { wiredDriver } from "../../support/wired-driver.js";

const MC14543B = identifyPart("MC14543B");
const measured = (chip, part = MC14543B, fixture = undefined) =>
  measurePart(wiredDriver(chip, fixture), part, { timing: false });
const thresholdsOf = ({ electrical }) => electrical.filter(({ name }) => /^input-.*-voltage$/.test(name));

it.each(INPUTS)("a rise of %s raises its segment, and lowers none", (input) => {
  const { vectors, segment } = SHOWN_BY[input];
  const shownAfter = (all) => {
    const code = all.findLast((vector) => vector & bitOf("LD")) & 15;
    const isSet = (name) => Boolean(all.at(-1) & bitOf(name));
    return [...TRUTH_TABLE[code]].map((lit) => Number((lit === "1" && !isSet("BI")) !== isSet("Ph")));
  };
  const [before, after] = [shownAfter(vectors), shownAfter([...vectors, vectors.at(-1) | bitOf(input)])];
  const moves = after.map((level, index) => level - before[index]);
  expect([moves["abcdefg".indexOf(segment)], Math.min(...moves) >= 0]).toEqual([1, true]);
});

it.each(INPUTS)("%s fails at 0.17 and at 0.82 of VDD, and is named", async (input) => {
  for (const share of [0.17, 0.82]) {
    const result = await measured(`threshold=${input}:${share}`);
    expect(result.findings).toMatchObject([{ kind: "threshold", signals: [input] }]);
    expect(thresholdsOf(result)[0].pins[input]).toEqual(holding(5 * share));
  }
});

it.each([
  [0.3, 0.26],
  [0.7, 0.74],
])("inputs at %f of VDD do not fail, and at %f do not pass, on a printed board or on long wires", async (good, bad) => {
  for (const bench of ["wire=3", "wire=100 split=0.8 pullup=20000 vcc=4.6"]) {
    expect((await measured(`threshold=${good} ${bench}`)).verdict).not.toBe("fail");
    expect((await measured(`threshold=${bad} ${bench}`)).verdict).not.toBe("pass");
  }
});

it("no pass comes of 0.17 where a single clock lifts the line too far to prove it", async () => {
  const { verdict, checks } = await measured("threshold=B:0.17 wire=3 pullup=22000");
  expect([verdict, checks.find(({ name }) => name === "input-low-voltage").because]).toEqual([
    "inconclusive",
    "near-limit",
  ]);
});

it("an HC part is judged on its sheet's 4.5 V", async () => {
  const result = await measured("MM74HC4543 threshold=0.4", identifyPart("MM74HC4543"));
  expect(thresholdsOf(result)).toMatchObject([
    { name: "input-low-voltage", limit: 1.35, vdd: 4.5, verdict: "pass", pins: { Ph: holding(1.8) } },
    { name: "input-high-voltage", limit: 3.15, vdd: 4.5, verdict: "pass" },
  ]);
});

it.each([10, -10, 50, -50])(
  "an input that leaks %i µA is failed for that, and not for its threshold",
  async (microamps) => {
    const result = await measured(`input-leak=C:${microamps} wire=10`);
    expect(result.findings[0].kind).toBe("input-leakage");
    expect(result.findings.map(({ kind }) => kind)).not.toContain("threshold");
    expect(thresholdsOf(result)[0].pins.C).toEqual(holding(2.5));
  },
);

it("a fixture without a sense wire gives wider intervals, which still hold and still fail", async () => {
  const fixture = { ...(await loadFixture("uno")), sense: undefined };
  const result = await measured("threshold=A:0.17 rises-at=0.58", MC14543B, fixture);
  expect(result.findings).toMatchObject([{ kind: "threshold", signals: ["A"] }]);
  expect(thresholdsOf(result)[0].pins).toMatchObject({ A: holding(0.85), B: holding(2.5) });
  expect((await measured("", MC14543B, fixture)).verdict).toBe("pass");
});

it("a sheet file may give either limit, as for a part with TTL levels", async () => {
  const partWith = async (limits) => identifyPart("74HCT4543", undefined, await loadSheet({ name: "HCT", ...limits }));
  const ttl = await partWith({ inputLowVolts: 0.8, inputHighVolts: 2 });
  expect([(await measured("threshold=0.28", ttl)).verdict, (await measured("", ttl)).verdict]).toEqual([
    "pass",
    "fail",
  ]);
  const { verdict, notTested } = await measured("threshold=0.82", await partWith({ inputLowVolts: 0.8 }));
  expect([verdict, notTested.join()]).toEqual([
    "pass",
    expect.stringContaining("input-high-voltage, cutoff-voltage against a limit"),
  ]);
  await expect(partWith({ inputLowVolts: 2, inputHighVolts: 1.8 })).rejects.toThrow(/must be under inputHighVolts/);
});

it("a reference set keeps no input thresholds", async () => {
  const set = setOf(MC14543B, [await measurePart(wiredDriver(""), MC14543B)]);
  expect([set.parts[0].electrical.length, thresholdsOf(set.parts[0])]).toEqual([6, []]);
});

it.each([
  [2200, 0],
  [4700, 0.005],
])("holds behind %i Ω to %f V, with all of a long wire on the socket's side", async (seriesOhms, volts) => {
  const fixture = { ...(await loadFixture("uno")), seriesOhms };
  for (const share of [0.3, 0.5, 0.7]) {
    const result = await measured(`threshold=${share} wire=100 split=1 pullup=20000`, MC14543B, fixture);
    const intervals = Object.values(thresholdsOf(result)[0].pins).map(({ low, high }) => ({ low: low - volts, high }));
    expect(intervals).toEqual(INPUTS.map(() => holding(5 * share)));
  }
});
