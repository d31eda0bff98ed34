/** What the doctor names on a bench with one thing wrong. `npm run bench -- doctor` tries many more. */
import { expect, it } from "vitest";
import { examine } from "../../../src/checks/doctor/doctor.js";
import { FIRMWARE_1_0, onBench } from "../../support/emulated.js";
import { crossing, doctorOn } from "../../support/faulty-benches.js";
import { markedAs } from "../../support/ordinary-benches.js";
import { wiredDriver } from "../../support/wired-driver.js";

const doctor = (bench, chip) => examine(wiredDriver(bench), chip);
const onFirmware = (options) => onBench(options, (session) => examine(session.boardDriver));
const near = (ohms) => expect.toSatisfy((read) => Math.abs(read / ohms - 1) < 0.1);

it("reads every resistor, with no more current in a diode than the sheets allow", () =>
  onBench({ chip: "series-c=1100 series-D=900 spread=0" }, async (session, { watchDiodes }) => {
    const diodes = watchDiodes();
    const { verdict, resistors, measuredAs } = await examine(session.boardDriver);
    expect([verdict, measuredAs, Object.keys(resistors).length]).toEqual(["pass", null, 15]);
    expect(resistors).toMatchObject({ VDD: near(220), a: near(1000), c: near(1100), D: near(900) });
    expect(diodes.mostMilliamps).toSatisfy((milliamps) => milliamps > 3 && milliamps < 10);
  }));

it.each([
  ["series-LD=10000", ["LD"], /from D6 to input LD \(pin 1\) reads about (9\.\d|1[01]) kΩ/],
  ["series-c=10000", ["c"], /segment c \(pin 11\)/],
  ["series-B=500", ["B"], /about 5\d0 Ω, where the fixture has 1000 Ω/],
  ["series-g=680", ["g"], /D9/],
  ["feed=150", ["VDD"], /feed resistor from D11 .* about 1[456]0 Ω/],
  ["feed=330 cap=120", ["VDD"], /about 3[2-4]0 Ω/],
  ["feed=1000", ["VDD"], /about (9\d0 Ω|1 kΩ)/],
])("names the resistor of %s, and nothing else", async (bench, signals, sentence) => {
  const { verdict, findings, warnings } = await doctor(bench);
  expect(findings.filter(({ alternative }) => !alternative)).toMatchObject([
    { kind: "resistor", signals, message: expect.stringMatching(sentence) },
  ]);
  expect([verdict, warnings]).toEqual(["error", []]);
});

it.each([470, 2200, 10_000])("names all the series resistors where they have %i Ω", async (ohms) => {
  const { findings, resistors } = await doctor(`series=${ohms}`);
  expect([findings[0].kind, findings[0].signals.length, resistors.e]).toEqual(["resistor", 14, near(ohms)]);
});

it("names the segments' resistors alone, and only warns of what may be the inputs' own protection", async () => {
  const all = (signals, ohms) => signals.map((signal) => `series-${signal}=${ohms}`).join(" ");
  expect((await doctor(all([..."abcdefg"], 470))).findings[0].signals).toEqual([..."abcdefg"]);
  expect(await doctor(all([..."ABCD", "LD", "BI", "Ph"], 1700))).toMatchObject({
    verdict: "pass",
    cautions: [{ code: "inputs-read-high" }],
  });
});

it.each([
  ["BI", "f", ["BI", "f"]],
  ["Ph", "g", ["Ph", "g"]],
  ["A", "a", ["A", "a"]],
  ["LD", "e", ["LD", "e"]],
  ["LD", "Ph", ["Ph", "LD"]],
  ["Ph", "power", ["VDD", "Ph"]],
  ["b", "power", ["VDD", "b"]],
  ["e", "sense", ["VDD", "e"]],
  ["BI", "sense", ["VDD", "BI"]],
])("names the wires of %s and %s when they are crossed", async (one, other, signals) =>
  expect((await doctorOn(7, { wiring: crossing(one, other) })).findings).toMatchObject([{ kind: "swapped", signals }]),
);

it("lists crossed power and sense wires as a cause where there seems to be no feed", async () =>
  expect((await doctorOn(7, { wiring: crossing("power", "sense") })).error.message).toMatch(/power and sense wires/));

it("names crossed wires through the firmware too, and lists them as a cause where that cannot", async () => {
  const wiring = crossing("BI", "f");
  expect((await onFirmware({ wiring })).error.message).toMatch(
    /BI and f are crossed.*D7 goes to pin 7.*D8 goes to pin 15/,
  );
  expect((await onFirmware({ wiring, image: FIRMWARE_1_0 })).warnings.join()).toMatch(/crossed with a segment's/);
});

it.each([
  ["TI-CD4543B board-leak=2500", /leak/],
  ["board-leak=20000", /fails the good chip/],
  ["output-wire=400", /segments' lines have over \d+ pF/],
  ["weak-low=c:0.2", /fails the good chip: segment c/],
])("does not call a bench sound that would fail a good part: %s", async (bench, sentence) =>
  expect((await doctor(bench)).error).toMatchObject({ kind: "wiring", message: expect.stringMatching(sentence) }),
);

it("names a missing capacitor, and not what the chip does without one", async () =>
  expect((await doctor("cap=0.1 latch=forgetful")).findings).toMatchObject([{ code: "capacitor-missing" }]));

it("holds the chip to its own sheet where it is named", async () => {
  const slow = "HEF4543B speed=4";
  expect((await doctor(slow)).verdict).toBe("pass");
  expect(await doctor(slow, { part: markedAs("HEF4543B") })).toMatchObject({
    verdict: "error",
    measuredAs: "HEF4543B",
  });
});
