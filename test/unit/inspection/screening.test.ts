import { describe, expect, it } from "vitest";
import { identifyPart } from "../../../src/checks/limits/identify.js";
import { loadSheet } from "../../../src/checks/limits/sheet-file.js";
import { rulesOfEarlierRelease } from "../../../src/inspection/store/adapter/rules.js";
import { check } from "../../support/checks.js";
import { ledger } from "../../support/lot-ledger.js";
import { HC, measuredAs, screenedStatus, TUDI } from "../../support/screened-lots.js";

const [USUAL, ELSEWHERE] = [{}, { port: "another" }];
const statusOf = (parts, marked = "MC14543B") =>
  screenedStatus(
    marked,
    parts.map((part) => measuredAs(...[part].flat())),
  );
const holdsOf = async (...args) => (await statusOf(...args)).holds.map(({ kind, serials }) => `${kind} ${serials}`);
const times = (count, part) => Array(count).fill(part);
/** Every figure at that end of the assumed spreads. */
const atEnd = (side) => {
  const [time, drive] = [1 + side * 0.15, 1 + side * 0.2];
  return {
    rise: 605 * time,
    fall: 505 * time,
    setup: 175 * time,
    pf: 145 * time,
    source: 0.88 * drive,
    sink: 0.88 * drive,
  };
};

describe("a mixed lot", () => {
  it("is not seen in parts at both ends of the assumed spreads", async () =>
    expect(await statusOf([atEnd(-1), atEnd(1), atEnd(1)])).toMatchObject({ verdict: "accepted", warnings: [] }));

  it.each([
    ["rising delay", { rise: 950 }, "950 ns against 605 ns"],
    ["falling delay", { fall: 290 }, "290 ns against 505 ns"],
    ["set-up time", { setup: 30 }, "30 ns against 175 ns"],
    ["switching capacitance", { pf: 205 }, "205 pF against 145 pF"],
    ["source current", { source: 1.7 }, "1.7 mA against 0.88 mA"],
    ["sink current", { sink: 1.7 }, "1.7 mA against 0.88 mA"],
    ["cut-off voltage", { cutoff: 2.4 }, "2.4 V against 1.55 V"],
  ])("is held for one part's %s alone", async (trait, odd, figures) =>
    expect(await statusOf([USUAL, odd, USUAL])).toMatchObject({
      verdict: "undecided",
      finding: "held",
      holds: [
        { kind: "mixed", serials: ["2"], message: expect.stringContaining(`part 2 has a ${trait} of ${figures}`) },
      ],
    }),
  );

  it("names the stranger of two parts that cannot both belong", async () =>
    expect(await holdsOf([{ pf: 125 }, { pf: 185 }, USUAL, USUAL, { pf: 140 }])).toEqual(["mixed 2"]));

  it("names the smaller group, and among equals one of HC dies", async () => {
    expect(await holdsOf([TUDI, TUDI, USUAL, TUDI])).toEqual(["mixed 3"]);
    expect(await holdsOf([HC, HC, USUAL, USUAL])).toEqual(["mixed 1,2"]);
  });

  it("names every part where no group is the larger, since the nearer to typical need not be the genuine one", async () => {
    expect(await holdsOf([TUDI, TUDI, USUAL, USUAL])).toEqual(["mixed 1,2,3,4"]);
    expect(await holdsOf([TUDI, HC, USUAL], identifyPart("TC4543BP"))).toEqual(["mixed 1,2,3"]);
  });

  it("allows a larger sample its further extremes", async () => {
    const extremes = [{ pf: 120 }, { pf: 172 }];
    expect(await holdsOf([...extremes, USUAL])).toHaveLength(1);
    expect(await holdsOf([...extremes, ...times(198, USUAL)])).toEqual([]);
  });

  it("takes no weak output and no leak for another die, since those fail by themselves", async () => {
    const failing = (kind) => ({
      checks: [{ ...check(kind, "fail"), findings: [{ kind, signals: [], message: "" }] }],
    });
    const parts = [USUAL, [{ sink: 0.2 }, failing("drive")], [{ pf: 400 }, failing("supply-current")], USUAL];
    expect(await statusOf(parts)).toMatchObject({ failed: 2, holds: [] });
    expect(await holdsOf([USUAL, [TUDI, failing("drive")], USUAL])).toEqual(["mixed 2"]);
  });
});

