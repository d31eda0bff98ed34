/** The one judge of times and electrical figures. */

import type { Signal } from "../../chip/signals.js";
import type { Message } from "../../errors/message.js";
import type { PinBeyond } from "../../messages/figures.js";
import { formatInterval } from "../../messages/intervals.js";
import { message } from "../../messages/message.js";
import { type Bounds, centred, type Estimate, highestOf, lowestOf, roundedOutward } from "../../numbers/bounds.js";
import type { MadeCheck } from "../../results/conclusion.js";
import type { ElectricalReading, Finding } from "../../results/records.js";
import type { AskedFigure, Figure, FigureRow, Limit } from "./figure.js";

/** Four marks on a figure's scale. They are worded here for a maximum, and are mirrored for a minimum. */
export interface Marks {
  /** It passes if all of its interval lies up to here. */
  readonly passes: number;
  /** It fails if all of its interval lies beyond here. */
  readonly fails: number;
  /** Otherwise it is too near its limit, unless its best estimate lies up to here. */
  readonly accepts: number;
  /** And it is too wide to say anything if its interval reaches beyond here. */
  readonly reach: number;
}

/** What was measured of a figure. */
export interface Evidence {
  readonly overall: Estimate;
  readonly pins?: ReadonlyMap<Signal, Bounds>;
  /** A mark that is not given lies at the limit, except that `accepts` lies a guard band within it. */
  readonly marks?: (limit: Limit) => Partial<Marks>;
  /** The findings of a figure that fails, without their kind. By default each failing pin has one. */
  readonly explain?: (figure: Figure, limit: number) => readonly Omit<Finding, "kind">[];
  /** The conditions under which it is stated. */
  readonly stated?: Pick<Figure, "state" | "atVolts" | "vdd" | "failsFrom">;
}

export interface Judged {
  readonly figures: readonly [Figure];
  /** Empty where the figure has no limit. */
  readonly checks: readonly MadeCheck[];
}

const DECIMALS = 3;

type Ruling = ElectricalReading["verdict"] | "near-limit" | "too-wide";

function rule({ low, high, likely }: Estimate, bound: FigureRow["bound"], marks: Marks): Ruling {
  const [best, worst] = bound === "max" ? [low, high] : [high, low];
  const isBeyond = (value: number, mark: number): boolean => (bound === "max" ? value > mark : value < mark);
  if (!isBeyond(worst, marks.passes)) return "pass";
  if (isBeyond(best, marks.fails)) return "fail";
  if (Number.isFinite(likely) && isBeyond(likely, marks.accepts)) return "near-limit";
  return isBeyond(worst, marks.reach) || !Number.isFinite(likely) ? "too-wide" : "unresolved";
}

/** As it goes on record. An end that is not a number bounds nothing, and only a time can be negative. */
function recorded({ low, high, likely }: Estimate, { unit }: FigureRow): Estimate {
  const least = unit === "ns" ? Number.NEGATIVE_INFINITY : 0;
  const from = Number.isNaN(low) ? least : Math.max(least, low);
  const to = Number.isNaN(high) ? Number.POSITIVE_INFINITY : Math.max(least, high);
  const bounds = roundedOutward({ low: from, high: to }, DECIMALS);
  return { ...bounds, likely: Math.min(bounds.high, Math.max(bounds.low, Number(likely.toFixed(DECIMALS)))) };
}

function readingOf({ low, high }: Bounds, ruling: Ruling | undefined): ElectricalReading {
  const verdict = ruling === "pass" || ruling === "fail" ? ruling : "unresolved";
  return { low, high: Number.isFinite(high) ? high : null, verdict };
}

/** A figure of several pins is that of the worst one. */
export function worstOf(pins: ReadonlyMap<Signal, Estimate>, { bound }: FigureRow): Pick<Evidence, "overall" | "pins"> {
  return { pins, overall: (bound === "max" ? highestOf : lowestOf)([...pins.values()]) };
}

/** One finding for each pin that fails. */
export function eachFailingPin(describe: (beyond: PinBeyond) => Message): NonNullable<Evidence["explain"]> {
  return ({ pins = {} }, limit) =>
    (Object.entries(pins) as [Signal, ElectricalReading][])
      .filter(([, { verdict }]) => verdict === "fail")
      .map(([pin, { low, high }]) => ({ signals: [pin], ...describe({ pin, low, high, limit }) }));
}

function plainFindings(figure: Figure, limit: number): readonly Omit<Finding, "kind">[] {
  const { name, unit, low, high, pins } = figure;
  if (pins) return eachFailingPin((beyond) => message("beyond-limit", { name, unit, ...beyond }))(figure, limit);
  return [{ signals: [], ...message("beyond-limit", { name, unit, low, high, limit }) }];
}

function checkOf(figure: Figure, limit: number, ruling: Ruling, findings: () => Finding[]): MadeCheck {
  const { name, unit } = figure;
  const reason = `${formatInterval(figure, unit)}, against a limit of ${limit} ${unit}`;
  if (ruling === "pass") return { name, outcome: ruling, reason };
  if (ruling === "fail") return { name, outcome: ruling, reason, findings: findings() };
  if (ruling !== "unresolved") return { name, outcome: "marginal", because: ruling, reason };
  const itsLimit = unit === "ns" ? "its limit" : `its limit of ${limit} ${unit}`;
  return { name, outcome: ruling, reason: `${name} against ${itsLimit}: this bench cannot resolve it` };
}

function marksOf({ bound, guardBand }: AskedFigure, limit: Limit, { marks }: Evidence): Marks {
  const { value } = limit;
  const accepts = value * (bound === "max" ? 1 - guardBand : 1 + guardBand);
  return { passes: value, fails: value, accepts, reach: value, ...marks?.(limit) };
}

export function judge(asked: AskedFigure, evidence: Evidence): Judged {
  const { id, unit, bound, kind, limit } = asked;
  const { pins, stated, explain = plainFindings } = evidence;
  const overall = recorded(evidence.overall, asked);
  const rulingOn = (estimate: Estimate, against: Limit): Ruling =>
    rule(estimate, bound, marksOf(asked, against, evidence));
  const read = (estimate: Estimate): ElectricalReading => readingOf(estimate, limit && rulingOn(estimate, limit));
  const readPin = (bounds: Bounds): ElectricalReading => read(recorded(centred(bounds), asked));
  const figure: Figure = {
    name: id,
    unit,
    ...read(overall),
    estimate: Number.isFinite(overall.likely) ? overall.likely : null,
    limit: limit?.value ?? null,
    ...(pins && { pins: Object.fromEntries([...pins].map(([pin, bounds]) => [pin, readPin(bounds)])) }),
    ...stated,
  };
  if (!limit) return { figures: [figure], checks: [] };
  const findings = (): Finding[] => explain(figure, limit.value).map((finding) => ({ kind, ...finding }));
  return { figures: [figure], checks: [checkOf(figure, limit.value, rulingOn(overall, limit), findings)] };
}
