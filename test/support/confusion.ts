/** How often `compare` calls simulated parts different from a set of five references, on ordinary benches. */
import { compareWithSet } from "../../src/checks/reference/compare.js";
import { seededRandom } from "../../src/numbers/random.js";
import { markedAs, measurerOn, ordinarySettings, wordsOf } from "./ordinary-benches.js";
import { setOf } from "./reference-sets.js";
import { CHIPS, SHEETS } from "./sheet-figures.js";
import { wiredDriver } from "./wired-driver.js";

/** Clones have the references' own timing, and differ in one figure. */
const CLONES = {
  "speed 0.5": { speed: 0.5 },
  "speed 1.8": { speed: 1.8 },
  "capacitance 0.5": { capacitance: 0.5 },
  "capacitance 1.8": { capacitance: 1.8 },
  "drive 2.1": { drive: 2.1 },
};

/** Each bench gets new references. `rounds` suspects of every kind are compared on each. */
export async function confusion(reference, benches, rounds) {
  const random = seededRandom(4543);
  const around1 = (spread) => 1 + spread * (2 * random() - 1);
  const describe = (chip, { speed = 1, capacitance = 1, drive = 1 }) =>
    `${chip} speed=${speed.toFixed(3)} cpd=${(SHEETS[chip].switchingPf * capacitance).toFixed(1)} ` +
    `drive=${drive.toFixed(3)} jitter=20 seed=${Math.floor(1e9 * random())}`;
  const honest = (chip, speed = around1(0.15)) =>
    describe(chip, { speed, capacitance: around1(0.15), drive: around1(0.2) });
  const different = {};
  for (let seed = 1; seed <= benches; seed++) {
    const settings = ordinarySettings(seed);
    const measure = await measurerOn(settings, { calibrated: false });
    const references = [];
    for (const speed of [0.9, 1.1, around1(0.1), around1(0.1), around1(0.1)])
      references.push(await measure(honest(reference, speed)));
    const set = setOf(markedAs(reference), references);
    for (let round = 0; round < rounds; round++) {
      const suspects = [
        ...CHIPS.map((chip) => [chip, honest(chip)]),
        ...Object.entries(CLONES).map(([name, change]) => [name, describe(reference, change)]),
      ];
      for (const [name, chip] of suspects) {
        const { verdict } = await compareWithSet(wiredDriver(`${chip} ${wordsOf(settings)}`), set);
        different[name] = (different[name] ?? 0) + Number(verdict === "different");
      }
    }
  }
  return different;
}
