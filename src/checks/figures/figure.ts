/** A figure is a time or an electrical value: how it is declared, where a sheet keeps its limit, and what it came to. */
import type { DcLimits, DriveLimit, TimingName } from "../../chip/datasheet.js";
import type { LeakageLimit, Limits } from "../../chip/limits.js";
import type { Bounds } from "../../numbers/bounds.js";
import type { ElectricalFigure, Finding } from "../../results/records.js";

/** The columns of a sheet's table of levels that hold a plain number. */
export type NumberColumn = {
  [Key in keyof DcLimits]-?: NonNullable<DcLimits[Key]> extends number ? Key : never;
}[keyof DcLimits];

/**
 * `key` is the limit's name among a part's `Limits`, which stored lots hold, and in a sheet file too unless `inFile` gives
 * another. `volts` is what a sheet file may give.
 */
export type LimitPlace =
  /** Under `timing`, by the figure's id. */
  | { readonly form: "time" }
  | { readonly form: "leakage"; readonly key: string; readonly inCatalogue: NumberColumn; readonly inFile: string }
  | { readonly form: "drive"; readonly key: "source" | "sink"; readonly volts: Bounds }
  | { readonly form: "level"; readonly key: string; readonly inCatalogue: NumberColumn; readonly volts: Bounds };

export type KeyedPlace = Exclude<LimitPlace, { form: "time" }>;

export interface FigureRow {
  readonly id: string;
  readonly unit: ElectricalFigure["unit"] | "ns";
  /** Whether its limit is the most or the least that it may be. */
  readonly bound: "max" | "min";
  /** Of its findings. */
  readonly kind: Finding["kind"];
  /** Absent where no sheet limits it. */
  readonly place?: LimitPlace;
}

/** Any figure's limit, in the figure's unit. */
export interface Limit {
  readonly value: number;
  /** The supply at which it applies. */
  readonly vdd: number;
  /** For an output's current: the voltage on the output. */
  readonly atVolts?: number;
}

export interface AskedFigure extends FigureRow {
  /** Absent where the part's sheet gives none. */
  readonly limit?: Limit;
  /** The share of that limit by which the best estimate must lie within it. */
  readonly guardBand: number;
}

export interface Figure extends Omit<ElectricalFigure, "unit"> {
  readonly unit: FigureRow["unit"];
  /** For a time: its limit with this bench's allowances. */
  readonly failsFrom?: number;
}

export function limitIn(limits: Limits | null, { id, place }: FigureRow): Limit | undefined {
  if (!limits || !place) return undefined;
  const { vdd } = limits;
  if (place.form === "time") {
    const time = limits.timing[id as TimingName];
    return time && { value: time.limit, vdd };
  }
  const kept = limits[place.key] as LeakageLimit | DriveLimit | number | undefined;
  if (typeof kept !== "object") return kept === undefined ? undefined : { value: kept, vdd };
  return "microamps" in kept
    ? { value: kept.microamps, vdd: kept.vdd }
    : { value: kept.milliamps, atVolts: kept.atVolts, vdd };
}
