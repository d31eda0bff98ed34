/** The shape of a data sheet. Figures are at 25 °C, and times in nanoseconds. */

export const PATHS = ["data", "ld", "bi", "ph"] as const;
export type Path = (typeof PATHS)[number];
/** Which way the output moves. */
export const EDGES = ["rise", "fall"] as const;
export type Edge = (typeof EDGES)[number];
export type DelayName = `${Path}-${Edge}`;
export const DELAY_NAMES: readonly DelayName[] = PATHS.flatMap((path) =>
  EDGES.map((edge) => `${path}-${edge}` as const),
);
const LATCH_NAMES = ["setup", "hold", "pulse-width"] as const;
export type LatchName = (typeof LATCH_NAMES)[number];
export type TimingName = DelayName | LatchName;
export const TIMING_NAMES: readonly TimingName[] = [...DELAY_NAMES, ...LATCH_NAMES];

/** `limit` is the longest delay, or the most set-up, hold or pulse width that a good part may need. */
export interface SheetTime {
  readonly typical?: number;
  readonly limit: number;
}

/** The load at which the sheets limit their times. */
export const SHEET_LOAD_PF = 50;

export interface Timing {
  readonly vdd: number;
  readonly loadPf: number;
  readonly figures: Readonly<Partial<Record<TimingName | "transition", SheetTime>>>;
}

/** The least current that an output must pass while it stands at this voltage. */
export interface DriveLimit {
  readonly milliamps: number;
  readonly atVolts: number;
}

/** The 4000B series of metal-gate CMOS, or high-speed CMOS. */
export type Series = "B" | "HC";

/** Volts, but where a name gives another unit. */
export interface DcLimits {
  readonly vdd: number;
  readonly vilMax: number;
  readonly vihMin: number;
  readonly volMax: number;
  readonly vohMin: number;
  readonly sink?: DriveLimit;
  readonly source?: DriveLimit;
  readonly iddMaxMicroamps?: number;
  readonly iinMaxMicroamps?: number;
}

export interface Part {
  readonly name: string;
  readonly maker: string;
  /** Matches the order codes and markings, in upper case. */
  readonly orderCodes: RegExp;
  /** Matches the names that the maker goes by, or went by, in upper case. */
  readonly makerNames: RegExp;
  readonly series: Series;
  readonly packages: readonly string[];
  readonly source: { readonly sheet: string; readonly supply: string; readonly dc: string; readonly timing: string };
  readonly supply: { readonly min: number; readonly max: number };
  readonly dc: readonly DcLimits[];
  readonly timing: readonly Timing[];
  /** The column of `timing`, at 50 pF, that applies on a 5 V bench. */
  readonly benchVdd: number;
  /** Where the sheet limits input leakage at a supply that `dc` has no column for. */
  readonly inputLeakageVdd?: number;
  /** The typical power dissipation capacitance, CPD. */
  readonly switchingPf?: number;
  readonly notes: readonly string[];
}

export function figure(typical: number, limit: number): SheetTime {
  return { typical, limit };
}

/** The sheet's typical figure, or half the limit where it gives only that. */
export function typicalOf({ typical, limit }: SheetTime): number {
  return typical ?? limit / 2;
}

/** For sheets that give one tPLH and one tPHL for all inputs. */
export function everyPath(tPLH: SheetTime, tPHL: SheetTime): Timing["figures"] {
  return Object.fromEntries(DELAY_NAMES.map((name) => [name, name.endsWith("rise") ? tPLH : tPHL]));
}

/** The levels that the B-series sheets share, by VDD. */
export const B_SERIES = {
  5: { vdd: 5, vilMax: 1.5, vihMin: 3.5, volMax: 0.05, vohMin: 4.95 },
  10: { vdd: 10, vilMax: 3, vihMin: 7, volMax: 0.05, vohMin: 9.95 },
  15: { vdd: 15, vilMax: 4, vihMin: 11, volMax: 0.05, vohMin: 14.95 },
} as const;

export function drive(
  [sinkMilliamps, vol]: readonly [number, number],
  [sourceMilliamps, voh]: readonly [number, number],
): Pick<DcLimits, "sink" | "source"> {
  return { sink: { milliamps: sinkMilliamps, atVolts: vol }, source: { milliamps: sourceMilliamps, atVolts: voh } };
}

/** A data sheet's figures, without what recognises its part. */
export type Sheet = Omit<Part, "orderCodes" | "makerNames">;
