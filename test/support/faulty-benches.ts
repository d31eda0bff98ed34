/** The doctor on seeded benches, each with one thing wrong. */
import { examine } from "../../src/checks/doctor/doctor.js";
import { measurePart } from "../../src/checks/measure.js";
import { SIGNALS } from "../../src/chip/signals.js";
import { loadFixture } from "../../src/hardware/fixture-file.js";
import { seededRandom } from "../../src/numbers/random.js";
import { markedAs, ordinarySettings, wordsOf } from "./ordinary-benches.js";
import { CHIPS } from "./sheet-figures.js";
import { wiredDriver } from "./wired-driver.js";

const STANDARD = await loadFixture("uno");

export const pairsOf = (items) => items.flatMap((one, index) => items.slice(index + 1).map((other) => [one, other]));

/** The standard fixture's wiring, with two wires in each other's place. */
export function crossing(one, other) {
  const pins = { ...STANDARD.inputs, ...STANDARD.segments, power: STANDARD.power, sense: STANDARD.sense };
  const moved = { ...pins, [one]: pins[other], [other]: pins[one] };
  const ofGroup = (group) => Object.fromEntries(Object.keys(group).map((name) => [name, moved[name]]));
  return {
    inputs: ofGroup(STANDARD.inputs),
    segments: ofGroup(STANDARD.segments),
    power: moved.power,
    sense: moved.sense,
  };
}

const chipOf = (seed) => `${CHIPS[seed % CHIPS.length]} die=${seed}`;

function driverOn(seed, { wiring, ...settings } = {}) {
  return wiredDriver(`${chipOf(seed)} ${wordsOf(ordinarySettings(seed, settings))}`, STANDARD, wiring);
}

/** The doctor is not told what the chip is, unless `isNamed`. */
export const doctorOn = (seed, fault, { isNamed = false } = {}) =>
  examine(driverOn(seed, fault), isNamed ? { part: markedAs(chipOf(seed)) } : {});

/** A golden chip's second check, after the supply and the chip's speed have moved by these factors, and the wires by `morePf`. */
export async function goldenOn(seed, { supply = 1, speed = 1, morePf = 0 }) {
  const check = (changes, first) =>
    examine(driverOn(seed, changes), { part: markedAs(chipOf(seed)), golden: { serial: "G", first } });
  const { figures } = (await check({})).golden;
  const { vcc, wire } = ordinarySettings(seed);
  const changes = { vcc: vcc * supply, speed, wire: wire + morePf };
  return check(changes, Object.fromEntries(figures.map(({ name, value }) => [name, value])));
}

/** Whether its first finding is of that kind, and names just those. */
export function names({ findings: [first] }, kind, signals) {
  return first?.kind === kind && [...first.signals].sort().join() === [...signals].sort().join();
}

/** Each is drawn from nearly right to far off, so that some benches lie just within what the doctor allows. */
export function randomFault(seed) {
  const random = seededRandom(seed + 77_777);
  const between = (least, most) => Number((least * (most / least) ** random()).toPrecision(3));
  const anyOf = (items) => items[Math.floor(random() * items.length)];
  return anyOf([
    () => ({ [`series-${anyOf(SIGNALS)}`]: between(100, 20_000) }),
    () => ({ [`series-${anyOf(SIGNALS)}`]: between(700, 1500) }),
    () => ({ series: between(300, 4700) }),
    () => ({ feed: between(100, 500) }),
    () => ({ cap: between(10, 470) }),
    () => ({ soak: between(3, 25) }),
    () => ({ vcc: between(4, 4.7) }),
    () => ({ ripple: between(30, 200) }),
    () => ({ "board-leak": between(300, 50_000) }),
    () => ({ wire: between(100, 600) }),
    () => ({ "output-wire": between(100, 600) }),
    () => ({ offset: anyOf([-1, 1]) * between(2, 15) }),
    () => ({ wiring: crossing(...anyOf(pairsOf([...SIGNALS, "power", "sense"]))) }),
  ])();
}

/** The verdict on a typical part of each kind, or `error` where the bench refuses to judge it. */
export async function typicalVerdictsOn(seed, fault) {
  const verdicts = [];
  for (const chip of CHIPS) {
    const driver = driverOn(seed, fault);
    driver.insert(chip);
    verdicts.push((await measurePart(driver, markedAs(chip)).catch(() => ({ verdict: "error" }))).verdict);
  }
  return verdicts;
}
