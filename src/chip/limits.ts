/** The limits that a part is judged by on a 5 V bench, from one data sheet, from several, or from the user's own. */
import {
  DELAY_NAMES,
  type DriveLimit,
  type Figure,
  type Part,
  type Series,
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
  readonly timing: Readonly<Partial<Record<TimingName, Figure>>>;
  readonly supplyCurrent?: LeakageLimit;
  readonly inputLeakage?: LeakageLimit;
  readonly source?: DriveLimit;
  readonly sink?: DriveLimit;
  /** VIL and VIH: an input must read low up to the first, and high from the second. */
  readonly inputLowVolts?: number;
  readonly inputHighVolts?: number;
}

/** Ends the name of a sheet from a file. Stored lots hold it, so it must not change. */
export const USERS_OWN = "(the user's own)";
export const isUsersOwn = ({ sheet }: Limits): boolean => sheet.endsWith(USERS_OWN);

/** Leakage grows with the supply, so the lowest supply at which the sheet limits it gives the tightest bound. */
function leakageLimit(part: Part, field: "iddMaxMicroamps" | "iinMaxMicroamps"): LeakageLimit | undefined {
  for (const column of part.dc) {
    const microamps = column[field];
    if (microamps !== undefined && column.vdd >= part.benchVdd) return { microamps, vdd: column.vdd };
  }
  return undefined;
}

export function limitsOf(part: Part): Limits {
  const column = part.dc.find(({ vdd }) => vdd === part.benchVdd);
  const inputLeakage = leakageLimit(part, "iinMaxMicroamps");
  return {
    sheet: part.source.sheet,
    series: part.series,
    vdd: part.benchVdd,
    timing: Object.fromEntries(TIMING_NAMES.map((name) => [name, benchFigure(part, name)])),
    supplyCurrent: leakageLimit(part, "iddMaxMicroamps"),
    inputLeakage: inputLeakage && { ...inputLeakage, vdd: part.inputLeakageVdd ?? inputLeakage.vdd },
    source: column?.source,
    sink: column?.sink,
    inputLowVolts: column?.vilMax,
    inputHighVolts: column?.vihMin,
  };
}

function moreLenient<Limit>(one: Limit | undefined, other: Limit | undefined, leniency: (limit: Limit) => number) {
  if (one === undefined || other === undefined) return undefined;
  return leniency(other) > leniency(one) ? other : one;
}

/** For a code that two makers use: only what both sheets forbid. They must be of one series and one supply. */
export function lenientLimits(one: Limits, other: Limits): Limits {
  const longerTime = (name: TimingName): Figure | undefined =>
    moreLenient(one.timing[name], other.timing[name], ({ limit }) => limit);
  return {
    ...one,
    sheet: `the more lenient of ${one.sheet} and ${other.sheet}`,
    timing: Object.fromEntries(TIMING_NAMES.map((name) => [name, longerTime(name)])),
    supplyCurrent: moreLenient(one.supplyCurrent, other.supplyCurrent, ({ microamps }) => microamps),
    inputLeakage: moreLenient(one.inputLeakage, other.inputLeakage, ({ microamps }) => microamps),
    source: moreLenient(one.source, other.source, ({ milliamps }) => -milliamps),
    sink: moreLenient(one.sink, other.sink, ({ milliamps }) => -milliamps),
    inputLowVolts: moreLenient(one.inputLowVolts, other.inputLowVolts, (volts) => -volts),
    inputHighVolts: moreLenient(one.inputHighVolts, other.inputHighVolts, (volts) => volts),
  };
}

/** The longest of a sheet's timing limits, or 0 where it has none. */
export function longestLimitNs(limits: Limits | null | undefined): number {
  return Math.max(0, ...Object.values(limits?.timing ?? {}).map((figure) => figure?.limit ?? 0));
}

/** Those of the catalogue's part that may take longest. They say how long to wait where nothing else does. */
export const SLOWEST_LIMITS: Limits = PARTS.map(limitsOf).reduce((slowest, limits) =>
  longestLimitNs(limits) > longestLimitNs(slowest) ? limits : slowest,
);

export function hasDelays(limits: Limits | null | undefined): limits is Limits {
  return DELAY_NAMES.some((name) => limits?.timing[name] !== undefined);
}

export function hasTimes(limits: Limits | null | undefined): limits is Limits {
  return longestLimitNs(limits) > 0;
}
