/** How a figure is set against its limit. The limits are the sheets', and the readings are made up to lie at the edges. */
import { describe, expect, it } from "vitest";
import { supplyFactor } from "../../../src/budget/chip.js";
import { GUARD_BANDS } from "../../../src/budget/decisions.js";
import { changeOf } from "../../../src/checks/at-speed/changes.js";
import { limitIn } from "../../../src/checks/figures/figure.js";
import { judge, worstOf } from "../../../src/checks/figures/judge.js";
import {
  inputLeakMarks,
  sinkMarks,
  sourceMarks,
  supplyMarks,
  thresholdMarks,
} from "../../../src/checks/figures/marks.js";
import { identifyPart } from "../../../src/checks/limits/identify.js";
import { figureRow } from "../../../src/checks/table.js";
import { judgeTime, measurementOf } from "../../../src/checks/timing/times.js";
import { LD } from "../../../src/chip/signals.js";
import { formatInterval } from "../../../src/messages/intervals.js";

const INFINITY = Number.POSITIVE_INFINITY;
const outcomeOf = ([check]) => check && [check.outcome, check.because].filter(Boolean).join(" ");

describe("a time", () => {
  const knownToBe = (volts) => ({ supplyVolts: { low: volts, high: volts }, likelyVolts: volts, isSupplyKnown: true });
  const judged = (marking, time, supply = knownToBe(5), knowsDrive = true) => {
    const [part, row] = [identifyPart(marking), figureRow(time.name)];
    const surveyed = { worstCaseNs: 20, estimateNs: time.lowNs, ...time };
    return judgeTime({ ...row, limit: limitIn(part.limits, row) }, surveyed, {
      part,
      supply,
      guardBands: GUARD_BANDS,
      knowsDrive,
    });
  };
  const checksOf = (...measured) => judged(...measured).checks;
  const recordOf = (time) => measurementOf(judged("HEF4543B", time).figures[0]);

  it.each([
    // The HEF4543B's data delays are at most 360 ns, and 95% of that is 342.
    ["HEF4543B", "data-rise", 300, 359, 360, "pass"],
    ["HEF4543B", "data-rise", 330, 342, 361, "unresolved"],
    ["HEF4543B", "data-rise", 100, 343, 361, "marginal near-limit"],
    ["HEF4543B", "data-rise", 100, 200, 550, "unresolved"],
    ["HEF4543B", "data-rise", 100, 200, 551, "marginal too-wide"],
    ["HEF4543B", "data-rise", 0, 200, null, "marginal too-wide"],
    ["HEF4543B", "data-rise", 379, 400, 500, "marginal near-limit"],
    ["HEF4543B", "data-rise", 380, 400, 500, "fail"],
    ["HEF4543B", "data-rise", 380, 400, null, "fail"],
    // Its set-up time of 40 ns is less than a clock, so it is doubted only if the least that it can be is more.
    ["HEF4543B", "setup", 40, 80, 120, "unresolved"],
    ["HEF4543B", "setup", 41, 80, 120, "marginal near-limit"],
    ["HEF4543B", "ph-rise", 900, 950, 1000, undefined],
    ["TC4543BP", "data-rise", 900, 950, 1000, undefined],
  ])("of an %s whose %s is from %s, about %s, to %s ns is %s", (marking, name, lowNs, estimateNs, highNs, outcome) =>
    expect(outcomeOf(checksOf(marking, { name, lowNs, estimateNs, highNs }))).toBe(outcome),
  );

  it.each([
    ["MM74HC4543", "data-rise", 132, true, "unresolved"],
    ["MM74HC4543", "data-rise", 133, true, "marginal near-limit"],
    ["MM74HC4543", "data-rise", 115, false, "marginal near-limit"],
    ["HEF4543B", "data-rise", 350, true, "marginal near-limit"],
    ["CD4543B", "hold", 115, true, "marginal near-limit"],
  ])(
    "of an %s whose %s is about %i ns, with its drive known: %s, is %s",
    (marking, name, estimateNs, knowsDrive, outcome) => {
      const time = {
        name,
        estimateNs,
        lowNs: estimateNs - 50,
        highNs: estimateNs + 50,
        segments: name === "hold" ? undefined : {},
      };
      expect(outcomeOf(checksOf(marking, time, knownToBe(5), knowsDrive))).toBe(outcome);
    },
  );

  it("is never judged worse for a narrower interval about the same estimate, unless that lies beyond the limit", () => {
    const ORDER = ["pass", "unresolved", "marginal"];
    for (let estimateNs = 100; estimateNs <= 360; estimateNs += 13) {
      const ranks = [0, 10, 30, 60, 100, 200].map((half) => {
        const time = { name: "data-rise", estimateNs, lowNs: estimateNs - half, highNs: estimateNs + half };
        return ORDER.indexOf(checksOf("HEF4543B", time)[0].outcome);
      });
      expect(ranks).toEqual(ranks.toSorted());
      expect(ranks[0]).toBe(0);
    }
  });

  // By the square law, a threshold of 1.6 V gives 0.92 × (3.4 / 3)² at 4.6 V, and 1.05 × (3.4 / 3.65)² at 5.25 V.
  const UNKNOWN = { low: 4.6, high: 5.25 };

  it("is stretched for a low supply, and shrunk for a high one except in an HC part", () => {
    const near = (low, high) => ({ low: expect.closeTo(low, 3), high: expect.closeTo(high, 3) });
    expect(supplyFactor({ series: "B", vdd: 5 }, UNKNOWN)).toEqual(near(0.911, 1.182));
    expect(supplyFactor({ series: "HC", vdd: 5 }, UNKNOWN)).toEqual(near(1, 1.149));
  });

  // The middle of that range, 4.925 V, stretches a time by about 2%. Less the guard band of 7%, that leaves 342 ns.
  const UNCALIBRATED = { supplyVolts: UNKNOWN, likelyVolts: 4.925, isSupplyKnown: false };

  it.each([
    [UNCALIBRATED, 200, 320, 327, "pass"],
    [UNCALIBRATED, 200, 320, 329, "unresolved"],
    [UNCALIBRATED, 200, 341, 400, "unresolved"],
    [UNCALIBRATED, 200, 345, 400, "marginal near-limit"],
    [UNCALIBRATED, 445, 500, 600, "marginal near-limit"],
    [UNCALIBRATED, 446, 500, 600, "fail"],
    [knownToBe(5.25), 379, 500, 600, "marginal near-limit"],
    [knownToBe(5.25), 200, 320, 400, "marginal near-limit"],
    [knownToBe(4.6), 200, 380, 590, "unresolved"],
  ])("against 360 ns on %o is, from %s, about %s, to %s ns, %s", (supply, lowNs, estimateNs, highNs, outcome) =>
    expect(outcomeOf(checksOf("HEF4543B", { name: "data-rise", lowNs, estimateNs, highNs }, supply))).toBe(outcome),
  );

  it("allows a set-up time of 40 ns its 18% more on a supply that may be low", () => {
    const outcomeFrom = (lowNs) =>
      outcomeOf(checksOf("HEF4543B", { name: "setup", lowNs, estimateNs: 80, highNs: 120 }, UNCALIBRATED));
    expect([47, 48].map(outcomeFrom)).toEqual(["unresolved", "marginal near-limit"]);
  });

  it("that straddles its limit is itself unresolved, whatever its check is, and may be negative", () =>
    expect(recordOf({ name: "setup", lowNs: -30, estimateNs: 30.6, highNs: 190, worstCaseNs: 0 })).toStrictEqual({
      name: "setup",
      lowNs: -30,
      highNs: 190,
      estimateNs: 31,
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
    expect(recordOf(time)).toStrictEqual({ ...time, estimateNs: null, limitNs: null, verdict: "unresolved" });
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

  it.each([
    [
      "data-rise",
      379,
      "transition-late",
      "Cdg",
      "segment g takes 450 to 500 ns to rise from code 3.* to code 7.*also late: d$",
    ],
    ["data-fall", 379, "transition-late", "Cdg", "to fall from code 3"],
    ["data-rise", 380, "time-beyond-limit", "ABCDdg", "data-rise on d, g is 450"],
  ])(
    "that fails in %s, where the fixed transitions take from %i ns, has the finding %s",
    (name, othersLowNs, code, signals, words) => {
      const segments = { ...segmentsAt("d"), g: { lowNs: 450, highNs: 500 } };
      const outlier = { change: changeOf({ held: 3, from: LD | 3, to: LD | 7 }), othersLowNs };
      expect(checksOf("HEF4543B", { name, lowNs: 450, highNs: 500, segments, outlier })[0].findings).toMatchObject([
        { code, signals: [...signals], message: expect.stringMatching(words) },
      ]);
    },
  );

  it("keeps its guard band from a limit of two clocks on, and has one from 100 ns on", () => {
    const outcomeWith = (name, value, estimateNs, segments) => {
      const time = { name, estimateNs, lowNs: 60, highNs: 180, worstCaseNs: 0, segments };
      const conditions = {
        part: identifyPart("HEF4543B"),
        supply: knownToBe(5),
        guardBands: GUARD_BANDS,
        knowsDrive: true,
      };
      return judgeTime({ ...figureRow(name), limit: { value, vdd: 5 } }, time, conditions).checks[0].outcome;
    };
    expect([124, 125].map((limit) => outcomeWith("data-rise", limit, 122, {}))).toEqual(["unresolved", "marginal"]);
    expect([99, 100].map((limit) => outcomeWith("setup", limit, 98))).toEqual(["unresolved", "marginal"]);
  });

  it("that fails on the phase path names Ph", () =>
    expect(checksOf("MM74HC4543", { name: "ph-fall", lowNs: 400, highNs: 500 })[0].findings[0].signals).toEqual([
      "Ph",
    ]));
});

describe("an electrical figure", () => {
  // This board resolves over 4 µA of supply current, and may add 3 µA in this state. It may add 1 µA to an input's leak.
  const MARKS = {
    "supply-current": supplyMarks({ finestLimit: 4, resolution: 3, reach: 20 }),
    "input-leakage": inputLeakMarks({ finestLimit: 1, resolution: 1, reach: 5 }),
    "sink-current": sinkMarks,
  };
  const asked = (name, value) => ({ ...figureRow(name), limit: value && { value, vdd: 5 }, guardBand: 0.05 });
  const judged = (name, low, high, limit, likely = low) =>
    judge(asked(name, limit), { overall: { low, high, likely }, marks: MARKS[name] ?? sourceMarks });
  const NAN = Number.NaN;

  it.each([
    ["supply-current", 5, 0, 4.9, 5, "pass"],
    ["supply-current", 5, 4, 4.75, 25, "unresolved"],
    ["supply-current", 5, 0, 1, 25.1, "marginal too-wide"],
    ["supply-current", 5, 0, 4.76, 6, "marginal near-limit"],
    ["supply-current", 5, 5, 7, 9, "marginal near-limit"],
    ["supply-current", 5, 5.1, 7, 9, "fail"],
    ["supply-current", 4, 0, 4, 9, "unresolved"],
    ["supply-current", 4, 0, 4.01, 9, "marginal near-limit"],
    ["supply-current", 1, 0, 3, 9, "unresolved"],
    ["supply-current", 1, 0, 3.01, 9, "marginal near-limit"],
    ["supply-current", 5, 0, INFINITY, 9, "marginal near-limit"],
    ["input-leakage", 1, 0, 2, 5.5, "unresolved"],
    ["input-leakage", 0.5, 0, 1.5, 5.5, "unresolved"],
    ["input-leakage", 0.5, 0, 1.51, 5.5, "marginal near-limit"],
    ["input-leakage", 2, 0, 1.91, 5.5, "marginal near-limit"],
    ["input-leakage", 0.5, 0, 0, 5.6, "marginal too-wide"],
    ["input-leakage", 0.5, 0, 0, INFINITY, "marginal too-wide"],
    ["input-leakage", 0.5, 0, NAN, 1, "marginal too-wide"],
    ["input-leakage", 0.5, NAN, NAN, NAN, "marginal too-wide"],
    ["sink-current", 0.5, 0.5, 0.5, INFINITY, "pass"],
    ["sink-current", 0.5, 0.05, 1, INFINITY, "unresolved"],
    ["sink-current", 0.5, 0.4, 0.5, 0.6, "unresolved"],
    ["sink-current", 0.5, 0.4, 0.499, 0.6, "marginal near-limit"],
    ["source-current", 0.5, 0.4, 0.525, 0.6, "unresolved"],
    ["sink-current", 0.5, 0.04, 1, 2, "marginal too-wide"],
    ["sink-current", 0.5, NAN, NAN, NAN, "marginal too-wide"],
    ["source-current", 0.5, 0.4, 0.524, 3, "marginal near-limit"],
    ["source-current", 0.5, 0.4, 0.45, 0.5, "marginal near-limit"],
    ["source-current", 0.5, 0.2, 0.3, 0.49, "fail"],
    ["switching-capacitance", undefined, 100, 150, 200, undefined],
  ])("%s, against %s, from %s, about %s, to %s is %s", (name, limit, low, likely, high, outcome) =>
    expect(outcomeOf(judged(name, low, high, limit, likely).checks)).toBe(outcome),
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

  it("keeps its estimate within its interval", () =>
    expect([0, 9].map((likely) => judged("supply-current", 1, 2, 5, likely).figures[0].estimate)).toEqual([1, 2]));

  it("is that of the worst pin, and names the pins that fail", () => {
    const pins = new Map(
      Object.entries({ a: { low: 0.1, likely: 0.12, high: 0.2 }, b: { low: 0.8, likely: 0.88, high: 0.9 } }),
    );
    const [drive, leak] = [asked("sink-current", 0.5), asked("input-leakage", 0.5)].map((figure) =>
      judge(figure, worstOf(pins, figure)),
    );
    expect(drive.figures).toMatchObject([{ unit: "mA", low: 0.1, high: 0.2, estimate: 0.12, limit: 0.5 }]);
    expect(leak.figures).toMatchObject([{ unit: "µA", low: 0.8, high: 0.9, estimate: 0.88 }]);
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

  it("that straddles its limit is in doubt, unless its check says how far an interval may reach", () => {
    const outcomeFor = (low, high) =>
      outcomeOf(judge(asked("supply-current", 5), { overall: { low, high, likely: low } }).checks);
    expect([outcomeFor(0, 5), outcomeFor(0, 5.1), outcomeFor(5.1, 6)]).toEqual(["pass", "marginal too-wide", "fail"]);
  });

  it("is unresolved without a limit, is never negative, and is rounded outward", () => {
    expect(judged("switching-capacitance", -3, -2).figures).toEqual([
      { name: "switching-capacitance", unit: "pF", low: 0, high: 0, estimate: 0, limit: null, verdict: "unresolved" },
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
    const figure = { ...figureRow(name), limit: { value: limit, vdd: 5 }, guardBand: 0.05 };
    const [{ outcome, because }] = judge(figure, {
      overall: { low, high, likely: (low + high) / 2 },
      marks: thresholdMarks(figure.bound),
    }).checks;
    return because ?? outcome;
  };

  // The guard band ends at 1.575 V, and at 3.325 V.
  it.each([
    [1.5, 1.9, "pass"],
    [1.1, 1.49, "fail"],
    [1.1, 1.5, "near-limit"],
    [1.4, 1.74, "near-limit"],
    [1.4, 1.76, "unresolved"],
    [1, 2.6, "unresolved"],
    [0.99, 2.6, "too-wide"],
  ])("from %f to %f V is, for VIL, %s", (low, high, outcome) => {
    expect(outcomeOf("input-low-voltage", 1.5, low, high)).toBe(outcome);
  });

  it.each([
    [3.1, 3.5, "pass"],
    [3.51, 3.9, "fail"],
    [3.5, 3.9, "near-limit"],
    [3.06, 3.6, "near-limit"],
    [3.04, 3.6, "unresolved"],
    [2.4, 4, "unresolved"],
    [2.4, 4.01, "too-wide"],
  ])("from %f to %f V is, for VIH, %s", (low, high, outcome) => {
    expect(outcomeOf("input-high-voltage", 3.5, low, high)).toBe(outcome);
  });

  it("is written to a hundredth of a volt", () => {
    expect(formatInterval({ low: 2.261, high: 2.845 }, "V")).toBe("2.26 to 2.85 V");
  });
});
