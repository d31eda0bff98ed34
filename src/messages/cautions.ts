/** What is worth knowing beside a part's verdict: what it was judged by, and what was left out. */

import { type NoParams, newerFirmwareAdds, type Sentences } from "./sentence.js";
import type { Words } from "./words.js";

/** Words of a front end that stand alone in a sentence. */
export type WordName = { [Name in keyof Words]: Words[Name] extends string ? Name : never }[keyof Words];

const SHEETS = {
  "lenient-sheets": ({ marking, makers }: { marking: string; makers: readonly string[] }, words) =>
    `${marking} is made by ${makers.join(" and ")}, so the more lenient of each limit was used. ${words.chooseMaker}.`,
  "generic-marking": ({ marking }: { marking: string }) =>
    `${marking} names no maker, and National's limits were used. Other makers' differ.`,
  "resembles-another": ({ part, nearest, isUncertain }: { part: string; nearest: string; isUncertain: boolean }) =>
    `The chip is nearest to a typical ${nearest}, not to the ${part} that it is marked as.` +
    (isUncertain ? " But this bench cannot tell the two apart for certain." : ""),
  "resembles-nothing": ({ part }: { part: string }) =>
    `The chip is like no part's typical figures, nor those of the ${part} that it is marked as.`,
} satisfies Sentences;

const REFERENCES = {
  "references-on-other-fixture": ({ set }: { set: string }) =>
    `"${set}" was measured on another fixture, which may shift every delay.`,
  "references-on-other-components": ({ set }: { set: string }) =>
    `"${set}" was measured on other components or another supply, so the electrical margins are wider.`,
  "references-lack-electrical": ({ set, partsWithFigures }: { set: string; partsWithFigures: number }) =>
    `"${set}" has electrical figures for ${partsWithFigures} of its parts, so the chip was compared on timing alone. ` +
    "A version 1 set has none: measure the references again.",
} satisfies Sentences;

const LEFT_OUT = {
  "wires-not-measured": (_: NoParams, words) =>
    `This firmware cannot measure the wires, so the intervals are wide: ${newerFirmwareAdds(words)}.`,
  "thresholds-not-tested": (_: NoParams, words) =>
    `This firmware cannot test the input thresholds: ${newerFirmwareAdds(words)}.`,
  "supply-current-not-tested":
    "The supply current was not tested: this fixture lacks a switched supply or a sense wire.",
  "option-ignored": ({ option, call }: { option: string; call: string }) =>
    `The option \`${option}\` was ignored, and its test was not made: \`${call}\` does that.`,
  "vector-file": ({ text }: { text: string }) => text,
} satisfies Sentences;

/** The lines of "Not tested" that say how to get the test. `what` is its title. */
const HOW_TO_TEST = {
  "takes-measure": ({ what }: { what: string }, words) => `${what}: ${words.measure} does that`,
  "takes-newer-firmware": ({ what }: { what: string }, words) => `${what}: ${newerFirmwareAdds(words)}`,
  "takes-a-sheet": ({ part }: { part: string }, words) =>
    `the limits of the ${part}: segbench has no sheet for it${words.offerOwnSheet}`,
  "supply-current-unresolved": ({ microamps }: { microamps: number }, words) =>
    `supply current under ${microamps} µA: the sheets allow 5 to 20 µA, which ${words.measure} resolves`,
} satisfies Sentences;

/** A sentence that went on record without a code, cut at each place where front ends differ. */
const STORED_TEXT = {
  "stored-text": ({ pieces }: { pieces: readonly (string | { word: WordName | "flash" })[] }, words) =>
    pieces
      .map((piece) => {
        if (typeof piece === "string") return piece;
        return piece.word === "flash" ? words.flash() : words[piece.word];
      })
      .join(""),
} satisfies Sentences;

export const CAUTIONS = { ...SHEETS, ...REFERENCES, ...LEFT_OUT, ...HOW_TO_TEST, ...STORED_TEXT };
