/** How an interval is set against its limit. The limits are the sheets', and the intervals are made up to lie at the edges. */
import { describe, expect, it } from "vitest";
import { supplyFactor } from "../../../src/budget/chip.js";
import { withLimit } from "../../../src/checks/figures/figure.js";
import { judge, worstOf } from "../../../src/checks/figures/judge.js";
import { driveMarks, leakMarks, thresholdMarks } from "../../../src/checks/figures/marks.js";
import { identifyPart } from "../../../src/checks/limits/identify.js";
import { figureRow } from "../../../src/checks/table.js";
import { judgeTime, measurementOf } from "../../../src/checks/timing/times.js";
import { formatInterval } from "../../../src/messages/intervals.js";

const INFINITY = Number.POSITIVE_INFINITY;
const outcomeOf = ([check]) => check && [check.outcome, check.because].filter(Boolean).join(" ");

describe("a time", () => {
  const AT_5_V = { low: 5, high: 5 };
  const judged = (marking, time, supply = AT_5_V) => {
    const part = identifyPart(marking);
    return judgeTime(withLimit(figureRow(time.name), part.limits), { worstCaseNs: 20, ...time }, part, supply);
  };
  const checksOf = (...measured) => judged(...measured).checks;
  const recordOf = (time) => measurementOf(judged("HEF4543B", time).figures[0]);

  it.each([
    // The HEF4543B's data delays are typically 180 ns, and at most 360.
    ["HEF4543B", "data-rise", 300, 360, "pass"],
    ["HEF4543B", "data-rise", 180, 361, "unresolved"],
    ["HEF4543B", "data-rise", 180, 485, "unresolved"],
    ["HEF4543B", "data-rise", 180, 486, "marginal too-wide"],
    ["HEF4543B", "data-rise", 0, null, "marginal too-wide"],
    ["HEF4543B", "data-rise", 181, 361, "marginal near-limit"],
    ["HEF4543B", "data-rise", 379, 500, "marginal near-limit"],
    ["HEF4543B", "data-rise", 380, 500, "fail"],
    ["HEF4543B", "data-rise", 380, null, "fail"],
    // The MM74HC4543's are 60 and 120 ns. Its set-up time has only a limit, of 20 ns.
    ["MM74HC4543", "data-fall", 60, 190, "unresolved"],
    ["MM74HC4543", "data-fall", 61, 190, "marginal near-limit"],
    ["MM74HC4543", "setup", 10, 90, "unresolved"],
    ["MM74HC4543", "setup", 11, 90, "marginal near-limit"],
    ["HEF4543B", "ph-rise", 900, 1000, undefined],
    ["TC4543BP", "data-rise", 900, 1000, undefined],
  ])("of an %s whose %s is %s to %s ns is %s", (marking, name, lowNs, highNs, outcome) =>
    expect(outcomeOf(checksOf(marking, { name, lowNs, highNs }))).toBe(outcome),
  );

  // By the square law, a threshold of 1.6 V gives 0.92 × (3.4 / 3)² at 4.6 V, and 1.05 × (3.4 / 3.65)² at 5.25 V.
  const UNKNOWN = { low: 4.6, high: 5.25 };

  it("is stretched for a low supply, and shrunk for a high one except in an HC part", () => {
    const near = (low, high) => ({ low: expect.closeTo(low, 3), high: expect.closeTo(high, 3) });
    expect(supplyFactor({ series: "B", vdd: 5 }, UNKNOWN)).toEqual(near(0.911, 1.182));
    expect(supplyFactor({ series: "HC", vdd: 5 }, UNKNOWN)).toEqual(near(1, 1.149));
  });

  it.each([
    [UNKNOWN, 200, 327, "pass"],
    [UNKNOWN, 212, 329, "unresolved"],
    [UNKNOWN, 213, 329, "marginal near-limit"],
    [UNKNOWN, 445, 600, "marginal near-limit"],
    [UNKNOWN, 446, 600, "fail"],
    [{ low: 5.25, high: 5.25 }, 379, 600, "marginal near-limit"],
  ])("against 360 ns on %o V is, from %s to %s ns, %s", (supply, lowNs, highNs, outcome) =>
    expect(outcomeOf(checksOf("HEF4543B", { name: "data-rise", lowNs, highNs }, supply))).toBe(outcome),
  );

  it("that straddles its limit is itself unresolved, whatever its check is, and may be negative", () =>
    expect(recordOf({ name: "setup", lowNs: -30, highNs: 190, worstCaseNs: 0 })).toStrictEqual({
      name: "setup",
      lowNs: -30,
      highNs: 190,
      limitNs: 40,
      failsFromNs: 40,
      verdict: "unresolved",
    }));

  it("has no limit where the sheet gives none, and keeps each segment's own interval", () => {
    const time = {
      name: "ph-rise",
      lowNs: 1,
      highNs: null,
      segments: { a: { lowNs: 1, highNs: 2 }, b: { lowNs: 0, highNs: null } },
    };
    expect(recordOf(time)).toStrictEqual({ ...time, limitNs: null, verdict: "unresolved" });
  });

  it("gives its reason", () => {
    const reasonFor = (lowNs, highNs) => checksOf("HEF4543B", { name: "setup", lowNs, highNs })[0].reason;
    expect([reasonFor(0.5, 29.5), reasonFor(0, 90), formatInterval({ low: 9.5, high: null }, "ns")]).toEqual([
      "0 to 30 ns, against a limit of 40 ns",
      "setup against its limit: this bench cannot resolve it",
      "over 9 ns",
    ]);
  });

  const segmentsAt = (late) =>
    Object.fromEntries(
      [..."abcdefg"].map((segment) => [segment, { lowNs: late.includes(segment) ? 380 : 100, highNs: 500 }]),
    );

  it.each([
    ["data-rise", segmentsAt("ce"), "ABCDce", "data-rise on c, e is 400 to 500 ns, and the HEF4543B is allowed 360 ns"],
    [
      "bi-rise",
      segmentsAt("abcdefg"),
      ["BI", ..."abcdefg"],
      "bi-rise is 400 to 500 ns, and the HEF4543B is allowed 250 ns",
    ],
    [
      "ld-fall",
      { a: { lowNs: 400, highNs: 500 } },
      ["LD", "a"],
      "ld-fall on a is 400 to 500 ns, and the HEF4543B is allowed 340 ns",
    ],
    ["setup", undefined, ["LD"], "setup is 400 to 500 ns, and the HEF4543B is allowed 40 ns"],
  ])("that fails names its pins: %s", (name, segments, signals, message) =>
    expect(checksOf("HEF4543B", { name, lowNs: 400, highNs: 500, segments })[0].findings).toMatchObject([
      { kind: "timing", signals: [...signals], code: "time-beyond-limit", message },
    ]),
  );

  it("that fails on the phase path names Ph", () =>
    expect(checksOf("MM74HC4543", { name: "ph-fall", lowNs: 400, highNs: 500 })[0].findings[0].signals).toEqual([
      "Ph",
    ]));
});

