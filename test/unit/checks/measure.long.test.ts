import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { calibrateBench } from "../../../src/bench/calibrate.js";
import { identifyPart } from "../../../src/checks/limits/identify.js";
import { measurePart } from "../../../src/checks/measure.js";
import { compareWithSet } from "../../../src/checks/reference/compare.js";
import { parseReferenceSet } from "../../../src/checks/reference/set.js";
import { loadFixture } from "../../../src/hardware/fixture-file.js";
import { SCATTERED } from "../../support/fixtures.js";
import { setOf as setOfResults } from "../../support/reference-sets.js";
import { SHEETS } from "../../support/sheet-figures.js";
import { wiredDriver } from "../../support/wired-driver.js";

const measured = (chip, part = "MC14543B", fixture = undefined) =>
  measurePart(wiredDriver(chip, fixture), identifyPart(part));
const failing = ({ measurements }) => measurements.filter(({ verdict }) => verdict === "fail").map(({ name }) => name);
const figure = ({ electrical }, name) => electrical.find((each) => each.name === name);
const calibrated = async (settings = "") => (await calibrateBench(wiredDriver(`empty ${settings}`), 5)).fixture;

describe("timing against a sheet", () => {
  it("fails only what lies wholly beyond its limit", async () => {
    const result = await measured("speed=3.2");
    expect(failing(result)).toEqual(["data-rise", "ld-rise", "bi-rise", "ph-rise", "setup", "pulse-width"]);
    expect(await measured("CD4543B", "HEF4543B")).toMatchObject({ verdict: "fail" });
  });

  it("neither passes nor fails a part whose delay straddles its limit", async () => {
    const result = await measured("slow=a:610");
    expect([result.verdict, result.measurements[0].verdict, failing(result)]).toEqual([
      "inconclusive",
      "unresolved",
      [],
    ]);
  });

  it("warns of a remarked 74HC4543, which breaks no limit", async () => {
    const result = await measured("MM74HC4543");
    expect([result.verdict, result.resembles[0]]).toEqual(["pass", "MM74HC4543"]);
    expect(result.warnings.join()).toMatch(/MM74HC4543, not to the MC14543B/);
  });

  it("says when the bench cannot tell two parts apart", async () => {
    const result = await measured("HEF4543B speed=0.65 wire=100 cpd=70", "HEF4543B");
    expect(result.indistinguishable.toSorted()).toEqual(["HEF4543B", "MM74HC4543"]);
  });

  it("gives an open interval beyond its range, and none for a chip that does not work", async () => {
    expect((await measured("speed=40")).measurements[0]).toMatchObject({ highNs: null, verdict: "fail" });
    expect(await measured("stuck0=a")).toMatchObject({ verdict: "fail", measurements: [], electrical: [] });
  });

  it("measures a part that it has no sheet for, and lists its limits as not tested", async () => {
    const result = await measured("speed=2.8", "tc4543bp");
    expect(result).toMatchObject({ verdict: "pass", part: "TC4543BP", marking: "tc4543bp", sheet: null, warnings: [] });
    expect(result.notTested.join()).toContain("the limits of the TC4543BP");
  });

  it("does not fail a part for a moment's lost contact during the measurement", async () => {
    const driver = wiredDriver("");
    const { sampleTiming, probe } = driver;
    let shots = 0;
    driver.sampleTiming = (...shot) => {
      if (++shots === 1) driver.insert("speed=3");
      return sampleTiming(...shot);
    };
    driver.probe = (scripts) => {
      if (shots > 0) driver.insert("");
      return probe(scripts);
    };
    const result = await measurePart(driver, identifyPart("MC14543B"));
    expect(result).toMatchObject({ verdict: "inconclusive", findings: [] });
    expect(result.warnings[0]).toContain("did not repeat");
  });
});

