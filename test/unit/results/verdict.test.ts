/** The table of docs/verdicts.md, and the words that are derived from checks. */
import { describe, expect, it } from "vitest";
import { confirmedChecks } from "../../../src/checks/repeats.js";
import { amended, checkFromFindings, conclude, skipped } from "../../../src/results/conclusion.js";
import { verdictOf } from "../../../src/results/verdict.js";
import { check, WORKS } from "../../support/checks.js";

describe("the verdict", () => {
  it.each([
    ["pass", undefined, "pass"],
    ["fail", undefined, "fail"],
    ["unresolved", undefined, "pass"],
    ...["near-limit", "too-wide", "suspect", "did-not-repeat"].map((because) => ["marginal", because, "inconclusive"]),
    ...["fixture", "firmware", "any-bench", "no-limit", "not-asked"].map((because) => ["skipped", because, "pass"]),
    ...["part-failed", "interrupted", "no-evidence"].map((because) => ["skipped", because, "inconclusive"]),
    ["skipped", undefined, "inconclusive"],
  ])("on a working chip with a check that is %s (%s) is %s", (outcome, because, verdict) =>
    expect(verdictOf([WORKS, check("hold", outcome, because)])).toBe(verdict),
  );

  it("is a failure whatever else is in doubt", () =>
    expect(verdictOf([WORKS, check("hold", "marginal", "near-limit"), check("setup", "fail")])).toBe("fail"));

  it.each([[[]], [[check("hold", "pass")]], [[check("function", "skipped", "not-asked"), check("hold", "pass")]]])(
    "is no pass without a function that passed: %j",
    (checks) => expect(verdictOf(checks)).toBe("inconclusive"),
  );
});

describe("a conclusion", () => {
  const LEAK = { kind: "input-leakage", signals: ["B"], message: "B leaks" };

  it("takes its findings from the checks, and keeps the checks plain", () => {
    const checks = [checkFromFindings("function", [], "all match"), checkFromFindings("input-leakage", [LEAK], "none")];
    expect(conclude({ checks })).toStrictEqual({
      verdict: "fail",
      checks: [
        { name: "function", outcome: "pass", reason: "all match" },
        { name: "input-leakage", outcome: "fail", reason: "B leaks" },
      ],
      findings: [LEAK],
      cautions: [],
      warnings: [],
      notTested: [],
    });
  });

  it("warns of doubts before cautions, and names figures that are doubted alike together", () => {
    const checks = [
      check("setup", "marginal", "near-limit"),
      check("sink-current", "marginal", "too-wide"),
      check("hold", "marginal", "near-limit"),
      check("transitions", "marginal", "suspect"),
      skipped("whole-run", "interrupted", "Stopped."),
    ];
    expect(conclude({ checks, cautions: [{ kind: "calibration", message: "Stale." }] })).toMatchObject({
      warnings: [
        "Too near the limit to call: setup, hold.",
        "Measured too coarsely to call: sink-current.",
        "why transitions",
        "Stopped.",
        "Stale.",
      ],
      notTested: [],
    });
  });

  it("lists what was skipped and then what was unresolved as not tested, each reason once", () => {
    const checks = [
      check("hold", "unresolved"),
      skipped("ph-rise", "no-limit", "no limit"),
      skipped("ph-fall", "no-limit", "no limit"),
      skipped("electrical", "part-failed", "it had failed"),
    ];
    expect(conclude({ checks })).toMatchObject({ notTested: ["no limit", "it had failed", "why hold"], warnings: [] });
  });
});

describe("a later test", () => {
  const OUTCOMES = {
    pass: ["pass"],
    fail: ["fail"],
    unresolved: ["unresolved"],
    marginal: ["marginal", "near-limit"],
    excused: ["skipped", "fixture"],
    missed: ["skipped", "no-evidence"],
  };

  it.each([
    ["unresolved", "pass", "later"],
    ["unresolved", "fail", "later"],
    ["pass", "marginal", "later"],
    ["excused", "unresolved", "later"],
    ["excused", "excused", "later"],
    ["unresolved", "missed", "later"],
    ["unresolved", "excused", "earlier"],
    ["fail", "pass", "earlier"],
    ["marginal", "pass", "earlier"],
  ])("of a check that was %s and is now %s leaves the %s standing", (before, now, standing) => {
    const [earlier, later] = [before, now].map((outcome) => check("supply-current", ...OUTCOMES[outcome]));
    const checks = { earlier: { ...earlier, reason: "earlier" }, later: { ...later, reason: "later" } };
    const first = conclude({ checks: [WORKS, checks.earlier] });
    expect(amended(first, { checks: [check("hold", "pass"), checks.later] }).checks).toEqual(
      standing === "later"
        ? [WORKS, check("hold", "pass"), checks.later]
        : [WORKS, checks.earlier, check("hold", "pass")],
    );
  });

  it("keeps the earlier findings and fields, and replaces a caution of the same kind", () => {
    const [one, other] = ["one", "other"].map((message) => ({ kind: "timing", signals: [], message }));
    const caution = (kind, message) => ({ kind, message });
    const first = conclude({
      checks: [checkFromFindings("function", [one], "")],
      cautions: [caution("calibration", "old"), caution("vector-file", "kept")],
    });
    const more = {
      checks: [checkFromFindings("hold", [other], "")],
      cautions: [caution("calibration", "new"), caution("resemblance", "added")],
    };
    expect(amended({ ...first, cycles: 7 }, more)).toMatchObject({
      cycles: 7,
      findings: [one, other],
      warnings: ["kept", "new", "added"],
    });
    expect(amended(first, {})).toEqual(first);
  });

  it.each([
    ["pass", undefined, "consistent"],
    ["fail", undefined, "different"],
    ["skipped", "no-evidence", "inconclusive"],
  ])("that makes a comparison %s (%s) calls it %s", (outcome, because, verdict) => {
    const compared = { ...conclude({ checks: [WORKS] }), comparisons: [] };
    expect(amended(compared, { checks: [check("reference-timing", outcome, because)] }).verdict).toBe(verdict);
  });
});

describe("of two measurements", () => {
  const failingOn = (...pins) => ({
    ...check("input-leakage", "fail"),
    findings: pins.map((pin) => ({ signals: pin ? [pin] : [] })),
  });
  const [passing, near] = [check("input-leakage", "pass"), check("input-leakage", "marginal", "near-limit")];
  const unrepeated = {
    name: "input-leakage",
    outcome: "marginal",
    because: "did-not-repeat",
    code: "failure-did-not-repeat",
    params: { name: "input-leakage", reason: "why input-leakage" },
    reason: "A failure did not repeat (input-leakage: why input-leakage). Reseat the chip, and test it again.",
  };

  it.each([
    ["a pin that fails in both fails", failingOn("A", "B"), failingOn("C", "B"), failingOn("C", "B")],
    ["so does the whole chip", failingOn(null), failingOn(null), failingOn(null)],
    ["a failure that moves to another pin is marginal", failingOn("A"), failingOn("B"), unrepeated],
    ["so is one that goes", failingOn("A"), passing, unrepeated],
    ["and one that comes", passing, failingOn("A"), unrepeated],
    ["also where the first did not get that far", check("hold", "fail"), failingOn("A"), unrepeated],
    ["a failure and then a near miss is near its limit", failingOn("A"), near, near],
    ["and the other way round", near, failingOn("A"), near],
    ["the second stands where neither failed", near, passing, passing],
  ])("%s", (_, first, second, confirmed) => expect(confirmedChecks([first], [second])).toEqual([confirmed]));
});
