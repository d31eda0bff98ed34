/**
 * Typed in from the data sheets, at 5 V. Times are in the order of a result's measurements: data, LD, BI and Ph, each
 * rising and then falling; set-up, hold and pulse width. Where a sheet gives no typical time, it is half the limit.
 */
const everyPath = (rise, fall) => [rise, fall, rise, fall, rise, fall, rise, fall];

// biome-ignore format: a table
export const SHEETS = {
  MC14543B: {
    marking: ["MC14543B"], typical: [...everyPath(605, 505), 175, 20, 125], limits: [...everyPath(1210, 1650), 350, 40, 250],
    supply: 5, input: 0.1, leastDrive: 0.51 / 0.88, switchingPf: 145,
  },
  CD4543B: {
    marking: ["CD4543B", "Tudi"], typical: [...everyPath(450, 500), -5, 30, 50], limits: [...everyPath(1100, 1100), 80, 120, 250],
    supply: 20, input: 0.3, leastDrive: 0.51 / 0.88, switchingPf: 300,
  },
  "TI-CD4543B": {
    marking: ["CD4543B", "TI"], typical: [...everyPath(500, 600), 15, -5, 125], limits: [...everyPath(1200, 1200), 60, 25, 250],
    supply: 5, input: 0.1, leastDrive: 0.51 / 1, switchingPf: 200,
  },
  HEF4543B: {
    marking: ["HEF4543B"], typical: [180, 180, 190, 170, 125, 145, 125, 145, 20, -15, 30], limits: [360, 360, 380, 340, 250, 290, null, null, 40, 0, 60],
    supply: 20, input: 0.3, leastDrive: 0.44 / 0.88, switchingPf: 88,
  },
  MM74HC4543: {
    marking: ["MM74HC4543"], typical: [...everyPath(60, 60), 10, 5, 8], limits: [...everyPath(120, 120), 20, 10, 16],
    supply: 8, input: 0.1, leastDrive: 0.8, switchingPf: 50,
  },
};

/** The simulated outputs: the threshold of their transistors, and their currents with 0.4 V across them on 5 V. */
const OUTPUTS = {
  MM74HC4543: { volts: 0.8, source: 0.6, sink: 0.88 },
  "TI-CD4543B": { volts: 1.5, source: 0.75, sink: 1 },
};

/** The supply of the sheet's column. */
export const sheetVddOf = (chip) => (chip === "MM74HC4543" ? 4.5 : 5);

/** A typical output's current while it stands at this voltage, by the square law. */
export function typicalMilliamps(chip, side, atVolts, { vdd = sheetVddOf(chip), vt } = {}) {
  const output = OUTPUTS[chip] ?? { volts: 1.5, source: 0.88, sink: 0.88 };
  const squareLaw = (supply, across) => (supply - (vt ?? output.volts) - across / 2) * across;
  return (output[side] * squareLaw(vdd, side === "source" ? vdd - atVolts : atVolts)) / squareLaw(5, 0.4);
}

export const CHIPS = Object.keys(SHEETS);

/** The `speed=` at which a simulated chip's nearest time is at this share of its limit. */
export function speedAt(chip, share) {
  const { typical, limits } = SHEETS[chip];
  return share * Math.min(...typical.flatMap((ns, index) => (ns > 0 && limits[index] ? limits[index] / ns : [])));
}

/** A chip with its timing and its leaks at this share of their limits, and its drive and two thresholds as near to theirs. */
export function nearLimits(chip, share) {
  const { supply, input, leastDrive } = SHEETS[chip];
  const [speed, drive] = [speedAt(chip, share), leastDrive / share].map((factor) => factor.toFixed(4));
  const thresholds = `threshold=C:${(0.3 / share).toFixed(4)} threshold=BI:${(0.7 * share).toFixed(4)}`;
  return `${chip} ${thresholds} speed=${speed} drive=${drive} leak=${(supply * share).toFixed(3)} input-leak=B:${(input * share).toFixed(4)}`;
}
