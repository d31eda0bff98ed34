/**
 * Genuine parts as real silicon may be, and the true figures of each. The ranges owe nothing to segbench's rules.
 * docs/figures.md gives their sources.
 */
import { BI, LD } from "../../src/chip/signals.js";
import { insideOf } from "../../src/virtual/chip/inside.js";
import { SHEETS, typicalMilliamps } from "./sheet-figures.js";

/** Speed, drive and the capacitance with BI high are multiples of the sheet's typical figure. */
// biome-ignore format: a table
const RANGES = {
  B:  { speed: [0.5, 1.35], drive: [0.76, 2.2], capacitance: [0.25, 0.6], threshold: [0.4, 0.6],  vt: [1.2, 2] },
  HC: { speed: [0.4, 1.35], drive: [1, 10],     capacitance: [0.25, 0.6], threshold: [0.45, 0.5], vt: [0.5, 0.92] },
};
/** NXP's models of its 74HC process. */
export const HC_CORNERS = {
  slow: { speed: 1.35, drive: 0.76, charge: 0.88, vt: 0.92 },
  nominal: { speed: 1, drive: 1, charge: 1, vt: 0.72 },
  fast: { speed: 0.74, drive: 1.37, charge: 1.24, vt: 0.52 },
};
/** The simulator's highest. */
const MOST_VT = 2.49;

const isHc = (chip) => chip === "MM74HC4543";

/** The middle of one lot, and the standard deviation of its parts as a share. */
export function drawLot(chip, random, scatter = 0.03 + 0.03 * random()) {
  const drawn = Object.entries(RANGES[isHc(chip) ? "HC" : "B"]).map(([name, [least, most]]) => [
    name,
    least + (most - least) * random(),
  ]);
  return { chip, die: 1 + Math.floor(1e6 * random()), scatter, ...Object.fromEntries(drawn) };
}

/** A lot of HC dies at a corner of their process. A nominal one drives more than its sheet's typical figure. */
export function drawHcLot(corner, random) {
  const lot = drawLot("MM74HC4543", random);
  const { speed, drive, charge, vt } = HC_CORNERS[corner];
  return { ...lot, speed, vt, drive: Math.max(1, lot.drive * drive), capacitance: lot.capacitance * charge };
}

const normal = (random) => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

export function drawPart(lot, random) {
  const scattered = (name) => lot[name] * (1 + lot.scatter * normal(random));
  const [speed, drive, capacitance, vt] = ["speed", "drive", "capacitance", "vt"].map(scattered);
  return { ...lot, speed, drive, capacitance, vt: Math.min(MOST_VT, vt) };
}

/** What one period of a data input switches with BI high, as a share of `cpd=`. */
function blankedShare(die) {
  const chargeOf = (held, code) => insideOf(die).respond({ held, from: LD | BI | held, to: LD | BI | code }).charge;
  return [1, 2, 4, 8].reduce((sum, bit) => sum + chargeOf(0, bit) + chargeOf(bit, 0), 0) / 8;
}

export function describePart({ chip, die, speed, drive, capacitance, threshold, vt }) {
  const cpd = (capacitance * SHEETS[chip].switchingPf) / blankedShare(die);
  const words = Object.entries({ speed, drive, cpd, threshold, vt }).map(
    ([word, value]) => `${word}=${value.toFixed(4)}`,
  );
  return `${chip} die=${die} ${words.join(" ")}`;
}

/** By the square law. The simulated HC part keeps its sheet's times on any supply. */
function trueTimes({ chip, speed, drive, vt }, vcc) {
  const onSupply = isHc(chip) ? 1 : (vcc / 5) * ((5 - vt) / (vcc - vt)) ** 2;
  // No delay is shorter than its own output takes to swing the sheets' 50 pF half-way.
  const swingNs = (side) => {
    const gain = (drive * typicalMilliamps(chip, side, side === "source" ? 4.6 : 0.4, { vdd: 5 })) / (0.4 * (4.8 - vt));
    return (50 * vcc) / (gain * (vcc - vt) ** 2);
  };
  return SHEETS[chip].typical.map((ns, index) =>
    Math.max(ns * speed * onSupply, index < 8 ? swingNs(index % 2 ? "sink" : "source") : Number.NEGATIVE_INFINITY),
  );
}

/** Every interval of a result that does not hold the part's true figure, in words. */
export function missedTruths(part, { vcc }, { measurements, electrical }) {
  const { chip, drive, capacitance, threshold, vt } = part;
  const truths = {
    "supply-current": () => 0,
    "input-leakage": () => 0,
    "source-current": ({ atVolts }) => drive * typicalMilliamps(chip, "source", atVolts, { vt }),
    "sink-current": ({ atVolts }) => drive * typicalMilliamps(chip, "sink", atVolts, { vt }),
    "switching-capacitance": () => capacitance * SHEETS[chip].switchingPf,
    "input-low-voltage": ({ vdd }) => threshold * vdd,
    "input-high-voltage": ({ vdd }) => threshold * vdd,
    "cutoff-voltage": () => vt,
  };
  const times = trueTimes(part, vcc);
  return [
    ...measurements.map(({ name, lowNs, highNs }, index) => ({ name, low: lowNs, high: highNs, truth: times[index] })),
    ...electrical.map((figure) => ({ ...figure, truth: truths[figure.name](figure) })),
  ]
    .filter(({ low, high, truth }) => truth < low || truth > (high ?? truth))
    .map(({ name, low, high, truth }) => `${name}: ${low} to ${high}, not ${truth}`);
}
