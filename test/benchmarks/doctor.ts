/** What the doctor passes and what it names, on seeded ordinary benches. */
import { SIGNALS } from "../../src/chip/signals.js";
import {
  crossing,
  doctorOn,
  goldenOn,
  names,
  pairsOf,
  randomFault,
  typicalVerdictsOn,
} from "../support/faulty-benches.js";
import { share } from "./fairness.js";

const BENCHES = 300;
const BENCHES_FOR_EACH_RESISTOR = 10;
const BENCHES_FOR_EACH_FEED = 100;

const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** Each case has a bench of its own. */
async function shareOf(cases, holds) {
  const outcomes = [];
  for (const [index, each] of cases.entries()) outcomes.push(await holds(each, index + 1));
  return share(outcomes, Boolean);
}

function wrongResistors(ohms) {
  const cases = seeds(BENCHES_FOR_EACH_RESISTOR).flatMap(() => SIGNALS);
  return shareOf(cases, async (signal, seed) =>
    names(await doctorOn(seed, { [`series-${signal}`]: ohms }), "resistor", [signal]),
  );
}

const wrongFeeds = (feed) =>
  shareOf(seeds(BENCHES_FOR_EACH_FEED), async (seed) => names(await doctorOn(seed, { feed }), "resistor", ["VDD"]));

const crossed = (pairs) =>
  shareOf(pairs, async (pair, seed) => {
    const signals = pair.map((wire) => (SIGNALS.includes(wire) ? wire : "VDD"));
    return names(await doctorOn(seed, { wiring: crossing(...pair) }), "swapped", signals);
  });

export async function doctor() {
  const rows = [
    ["ordinary benches that pass", await shareOf(seeds(BENCHES), async (seed) => !(await doctorOn(seed)).error)],
  ];
  for (const ohms of [500, 2000]) rows.push([`one resistor of ${ohms} Ω is named`, await wrongResistors(ohms)]);
  for (const ohms of [110, 150, 330, 440]) rows.push([`a feed of ${ohms} Ω is named`, await wrongFeeds(ohms)]);
  const withSupply = SIGNALS.flatMap((signal) => ["power", "sense"].map((wire) => [signal, wire]));
  rows.push(["two crossed signal wires are named", await crossed(pairsOf(SIGNALS))]);
  rows.push(["a signal's crossed with the power or sense wire", await crossed(withSupply)]);
  return rows;
}

export async function golden() {
  const failing = (changesOf) =>
    shareOf(seeds(BENCHES_FOR_EACH_FEED), async (seed) => (await goldenOn(seed, changesOf(seed))).error);
  const anotherDay = (seed) => (seed % 2 ? { supply: 0.98, speed: 1.03 } : { supply: 1.02, speed: 0.97 });
  return [
    ["fails with the supply 2% off and the chip's speed 3%", await failing(anotherDay)],
    ["fails with the supply 8% lower", await failing(() => ({ supply: 0.92 }))],
    ["fails with 100 pF more on each line", await failing(() => ({ morePf: 100 }))],
    ["fails with the chip 25% slower", await failing(() => ({ speed: 1.25 }))],
  ];
}

export async function faultyBenches() {
  const passed = [];
  for (const seed of seeds(BENCHES)) {
    const fault = randomFault(seed);
    if (!(await doctorOn(seed, fault)).error) passed.push(await typicalVerdictsOn(seed, fault));
  }
  return [
    ["benches with one random fault that pass the doctor", `${passed.length} of ${BENCHES}`],
    ...["fail", "inconclusive", "error"].map((verdict) => [
      `of those, where a typical part of any kind gets: ${verdict}`,
      share(passed, (verdicts) => verdicts.includes(verdict)),
    ]),
  ];
}
