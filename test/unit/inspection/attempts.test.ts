/** Which attempts a lot takes, and what a pass is worth there. */
import { describe, expect, it } from "vitest";
import { outcomeOf } from "../../../src/inspection/attempts.js";
import { fixedTestsOfFlags, fixedTestsOn, requireTests } from "../../../src/inspection/fixed-tests.js";
import { amended, checkFromFindings } from "../../../src/results/conclusion.js";
import { check, resultWith, resultWithoutChecks } from "../../support/checks.js";
import { ledger } from "../../support/lot-ledger.js";

const CALIBRATED = { calibration: { at: "2026-01-01", matches: true } };
const STALE = { calibration: { at: "2026-01-01", matches: false } };
const CALIBRATION = "calibration";

describe("an attempt's outcome", () => {
  const caution = { kind: "calibration", message: "Stale." };

  it("is a failure for a chip that is different from its references, with the finding as its cause", () => {
    const differs = checkFromFindings("reference-timing", [{ message: "too quick" }], "");
    const result = amended({ ...resultWith([], { cautions: [caution] }), comparisons: [] }, { checks: [differs] });
    expect([result.verdict, outcomeOf(result)]).toMatchObject(["different", { verdict: "fail", cause: "too quick" }]);
  });

  it("has the doubt as its cause, and a pass has none", () => {
    const doubtful = resultWith([check("transitions", "marginal", "suspect")], { cautions: [caution] });
    expect(outcomeOf(doubtful)).toMatchObject({ verdict: "inconclusive", cause: "why transitions" });
    expect(outcomeOf(resultWith([], { cautions: [caution] }))).toMatchObject({ verdict: "pass", cause: null });
  });
});

