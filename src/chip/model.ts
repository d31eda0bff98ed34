/** The reference model: the truth table of onsemi's MC14543B sheet, which Nexperia's table 3 confirms. */
import { ALL_SEGMENTS, BI, CODE, CODES, LD, PH, type Reading, segmentMask, UNKNOWN, type Vector } from "./signals.js";

const DIGITS = ["abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg"];

/** The lit segments for each code. 10 to 15 are blank. */
export const GLYPHS: readonly number[] = CODES.map((code) => segmentMask(DIGITS[code] ?? ""));

/** What the latch holds after a vector. It keeps working while the display is blanked. */
export function latch(held: number, vector: Vector): number {
  return vector & LD ? vector & CODE : held;
}

/** UNKNOWN while the display shows a latch that was never loaded. */
export function display(held: number, vector: Vector, glyphs: readonly number[] = GLYPHS): Reading {
  if (held === UNKNOWN && !(vector & BI)) return UNKNOWN;
  const lit = vector & BI ? 0 : (glyphs[held] ?? 0);
  return vector & PH ? lit ^ ALL_SEGMENTS : lit;
}

/** What a good chip shows after each vector, from a latch that holds `held`. */
export function expectedReadings({ held, vectors }: { held: number; vectors: readonly Vector[] }): Reading[] {
  let code = held;
  return vectors.map((vector) => {
    code = latch(code, vector);
    return display(code, vector);
  });
}
