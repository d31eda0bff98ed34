/** What the store's adapter makes of the records of earlier releases. */
import { describe, expect, it } from "vitest";
import { EMPTY_TALLY } from "../../../src/inspection/counting.js";
import { readAttempt, upgradeAttempt } from "../../../src/inspection/store/adapter/attempts.js";
import { readLot, upgradeLot } from "../../../src/inspection/store/adapter/lots.js";
import { upgradeResult } from "../../../src/inspection/store/adapter/results.js";
import { storedText } from "../../../src/inspection/store/adapter/sentences.js";
import { readTally, tallyAsStored } from "../../../src/inspection/store/adapter/tallies.js";
import { benchOf } from "../../../src/reports/lot-page/benches.js";
import { resultWith, resultWithoutChecks } from "../../support/checks.js";

describe("a lot of the first release", () => {
  const stored = { part: "CD4543B", plan: {}, supplier: "Acme", purchaseOrder: null, dateCode: null, timing: true };

  it("has none of the tests and texts that came later", () =>
    expect(readLot({ content: JSON.stringify(stored) })).toMatchObject({
      ...stored,
      ...{ lotCode: null, label: null, atSpeed: false, electrical: false, thresholds: false, screen: false },
    }));

  it("keeps Tudi's limits if it is of CD4543Bs", () => {
    expect(upgradeLot(stored).markedPart).toMatchObject({
      maker: null,
      caveat: null,
      limits: { timing: { "data-fall": { limit: 1100 } } },
    });
    expect(upgradeLot({ ...stored, part: "HEF4543B" }).markedPart.limits.timing["data-fall"].limit).toBe(360);
  });

  it.each([
    [{ codeLetter: "J" }, "normal"],
    [{ codeLetter: "J", inspection: "tightened" }, "tightened"],
    [{ sampleSize: 5 }, undefined],
  ])("with the plan %j is under %s inspection", (plan, inspection) =>
    expect(upgradeLot({ ...stored, plan }).plan).toEqual({ ...plan, inspection }),
  );
});

describe("a result without capabilities", () => {
  const TIMED = ["standard-suite", "late-outputs", "partly-open-outputs", "timing"];
  const fixture = {
    ...resultWith().fixture,
    sense: undefined,
    seriesOhms: 330,
    segments: { ...resultWith().fixture.segments, a: "D13", b: "D12" },
  };
  const OF_FIXTURE = ["switched-supply", "analog-c", "analog-d", "analog-e"];

  it.each([
    [{ firmware: "segbench 1.0" }, TIMED],
    [{ firmware: "segbench 1.1" }, [...TIMED, "at-speed", "probe", "segment-volts"]],
    [{ firmware: "segbench 1.2" }, [...TIMED, "at-speed", "probe", "climb", "segment-volts"]],
    [{ driver: "firmata", firmware: "StandardFirmata 2.5", suite: "quick" }, ["segment-volts"]],
  ])("gets those of %j, and of its fixture", (bench, ofDriver) =>
    expect(upgradeResult(resultWithoutChecks("pass", { ...bench, fixture })).capabilities).toEqual([
      ...ofDriver,
      ...OF_FIXTURE,
    ]),
  );
});

it("leaves a result of today as it is, whatever its firmware is called", () => {
  const result = resultWith([], {
    firmware: "segbench 1.0",
    marking: "MC14543BCP",
    sheet: "onsemi",
    calibration: { matches: true },
  });
  expect(upgradeResult(result)).toEqual(result);
});

it("gives the first release's comparison no electrical figures, and its run no figures at all", () => {
  expect(upgradeResult(resultWithoutChecks("consistent", { measurements: [], comparisons: [] }))).toMatchObject({
    ...{ marking: null, sheet: null, electrical: [], electricalComparisons: [], indistinguishable: [] },
    ...{ correctedProfile: null, signature: null, supplyVolts: null },
  });
  expect(Object.keys(upgradeResult(resultWithoutChecks("pass"))).filter((key) => /electrical/.test(key))).toEqual([]);
});