describe("several benches", () => {
  // A fifth slower, as on 4.6 V, and with a feed resistor that is off the other way.
  const SHIFTED = { rise: 605 * 1.15 * 1.25, fall: 505 * 1.15 * 1.25, pf: 145 * 1.15 * 1.12, sink: 0.88 * 1.2 * 1.4 };

  it.each([
    ["port", ELSEWHERE],
    ["calibration", { calibration: { at: "2026-01-01", matches: true } }],
    ["wires", { wiresNs: 60 }],
    ["supply", { bench: { bandgapShare: 0.225 } }],
    ["capacitor", { bench: { capacitorNf: 90 } }],
    ["board", { bench: { pullUpOhms: 40_000 } }],
  ])("are allowed for where the %s differs", async (_, other) =>
    expect(await statusOf([atEnd(-1), atEnd(-1), [SHIFTED, other]])).toMatchObject({
      holds: [],
      screening: { benches: 2 },
    }),
  );

  it("get no such allowance on one bench, whose own figures scatter a little", async () =>
    expect(await holdsOf([atEnd(-1), atEnd(-1), [SHIFTED, { wiresNs: 24, bench: { capacitorNf: 101 } }]])).toEqual([
      "mixed 3",
    ]));

  it("still show another die, though each bench saw only one", async () =>
    expect(await holdsOf([USUAL, USUAL, USUAL, [TUDI, ELSEWHERE], [TUDI, ELSEWHERE]])).toEqual(["mixed 4,5"]));
});

describe("a lot that is unlike its marking", () => {
  it.each(["MC14543B", "CD4543B", "TI-CD4543B", "HEF4543B", "TC4543BP", "HCF4543BE"])(
    "is held where HC dies are marked %s",
    async (marked) => expect(await holdsOf(times(3, HC), marked)).toEqual(["unlike-marking 1,2,3"]),
  );

  it.each(["MM74HC4543", "74HCT4543", "CD74HC4543E", "TC74HC4543AP", "4543"])(
    "is not held where they are marked %s",
    async (marked) => expect(await holdsOf(times(3, HC), marked)).toEqual([]),
  );

  it("says what was seen, and nothing of where the parts come from", async () => {
    const [{ message }] = (await statusOf(times(3, HC))).holds;
    expect(message).toMatch(/unlike their marking, MC14543B.*cut-off voltage of 0.85 V.*delay of 60 ns.*74HC die/);
    expect(message).not.toMatch(/genuine|fake|counterfeit/i);
  });

  it.each([
    ["another B-series die", TUDI],
    ["a third of the sheet's capacitance", { pf: 40 }],
    ["an HC part's speed alone", { ...HC, cutoff: 1.25 }],
    ["a low cut-off alone", { rise: 180, fall: 180, cutoff: 0.8 }],
  ])("is not held for %s", async (_, part) => expect(await holdsOf(times(3, part))).toEqual([]));

  it("goes by the series that the user's own sheet gives", async () => {
    const marked = identifyPart(
      "XY4543",
      undefined,
      await loadSheet({ name: "Ours", series: "HC", timing: { tPLH: 200 } }),
    );
    expect(await holdsOf(times(3, HC), marked)).toEqual([]);
  });

  it("says where it had no cut-off to go by", async () =>
    expect(await statusOf(times(3, { ...HC, cutoff: null }))).toMatchObject({
      holds: [],
      cautions: [{ code: "screened-without-cutoff" }],
    }));

  it("can be mixed as well", async () =>
    expect(await holdsOf([HC, USUAL, HC])).toEqual(["mixed 2", "unlike-marking 1,3"]));
});

describe("an outlier", () => {
  const flaggedIn = async (parts) => (await statusOf(parts)).flagged;
  const evenly = (count, pf) => Array.from({ length: count }, (_, index) => ({ pf: 145 + pf * (index / count - 0.5) }));

  it("is flagged, and holds nothing", async () =>
    expect(await statusOf([USUAL, USUAL, { pf: 185 }, USUAL])).toMatchObject({
      verdict: "accepted",
      flagged: ["3"],
      unrepeated: [],
      warnings: [expect.stringContaining("3 has a switching capacitance of 185 pF against a median of 145 pF")],
    }));

  it("lies beyond six sigmas of the quartiles", async () => {
    // The quartiles are 2 pF apart, so six sigmas are 9 pF.
    expect(await flaggedIn([...evenly(40, 4), { pf: 152 }, { pf: 156 }])).toEqual(["42"]);
  });

  it("must be beyond the assumed spread in a small lot, and beyond the bench's steps in any", async () => {
    expect(await flaggedIn([...evenly(10, 4), { pf: 160 }])).toEqual([]);
    expect(await flaggedIn([...times(30, USUAL), { rise: 605 + 63 }])).toEqual([]);
  });
});

