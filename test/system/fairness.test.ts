/** A few of the seeded benches that `npm run bench` tries by the hundred. */
import { describe, expect, it } from "vitest";
import { confusion } from "../support/confusion.js";
import {
  drawnChips,
  escapes,
  goodParts,
  intervals,
  remarkedHc,
  smallestExcess,
  thresholdEscapes,
} from "../support/fairness.js";
import { measurerOn, shieldSettings } from "../support/ordinary-benches.js";
import { CHIPS, SHEETS } from "../support/sheet-figures.js";

/** The widest intervals that docs/figures.md gives for ordinary benches. */
const WIDEST_THRESHOLD_VOLTS = 0.375; // the most that rounds to the manual's 0.37
const WIDEST_DELAY_NS = { upTo50Pf: 211, upTo100Pf: 296 };

describe.each([false, true])("on ordinary benches, with calibrated=%s", (calibrated) => {
  it("fails no part at 98% of its limits, and passes typical ones on up to 50 pF", async () => {
    const outcomes = await goodParts(10, calibrated);
    expect(outcomes.filter(({ marginal }) => marginal === "fail")).toEqual([]);
    expect(outcomes.filter(({ wire, typical }) => wire <= 50 && typical !== "pass")).toEqual([]);
  });

  it("fails each electrical defect, and names its pin", async () => {
    expect((await escapes(3, calibrated)).flatMap(({ escaped }) => escaped)).toEqual([]);
    expect((await thresholdEscapes(5, { calibrated })).flatMap(({ escaped }) => escaped)).toEqual([]);
  });

  it("holds each electrical figure in its interval, and no threshold's is wider than the manual says", async () => {
    for (const { missed, widestVolts } of await drawnChips(10, { calibrated })) {
      expect(missed).toEqual([]);
      expect(widestVolts).toBeLessThanOrEqual(WIDEST_THRESHOLD_VOLTS);
    }
  });
});

it("calibrated at 5 V, holds each true time in a narrow interval", async () => {
  for (const { missed, wire, widestNs } of await intervals(10)) {
    expect(missed).toEqual([]);
    expect(widestNs).toBeLessThanOrEqual(wire <= 50 ? WIDEST_DELAY_NS.upTo50Pf : WIDEST_DELAY_NS.upTo100Pf);
  }
});

it.each([
  ["short wires", {}],
  ["segment wires of twice the inputs' length", { "output-wire": 38, "output-split": 0.9, split: 0.1 }],
])("uncalibrated on %s, holds each typical time of the sheets", async (_, settings) => {
  const measure = await measurerOn(settings, { calibrated: false });
  for (const chip of CHIPS) {
    const { measurements } = await measure(chip, { electrical: false });
    for (const [index, { name, lowNs, highNs }] of measurements.entries()) {
      expect(SHEETS[chip].typical[index], `${chip} ${name}`).toSatisfy((ns) => lowNs <= ns && ns <= highNs);
      if (index < 8) expect(highNs - lowNs).toBeLessThanOrEqual(160);
    }
  }
});

it("calibrated, warns of an MM74HC4543 that is marked HEF4543B", async () => {
  expect((await remarkedHc(5)).map(({ warned }) => warned)).toEqual(Array(5).fill(true));
});

it("leaves a part between its limit and that at 4.6 V unresolved, until the supply is known", async () => {
  const verdictOn = async (calibrated) =>
    (await (await measurerOn({ vcc: 5 }, { calibrated }))("MC14543B slow=a:790", { electrical: false })).verdict;
  expect([await verdictOn(false), await verdictOn(true)]).toEqual(["inconclusive", "fail"]);
});

describe("on the shield, calibrated", () => {
  it("fails no part at 98%, passes typical ones, and holds every true figure", async () => {
    const verdicts = await goodParts(5, true, shieldSettings);
    expect(verdicts.filter(({ marginal, typical }) => marginal === "fail" || typical !== "pass")).toEqual([]);
    const measured = [
      ...(await intervals(5, shieldSettings)),
      ...(await drawnChips(5, { calibrated: true, settingsOf: shieldSettings })),
    ];
    expect(measured.flatMap(({ missed }) => missed)).toEqual([]);
  });

  it("fails an HEF4543B at 1.4 times its limits", async () =>
    expect((await smallestExcess("HEF4543B", 5, true, shieldSettings)).alwaysFails).toBeLessThanOrEqual(1.4));
});

it.each(["MC14543B", "CD4543B", "HEF4543B"])(
  "compare tells other parts and clones from a %s, without false alarms",
  async (part) => {
    const different = await confusion(part, 1, 1);
    // The manual says that the two makers' CD4543Bs are not always told apart.
    if (part === "CD4543B") delete different["TI-CD4543B"];
    expect(different).toEqual(
      Object.fromEntries(Object.keys(different).map((suspect) => [suspect, Number(suspect !== part)])),
    );
  },
);
