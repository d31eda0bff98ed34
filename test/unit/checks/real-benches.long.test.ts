/** A kit's capacitor and a USB port's supply. The true figures are those that each simulated bench and chip is given. */
import { describe, expect, it } from "vitest";
import { measureBoard } from "../../../src/bench/board-figures.js";
import { calibrateBench } from "../../../src/bench/calibrate.js";
import { identifyPart } from "../../../src/checks/limits/identify.js";
import { measurePart } from "../../../src/checks/measure.js";
import { holding } from "../../support/intervals.js";
import { wiredDriver } from "../../support/wired-driver.js";

const Y5V = "cap=110 soak=2.5 bias=50";
const ELECTROLYTIC = "soak=12";
const WORST_ORDINARY = "cap=60 soak=5 bias=40 ripple=30 wander=8";

const measured = (chip, fixture) =>
  measurePart(wiredDriver(chip, fixture), identifyPart("MC14543B"), { timing: false });

describe.each([
  [Y5V, 55],
  [ELECTROLYTIC, 100],
  [WORST_ORDINARY, 36],
  ["soak=5 bias=70 ripple=15 ripple-hz=50", 30],
])("on a bench with %s", (bench, nanofaradsAt5Volts) => {
  it.each([0, 150])("the board's own figures hold, with a chip that draws %i µA", async (microamps) => {
    const driver = wiredDriver(`${bench} leak=${microamps} pullup=27000 spread=0`);
    await driver.powerUp();
    const board = await measureBoard(driver.probe, driver.identity.fixture);
    expect(board).toMatchObject({ risesAt: holding(0.52), fallsAt: holding(0.42) });
    expect((board.pullUpOhms.low + board.pullUpOhms.high) / 2 / 27_000).toBeCloseTo(1, 1.3);
    if (microamps === 0) expect(board.capacitorNf).toEqual(holding(nanofaradsAt5Volts));
  });

  it("a typical part passes, and its intervals hold", async () => {
    const { verdict, electrical } = await measured(`${bench} leak=1`);
    expect(verdict).toBe("pass");
    expect(electrical.slice(0, 5)).toEqual([1, 0, 0.88, 0.88, 145].map(holding));
  });

  it.each([
    ["weak-low=c:0.285", "drive", "sink-current", 0.25],
    ["leak=50", "supply-current", "supply-current", 50],
    ["leak=150", "supply-current", "supply-current", 150],
  ])("a part with %s fails", async (defect, kind, name, truth) => {
    const { findings, electrical } = await measured(`${bench} ${defect}`);
    expect(findings).toMatchObject([{ kind }]);
    expect(electrical.find((figure) => figure.name === name)).toEqual(holding(truth));
  });
});

it("fails 8 µA on the worst ordinary bench, once that is calibrated", async () => {
  const bench = `${WORST_ORDINARY} vcc=4.6 board-leak=300`;
  const { fixture } = await calibrateBench(wiredDriver(`empty ${bench}`), 4.6);
  expect(await measured(`${bench} leak=8`, fixture)).toMatchObject({
    findings: [{ kind: "supply-current" }],
    calibration: { matches: true },
  });
});

it.each([470, 4700])("waits for %i nF on AREF before it reads the sink current", async (nanofarads) => {
  const { findings, electrical } = await measured(`aref=${nanofarads} weak-low=a:0.285`);
  expect(findings).toMatchObject([{ kind: "drive", signals: ["a"] }]);
  expect(electrical.find(({ name }) => name === "sink-current").pins).toMatchObject({
    a: holding(0.25),
    b: holding(0.88),
  });
});

it("blames quick ripple on the bench, though it reads like 200 µA through the feed", () =>
  expect(measured("ripple=200 ripple-hz=10000")).rejects.toMatchObject({
    kind: "wiring",
    message: expect.stringContaining("too restless"),
  }));

it.each([250, 400, 700, 1200, 1900])(
  "does not take a chip that draws %i µA for a restless supply",
  async (microamps) => {
    for (const bench of ["", WORST_ORDINARY])
      expect((await measured(`${bench} leak=${microamps}`)).findings).toMatchObject([{ kind: "supply-current" }]);
  },
);

it("passes no part whose leak shows in the coarse scan, and is gone by the close look", async () => {
  const driver = wiredDriver("leak=15");
  const { probe } = driver;
  driver.probe = (scripts) => {
    const isCloseLook = scripts.length === 12 && scripts.every((script) => script.at(-1).samples === 80);
    if (isCloseLook) driver.insert("");
    return probe(scripts);
  };
  const { verdict, checks } = await measurePart(driver, identifyPart("MC14543B"), { timing: false });
  expect([verdict, checks.find(({ name }) => name === "supply-current").because]).toEqual([
    "inconclusive",
    "did-not-repeat",
  ]);
});

it("fails a heavy leak in one code that begins only after the functional test", async () => {
  const driver = wiredDriver("");
  const { probe } = driver;
  driver.probe = (scripts) => {
    const isGlanceAtStates = scripts.length === 128 && scripts[0].at(-1).action === "droop";
    if (isGlanceAtStates) driver.insert("leak-in-code=9:1500");
    return probe(scripts);
  };
  const { findings } = await measurePart(driver, identifyPart("MC14543B"), { timing: false });
  expect(findings).toMatchObject([{ kind: "supply-current", message: expect.stringContaining("8 of 128 states") }]);
});

// Code 11 blanks the display, as many states do that do not leak.
it.each(["leak=1.5", "leak-in-code=3:1.5", "leak-in-code=11:1.5"])(
  "resolves %s to a half, far under the limit",
  async (leak) => {
    const { fixture } = await calibrateBench(wiredDriver("empty"), 5);
    const { electrical } = await measurePart(wiredDriver(`HEF4543B ${leak}`, fixture), identifyPart("HEF4543B"), {
      timing: false,
    });
    const { low, high } = electrical.find(({ name }) => name === "supply-current");
    expect([0.75, low, 1.5, high, 2.25].toSorted((one, other) => one - other)).toEqual([0.75, low, 1.5, high, 2.25]);
  },
);

it("does not take a dirty board's leaks for scatter", async () => {
  const driver = wiredDriver("HEF4543B board-leak=200");
  const { electrical } = await measurePart(driver, identifyPart("HEF4543B"), { timing: false });
  // Nine pins leak 1.8 µA with all outputs high, and the supply, the feed and the converter add up to 0.8 µA of doubt.
  expect(electrical.find(({ name }) => name === "supply-current").high).toBeLessThan(2.6);
});

it("warns in the result where the capacitor's value puts the feed in doubt", async () => {
  expect((await measured("feed=330 drive=0.3")).cautions).toMatchObject([
    {
      kind: "board-components",
      message: expect.stringContaining("check with a meter that the feed resistor is 220 Ω"),
    },
  ]);
});