describe("a retest that passes", () => {
  const leak = (outcome, low, high, because = undefined) =>
    resultWith([check("input-leakage", outcome, because)], {
      electrical: [
        { name: "supply-current", low: 0, high: 5000 },
        { name: "input-leakage", low, high },
      ],
    });
  const hold = (outcome, lowNs, highNs, because = undefined) =>
    resultWith([check("hold", outcome, because)], {
      measurements: [
        { name: "setup", lowNs: -900, highNs: 900, failsFromNs: 950 },
        { name: "hold", lowNs, highNs, failsFromNs: 50 },
      ],
    });
  const sink = (outcome, verdicts, because = undefined) => {
    const pins = Object.fromEntries(Object.entries(verdicts).map(([pin, verdict]) => [pin, { verdict }]));
    const electrical = [
      { name: "source-current", pins: { g: { verdict: "unresolved" } } },
      { name: "sink-current", pins },
    ];
    return resultWith([check("sink-current", outcome, because)], { electrical });
  };
  const WEAK_A = sink("marginal", { a: "unresolved", b: "pass", c: "unresolved" }, "near-limit");
  const only = (...described) => resultWith([check(...described)]);
  const NEAR = hold("marginal", 40, 120, "near-limit");

  it.each([
    ["is within the limit", NEAR, hold("pass", 0, 90), true],
    ["rules out the middle of what was doubted", NEAR, hold("unresolved", -90, 79), true],
    ["still allows that middle", NEAR, hold("unresolved", -90, 80), false],
    ["has no figure for it", NEAR, only("hold", "unresolved"), false],
    ["skips the check", NEAR, only("hold", "skipped", "fixture"), false],
    ["lacks the check", NEAR, only("setup", "pass"), false],
    ["is uncalibrated", leak("marginal", 0.06, 0.15, "near-limit"), leak("unresolved", 0, 1.1), false],
    ["does not measure the doubted pin", WEAK_A, sink("pass", { b: "pass", c: "pass" }), false],
    ["leaves out only a pin that had passed", WEAK_A, sink("pass", { a: "pass", c: "pass" }), true],
    ["finds no transition late", only("transitions", "marginal", "suspect"), only("transitions", "pass"), true],
    [
      "reads no transition",
      only("transitions", "marginal", "suspect"),
      only("transitions", "skipped", "firmware"),
      false,
    ],
    ["follows one that was too coarse", hold("marginal", -90, 200, "too-wide"), hold("unresolved", -90, 90), true],
    ["follows a lost contact", hold("marginal", -90, 90, "did-not-repeat"), hold("unresolved", -90, 90), true],
  ])("and %s settles the part: %#", (_, first, retest, settles) => {
    const lot = ledger();
    lot.add("1", first);
    expect(lot.add("1", retest).verdict).toBe(settles ? "pass" : "inconclusive");
    expect(lot.status().unsettled).toEqual(settles ? [] : ["1"]);
  });

  it("but settles nothing says so in its checks, however often it is made", () => {
    const lot = ledger();
    const slow = resultWith([check("setup", "marginal", "near-limit"), check("hold", "marginal", "near-limit")]);
    for (const outcome of [slow, slow, "error", "pass"]) lot.add("1", outcome);
    const { verdict, cause, result } = lot.add("1", "pass");
    const reason = "This bench does not resolve setup, hold, which an earlier test of this part put in doubt.";
    expect([verdict, result.verdict, cause]).toEqual(["inconclusive", "inconclusive", reason]);
    expect(result.checks.at(-1)).toEqual({
      name: "earlier-doubts",
      code: "earlier-doubts-stand",
      params: { names: ["setup", "hold"] },
      outcome: "marginal",
      because: "too-coarse-to-settle",
      reason,
    });
  });

  it("need not resolve anything once the part has passed", () => {
    const lot = ledger();
    for (const outcome of [NEAR, hold("pass", 0, 30)]) lot.add("1", outcome);
    expect(lot.add("1", "pass").verdict).toBe("pass");
  });

  it("does not get round a doubt by overruling a failure by hand", () => {
    const lot = ledger();
    for (const outcome of [NEAR, "by hand"]) lot.add("1", outcome);
    expect(lot.add("1", "pass", { overrule: "why not" })).toMatchObject({ verdict: "inconclusive", overrule: null });
  });

  it.each([
    ["a leak on a bench that cannot see it", leak("fail", 0.4, 1), leak("unresolved", 0, 1.9), "input-leakage"],
    ["a leak that has gone", leak("fail", 20, 70), leak("unresolved", 0, 1.1), null],
    ["a leak without an upper bound", leak("fail", 1, null), leak("unresolved", 0, 1.1), "input-leakage"],
    ["a hold time whose intervals only touch", hold("fail", 55, 130), hold("unresolved", -190, 70), null],
    ["200 µA that have gone", only("supply-current", "fail"), only("supply-current", "unresolved"), null],
    [
      "two failures that it does not look for",
      resultWith([check("setup", "fail"), check("hold", "fail")]),
      "pass",
      "setup, hold",
    ],
    ["a failure by hand", "by hand", "pass", null],
  ])("overrules %s, or not", (_, failure, retest, unresolved) => {
    const lot = ledger();
    lot.add("1", failure);
    expect(lot.add("1", retest)).toMatchObject({ verdict: "pass", cause: null, overrule: null });
    expect(lot.add("1", retest, { overrule: "cleaned" })).toMatchObject({
      verdict: "pass",
      overrule: unresolved ? null : "cleaned",
      cause: unresolved && `this bench does not resolve ${unresolved}, so the failure stands`,
    });
  });

  it("overrules a time that the first release failed, whose interval had the wires in it", async () => {
    const lot = ledger();
    const measurements = [{ name: "hold", lowNs: 62.5, highNs: 125, limitNs: 40, verdict: "fail" }];
    await lot.addEarlier(["1", "fail", resultWithoutChecks("fail", { measurements })]);
    expect(lot.add("1", hold("unresolved", -190, 110), { overrule: "long wires" }).overrule).toBe("long wires");
  });

  it("is the only attempt that overrules", () => {
    const lot = ledger();
    lot.add("1", "fail");
    for (const outcome of ["fail", "inconclusive", "error"])
      expect(lot.add("1", outcome, { overrule: "wishful" }).overrule).toBe(null);
  });
});

