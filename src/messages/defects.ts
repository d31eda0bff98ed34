/** What is wrong with a chip that fails the functional test. */

import type { Edge } from "../chip/datasheet.js";
import { describeSignal, type Input, isSegment, PINS, type Segment, type Signal } from "../chip/signals.js";
import type { Message } from "../errors/message.js";
import type { Sentences } from "./sentence.js";

type Level = "low" | "high";

export interface Pair {
  readonly signals: readonly [Signal, Signal];
}

const LCD_HARM = "this would put DC across an LCD";

const CONSEQUENCES: Partial<Record<`${Signal}-${Level}`, string>> = {
  "LD-low": ", so the latch never loads",
  "LD-high": ", so the latch never holds",
  "BI-low": ", so the display never blanks",
  "BI-high": ", so the display is always blank",
  "Ph-low": `; ${LCD_HARM}`,
  "Ph-high": `; ${LCD_HARM}`,
};

const LOOK_ALIKES = {
  CD4056: "a CD4056, which shows L, H, P, A and a dash for codes 10 to 14",
  CD4511: "a CD4511, which has another pinout",
  HEX: "a hexadecimal decoder, which shows A to F for codes 10 to 15",
};

const withPin = (signal: Signal): string => `${signal} (pin ${PINS[signal]})`;
const [LD, BI, PH] = [withPin("LD"), withPin("BI"), withPin("Ph")];

function bothPins({ signals: [one, other] }: Pair): string {
  return `${isSegment(one) ? "segments" : "inputs"} ${withPin(one)} and ${withPin(other)}`;
}

function theseAre({ segments }: { segments: readonly Segment[] }): string {
  if (segments.length > 3) return `segments ${segments.join(", ")} are`;
  return `${segments.map(describeSignal).join(" and ")} ${segments.length > 1 ? "are" : "is"}`;
}

const AT_THE_PINS = {
  stuck: ({ signal, level }: { signal: Signal; level: Level }) =>
    `${describeSignal(signal)} is stuck ${level}${CONSEQUENCES[`${signal}-${level}`] ?? ""}`,
  open: ({ segment }: { segment: Segment }) => `${describeSignal(segment)} is open: it drives neither high nor low`,
  "open-when-high": ({ segment }: { segment: Segment }) =>
    `${describeSignal(segment)} is open when high: it only pulls low`,
  "open-when-low": ({ segment }: { segment: Segment }) =>
    `${describeSignal(segment)} is open when low: it only pulls high`,
  "may-be-open": ({ segment }: { segment: Segment }) =>
    `${describeSignal(segment)} is open, which looks the same without series resistors`,
  "all-open-when-high": "all outputs (pins 9 to 15) are open-drain: they only pull low",
  "all-open-when-low": "all outputs (pins 9 to 15) are open when low: they only pull high",
  swapped: (pair: Pair) => `${bothPins(pair)} are swapped`,
  bridged: (pair: Pair & { winner: Level }) => `${bothPins(pair)} are bridged, and the ${pair.winner} one wins`,
  overridden: (pair: Pair & { winner: Segment }) => `${bothPins(pair)} are bridged, and ${pair.winner} wins`,
  "out-of-order": ({ moves }: { moves: readonly { line: Segment; segment: Segment }[] }) => {
    const where = moves.map(({ line, segment }) => `the line for ${withPin(line)} carries ${withPin(segment)}`);
    return `segments are out of order: ${where.join(", ")}`;
  },
  "may-be-the-contact": ({ defect, unreached }: { defect: Message; unreached: readonly Signal[] }, words) =>
    `${words.say(defect)}; ${unreached.join(", ")} shows no protection diode either, so it may be the contact or the wire`,
} satisfies Sentences;

