/** Chips with an inside, whose figures are not their sheets' typical ones. */
import { describe, expect, it } from "vitest";
import { identifyPart } from "../../../src/checks/limits/identify.js";
import { measurePart } from "../../../src/checks/measure.js";
import { loadFixture } from "../../../src/hardware/fixture-file.js";
import { decisionsOn } from "../../support/decision-study.js";
import { holding } from "../../support/intervals.js";
import { measurerOn, ordinarySettings, shieldSettings } from "../../support/ordinary-benches.js";
import { wiredDriver } from "../../support/wired-driver.js";

const measured = (chip, marking, plan, fixture) => measurePart(wiredDriver(chip, fixture), identifyPart(marking), plan);
const timeOf = ({ measurements }, name) => measurements.find((time) => time.name === name);
const cutoffOf = ({ electrical }) => electrical.find(({ name }) => name === "cutoff-voltage");

describe("the decision rule", () => {
  it.each([
    ["a breadboard", ordinarySettings(4), false],
    ["a calibrated breadboard", ordinarySettings(7), true],
    ["a shield", shieldSettings(3), false],
  ])("on %s passes genuine parts, fails no good one and passes no bad one", async (_, settings, calibrated) => {
    const outcomes = await decisionsOn(settings, calibrated);
    const notPassed = expect.not.stringMatching("pass");
    expect(outcomes).toMatchObject({
      genuine: { verdict: "pass" },
      "B series at 75%": { verdict: "pass" },
      "at 98%": { verdict: expect.not.stringMatching("fail") },
      "B series at 110%": { verdict: notPassed },
      "HC at 140%": { verdict: notPassed },
    });
    expect(Object.values(outcomes).flatMap(({ missed }) => missed)).toEqual([]);
  });

  it.each([3, 20, 60])(
    "passes an HEF4543B at 70%% of its limits on wires of %i pF, calibrated or not",
    async (wire) => {
      for (const calibrated of [false, true]) {
        const measure = await measurerOn({ wire, vcc: 5 }, { calibrated });
        expect((await measure("HEF4543B speed=1.4", { electrical: false })).verdict).toBe("pass");
      }
    },
  );
});

it.each([1, 2, 5])("an HC part of the slow corner passes on the default bench, with die %i", async (die) =>
  expect((await measured(`MM74HC4543 die=${die} speed=1.35`, "MM74HC4543")).verdict).toBe("pass"),
);

describe("a delay", () => {
  // The HEF4543B's data delays are typically 180 ns.
  it.each(["3>7", "9>8", "13>5"])("is that of its slowest transition, when that is %s", async (transition) => {
    const result = await measured(`HEF4543B late=${transition}:130`, "HEF4543B", { electrical: false });
    const [slowest] = ["data-rise", "data-fall"]
      .map((name) => timeOf(result, name))
      .sort((a, b) => b.estimateNs - a.estimateNs);
    expect({ low: slowest.lowNs, high: slowest.highNs }).toEqual(holding(310));
    expect(Math.abs(slowest.estimateNs - 310)).toBeLessThan(45);
  });

  it("that is a fifth over its limit on one transition alone does not pass", async () => {
    expect((await measured("HEF4543B late=3>7:252", "HEF4543B", { electrical: false })).verdict).not.toBe("pass");
  });

  it("is estimated alike for weak and strong outputs, though long wires slow them a clock apart", async () => {
    const measure = await measurerOn({ wire: 100, vcc: 5 }, { calibrated: true });
    const withDrive = (drive) => measure(`MM74HC4543 speed=1.8 drive=${drive}`, { electrical: false });
    const [weak, strong] = [await withDrive(1), await withDrive(10)];
    expect(weak.profile.timing["data-rise"] - strong.profile.timing["data-rise"]).toBeGreaterThan(60);
    // The sheet's typical 60 ns, times 1.8.
    for (const result of [weak, strong])
      expect(Math.abs(timeOf(result, "data-rise").estimateNs - 108)).toBeLessThan(20);
  });
});

describe("the cut-off voltage", () => {
  it.each([
    ["MM74HC4543 drive=10", 0.52],
    ["MM74HC4543 cap=120 soak=5", 0.92],
    ["MC14543B cap=60 bias=40", 1.2],
    ["MC14543B drive=0.76 cap=120", 2],
    ["HEF4543B leak=18 cap=60", 1.2],
    ["HEF4543B leak=60", 1.5],
    ["MM74HC4543 soak=5 bias=30 cap=130 vcc=4.6", 0.92],
    ["MM74HC4543 leak-in-code=9:60", 0.8],
    ["HEF4543B leak-in-code=1:40", 1.2],
    ["HEF4543B drive=2.2 vcc=5.25 cap=80 leak=18", 1.2],
  ])("of %s follows its transistors' threshold of %f V", async (chip, volts) => {
    const cutoff = cutoffOf(await measured(`${chip} vt=${volts}`, "TC4543BP", { timing: false }));
    expect(cutoff).toMatchObject({ unit: "V", limit: null });
    expect(cutoff).toEqual(holding(volts));
    expect(Math.abs(cutoff.estimate - volts)).toBeLessThan(0.13);
  });

  it("is listed as not tested without a sense wire", async () => {
    const result = await measured(
      "",
      "MC14543B",
      { timing: false },
      { ...(await loadFixture("uno")), sense: undefined },
    );
    expect(cutoffOf(result)).toBeUndefined();
    expect(result.checks).toContainEqual(expect.objectContaining({ name: "cutoff-voltage", because: "fixture" }));
  });
});

describe("a warning that a chip is unlike its marking", () => {
  const warningsOn = async (chip, marking, plan) =>
    (await measured(chip, marking, plan)).cautions.filter(({ kind }) => kind === "resemblance").map(({ code }) => code);

  it.each([
    ["MC14543B die=6", "MC14543B", []],
    ["MC14543B die=3 speed=0.5 cpd=60", "MC14543B", []],
    ["HEF4543B die=6 speed=0.5 vt=1.2", "HEF4543B", []],
    ["MM74HC4543", "74HC4543", []],
    ["MM74HC4543 speed=1.4 vt=0.92", "HEF4543B", ["hc-die"]],
    ["MM74HC4543 speed=0.55", "TC4543BP", ["hc-die"]],
    ["HEF4543B vt=0.8", "HEF4543B", ["low-cutoff"]],
  ])("on %s marked %s is %j", async (chip, marking, codes) => expect(await warningsOn(chip, marking)).toEqual(codes));

  it("goes by speed alone without the electrical tests", async () =>
    expect(await warningsOn("MM74HC4543", "MC14543B", { electrical: false })).toEqual(["resembles-another"]));
});

describe("a CD4543B of no known maker", () => {
  const stricter = async (chip, maker) => {
    const result = await measurePart(wiredDriver(chip), identifyPart("CD4543BE", maker));
    return [
      result.verdict,
      ...result.cautions.filter(({ kind }) => kind === "stricter-sheet").map(({ message }) => message),
    ];
  };

  // TI allows 5 µA, and Tudi 20.
  it("is said to be beyond one maker's sheet, where only the other's lets it pass", async () =>
    expect(await stricter("CD4543B leak-in-code=0:15")).toEqual([
      "pass",
      expect.stringMatching(/Texas Instruments, it would fail.*supply-current is beyond 5 µA/),
    ]));

  it("gets no such word if it is within both, or once its maker is named", async () => {
    expect([await stricter("CD4543B"), await stricter("TI-CD4543B")]).toEqual([["pass"], ["pass"]]);
    expect(await stricter("CD4543B leak-in-code=0:15", "Tudi")).toEqual(["pass"]);
  });
});
