/** What the doctor saw of a good chip, and what to do about the bench. */

import { BENCH_VOLTS, FEED_RESISTOR_OHMS } from "../budget/nominal.js";
import { describeSignal, PINS, SIGNALS, type Signal } from "../chip/signals.js";
import type { Message } from "../errors/message.js";
import { THE_FEED, type Wire } from "./bench.js";
import { type NoParams, newerFirmwareAdds, type Sentences } from "./sentence.js";

export interface CrossedWire {
  readonly line: Signal | "power" | "sense";
  readonly boardPin: string;
}

const REMEDIES = {
  swap: "Swap the two wires",
  move: "Move the wires",
  separate: "The two wires touch. Separate them",
  connect: "The wire is off. Connect it",
  "connect-low": "The wire is off, or shorted to ground. Connect it",
  "connect-high": `The wire is off, or shorted to ${BENCH_VOLTS} V. Connect it`,
  reseat: "A contact is loose. Reseat the wires",
};
export type Remedy = keyof typeof REMEDIES;

const OF_GOOD_CHIP = {
  "mend-wires": ({ seen, remedy, wires }: { seen: Message; remedy: Remedy; wires: readonly Wire[] }, words) => {
    const routes = wires.map(({ signal, boardPin }) => `${boardPin} goes to pin ${PINS[signal]} (${signal})`);
    return `${words.say(seen)}. ${REMEDIES[remedy]}: ${routes.join(", ")}.`;
  },
  "check-every-wire": ({ seen }: { seen: Message }, words) =>
    `${words.say(seen)}. Check every wire against ${words.wiring}, and try another chip.`,
  "look-for-load": ({ seen }: { seen: Message }, words) =>
    `${words.say(seen)}. Look for a load or a short on VDD, and check that ${THE_FEED}.`,
  "check-cut-short": ({ fault }: { fault: Message }, words) => words.say(fault).replace("\n", " "),
  "golden-chip-drifted": (drift: { serial: string; name: string; unit: string; value: number; first: number }) =>
    `The bench has drifted: with the golden chip ${drift.serial}, ${drift.name} reads ${drift.value} ${drift.unit}, against ` +
    `${drift.first} ${drift.unit} in its first record. Check that this is the same chip, and what has changed in the supply or the wires.`,
  "golden-figures-unmeasured": ({ serial, names }: { serial: string; names: readonly string[] }) =>
    `This check could not measure ${names.join(", ")}, so it does not show that the bench is free of drift. ` +
    `Use the fixture and the firmware that made the first record of the golden chip ${serial}.`,
  "good-chip-fails": ({ seen }: { seen: Message }, words) =>
    `This bench fails the good chip: ${words.say(seen)}. Try another good chip. If that fails too, clean and shorten the wires.`,
  "bench-leaks": ({ name }: { name: string }, words) =>
    `The good chip's ${name} reads too high to pass, so the bench leaks. Clean and dry the socket and the wires. ` +
    `${words.runCalibrate} if it goes on, or try another good chip.`,
  "segments-overloaded": ({ picofarads }: { picofarads: number }, words) =>
    `The segments' lines have over ${picofarads} pF each, which would make a good part look slow. ` +
    `Shorten their wires, and take any display off them. ${words.runCalibrate} if they must stay longer than the inputs'.`,
  "good-chip-inconclusive": ({ names }: { names: readonly string[] }, words) =>
    `The good chip is inconclusive here in ${names.join(", ")}, so good lots may be held. ${words.runCalibrate}, or try another good chip.`,
  "components-not-measured": (_: NoParams, words) =>
    `The wires, the resistors, the capacitor and the supply were not measured: ${newerFirmwareAdds(words)}.`,
} satisfies Sentences;

function routeOf({ line, boardPin }: CrossedWire): string {
  if (line === "power") return `${boardPin} goes through ${FEED_RESISTOR_OHMS} Ω to pin ${PINS.VDD} (VDD)`;
  if (line === "sense") return `${boardPin} goes straight to pin ${PINS.VDD} (VDD)`;
  return `${boardPin} goes to pin ${PINS[line]} (${line})`;
}

const CROSSINGS = {
  "wires-crossed": ({ wires }: { wires: readonly CrossedWire[] }) => {
    const names = wires.map(({ line }) => (line === "power" ? "VDD" : line));
    const remedy = wires.length === 2 ? REMEDIES.swap : REMEDIES.move;
    return `The wires of ${names.slice(0, -1).join(", ")} and ${names.at(-1)} are crossed. ${remedy}: ${wires.map(routeOf).join(", ")}.`;
  },
  "wires-may-be-crossed": (_: NoParams, words) =>
    `An input's wire that is crossed with a segment's can do this too, and this firmware cannot name them. Check every wire against ${words.wiring}.`,
} satisfies Sentences;

function aboutOhms(ohms: number): string {
  const rounded = Number(ohms.toPrecision(2));
  return rounded < 1000 ? `about ${rounded} Ω` : `about ${rounded / 1000} kΩ`;
}

function resistorsOf(wires: readonly Wire[]): string {
  const [only] = wires;
  if (only && wires.length === 1) return `The resistor from ${only.boardPin} to ${describeSignal(only.signal)} reads`;
  if (wires.length === SIGNALS.length) return `All ${wires.length} series resistors read`;
  return `The series resistors of ${wires.map(({ signal }) => signal).join(", ")} read`;
}

const RESISTORS = {
  "series-resistors-wrong": (wrong: { wires: readonly Wire[]; ohms: number; seriesOhms: number }) =>
    `${resistorsOf(wrong.wires)} ${aboutOhms(wrong.ohms)}, where the fixture has ${wrong.seriesOhms} Ω. ` +
    "Check that with a meter. A worn or dirty contact adds to it.",
  "feed-wrong": ({ power, ohms }: { power: string; ohms: number }) =>
    `The feed resistor from ${power} to VDD (pin ${PINS.VDD}) reads ${aboutOhms(ohms)}, and must be ${FEED_RESISTOR_OHMS} Ω. ` +
    "Check it with a meter: every current is measured against it.",
  "feed-missing": ({ power, sense }: { power: string; sense: string }) =>
    `There is no feed resistor between ${power} and VDD (pin ${PINS.VDD}), or the power and sense wires are crossed: ` +
    `${routeOf({ line: "power", boardPin: power })}, ${routeOf({ line: "sense", boardPin: sense })}.`,
  "inputs-read-high": ({ ohms, seriesOhms }: { ohms: number; seriesOhms: number }) =>
    `The inputs' lines all read ${aboutOhms(ohms)} more than they should. That may be the chip's own protection. ` +
    `Check with a meter that their resistors are ${seriesOhms} Ω.`,
} satisfies Sentences;

export const DOCTOR = { ...OF_GOOD_CHIP, ...CROSSINGS, ...RESISTORS };
