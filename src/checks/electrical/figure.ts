/** An electrical figure, and how it is set against its limit. */

import { BOARD_SHARE_OF_INPUT_MICROAMPS, BOARD_SHARE_OF_SUPPLY_MICROAMPS } from "../../budget/methods.js";
import type { Signal } from "../../chip/signals.js";
import type { PinBeyond } from "../../messages/figures.js";
import { formatInterval } from "../../messages/intervals.js";
import { type Bounds, roundedOutward } from "../../numbers/bounds.js";
import type { MadeCheck } from "../../results/conclusion.js";
import type { ElectricalFigure, ElectricalName, ElectricalReading, Finding } from "../../results/records.js";
import type { Doubt } from "../../results/verdict.js";

export const UNITS = {
  "supply-current": "µA",
  "input-leakage": "µA",
  "source-current": "mA",
  "sink-current": "mA",
  "switching-capacitance": "pF",
  "input-low-voltage": "V",
  "input-high-voltage": "V",
} as const satisfies Record<ElectricalName, string>;

/** What one electrical test comes to. */
export interface TestOutcome {
  readonly figure?: ElectricalFigure;
  readonly checks: readonly MadeCheck[];
}

/** A leak that is surely over this share of its limit is no typical part's. Nor is a drive surely under this one. */
const UNTYPICAL_SHARE = { leak: 0.5, drive: 1.2 };
/** A drive whose interval reaches under this share of its limit has, in effect, no lower bound. */
const UNBOUNDED_DRIVE_SHARE = 0.1;
/** Shares of VDD: how far within its limit a typical threshold lies, and how far beyond it an interval may reach. */
const THRESHOLD_SHARE = { typicalMargin: 0.15, mostReach: 0.1 };

/** The sheets limit a leak and VIH from above, and an output's current and VIL from below. */
export const isLimitedFromBelow = (name: ElectricalName): boolean =>
  UNITS[name] === "mA" || name === "input-low-voltage";

export function judge(name: ElectricalName, bounds: Bounds, limit: number | undefined): ElectricalReading {
  // An end that is not a number bounds nothing.
  const [least, most] = [bounds.low, Number.isNaN(bounds.high) ? Number.POSITIVE_INFINITY : bounds.high];
  const { low, high } = roundedOutward({ low: Math.max(0, least), high: Math.max(0, most) }, 3);
  const reading = { low, high: Number.isFinite(high) ? high : null };
  // Stryker disable next-line ConditionalExpression: no comparison with undefined holds, so the rest says the same.
  if (limit === undefined) return { ...reading, verdict: "unresolved" };
  const [isWithin, isBeyond] = isLimitedFromBelow(name) ? [low >= limit, high < limit] : [high <= limit, low > limit];
  return { ...reading, verdict: isWithin ? "pass" : isBeyond ? "fail" : "unresolved" };
}

/** The figure of the worst pin, with each pin's own. */
export function figureOfPins(
  name: ElectricalName,
  pins: ReadonlyMap<Signal, Bounds>,
  limit: number | undefined,
): ElectricalFigure {
  const worst = isLimitedFromBelow(name) ? Math.min : Math.max;
  const all = [...pins.values()];
  const overall = { low: worst(...all.map(({ low }) => low)), high: worst(...all.map(({ high }) => high)) };
  return {
    name,
    unit: UNITS[name],
    ...judge(name, overall, limit),
    limit: limit ?? null,
    pins: Object.fromEntries([...pins].map(([pin, bounds]) => [pin, judge(name, bounds, limit)])),
  };
}

export function failingPins({ pins = {}, limit }: ElectricalFigure): PinBeyond[] {
  return (Object.entries(pins) as [Signal, ElectricalReading][]).flatMap(([pin, { low, high, verdict }]) =>
    verdict === "fail" && limit !== null ? { pin, low, high, limit } : [],
  );
}

function doubtAboutThreshold(isLow: boolean, { low, high }: Bounds, limit: number, vdd: number): Doubt | undefined {
  const [within, beyond] = isLow ? [high - limit, limit - low] : [limit - low, high - limit];
  if (within < THRESHOLD_SHARE.typicalMargin * vdd) return "near-limit";
  return beyond > THRESHOLD_SHARE.mostReach * vdd ? "too-wide" : undefined;
}

/** Why a figure that straddles its limit is a reason to doubt the part. Nothing, if a typical part would read so too. */
function doubtAboutFigure({ name, low, high: bound, vdd }: ElectricalFigure, limit: number): Doubt | undefined {
  const high = bound ?? Number.POSITIVE_INFINITY;
  if (vdd !== undefined) return doubtAboutThreshold(isLimitedFromBelow(name), { low, high }, limit, vdd);
  if (isLimitedFromBelow(name)) {
    if (high < UNTYPICAL_SHARE.drive * limit) return "near-limit";
    return low < UNBOUNDED_DRIVE_SHARE * limit ? "too-wide" : undefined;
  }
  if (low > UNTYPICAL_SHARE.leak * limit) return "near-limit";
  const boardMicroamps = name === "supply-current" ? BOARD_SHARE_OF_SUPPLY_MICROAMPS : BOARD_SHARE_OF_INPUT_MICROAMPS;
  return high > limit + boardMicroamps ? "too-wide" : undefined;
}

/** The figure's check, or none where it has no limit. `findings` say what is wrong if it fails. */
export function checkOfFigure(figure: ElectricalFigure, findings: readonly Finding[]): MadeCheck[] {
  const { name, unit, limit, verdict } = figure;
  if (limit === null) return [];
  const reason = `${formatInterval(figure, unit)}, against a limit of ${limit} ${unit}`;
  if (verdict === "pass") return [{ name, outcome: "pass", reason }];
  if (verdict === "fail") return [{ name, outcome: "fail", reason, findings }];
  const because = doubtAboutFigure(figure, limit);
  if (because) return [{ name, outcome: "marginal", because, reason }];
  const unresolved = `${name} against its limit of ${limit} ${unit}: this bench cannot resolve it`;
  return [{ name, outcome: "unresolved", reason: unresolved }];
}
