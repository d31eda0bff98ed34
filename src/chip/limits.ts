/** The limits that a part is judged by on a 5 V bench, from one data sheet, from several, or from the user's own. */
import {
  DELAY_NAMES,
  type DriveLimit,
  type Part,
  type Series,
  type SheetTime,
  TIMING_NAMES,
  type TimingName,
} from "./datasheet.js";
import { benchFigure, PARTS } from "./parts.js";

export interface LeakageLimit {
  readonly microamps: number;
  /** The supply at which the sheet gives it. */
  readonly vdd: number;
}

/** Whatever is absent has no limit, and is listed as not tested. */
export interface Limits {
  /** The name of the sheet that they come from. */
  readonly sheet: string;
  readonly series: Series;
  /** The supply at which the times, the output currents and the input levels apply. */
  readonly vdd: number;
  readonly timing: Readonly<Partial<Record<TimingName, SheetTime>>>;
  readonly supplyCurrent?: LeakageLimit;
  readonly inputLeakage?: LeakageLimit;
  readonly source?: DriveLimit;
  readonly sink?: DriveLimit;
  readonly inputLowVolts?: number;
  readonly inputHighVolts?: number;
  /** Any other limit, under the key that the table of checks gives it. */
  readonly [key: string]: unknown;
}

/** Ends the name of a sheet from a file. Stored lots hold it, so it must not change. */
export const USERS_OWN = "(the user's own)";
export const isUsersOwn = ({ sheet }: Limits): boolean => sheet.endsWith(USERS_OWN);

/** A catalogue's sheet with its times alone. The table of checks says where it keeps its other limits. */
export function timesOf(part: Part): Limits {
  const timing = Object.fromEntries(TIMING_NAMES.map((name) => [name, benchFigure(part, name)]));
  return { sheet: part.source.sheet, series: part.series, vdd: part.benchVdd, timing };
}

/** The longest of a sheet's timing limits, or 0 where it has none. */
export function longestLimitNs(limits: Limits | null | undefined): number {
  return Math.max(0, ...Object.values(limits?.timing ?? {}).map((figure) => figure?.limit ?? 0));
}

/** Those of the catalogue's part that may take longest. They say how long to wait where nothing else does. */
export const SLOWEST_LIMITS: Limits = PARTS.map(timesOf).reduce((slowest, limits) =>
  longestLimitNs(limits) > longestLimitNs(slowest) ? limits : slowest,
);

export function hasDelays(limits: Limits | null | undefined): limits is Limits {
  return DELAY_NAMES.some((name) => limits?.timing[name] !== undefined);
}

export function hasTimes(limits: Limits | null | undefined): limits is Limits {
  return longestLimitNs(limits) > 0;
}
