/** What is worth knowing beside a part's verdict: what it was judged by, and what was left out. */

import type { Input } from "../chip/signals.js";
import type { Message } from "../errors/message.js";
import { quoted } from "../input/visible.js";
import { listOfSerials, type NoParams, newerFirmwareAdds, type Sentences } from "./sentence.js";
import type { Words } from "./words.js";

/** Words of a front end that stand alone in a sentence. */
export type WordName = { [Name in keyof Words]: Words[Name] extends string ? Name : never }[keyof Words];

const SHEETS = {
  "lenient-sheets": ({ marking, makers }: { marking: string; makers: readonly string[] }, words) =>
    `${marking} is made by ${makers.join(" and ")}, so the more lenient of each limit was used. ${words.chooseMaker}.`,
  "would-fail-sheet": ({
    maker,
    beyond,
  }: {
    maker: string;
    beyond: readonly { name: string; unit: string; limit: number }[];
  }) =>
    `If the chip is from ${maker}, it would fail that maker's sheet: ` +
    `${beyond.map(({ name, unit, limit }) => `${name} is beyond ${limit} ${unit}`).join(", ")}.`,
  "generic-marking": ({ marking }: { marking: string }) =>
    `${marking} names no maker, and National's limits were used. Other makers' differ.`,
  "resembles-another": ({ part, nearest }: { part: string; nearest: string }) =>
    `The chip is nearest to a typical ${nearest}, not to the ${part} that it is marked as. It takes under a third of the ${part}'s typical delay.`,
  "hc-die": ({ part, nearest, cutoffVolts }: { part: string; nearest: string; cutoffVolts: number }) =>
    `The chip is nearest to a typical ${nearest}, not to the ${part} that it is marked as. It is as quick, and its cut-off ` +
    `voltage is only ${cutoffVolts} V. A 74HC die is not rated for more than 6 V.`,
  "low-cutoff": ({ part, cutoffVolts }: { part: string; cutoffVolts: number }) =>
    `The chip's cut-off voltage of ${cutoffVolts} V is low for the B series, though it is slower than a 74HC part. ` +
    `Before using this ${part} above 6 V, try it there.`,
} satisfies Sentences;

const REFERENCES = {
  "references-on-other-fixture": ({ set }: { set: string }) =>
    `"${set}" was measured on another fixture, which may shift every delay.`,
  "references-on-other-components": ({ set }: { set: string }) =>
    `"${set}" was measured on other components or another supply, so the margins are wider.`,
  "references-lack-electrical": ({ set }: { set: string }) =>
    `"${set}" has no electrical figures, so chips are compared with it on timing alone. Add parts that were measured in full.`,
  "lot-with-mixed-references": ({ mixture }: { mixture: Message }, words) =>
    `${words.say(mixture)} This lot keeps its own copy of the set, so none of its parts can pass: void it, and open another.`,
  "references-mixed": ({
    set,
    members,
    hasMainGroup,
  }: {
    set: string;
    members: readonly number[];
    hasMainGroup: boolean;
  }) =>
    `The reference set "${set}" is mixed, so no chip can be compared with it. ` +
    (hasMainGroup
      ? `Take out what is unlike the rest: ${members.length === 1 ? "part" : "parts"} ${listOfSerials(members.map(String))}.`
      : "Its parts are of several dies, and none has the most. Take out all but those of one."),
  "within-process-corners":
    "The difference is within a process's corners, so the chip may be the same design, from a faster or a slower run.",
  "may-be-same-chip": ({ member }: { member: number }) =>
    `This may be the same chip as part ${member}, since it reads just the same. A set needs different chips.`,
  "set-of-like-name": ({ set }: { set: string }) =>
    `There is also a set "${set}", whose name differs only in case or spacing. The two share no parts.`,
} satisfies Sentences;

export interface UnlikeTheSet {
  readonly set: string;
  readonly serial?: string;
  readonly differences: readonly Message[];
  readonly isWithinProcess: boolean;
}

const MOST_DIFFERENCES = 3;

/** Why a reference set did not take a part. */
const NOT_ADDED = {
  "reference-must-pass": "Not added: a reference part must pass.",
  "unlike-the-set": ({ set, serial, differences, isWithinProcess }: UnlikeTheSet, words) =>
    [
      `Not added: ${serial === undefined ? "this part" : `part ${serial}`} is unlike those of "${set}".`,
      ...differences.slice(0, MOST_DIFFERENCES).map((difference) => `  ${words.say(difference)}`),
      `That is ${isWithinProcess ? "within" : "more than"} the difference between a process's corners. ${words.addAnyway}.`,
    ].join("\n"),
  "would-mix-the-set": ({ set }: { set: string }, words) =>
    `Not added: the parts of "${set}" would then be of several dies. ${words.addAnyway}.`,
  "reference-of-hc-die": ({ part }: { part: string }, words) =>
    `Not added: by its speed and its cut-off voltage, this is a 74HC die and no ${part}. ${words.addAnyway}.`,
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
} satisfies Sentences;

export interface InFile {
  readonly file: string;
}

/** What in a vector file looks like data, and was not used as such. */
const VECTOR_FILES = {
  "controls-absent": ({ file, inputs, notes }: InFile & { inputs: readonly Input[]; notes: readonly string[] }) => {
    const levels = inputs.map((input) => `${input}=${Number(input === "LD")}`).join(" ");
    const columns = notes.map(quoted).join(", ");
    return `${file} has no column for ${inputs.join(", ")}, so every row has ${levels}. Read as notes: ${columns}.`;
  },
  /** A column without a name goes by its number. */
  "levels-unused": ({ file, columns }: InFile & { columns: readonly (string | number)[] }) => {
    const names = columns.map((column) => (typeof column === "number" ? `column ${column}` : quoted(column)));
    return `${file} has levels that were not used, in columns that name no signal: ${names.join(", ")}.`;
  },
  "rows-left-out": ({ file, lines, more }: InFile & { lines: readonly number[]; more: number }) =>
    `${file} has rows that look like vectors and were left out, as comments or above the header: ` +
    `line ${lines.join(", ")}${more > 0 ? ` and ${more} more` : ""}.`,
  "steps-out-of-order": ({ file, line }: InFile & { line: number }) =>
    `${file} was applied from top to bottom, which from line ${line} on is not the order of its <set> and <seq>. Sort its rows by those.`,
  "segment-bus-reversed": ({ file }: InFile) =>
    `${file} was read with g as the first digit of its segment bus, since only that fits the truth table.`,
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

export const CAUTIONS = {
  ...SHEETS,
  ...REFERENCES,
  ...NOT_ADDED,
  ...LEFT_OUT,
  ...VECTOR_FILES,
  ...HOW_TO_TEST,
  ...STORED_TEXT,
};
