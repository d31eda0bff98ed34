/** The 4543's signals and pins (Nexperia HEF4543B rev. 7, table 2), and how a cycle is packed into numbers. */

/** In the order of a vector's bits. */
export const INPUTS = ["A", "B", "C", "D", "BI", "Ph", "LD"] as const;
export const SEGMENTS = ["a", "b", "c", "d", "e", "f", "g"] as const;
export type Input = (typeof INPUTS)[number];
export type Segment = (typeof SEGMENTS)[number];
export type Signal = Input | Segment;
export const SIGNALS: readonly Signal[] = [...INPUTS, ...SEGMENTS];
export const DATA_INPUTS: readonly Input[] = ["A", "B", "C", "D"];

// biome-ignore format: the package's two rows
export const PINS: Readonly<Record<Signal | "VSS" | "VDD", number>> = {
  LD: 1, C: 2, B: 3, D: 4, A: 5, Ph: 6, BI: 7, VSS: 8,
  a: 9, b: 10, c: 11, d: 12, e: 13, g: 14, f: 15, VDD: 16,
};

/** The seven inputs, as the bits below. */
export type Vector = number;
export const CODE = 0x0f;
export const BI = 0x10;
export const PH = 0x20;
export const LD = 0x40;

/** Bits 0 to 6: the segments a..g that are driven high. Bits 8 to 14: those that are not driven at all. */
export type Reading = number;
export const ALL_SEGMENTS = 0x7f;
export const Z_SHIFT = 8;
/** In place of a held code or a reading that nothing can be expected of. */
export const UNKNOWN = -1;

export const CODES: readonly number[] = Array.from({ length: 16 }, (_, code) => code);

export type Level = 0 | 1;
export interface Inputs {
  /** DCBA, 0 to 15. */
  readonly code: number;
  readonly ld: Level;
  readonly bi: Level;
  readonly ph: Level;
}

export function packInputs({ code, ld, bi, ph }: Inputs): Vector {
  return code | (ld ? LD : 0) | (bi ? BI : 0) | (ph ? PH : 0);
}

export function unpackInputs(vector: Vector): Inputs {
  return { code: vector & CODE, ld: vector & LD ? 1 : 0, bi: vector & BI ? 1 : 0, ph: vector & PH ? 1 : 0 };
}

export function isSegment(name: string): name is Segment {
  return SEGMENTS.includes(name as Segment);
}

/** An input's bit in a vector, or a segment's in a reading. */
export function bitOf(signal: Signal): number {
  return 1 << (isSegment(signal) ? SEGMENTS.indexOf(signal) : INPUTS.indexOf(signal));
}

/** `"bc"` is the digit 1. */
export function segmentMask(names: string): number {
  return SEGMENTS.reduce((mask, segment) => (names.includes(segment) ? mask | bitOf(segment) : mask), 0);
}

export function segmentsIn(mask: number): Segment[] {
  return SEGMENTS.filter((segment) => mask & bitOf(segment));
}

export function withUndriven(reading: Reading, undriven: number): Reading {
  return (reading & ~undriven) | (undriven << Z_SHIFT);
}

export function differingSegments(one: Reading, other: Reading): number {
  const difference = one ^ other;
  return (difference | (difference >> Z_SHIFT)) & ALL_SEGMENTS;
}

/** As a..g, such as `"1111Z10"`. */
export function formatReading(reading: Reading): string {
  let text = "";
  for (let bit = 0; bit < SEGMENTS.length; bit++) {
    text += (reading >> (Z_SHIFT + bit)) & 1 ? "Z" : (reading >> bit) & 1;
  }
  return text;
}

/** Such as `segment c (pin 11)`. */
export function describeSignal(signal: Signal): string {
  return `${isSegment(signal) ? "segment" : "input"} ${signal} (pin ${PINS[signal]})`;
}

export function describeInputs({ code, ld, bi, ph }: Inputs): string {
  return `code ${code}, LD=${ld} BI=${bi} Ph=${ph}`;
}