describe("an electrical figure", () => {
  // The board may add 20 µA to the supply current, and 5 µA to an input's leak.
  const MARKS = { "supply-current": leakMarks(20), "input-leakage": leakMarks(5) };
  const asked = (name, value) => ({ ...figureRow(name), limit: value && { value, vdd: 5 } });
  const judged = (name, low, high, limit) =>
    judge(asked(name, limit), { overall: { low, high }, marks: MARKS[name] ?? driveMarks });

  it.each([
    ["supply-current", 5, 0, 5, "pass"],
    ["supply-current", 5, 2.5, 25, "unresolved"],
    ["supply-current", 5, 0, 25.1, "marginal too-wide"],
    ["supply-current", 5, 2.6, 6, "marginal near-limit"],
    ["supply-current", 5, 5, 9, "marginal near-limit"],
    ["supply-current", 5, 5.1, 9, "fail"],
    ["input-leakage", 0.5, 0, 5.5, "unresolved"],
    ["input-leakage", 0.5, 0, 5.6, "marginal too-wide"],
    ["input-leakage", 0.5, 0, INFINITY, "marginal too-wide"],
    ["input-leakage", 0.5, Number.NaN, Number.NaN, "marginal too-wide"],
    ["sink-current", 0.5, 0.5, INFINITY, "pass"],
    ["sink-current", 0.5, 0.05, INFINITY, "unresolved"],
    ["sink-current", 0.5, 0.4, 0.6, "unresolved"],
    ["sink-current", 0.5, 0.04, 2, "marginal too-wide"],
    ["sink-current", 0.5, 0, INFINITY, "marginal too-wide"],
    ["sink-current", 0.5, Number.NaN, Number.NaN, "marginal too-wide"],
    ["source-current", 0.5, 0.4, 0.59, "marginal near-limit"],
    ["source-current", 0.5, 0.4, 0.5, "marginal near-limit"],
    ["source-current", 0.5, 0.2, 0.49, "fail"],
    ["switching-capacitance", undefined, 100, 200, undefined],
  ])("%s, against %s, from %s to %s is %s", (name, limit, low, high, outcome) =>
    expect(outcomeOf(judged(name, low, high, limit).checks)).toBe(outcome),
  );

  it("gives its reason, and its findings only if it fails", () => {
    const checksFor = (low, high) => judged("supply-current", low, high, 5).checks;
    expect([...checksFor(-1, 1), ...checksFor(0, 9), ...checksFor(7, 9)]).toEqual([
      { name: "supply-current", outcome: "pass", reason: "0 to 1 µA, against a limit of 5 µA" },
      {
        name: "supply-current",
        outcome: "unresolved",
        reason: "supply-current against its limit of 5 µA: this bench cannot resolve it",
      },
      {
        name: "supply-current",
        outcome: "fail",
        reason: "7 to 9 µA, against a limit of 5 µA",
        findings: [
          {
            kind: "supply-current",
            signals: [],
            code: "beyond-limit",
            params: { name: "supply-current", unit: "µA", low: 7, high: 9, limit: 5 },
            message: "supply-current is 7 to 9 µA, and its limit is 5 µA",
          },
        ],
      },
    ]);
  });

  it("is that of the worst pin, and names the pins that fail", () => {
    const pins = new Map(Object.entries({ a: { low: 0.1, high: 0.2 }, b: { low: 0.8, high: 0.9 } }));
    const [drive, leak] = [asked("sink-current", 0.5), asked("input-leakage", 0.5)].map((figure) =>
      judge(figure, worstOf(pins, figure)),
    );
    expect(drive.figures).toMatchObject([{ unit: "mA", low: 0.1, high: 0.2, limit: 0.5 }]);
    expect(leak.figures).toMatchObject([{ unit: "µA", low: 0.8, high: 0.9 }]);
    expect(drive.figures[0].pins).toEqual({
      a: { low: 0.1, high: 0.2, verdict: "fail" },
      b: { low: 0.8, high: 0.9, verdict: "pass" },
    });
    expect(drive.checks[0].findings).toMatchObject([
      {
        kind: "drive",
        signals: ["a"],
        message: "sink-current of segment a (pin 9) is 0.1 to 0.2 mA, and its limit is 0.5 mA",
      },
    ]);
  });

  it("that straddles its limit is in doubt, unless its check says how a typical part reads", () => {
    const outcomeFor = (low, high) => outcomeOf(judge(asked("supply-current", 5), { overall: { low, high } }).checks);
    expect([outcomeFor(0, 5), outcomeFor(0, 5.1), outcomeFor(5.1, 6)]).toEqual(["pass", "marginal too-wide", "fail"]);
  });

  it("is unresolved without a limit, is never negative, and is rounded outward", () => {
    expect(judged("switching-capacitance", -3, -2).figures).toEqual([
      { name: "switching-capacitance", unit: "pF", low: 0, high: 0, limit: null, verdict: "unresolved" },
    ]);
    expect(judged("source-current", 0.12345, INFINITY, 1).figures).toMatchObject([
      { low: 0.123, high: null, verdict: "unresolved" },
    ]);
    const texts = [
      { low: 1.999, high: 2.01 },
      { low: 2, high: 19.91 },
      { low: 19.99, high: 20.01 },
      { low: 20.9, high: null },
    ].map((reading) => formatInterval(reading, "µA"));
    expect(texts).toEqual(["1.99 to 2.1 µA", "2 to 20 µA", "19.9 to 21 µA", "over 20 µA"]);
  });
});

