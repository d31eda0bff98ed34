/** What is wrong with a bench, or would make it better. */

import { BANDGAP_VOLTS, PULL_UP_OHMS, UNKNOWN_SUPPLY_VOLTS } from "../budget/board.js";
import { BENCH_VOLTS, FEED_RESISTOR_OHMS } from "../budget/nominal.js";
import { describeSignal, type Signal } from "../chip/signals.js";
import type { Message } from "../errors/message.js";
import type { Bounds } from "../numbers/bounds.js";
import { type NoParams, type Sentences, utcDay } from "./sentence.js";

export interface Wire {
  readonly signal: Signal;
  readonly boardPin: string;
}

export interface PoorCapacitor {
  /** Each is given only if it is poor. */
  readonly biasPercent?: number;
  readonly soakPercent?: number;
}

export const THE_FEED = `the feed resistor is ${FEED_RESISTOR_OHMS} Ω`;
const FIT_A_CAPACITOR = "Fit 100 nF, preferably a film capacitor, from pin 16 to pin 8";
const FEED_IT_BETTER =
  "Try another USB port, a shorter cable or a powered hub, or feed the board's barrel jack with 7 to 12 V";

const volts = ({ low, high }: Bounds): string => `${low} to ${high} V`;
const theWire = ({ signal, boardPin }: Wire): string => `the wire from ${boardPin} to ${describeSignal(signal)}`;

export function describeSupplyNoise(millivolts: number, isFullScale: boolean): string {
  return `${isFullScale ? "at least" : "about"} ${millivolts} mV rms`;
}

function poorKind({ biasPercent, soakPercent }: PoorCapacitor): string {
  const flaws = [
    ...(biasPercent ? [`loses ${biasPercent}% of its capacitance at ${BENCH_VOLTS} V`] : []),
    ...(soakPercent ? [`soaks up ${soakPercent}% more charge in each decade of time`] : []),
  ];
  return `The capacitor on VDD is of a poor kind, such as a Y5V ceramic or an electrolytic: it ${flaws.join(", and ")}.`;
}

const SIGNS_OF_LOST_CONTACT = {
  dropout: "All seven segments dropped out together",
  latch: "The latch lost its code once",
};

const SOCKET = {
  "supply-collapsed":
    "VDD stayed under 3 V, so the power was cut: the chip is reversed or shorted.\n" +
    "Check that pin 1 is at the socket's mark, and that the power wire reaches pin 16.",
  "sense-stuck-high": (_: NoParams, words) =>
    `The sense pin reads high while the socket's power is off: its wire is loose, or VDD is tied to ${BENCH_VOLTS} V.\n` +
    `Wire it as ${words.wiring} shows, or ${words.describeWiring}.`,
  "no-segment-driven": ({ mayBeReversed }: { mayBeReversed: boolean }) =>
    `No segment is driven: the socket is empty, or the chip is ${mayBeReversed ? "reversed, " : ""}badly seated or dead.\n` +
    "Seat the chip, and check its ground at pin 8.",
  "no-ground": ({ lowVolts }: { lowVolts: number }) =>
    `The chip has no ground: its low outputs stand at ${lowVolts.toFixed(1)} V, so VSS (pin 8) has no contact.\n` +
    "Reseat the chip, and check the wire from pin 8 to the board's GND.",
  "lost-contact": ({ sign }: { sign: keyof typeof SIGNS_OF_LOST_CONTACT }) =>
    `${SIGNS_OF_LOST_CONTACT[sign]}, and then the chip worked again: it lost contact for a moment.\n` +
    "Seat the chip firmly, and test it again.",
} satisfies Sentences;