describe("a screened lot", () => {
  const screened = (plan) => ledger(plan, { screen: true });

  it("is held as soon as three parts show the odd one, and not before", async () => {
    const lot = screened({ sample: 8 });
    await lot.addScreened(measuredAs(HC), measuredAs());
    expect(lot.status()).toMatchObject({ finding: "undecided", holds: [], warnings: [] });
    await lot.addScreened(measuredAs());
    expect(lot.status()).toMatchObject({ finding: "held", holds: [{ kind: "mixed", serials: ["1"] }] });
  });

  it("does what it can with a smaller sample, and says that it was too small", async () => {
    const lot = screened({ sample: 2 });
    await lot.addScreened(measuredAs(HC), measuredAs());
    expect(lot.status()).toMatchObject({ holds: [{ serials: ["1"] }], warnings: [expect.stringContaining("Only 2")] });
  });

  it("stays held when a usual chip is tested under the odd part's serial", async () => {
    const lot = screened();
    await lot.addScreened(measuredAs(), measuredAs(TUDI), measuredAs());
    lot.add("2", measuredAs());
    await lot.recount();
    expect(lot.status().holds).toMatchObject([{ serials: ["2"] }]);
  });

  it("keeps what was seen as a warning once it is rejected", async () => {
    const lot = screened();
    await lot.addScreened(measuredAs(), measuredAs(TUDI), measuredAs(), "fail");
    expect(lot.status()).toMatchObject({
      verdict: "rejected",
      holds: [],
      warnings: [expect.stringContaining("odd one is 2")],
    });
  });

  it("says where it had no capacitance to go by", async () =>
    expect((await statusOf(times(3, { pf: null }))).warnings).toEqual([expect.stringContaining("3 of the 3")]));

  it("is the only kind that is held for its dies", async () => {
    const lot = ledger({}, { timing: true, electrical: true });
    await lot.addScreened(measuredAs(), measuredAs(TUDI), measuredAs(HC));
    expect(lot.status()).toMatchObject({ verdict: "accepted", screening: null, warnings: [] });
  });
});

describe("a lot's own rules", () => {
  const by030 = async (parts, marked = "MC14543B") => {
    const { holds } = await screenedStatus(
      marked,
      parts.map((part) => measuredAs(part)),
      rulesOfEarlierRelease(true),
    );
    return holds.map(({ kind, serials }) => `${kind} ${serials}`);
  };

  it("are those of release 0.3.0 for a lot that it opened", async () => {
    expect(await by030(times(3, HC), "TC4543BP")).toEqual([]);
    expect(await by030(times(3, { pf: 50 }))).toEqual(["unlike-marking 1,2,3"]);
    expect(await by030(times(3, { pf: 60 }))).toEqual([]);
    expect(await by030([{ pf: 54 }, { pf: 60 }])).toEqual([]);
    expect(await by030([USUAL, USUAL, { cutoff: 0.8 }])).toEqual([]);
    expect(await by030([USUAL, USUAL, { source: 1.5 }])).toEqual(["mixed 3"]);
    expect(await by030([TUDI, TUDI, USUAL, USUAL])).toEqual(["mixed 1,2"]);
  });

  it("have the margins of that release's manual, and the first guard bands", () => {
    const doubts = (same, any) => ({ sameBench: same, anyBench: any });
    const share = (value, amount = 0) => ({ share: value, amount });
    const time = { spread: 0.15, ...doubts(share(0.01, 33.25), share(0.13, 51.25)) };
    const unscreened = { guardBands: { usual: 0.05, onUnknownSupply: 0.07 }, areGuardBandsLater: true };
    expect(rulesOfEarlierRelease(false)).toEqual(unscreened);
    expect(rulesOfEarlierRelease(true)).toEqual({
      ...unscreened,
      screening: {
        fewestParts: 3,
        marking: { by: "typical-figures", factor: 2.5 },
        likeness: {
          hasUpperMedians: true,
          oneBench: { wiresNs: 8, capacitorNf: 0.03, pullUpOhms: 0.03, bandgapShare: 0.008 },
          traits: {
            rise: time,
            fall: time,
            setup: time,
            switching: { spread: 0.15, ...doubts(share(0.01), share(0.09)) },
            source: { spread: 0.2, ...doubts(share(0.04), share(0.22)) },
            sink: { spread: 0.2, ...doubts(share(0.04), share(0.38)) },
          },
        },
      },
    });
    expect(ledger({}, { rules: undefined }).state.lot).toMatchObject({ rules: unscreened, earlierLots: [] });
  });

  it("decide when it is counted again, whatever a new lot would get", async () => {
    const { rules } = ledger({}, { screen: true }).state.lot;
    const lax = JSON.parse(JSON.stringify(rules));
    lax.screening.likeness.traits.switching.spread = 0.4;
    const verdicts = [];
    for (const kept of [rules, lax]) {
      const lot = ledger({}, { screen: true, rules: kept });
      await lot.addScreened(measuredAs(), measuredAs({ pf: 250 }), measuredAs());
      verdicts.push(lot.status().verdict);
    }
    expect(verdicts).toEqual(["undecided", "accepted"]);
  });
});