describe("an input's threshold, against a VIL of 1.5 V and a VIH of 3.5 V on 5 V", () => {
  const outcomeOf = (name, limit, low, high) => {
    const figure = { ...figureRow(name), limit: { value: limit, vdd: 5 } };
    const [{ outcome, because }] = judge(figure, {
      overall: { low, high },
      marks: thresholdMarks(figure.bound),
    }).checks;
    return because ?? outcome;
  };

  // A typical part turns at 2.25 to 2.75 V.
  it.each([
    [1.5, 1.9, "pass"],
    [1.1, 1.49, "fail"],
    [1.1, 1.5, "near-limit"],
    [1.4, 2.24, "near-limit"],
    [1.4, 2.25, "unresolved"],
    [1, 2.6, "unresolved"],
    [0.99, 2.6, "too-wide"],
  ])("from %f to %f V is, for VIL, %s", (low, high, outcome) => {
    expect(outcomeOf("input-low-voltage", 1.5, low, high)).toBe(outcome);
  });

  it.each([
    [3.1, 3.5, "pass"],
    [3.51, 3.9, "fail"],
    [3.5, 3.9, "near-limit"],
    [2.76, 3.6, "near-limit"],
    [2.75, 3.6, "unresolved"],
    [2.4, 4, "unresolved"],
    [2.4, 4.01, "too-wide"],
  ])("from %f to %f V is, for VIH, %s", (low, high, outcome) => {
    expect(outcomeOf("input-high-voltage", 3.5, low, high)).toBe(outcome);
  });

  it("is written to a hundredth of a volt", () => {
    expect(formatInterval({ low: 2.261, high: 2.845 }, "V")).toBe("2.26 to 2.85 V");
  });
});
