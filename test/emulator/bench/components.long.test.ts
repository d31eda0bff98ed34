/** What the doctor and the calibration say of the capacitor on VDD and of the board's supply. */
import { expect, it } from "vitest";
import { calibrateBench } from "../../../src/bench/calibrate.js";
import { examine } from "../../../src/checks/doctor/doctor.js";
import { onBench } from "../../support/emulated.js";
import { wiredDriver } from "../../support/wired-driver.js";

const doctor = (chip) => onBench({ chip }, (session) => examine(session.boardDriver));
const calibrate = (bench) => calibrateBench(wiredDriver(`empty ${bench}`));

it.each([
  ["cap=0.1", /capacitor on VDD is missing.*Fit 100 nF, preferably a film capacitor/],
  ["cap=12", /capacitor on VDD is about 12 nF. Fit 100 nF/],
  ["cap=10000", /capacitor on VDD is about (9\.\d|10) µF. Fit 100 nF/],
  ["soak=25", /poor kind.*soaks up.*Fit 100 nF/],
  ["ripple=120", /too restless for the electrical tests.*powered hub/],
  ["ripple=300 ripple-hz=100", /too restless for the electrical tests/],
])("find that no current can be measured with %s", async (bench, message) => {
  expect(await doctor(bench)).toMatchObject({
    verdict: "error",
    findings: [{ kind: "wiring", message: expect.stringMatching(message) }],
    warnings: [],
  });
  await expect(onBench({ chip: `empty ${bench}` }, (session) => session.calibrate())).rejects.toThrow(message);
});

it.each(["reversed", "shorted"])("do not take a %s chip for a large capacitor", async (chip) => {
  expect((await doctor(chip)).error.kind).toBe("reversed-or-shorted");
});

it.each([
  ["soak=2.5 bias=30", /poor kind.*loses (2[7-9]|3[01])% of its capacitance at 5 V.*film capacitor/],
  ["soak=12", /poor kind.*soaks up 1[0-3]\.?\d?% more charge/],
  ["cap=145", /reads as 14\d nF.*check with a meter that the feed resistor is 220 Ω/],
  ["wander=30", /supply is restless: it moves by about (2[3-9]|3\d) mV rms/],
  ["ripple=60", /supply is restless: it moves by about (19|2[0-3]) mV rms/], // a sine of 60 mV has 21
])("warn of %s, and go on", async (bench, message) => {
  const expected = { verdict: "pass", warnings: [expect.stringMatching(message)] };
  expect([await doctor(bench), await calibrate(bench)]).toMatchObject([expected, expected]);
});

it.each(["soak=0.25", "soak=2.5 bias=5"])("are content with %s on an ordinary USB port", async (capacitor) => {
  const bench = `${capacitor} ripple=30 wander=8 noise=0.7 spread=0`;
  const expected = { verdict: "pass", warnings: [], capacitor: { nanofarads: expect.closeTo(100, -1) } };
  expect([await doctor(bench), await calibrate(bench)]).toMatchObject([expected, expected]);
});

it("a run names a capacitor of microfarads too, and does not call the chip reversed", () =>
  expect(onBench({ chip: "cap=4700" }, (session) => session.run())).rejects.toMatchObject({
    kind: "wiring",
    message: expect.stringMatching(/capacitor on VDD is about 4\.\d µF/),
  }));