describe("the electrical tests", () => {
  it("hold a typical MC14543B's figures, and list what they leave out", async () => {
    const result = await measured("");
    const holds = (name, truth) =>
      expect(figure(result, name)).toSatisfy(({ low, high }) => low <= truth && truth <= high);
    holds("source-current", 0.88);
    holds("sink-current", 0.88);
    holds("switching-capacitance", 145);
    expect(Object.keys(figure(result, "sink-current").pins)).toEqual([..."abcde"]);
    expect([result.verdict, figure(result, "input-leakage").verdict]).toEqual(["pass", "unresolved"]);
    expect(result.notTested.join("\n")).toMatch(
      /input leakage at 15 V[\s\S]*sink current of f, g[\s\S]*input-leakage against/,
    );
  });

  it("name the state that leaks", async () => {
    const [finding] = (await measured("leak-in-code=9:50")).findings;
    expect(finding.message).toMatch(/(code 9, LD=1|holding 9).*in 8 of 128 states/);
  });

  it("resolve input leakage on a calibrated bench", async () => {
    expect(figure(await measured("", "MC14543B", await calibrated()), "input-leakage").verdict).toBe("pass");
  });

  it("say that a pin without function or diode may be the contact", async () => {
    expect((await measured("open=c")).findings[0].message).toContain("may be the contact or the wire");
    expect((await measured("stuck0=c")).findings[0].message).not.toContain("contact");
  });

  it("list what a fixture without a sense wire cannot do", async () => {
    const result = await measured("leak=50", "MC14543B", { ...(await loadFixture("uno")), sense: undefined });
    expect(result.electrical.map(({ name }) => name)).toEqual([
      "input-leakage",
      "sink-current",
      "input-low-voltage",
      "input-high-voltage",
    ]);
    expect(result.notTested.join()).toMatch(/supply current against.*source current.*switching capacitance/);
    expect(result.cautions).toMatchObject([{ kind: "no-sense-wire" }]);
  });
});

describe("a test that the fixture should allow", () => {
  it.each([
    ["leak=150 cap=220", /capacitor on VDD is about 2[0-3]0 nF/],
    ["leak=50 cap=10", /capacitor on VDD is about (9\.\d|10) nF/],
    ["cap=1000", /capacitor/],
    ["weak-low=c:0.2 pullup=150000", /pull-up/],
    ["cap=0.1", /capacitor on VDD is missing/],
    ["soak=25", /poor kind/],
    ["ripple=150", /supply is too restless/],
    ["aref=1000000", /AREF/],
    ["feed=100", /feed resistor is 220 Ω/],
    ["series=220", /sink current of a, b, c, d, e could not be measured/],
  ])("is a fault of the bench if %s keeps it from being made", (bench, message) =>
    expect(measured(bench)).rejects.toMatchObject({ kind: "wiring", message: expect.stringMatching(message) }),
  );

  it("is not needed for timing alone, which warns of the capacitor and still holds the truth", async () => {
    const result = await measurePart(wiredDriver("cap=10"), identifyPart("MC14543B"), { electrical: false });
    expect(result).toMatchObject({ verdict: "pass", cautions: [{ kind: "board-components" }] });
    expect(result.measurements[0]).toSatisfy(({ lowNs, highNs }) => lowNs <= 605 && highNs >= 605);
  });

  it("passes no part whose sink current is off the converter's scale, and so has no lower bound", async () => {
    const fixture = { ...(await loadFixture("uno")), seriesOhms: 4700 };
    const result = await measured("pullup=20000 bandgap=1", "MC14543B", fixture);
    expect(figure(result, "sink-current").low).toBe(0);
    expect([result.verdict, result.warnings[0]]).toEqual(["inconclusive", expect.stringContaining("sink-current")]);
  });
});

describe("calibration", () => {
  it("holds the true figures of the bench, and is a fixture file", async () => {
    const fixture = await calibrated("wire=60 cap=80 pullup=25000 bandgap=1.05 board-leak=200 spread=0");
    const { lines, capacitorNf, pullUpOhms, bandgapVolts } = fixture.calibration;
    const truths = [
      [lines.f.totalPf, 68],
      [lines.LD.toGroundMicroamps, 0.2],
      [capacitorNf, 80],
      [pullUpOhms, 25_000],
      [bandgapVolts, 1.05],
    ];
    for (const [bounds, truth] of truths) expect(bounds).toSatisfy(({ low, high }) => low <= truth && truth <= high);
    expect(await loadFixture(JSON.parse(JSON.stringify(fixture)))).toEqual(fixture);
  });

  it.each([
    ["MC14543B", /chip in the socket/],
    ["empty output-wire=250", /Shorten the wire from A0 to segment a \(pin 9\)/],
    ["empty board-leak=5000", /Clean and dry .* from D2 to input A/],
    ["empty cap=10", /Fit 100 nF/],
  ])("refuses %s", (bench, message) => expect(calibrateBench(wiredDriver(bench))).rejects.toThrow(message));

  it.each([
    ["wire=80", /wires of A, B/],
    ["cap=60", /capacitor/],
    ["bias=30", /or an earlier release misjudged this capacitor/],
    ["board-leak=600", /inputs leak more/],
  ])("is set aside with a warning once the bench has %s", async (change, reason) => {
    const result = await measured(change, "MC14543B", await calibrated());
    expect(result).toMatchObject({ findings: [], calibration: { matches: false } });
    expect(result.warnings.join()).toMatch(reason);
  });
});