const IN_THE_LATCH = {
  "latch-never-loads": `the latch keeps the code that it woke with whatever ${LD} does`,
  "latch-transparent": `the latch does not hold: it follows the data while ${LD} is low`,
  "latch-edge-triggered": ({ edge }: { edge: Edge }) => `the latch is edge-triggered: it loads only as ${LD} ${edge}s`,
  "latch-inverted": `the latch is inverted: it holds while ${LD} is high`,
  "latch-bit-transparent": ({ input }: { input: Input }) =>
    `the latch does not hold the bit of ${describeSignal(input)}`,
  "latch-forgets": ({ holds }: { holds: number }) => `the latch forgets: after a rest with ${LD} low it holds ${holds}`,
  "latch-forgets-bit": ({ input }: { input: Input }) =>
    `the latch forgets the bit of ${describeSignal(input)} after a rest`,
  "latch-blocked": ({ input }: { input: Input }) => `the latch does not load while ${describeSignal(input)} is high`,
  "latch-loaded-by-level": ({ input }: { input: Input }) => `the latch loads whenever ${describeSignal(input)} is high`,
  "latch-loaded-by-edge": ({ input }: { input: Input }) => `the latch loads whenever ${describeSignal(input)} changes`,
  "latch-cleared-by-edge": ({ input }: { input: Input }) => `the latch is cleared as ${describeSignal(input)} rises`,
  "latch-cleared-by-level": ({ input }: { input: Input }) =>
    `the latch is cleared while ${describeSignal(input)} is high`,
  "wrong-while-latched": `the latch loses or changes its code: the display is wrong only while ${LD} is low`,
} satisfies Sentences;

export interface WrongGlyph {
  readonly code: number;
  /** The lit segments' letters. */
  readonly drawn: string;
  readonly right: string;
}

const ON_THE_DISPLAY = {
  "blanks-nothing": `${BI} blanks no segment`,
  "blanking-inverted": `${BI} is inverted: the display blanks while it is low`,
  "blanking-forces-level": ({ level }: { level: Level }) =>
    `${BI} forces the outputs ${level} whatever ${PH} is; ${LCD_HARM}`,
  "segment-not-blanked": ({ segment }: { segment: Segment }) => `${BI} does not blank ${describeSignal(segment)}`,
  "wrong-while-blanked": `the display is wrong only while ${BI} is high`,
  "inverts-nothing": `${PH} inverts no segment; ${LCD_HARM}`,
  "phase-inverted": `${PH} is inverted; an LCD would show its segments in negative`,
  "blank-not-inverted": `${PH} does not invert a blank display; ${LCD_HARM}`,
  "blank-codes-not-inverted": `${PH} does not invert the blank of codes 10 to 15; ${LCD_HARM}`,
  "segment-not-inverted": ({ segment }: { segment: Segment }) =>
    `${PH} does not invert ${describeSignal(segment)}; ${LCD_HARM}`,
  "wrong-while-inverted": `the display is wrong only while ${PH} is high; ${LCD_HARM}`,
  "wrong-glyphs": ({ glyphs, segments }: { glyphs: readonly WrongGlyph[]; segments: readonly Segment[] }) => {
    const what = glyphs.map(
      ({ code, drawn, right }) => `code ${code} lights ${drawn || "nothing"} instead of ${right || "nothing"}`,
    );
    const pins = segments.map((segment) => `${segment} is pin ${PINS[segment]}`);
    return `wrong glyph: ${what.join(", ")} (${pins.join(", ")})`;
  },
  "look-alike": ({ chip }: { chip: keyof typeof LOOK_ALIKES }) =>
    `this is no 4543: it behaves like ${LOOK_ALIKES[chip]}`,
  slow: (late: { segments: readonly Segment[]; afterUs: number }) =>
    `${theseAre(late)} right but late: wrong after the usual wait, right after ${late.afterUs} µs`,
  intermittent: (wrong: { segments: readonly Segment[] }) =>
    `${theseAre(wrong)} wrong now and then: the same vectors gave other readings on replay`,
  unexplained: (wrong: { segments: readonly Segment[] }) =>
    `${theseAre(wrong)} wrong in a way that no known fault explains`,
} satisfies Sentences;

export const DEFECTS = { ...AT_THE_PINS, ...IN_THE_LATCH, ...ON_THE_DISPLAY };