describe("a lot's tests", () => {
  const { capabilities } = resultWith();
  const without = (...lacking) => ({ capabilities: capabilities.filter((each) => !lacking.includes(each)) });
  const FUNCTIONAL = ["standard-suite", "late-outputs", "supply-sensing", "discharge"];
  const [AT_SPEED, ELECTRICAL] = ["at-speed", "probe"];
  const SINKS = [..."abcde"].map((segment) => `analog-${segment}`);
  const FULL = { timing: true, atSpeed: true, electrical: true };
  const EVERYTHING = [
    ...FUNCTIONAL,
    "timing",
    AT_SPEED,
    ELECTRICAL,
    CALIBRATION,
    "series-resistors",
    "switched-supply",
    ...SINKS,
  ];

  it.each([
    ["the standard bench", {}, []],
    ["no calibration", { calibration: null }, [CALIBRATION]],
    ["a stale one", STALE, [CALIBRATION]],
    ["a stale one, in a comparison", { ...STALE, verdict: "consistent" }, [CALIBRATION]],
    ["one that a bad chip makes look stale", { ...STALE, verdict: "fail" }, []],
    ["no sense wire", without("supply-sensing"), ["supply-sensing", "series-resistors"]],
    ["no resistors", without("discharge", "series-resistors"), ["discharge", "series-resistors"]],
    ["a on a digital pin", without("analog-a"), ["analog-a"]],
    ["no probe", without("probe"), EVERYTHING.slice(6)],
    ["the name of another firmware", { driver: "firmata", firmware: "segbench 1.0" }, []],
  ])("with %s are all but %#", (_, bench, lacking) =>
    expect(fixedTestsOn(FULL, resultWith([], { ...CALIBRATED, ...bench }))).toEqual(
      EVERYTHING.filter((test) => !lacking.includes(test)),
    ),
  );

  it.each([
    [{ timing: false }, [], []],
    [{ timing: true }, ["timing"], ["timing", CALIBRATION]],
    [{ timing: false, electrical: true }, [ELECTRICAL], EVERYTHING.slice(6)],
  ])("follow its flags %o", (flags, ofFlags, beyondFunction) => {
    expect(fixedTestsOfFlags(flags)).toEqual(ofFlags);
    expect(fixedTestsOn(flags, resultWith([], CALIBRATED))).toEqual([...FUNCTIONAL, ...beyondFunction]);
  });

  it.each([
    ["opened with thresholds", { ...FULL, thresholds: true }, ["climb"], true],
    ["opened with them, on a bench that cannot climb", { ...FULL, thresholds: true }, [], false],
    ["opened without them", FULL, ["climb"], false],
    ["without electrical tests", { timing: true, thresholds: true }, ["climb"], false],
  ])("include the thresholds or not, in a lot %s", (_, lot, more, isIncluded) =>
    expect(fixedTestsOn(lot, { capabilities: [...capabilities, ...more] }).includes("climb")).toBe(isIncluded),
  );

  it.each([
    [["standard-suite", "late-outputs"], "the standard suite; late outputs"],
    [["supply-sensing"], "supply current, which needs a sense wire"],
    [["discharge"], "open outputs, which need series resistors of 470 to 2200 Ω"],
    [["timing", "at-speed"], "timing; every transition at speed, which needs firmware 1.1"],
    [["probe"], "the electrical tests, which need firmware 1.1"],
    [["climb"], "input thresholds, which need firmware 1.2"],
    [["series-resistors", "switched-supply", "analog-g"], "source current; protection diodes; the sink current of g"],
    [["a-newer-test"], "a-newer-test"],
  ])("are named where a bench lacks %j", (lacking, words) =>
    expect(() => requireTests(["analog-a"], ["analog-a", ...lacking], "They are fixed")).toThrow(
      expect.objectContaining({
        kind: "usage",
        message: `They are fixed, and this bench cannot test ${words}.\nUse a bench that can.`,
      }),
    ),
  );

  it("are fixed by its first part, even an inconclusive one, and not by an error or a failure by hand", () => {
    const lot = ledger({ accept: 1 }, FULL);
    const slow = resultWith([check("hold", "marginal", "near-limit")], CALIBRATED);
    for (const [serial, outcome] of ["error", "by hand", slow, "fail"].entries()) lot.add(String(serial), outcome);
    expect(() => lot.admit({ tests: EVERYTHING })).not.toThrow();
    expect(() => lot.admit({ tests: fixedTestsOn(FULL, resultWith()) })).toThrow(
      `The tests of lot "L" were fixed by its first part, and this bench cannot test what only a calibration resolves.\nUse a calibrated bench.`,
    );
  });

  it("include a calibration that still holds: a pass without it is the bench's fault, and a failure counts", () => {
    const lot = ledger({}, FULL);
    expect(lot.add("1", resultWith([], CALIBRATED)).verdict).toBe("pass");
    expect(lot.add("2", resultWith([], CALIBRATED)).verdict).toBe("pass");
    const message =
      "This lot's parts are tested with a calibration, and the bench no longer matches its own.\n" +
      "Calibrate it again, and then test this part.";
    expect(lot.add("3", resultWith([], STALE))).toMatchObject({
      verdict: "error",
      cause: message,
      result: null,
      error: { kind: "wiring", message },
      bench: { port: "by hand", ...STALE },
    });
    expect(lot.add("3", resultWith([check("hold", "fail")], STALE)).verdict).toBe("fail");
  });

  it("include a calibration that is stale from the start, unless the lot was begun without one", () => {
    const lot = ledger({}, FULL);
    const verdicts = [STALE, {}, STALE].map((bench, serial) => lot.add(String(serial), resultWith([], bench)).verdict);
    expect(verdicts).toEqual(["error", "pass", "pass"]);
    expect(ledger().add("1", resultWith([], STALE)).verdict).toBe("pass");
  });

  it("are repeated by an overrule, even where they are more than the first part's", () => {
    const lot = ledger({}, FULL);
    lot.add("1", "pass");
    for (const outcome of ["by hand", resultWith([check("hold", "fail")], CALIBRATED)]) lot.add("2", outcome);
    const retest = { serial: "2", tests: fixedTestsOn(FULL, resultWith()) };
    expect(() => lot.admit(retest)).not.toThrow();
    expect(() => lot.admit({ ...retest, overrule: "why" })).toThrow(
      /^An overrule must repeat the test that failed, and/,
    );
    expect(() => lot.admit({ ...retest, overrule: "why", tests: EVERYTHING })).not.toThrow();
  });
});

