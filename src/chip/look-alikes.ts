/** Chips that fit a 4543's socket, as they behave in it. */
import { display, GLYPHS, latch } from "./model.js";
import { ALL_SEGMENTS, BI, bitOf, type Reading, type Signal, segmentMask, UNKNOWN, type Vector } from "./signals.js";

export interface LookAlike {
  readonly name: "CD4056" | "CD4511" | "HEX";
  readonly latch: (held: number, vector: Vector) => number;
  readonly display: (held: number, vector: Vector) => Reading;
}

function glyphsWith(changes: Readonly<Record<number, string>>): number[] {
  return GLYPHS.map((glyph, code) => (code in changes ? segmentMask(changes[code] ?? "") : glyph));
}

const CD4056_GLYPHS = glyphsWith({ 10: "def", 11: "bcefg", 12: "abefg", 13: "abcefg", 14: "g" });
const TAILLESS = { 6: "cdefg", 9: "abcfg" };
const HEX_LETTERS = { 10: "abcefg", 11: "cdefg", 12: "adef", 13: "bcdeg", 14: "adefg", 15: "aefg" };

/** Its pin 7 is a supply, so nothing is expected of it while BI is high. */
const CD4056: LookAlike = {
  name: "CD4056",
  latch,
  display: (held, vector) => (vector & BI ? UNKNOWN : display(held, vector, CD4056_GLYPHS)),
};

const CD4511_GLYPHS = glyphsWith(TAILLESS);
/** Its A, B, C and D, and its segments a to g, by the 4543 signals on the same pins. */
const CD4511_DATA: readonly Signal[] = ["BI", "LD", "C", "Ph"];
const CD4511_SEGMENTS: readonly Signal[] = ["e", "d", "c", "b", "a", "f", "g"];
const [CD4511_LE, CD4511_NOT_LT, CD4511_NOT_BI] = [bitOf("A"), bitOf("B"), bitOf("D")];

const cd4511Code = (vector: Vector): number =>
  CD4511_DATA.reduce((code, pin, bit) => (vector & bitOf(pin) ? code | (1 << bit) : code), 0);

/** It latches on pin 5, whose edges race the other pins. So nothing is expected of it while it holds. */
const CD4511: LookAlike = {
  name: "CD4511",
  latch: (_held, vector) => cd4511Code(vector),
  display(code, vector) {
    if (!(vector & CD4511_NOT_LT)) return ALL_SEGMENTS;
    if (!(vector & CD4511_NOT_BI)) return 0;
    if (vector & CD4511_LE) return UNKNOWN;
    const glyph = CD4511_GLYPHS[code] ?? 0;
    return CD4511_SEGMENTS.reduce((lit, pin, bit) => ((glyph >> bit) & 1 ? lit | bitOf(pin) : lit), 0);
  },
};

function hexadecimal(changes: Readonly<Record<number, string>>): LookAlike {
  const glyphs = glyphsWith({ ...HEX_LETTERS, ...changes });
  return {
    name: "HEX",
    latch,
    display: (held, vector) => display(held, vector, glyphs),
  };
}

export const LOOK_ALIKES: readonly LookAlike[] = [
  CD4056,
  CD4511,
  hexadecimal({}),
  hexadecimal({ 12: "deg" }),
  hexadecimal({ 9: TAILLESS[9] }),
];