describe("comparing with reference parts", () => {
  const setOf = async (part, ...speeds) => {
    const results = await Promise.all(speeds.map((speed) => measured(`${part} speed=${speed}`, part)));
    return setOfResults(identifyPart(part), results);
  };
  const compared = (chip, set) => compareWithSet(wiredDriver(chip), set);

  it("names what differs: one segment against the rest, set-up against delay, or function", async () => {
    const set = await setOf("MC14543B", 0.9, 1, 1.1);
    const differing = async (chip) =>
      (await compared(chip, set)).comparisons.filter(({ matches }) => !matches).map(({ name }) => name);
    expect(await differing("slow=d:250")).toEqual(["segment-d"]);
    expect(await differing("CD4543B")).toContain("setup");
    expect(await compared("open=b", set)).toMatchObject({ verdict: "different", findings: [{ kind: "open" }] });
    expect((await compared("leak=2.4 wire=90", set)).verdict).toBe("consistent");
    expect(parseReferenceSet(JSON.parse(JSON.stringify(set)), "the set")).toEqual(set);
  });

  it("tells a slowed HEF4543B from a CD4543B by its capacitance", async () => {
    const result = await compared("HEF4543B speed=2.6", await setOf("CD4543B", 0.9, 1, 1.1));
    expect([result.verdict, result.findings.at(-1).kind]).toEqual(["different", "switching-capacitance"]);
  });

  it("compares with a version 1 set on timing alone, and says so", async () => {
    const set = JSON.parse(readFileSync(new URL("../../stored/reference-set-v1.json", import.meta.url), "utf8"));
    const result = await compared("cpd=300", set);
    expect(result).toMatchObject({ verdict: "consistent", electricalComparisons: [] });
    expect(result.warnings.join()).toContain("timing alone");
    expect((await compared("CD4543B", set)).verdict).toBe("different");
  });

  it("is inconclusive with fewer than three, unless the suspect does not work", async () => {
    const set = await setOf("MC14543B", 1, 1);
    expect([(await compared("", set)).verdict, (await compared("stuck0=a", set)).verdict]).toEqual([
      "inconclusive",
      "different",
    ]);
  });

  it("warns of another fixture, and never mixes simulated with physical", async () => {
    const set = await setOf("MC14543B", 1, 1, 1);
    expect(await compared("", { ...set, fixture: SCATTERED })).toMatchObject({
      verdict: "consistent",
      warnings: [expect.stringMatching(/another fixture/)],
    });
    await expect(compared("", { ...set, simulated: false })).rejects.toThrow(/never mix/);
  });
});

it("takes its fingerprint again where the chip lost contact for a moment while it was timed", async () => {
  const measured = (isAway) => {
    const driver = wiredDriver("MC14543B");
    const { sampleTiming } = driver;
    let requests = 0;
    driver.sampleTiming = async (experiment, gaps, ...rest) => {
      const hasNoChip = isAway(requests++, gaps);
      return (await sampleTiming(experiment, gaps, ...rest)).map((levels) => (hasNoChip ? 0 : levels));
    };
    return measurePart(driver, identifyPart("MC14543B"), { electrical: false });
  };
  const steady = await measured(() => false);
  // The first requests are the ladders. With the chip away during the next, falling outputs seem to fall early.
  const disturbed = await measured((request) => request >= 30 && request < 60);
  expect(disturbed.measurements).not.toEqual(steady.measurements);
  expect(disturbed.profile).toEqual(steady.profile);
});

it("reads the switching capacitance again where the chip was away for half of its rounds", async () => {
  const driver = wiredDriver("MC14543B");
  const { probe } = driver;
  let roundsAway = 8;
  // A chip that is away draws nothing when its input toggles, as if that stood still.
  const whileAway = (step) =>
    step.action === "droop" && step.toggle && roundsAway-- > 0 ? { ...step, toggle: undefined } : step;
  driver.probe = (scripts) => probe(scripts.map((script) => script.map(whileAway)));
  const { signature } = await measurePart(driver, identifyPart("MC14543B"));
  expect(roundsAway).toBeLessThan(0);
  expect(signature.switchingPf / SHEETS.MC14543B.switchingPf).toBeCloseTo(1, 1);
});
