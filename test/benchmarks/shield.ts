/** The shield's short lines beside a breadboard's, on the same Arduinos and supplies. */
import { median } from "../../src/numbers/arithmetic.js";
import { onBench } from "../support/emulated.js";
import * as study from "../support/fairness.js";
import { measurerOn, ordinarySettings, partOptions, shieldSettings } from "../support/ordinary-benches.js";
import { share } from "./fairness.js";

const BENCHES = 100;
const FIGURES = [
  "data-rise",
  "setup",
  "supply-current",
  "source-current",
  "switching-capacitance",
  "input-low-voltage",
];

/** Of a typical MC14543B's intervals, calibrated. */
async function widths(settingsOf) {
  const results = [];
  for (let seed = 1; seed <= BENCHES; seed++)
    results.push(await (await measurerOn(settingsOf(seed), { calibrated: true }))("MC14543B"));
  const figures = results.flatMap(({ measurements, electrical }) => [
    ...measurements.map(({ name, lowNs, highNs }) => ({ name, unit: "ns", low: lowNs, high: highNs })),
    ...electrical,
  ]);
  return FIGURES.map((name) => {
    const own = figures.filter((figure) => figure.name === name);
    const all = own.map(({ low, high }) => (high ?? Number.POSITIVE_INFINITY) - low);
    const rounded = [median(all), Math.max(...all)].map((width) => Number(width.toPrecision(3)));
    return [`width of ${name}: median, widest`, `${rounded.join(", ")} ${own[0].unit}`];
  });
}

async function escapes(settingsOf, calibrated) {
  const benches = await study.escapes(BENCHES / 2, calibrated, settingsOf);
  return [
    `${calibrated ? "calibrated" : "uncalibrated"}: a defect escapes`,
    share(benches, ({ escaped }) => escaped.length > 0),
  ];
}

/** On the firmware image, calibrated at 5 V. */
async function stressRates(wire) {
  const { fixture } = await onBench({ chip: `empty wire=${wire}` }, (session) => session.calibrate({ vcc: 5 }));
  const rows = [];
  for (const chip of ["MC14543B", "HEF4543B"]) {
    const request = { suite: "stress", seed: 1, ...partOptions(chip) };
    const { verdict, stress } = await onBench({ chip: `${chip} wire=${wire}`, fixture }, (session) =>
      session.run(request),
    );
    rows.push([`stress of an ${chip}, cycles/s`, `${stress.cyclesPerSecond.toLocaleString("en")}, ${verdict}`]);
  }
  return rows;
}

async function figuresOf(settingsOf, usualWire) {
  return [
    ...(await widths(settingsOf)),
    await escapes(settingsOf, false),
    await escapes(settingsOf, true),
    ...(await stressRates(usualWire)),
  ];
}

export async function shield() {
  const [onBreadboard, onShield] = [await figuresOf(ordinarySettings, 20), await figuresOf(shieldSettings, 4)];
  return [["", "breadboard", "shield"], ...onBreadboard.map((row, index) => [...row, onShield[index][1]])];
}