it.each([
  [undefined, "not recorded"],
  [null, "none"],
])("reports a stored calibration of %s as %s", (calibration, words) => {
  const attempt = readAttempt({ content: JSON.stringify({ result: resultWithoutChecks("pass", { calibration }) }) });
  expect(attempt.result.calibration).toBe(null);
  expect(benchOf(attempt)).toMatchObject({ port: "by hand", calibration: words });
});

describe("a sentence without a code", () => {
  const sentence = "The wires have changed. Run `segbench calibrate`.";
  const AS_MESSAGE = {
    code: "stored-text",
    params: { pieces: ["The wires have changed. ", { word: "runCalibrate" }, "."] },
  };

  it("gets one in a finding, a caution and an error, and keeps its words", () => {
    const said = { kind: "wiring", message: sentence };
    const stored = { ...resultWith(), findings: [said], cautions: [said] };
    const { result, error } = upgradeAttempt({ result: stored, error: said });
    expect([...result.findings, ...result.cautions, error]).toEqual(Array(3).fill({ ...said, ...AS_MESSAGE }));
  });

  it.each([
    ["`segbench measure`", "measure"],
    ["`segbench doctor`", "doctor"],
    ["`segbench flash`", "flash"],
    ["`segbench wiring`", "wiring"],
    ["describe your wiring with --fixture", "describeWiring"],
    ["--maker chooses one sheet", "chooseMaker"],
    [", but you can give your own with --sheet", "offerOwnSheet"],
    [", and --sheet brings one", "offerOwnSheet"],
  ])("leaves %j to each front end's words", (said, word) =>
    expect(storedText(`Before ${said} after`).params.pieces).toEqual(["Before ", { word }, " after"]),
  );

  it("gets one in a check only where front ends word it differently", () => {
    const [plain, coded] = [{ reason: "Every cycle matched." }, { reason: sentence, code: "own", params: {} }];
    const { checks } = upgradeResult({ ...resultWith(), checks: [{ reason: sentence }, plain, coded] });
    expect(checks).toEqual([{ reason: sentence, ...AS_MESSAGE }, plain, coded]);
  });

  it("gets one in a tally, which is stored again as it was", () => {
    const coded = [sentence, 1, "other key", { code: "own", params: {} }];
    const stored = JSON.stringify({ ...EMPTY_TALLY, warnings: [[sentence, 2, "key"], coded] });
    expect(readTally(stored).warnings).toEqual([[sentence, 2, "key", AS_MESSAGE], coded]);
    expect(tallyAsStored(readTally(stored))).toBe(stored);
  });
});

describe("a tally's fixed tests", () => {
  const AS_0_3_0_SPELLS_THEM = {
    "standard-suite": "the standard suite",
    "late-outputs": "late outputs",
    "supply-sensing": "supply current, which needs a sense wire",
    discharge: "open outputs, which need series resistors of 470 to 2200 Ω",
    timing: "timing",
    "at-speed": "every transition at speed, which needs firmware 1.1",
    probe: "the electrical tests, which need firmware 1.1",
    climb: "input thresholds, which need firmware 1.2",
    calibration: "what only a calibration resolves",
    "series-resistors": "source current",
    "switched-supply": "protection diodes",
    "analog-f": "the sink current of f",
  };

  it.each([
    [Object.keys(AS_0_3_0_SPELLS_THEM), Object.values(AS_0_3_0_SPELLS_THEM)],
    [["a-newer-test"], ["a-newer-test"]],
    [null, null],
  ])("are stored as release 0.3.0 spells them, and read back: %#", (tests, spelt) => {
    const stored = JSON.stringify({ ...EMPTY_TALLY, tests: spelt });
    expect(tallyAsStored({ ...EMPTY_TALLY, tests })).toBe(stored);
    expect(readTally(stored)).toEqual({ ...EMPTY_TALLY, tests });
  });
});