const SUPPLY = {
  "supply-unusable": ({ read, usable }: { read: Bounds; usable: Bounds }) =>
    `The board's supply is ${read.low.toFixed(2)} to ${read.high.toFixed(2)} V, and the sheets' limits need ${volts(usable)}.\n` +
    `Use a ${BENCH_VOLTS} V board, and try a shorter USB cable or a powered hub.`,
  "metered-supply-unusable": ({ vcc, usable }: { vcc: number; usable: Bounds }) =>
    `No part will be tested on ${vcc} V: the sheets' limits need ${volts(usable)}.`,
  "supply-not-measured": `This firmware cannot measure the board's supply. The verdict holds only if that is ${volts(UNKNOWN_SUPPLY_VOLTS)}.`,
  "supply-reads-odd": ({ readVolts }: { readVolts: number }) =>
    `The board's supply reads ${readVolts.toFixed(1)} V, give or take 10%, and the verdict assumes ${volts(UNKNOWN_SUPPLY_VOLTS)}. ` +
    "Measure its 5V pin with a meter, and calibrate the bench with that voltage.",
  "metered-supply-implausible": ({ vcc, bandgapVolts }: { vcc: number; bandgapVolts: number }) =>
    `A supply of ${vcc} V would put the board's bandgap at ${bandgapVolts.toFixed(2)} V, and it is ` +
    `${BANDGAP_VOLTS.low.toFixed(1)} to ${BANDGAP_VOLTS.high} V.\nMeasure between the board's 5V and GND pins again.`,
  "supply-too-noisy": ({ overMillivolts }: { overMillivolts: number }) =>
    `The board's supply is too restless for the electrical tests: it has over ${overMillivolts} mV rms of ripple. ${FEED_IT_BETTER}.`,
  "supply-noisy": ({ millivolts, isFullScale }: { millivolts: number; isFullScale: boolean }) =>
    `The board's supply is restless: it moves by ${describeSupplyNoise(millivolts, isFullScale)}, which widens the intervals. ${FEED_IT_BETTER}.`,
  "supply-sags-at-speed": ({ percent }: { percent: number }) =>
    `At full speed VDD (pin 16) sags to ${percent}% of the board's supply.\n` +
    `Check that ${THE_FEED}, and shorten the wires on the segments.`,
  "limits-too-long-for-stress": "This part's limits are too long for the stress suite, which waits 7 µs at most.",
} satisfies Sentences;

const COMPONENTS = {
  "capacitor-missing": `The capacitor on VDD is missing, or under 1 nF. ${FIT_A_CAPACITOR}.`,
  "capacitor-of-wrong-value": ({ nanofarads }: { nanofarads: number }) => {
    const [value, unit] = nanofarads < 1000 ? [nanofarads, "nF"] : [nanofarads / 1000, "µF"];
    return `The capacitor on VDD is about ${Number(value.toPrecision(2))} ${unit}. ${FIT_A_CAPACITOR}, and check that ${THE_FEED}.`;
  },
  "capacitor-too-poor": (flaws: PoorCapacitor) => `${poorKind(flaws)} ${FIT_A_CAPACITOR}.`,
  "capacitor-poor": (flaws: PoorCapacitor) =>
    `${poorKind(flaws)} The intervals allow for that, and a 100 nF film capacitor would narrow them.`,
  "feed-in-doubt": ({ nanofarads }: { nanofarads: number }) =>
    `The capacitor on VDD reads as ${nanofarads} nF. If it is marked 100 nF, check with a meter that ${THE_FEED}: ` +
    "every current is measured against that.",
  "pull-up-implausible":
    `The board's pull-up does not measure as an ATmega's ${PULL_UP_OHMS.low / 1000} to ${PULL_UP_OHMS.high / 1000} kΩ. ` +
    `Check that ${THE_FEED}, and the sense wire and the capacitor.`,
  "aref-held-up":
    "The sink current cannot be measured: the board's AREF pin does not fall to the converter's 1.1 V reference.\n" +
    "Take off whatever is connected to AREF.",
  "current-impossible": ({ side, segments }: { side: "source" | "sink"; segments: readonly Signal[] }) =>
    `The ${side} current of ${segments.join(", ")} could not be measured: more flows than the fixture's resistors allow.\n` +
    `Check that the series resistors have the fixture's value, and that ${THE_FEED}.`,
  "no-electrical-tests": ({ fault }: { fault: Message }, words) =>
    `Leakage and drive cannot be measured on this bench.\n${words.say(fault)}`,
} satisfies Sentences;

