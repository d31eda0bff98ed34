/** Seeded benches over the ranges that real ones have. */
import { calibrateBench } from "../../src/bench/calibrate.js";
import { identifyPart } from "../../src/checks/limits/identify.js";
import { measurePart } from "../../src/checks/measure.js";
import { seededRandom } from "../../src/numbers/random.js";
import { SHEETS } from "./sheet-figures.js";
import { wiredDriver } from "./wired-driver.js";

// biome-ignore format: a table
const RANGES = {
  wire: [10, 100], split: [0.2, 0.8], cap: [60, 120], pin: [20, 35], pullup: [20_000, 50_000], vcc: [4.6, 5.2],
  bandgap: [1, 1.2], "board-leak": [0, 300], offset: [-2, 2], gain: [0.998, 1.002], noise: [0, 0.7],
  soak: [0.25, 5], bias: [0, 40], ripple: [0, 30], wander: [0, 8],
};

/** One value in four is at an end of its range. */
export function ordinarySettings(seed, fixed = {}) {
  const random = seededRandom(seed);
  const draw = ([least, most]) => least + (most - least) * Math.min(1, Math.max(0, (random() * 8 - 1) / 6));
  const drawn = Object.entries(RANGES).map(([word, range]) => [word, Number(draw(range).toFixed(4))]);
  const settings = Object.fromEntries(drawn);
  // One supply in four has a charger's hum, which is half as strong, in place of a computer's ripple.
  const hum = seed % 4 === 0 && { ripple: settings.ripple / 2, "ripple-hz": 50 };
  return { ...settings, ...hum, spread: 5, "bench-seed": seed, ...fixed };
}

/** The shield has short lines and a film capacitor of 5%. The Arduino under it, and its supply, are any ordinary ones. */
export function shieldSettings(seed, fixed = {}) {
  const ordinary = ordinarySettings(seed);
  const rescaled = (word, [least, most]) => {
    const [from, to] = RANGES[word];
    return Number((least + ((most - least) * (ordinary[word] - from)) / (to - from)).toFixed(4));
  };
  return {
    ...ordinary,
    wire: rescaled("wire", [3, 4]),
    cap: rescaled("cap", [95, 105]),
    soak: 0.25,
    bias: 0,
    ...fixed,
  };
}

export const wordsOf = (settings) =>
  Object.entries(settings)
    .map((setting) => setting.join("="))
    .join(" ");

const markingOf = (chip) => SHEETS[chip.split(" ")[0]]?.marking ?? [chip];
export const markedAs = (chip) => identifyPart(...markingOf(chip));

/** The same as options of the library's calls. */
export function partOptions(chip) {
  const [part, maker] = markingOf(chip);
  return { part, maker };
}

/** Returns a function that measures a chip on such a bench, by default as the part that it is. */
export async function measurerOn(settings, { calibrated }) {
  const words = wordsOf(settings);
  const fixture = calibrated ? (await calibrateBench(wiredDriver(`empty ${words}`), settings.vcc)).fixture : undefined;
  return (chip, { marked = chip, ...tests } = {}) =>
    measurePart(wiredDriver(`${chip} ${words}`, fixture), markedAs(marked), tests);
}
