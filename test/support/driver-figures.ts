/** The figures that the firmware and its stand-in give for the same chip on the same seeded bench. */
import { calibrateBench } from "../../src/bench/calibrate.js";
import { measurePart } from "../../src/checks/measure.js";
import { DRIVERS } from "./both-drivers.js";
import { drawnChip } from "./drawn-chips.js";
import { markedAs, ordinarySettings, wordsOf } from "./ordinary-benches.js";
import { CHIPS } from "./sheet-figures.js";

/** Everything that disturbs a measurement is at the bad end of its ordinary range. */
const POOR = { wire: 100, cap: 60, soak: 5, bias: 40, vcc: 4.6, "board-leak": 300, noise: 0.7, wander: 8 };

export const BENCHES = {
  ordinary: (seed) => ordinarySettings(seed),
  poor: (seed) => ordinarySettings(seed, { ...POOR, ripple: 30, "ripple-hz": 1000 }),
};

const scaled = ({ low, high }, factor) => ({ low: low * factor, high: high * factor });

/** The bench measures a low output's resistance, which may be near 0, so the current's interval may have no upper end. */
const reciprocal = ({ low, high }) => ({ low: high === null ? 0 : 1 / high, high: 1 / low });

/** Each kind of figure, with the intervals of that kind in a result and its bench's calibration. */
function intervalsOf({ measurements, electrical }, calibration) {
  const times = measurements.map(({ lowNs, highNs }) => ({ low: lowNs, high: highNs }));
  const pinsOf = (name) => {
    const figure = electrical.find((each) => each.name === name);
    return Object.values(figure.pins ?? { figure });
  };
  const lines = Object.values(calibration.lines);
  return {
    "delays, ns": times.slice(0, 8),
    "set-up, hold and pulse width, ns": times.slice(8),
    "supply current, µA": pinsOf("supply-current"),
    "input leakage, µA": pinsOf("input-leakage"),
    "source current, mA": pinsOf("source-current"),
    "1 / sink current, 1/mA": pinsOf("sink-current").map(reciprocal),
    "switching capacitance, pF": pinsOf("switching-capacitance"),
    "input thresholds, V": pinsOf("input-low-voltage"),
    "the bench's capacitor, nF": [calibration.capacitorNf],
    "its pull-up, kΩ": [scaled(calibration.pullUpOhms, 1e-3)],
    "its thresholds, % of the supply": [scaled(calibration.risesAt, 100), scaled(calibration.fallsAt, 100)],
    "its bandgap, mV": [scaled(calibration.bandgapVolts, 1000)],
    "its lines, pF": lines.map(({ totalPf }) => totalPf),
    "their leakage, µA": lines.map(({ toGroundMicroamps }) => toGroundMicroamps),
  };
}

async function withDriver(opening, work) {
  const driver = await opening;
  try {
    return await work(driver);
  } finally {
    await driver.close();
  }
}

/** The stand-in runs only the quick suite and reads nothing early, so the firmware does the same here. */
async function figuresOn(open, settings, chip) {
  const words = wordsOf(settings);
  const { fixture } = await withDriver(open(`empty ${words}`), (driver) => calibrateBench(driver, settings.vcc));
  const result = await withDriver(open(`${chip} ${words}`, fixture), (driver) =>
    measurePart(Object.assign(driver, { defaultSuite: "quick" }), markedAs(chip), { atSpeed: false }),
  );
  return { verdict: result.verdict, intervals: intervalsOf(result, fixture.calibration) };
}

export const middleOf = ({ low, high }) => (low + high) / 2;
export const widthOf = ({ low, high }) => high - low;

/**
 * Each driver calibrates each bench, and measures a good chip on it. Gives both verdicts for each bench, and for each
 * kind of figure its pairs of intervals.
 */
export async function sideBySide(settingsOf, seeds) {
  const verdicts = [];
  const pairsByFigure = {};
  for (const seed of seeds) {
    const chip = drawnChip(CHIPS[seed % CHIPS.length], seed).description;
    const firmware = await figuresOn(DRIVERS.firmware, settingsOf(seed), chip);
    const standIn = await figuresOn(DRIVERS["stand-in"], settingsOf(seed), chip);
    verdicts.push({ firmware: firmware.verdict, standIn: standIn.verdict });
    for (const [figure, intervals] of Object.entries(firmware.intervals)) {
      const pairs = intervals.map((each, index) => ({ firmware: each, standIn: standIn.intervals[figure][index] }));
      pairsByFigure[figure] = [...(pairsByFigure[figure] ?? []), ...pairs];
    }
  }
  return { verdicts, pairsByFigure };
}

/** How far the middles of two intervals lie apart, as a share of the wider one. From 1 on, they cannot overlap. */
export function shiftOf({ firmware, standIn }) {
  const apart = Math.abs(middleOf(firmware) - middleOf(standIn));
  return apart && apart / Math.max(widthOf(firmware), widthOf(standIn));
}

export const overlap = ({ firmware, standIn }) => firmware.low <= standIn.high && standIn.low <= firmware.high;

export const meanOver = (pairs, driver, measure) =>
  pairs.reduce((sum, pair) => sum + measure(pair[driver]), 0) / pairs.length;