describe("a lot refuses", () => {
  const refusal = (message) => expect.objectContaining({ kind: "usage", message });

  it("any part once it is void", () => {
    const lot = ledger();
    lot.state.withdrawal = { reason: "a mistake" };
    expect(() => lot.admit({})).toThrow(refusal('Lot "L" is void (a mistake), and takes no more parts.'));
  });

  it.each([
    [true, "simulated"],
    [false, "physical"],
  ])("the other kind of bench once it is simulated: %s", (simulated, kind) => {
    const lot = ledger();
    expect(() => lot.admit({ simulated: !simulated, tests: [] })).not.toThrow();
    lot.add("1", "pass", { simulated });
    for (const same of [simulated, null]) expect(() => lot.admit({ simulated: same })).not.toThrow();
    expect(() => lot.admit({ simulated: !simulated })).toThrow(
      `Lot "L" is ${kind}. Simulated and physical results never share a lot.`,
    );
  });

  it("to overrule a part that has not failed", () =>
    expect(() => ledger().admit({ serial: "1", overrule: "why" })).toThrow(
      'Part "1" has no failure to overrule in lot "L".',
    ));

  it("more parts than it has, but not a retest or the check of a bench", () => {
    const lot = ledger({ size: 3 });
    lot.add("1", "pass");
    lot.add("2", "inconclusive");
    expect(() => lot.admit({ serial: "3" })).not.toThrow();
    lot.add("3", "inconclusive");
    expect(() => lot.admit({ serial: "4" })).toThrow(
      'All 3 parts of lot "L" are tested. To test one again, give its serial.',
    );
    for (const intent of [{ serial: "1" }, { serial: "2" }, { isBenchOnly: true }])
      expect(() => lot.admit(intent)).not.toThrow();
  });
});