const WIRES = {
  "wire-not-lifted": (wire: Wire) =>
    `Check ${theWire(wire)}: its pull-up cannot lift it, so it is shorted or far too long.`,
  "wire-held-low": (wire: Wire) => `Check ${theWire(wire)}: a short holds it low.`,
  "wire-too-long": (wire: Wire & { picofarads: number; mostPf: number }) =>
    `Shorten ${theWire(wire)}: it has about ${wire.picofarads} pF, and over ${wire.mostPf} pF is too slow for the functional test.`,
  "wire-long": (wire: Wire & { picofarads: number }) =>
    `Shorten ${theWire(wire)} for narrower intervals: it has about ${wire.picofarads} pF.`,
  "wires-too-slow": ({ picofarads, mostPf }: { picofarads: number; mostPf: number }, words) =>
    `The readings were wrong, but the lines have about ${picofarads} pF, which is too slow to test a part on.\n` +
    `Shorten the wires to under ${mostPf} pF. ${words.doctor} names them.`,
  "wire-leaks": (wire: Wire & { microamps: number }) =>
    `Clean and dry the contacts of ${theWire(wire)}: it leaks at least ${wire.microamps} µA.`,
  "vdd-leaks": ({ microamps }: { microamps: number }) =>
    `VDD (pin 16) loses at least ${microamps} µA. Clean its wires, and use a film capacitor.`,
  "vdd-drains": "VDD (pin 16) drains at once. Look for a load or a short on it.",
} satisfies Sentences;

/** On a ceramic, a calibration that took the capacitor for ideal is off without any change. */
const orMisjudged = ({ isCeramic }: { isCeramic: boolean }): string =>
  isCeramic ? ", or an earlier release misjudged this capacitor" : "";

const CALIBRATION = {
  "not-calibrated": ({ problems }: { problems: readonly Message[] }, words) =>
    `${problems.map(words.say).join("\n")}\nThe bench was not calibrated.`,
  "socket-occupied": "There is a chip in the socket. Take it out, and calibrate again.",
  "calibration-unchecked":
    "The calibration was not used, because this firmware cannot check that the bench still matches it.",
  "calibration-set-aside": ({ at, change }: { at: string; change: Message }, words) =>
    `The bench no longer matches its calibration of ${utcDay(at)}: ${words.say(change)}. ` +
    `The calibration was not used. ${words.runCalibrate} again.`,
  "other-kind-of-bench": ({ simulated }: { simulated: boolean }) =>
    `it was made on a ${simulated ? "simulated" : "physical"} bench`,
  "other-bench": ({ bench, benchName }: { bench: string; benchName: string }) =>
    `it was made on the bench "${bench}", and this one is "${benchName}"`,
  "calibration-overdue": ({ at, dueAt }: { at: string; dueAt: string }, words) =>
    `The calibration of ${utcDay(at)} is overdue: it fell due on ${utcDay(dueAt)}. ${words.runCalibrate} again.`,
  "clock-before-calibration": ({ now, at }: { now: string; at: string }) =>
    `This computer's clock says ${utcDay(now)}, so whether the calibration of ${utcDay(at)} is overdue is not known. Set the clock.`,
  "fixture-edited": "the fixture's pins or resistors were edited",
  "capacitor-changed": (capacitor: { isCeramic: boolean }) =>
    `the capacitor or the feed resistor has changed${orMisjudged(capacitor)}`,
  "pull-ups-changed": (capacitor: { isCeramic: boolean }) =>
    `the pull-ups have changed, as on another board${orMisjudged(capacitor)}`,
  "wires-changed": ({ signals }: { signals: readonly Signal[] }) => `the wires of ${signals.join(", ")} have changed`,
  "inputs-leak-more": "nearly all inputs leak more than at the calibration",
} satisfies Sentences;

export const BENCH = { ...SOCKET, ...SUPPLY, ...COMPONENTS, ...WIRES, ...CALIBRATION };
