/** The one judge of times and electrical figures. */

import type { Signal } from "../../chip/signals.js";
import type { Message } from "../../errors/message.js";
import type { PinBeyond } from "../../messages/figures.js";
import { formatInterval } from "../../messages/intervals.js";
import { message } from "../../messages/message.js";
import { type Bounds, roundedOutward } from "../../numbers/bounds.js";
import type { MadeCheck } from "../../results/conclusion.js";
import type { ElectricalReading, Finding } from "../../results/records.js";
import type { AskedFigure, Figure, FigureRow, Limit } from "./figure.js";

/**
 * Four marks on a figure's scale. They are worded here for a maximum, and are mirrored for a minimum.
 * An interval that neither passes nor fails is no reason for doubt if a typical part would read so too.
 */
export interface Marks {
  /** It passes if all of it lies up to here. */
  readonly passes: number;
  /** It fails if all of it lies beyond here. */
  readonly fails: number;
  /** It is near its limit if all of it lies beyond here, where no typical part is. */
  readonly typical: number;
  /** It is too wide to say anything if it reaches beyond here. */
  readonly reach: number;
}

/** What was measured of a figure. */
export interface Evidence {
  readonly overall: Bounds;
  readonly pins?: ReadonlyMap<Signal, Bounds>;
  /** A mark that is not given lies at the limit. */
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

type Ruling = ElectricalReading["verdict"] | "near-limit" | "too-wide";

function rule({ low, high }: Bounds, bound: FigureRow["bound"], marks: Marks): Ruling {
  const [best, worst] = bound === "max" ? [low, high] : [high, low];
  const isBeyond = (value: number, mark: number): boolean => (bound === "max" ? value > mark : value < mark);
  if (!isBeyond(worst, marks.passes)) return "pass";
  if (isBeyond(best, marks.fails)) return "fail";
  if (isBeyond(best, marks.typical)) return "near-limit";
  return isBeyond(worst, marks.reach) ? "too-wide" : "unresolved";
}

/** As it goes on record. An end that is not a number bounds nothing, and only a time can be negative. */
function recorded({ low, high }: Bounds, { unit }: FigureRow): Bounds {
  const least = unit === "ns" ? Number.NEGATIVE_INFINITY : 0;
  const from = Number.isNaN(low) ? least : Math.max(least, low);
  const to = Number.isNaN(high) ? Number.POSITIVE_INFINITY : Math.max(least, high);
  return roundedOutward({ low: from, high: to }, 3);
}

function readingOf({ low, high }: Bounds, ruling: Ruling | undefined): ElectricalReading {
  const verdict = ruling === "pass" || ruling === "fail" ? ruling : "unresolved";
  return { low, high: Number.isFinite(high) ? high : null, verdict };
}

/** A figure of several pins is that of the worst one. */
export function worstOf(pins: ReadonlyMap<Signal, Bounds>, { bound }: FigureRow): Pick<Evidence, "overall" | "pins"> {
  const worst = bound === "max" ? Math.max : Math.min;
  const all = [...pins.values()];
  return { pins, overall: { low: worst(...all.map(({ low }) => low)), high: worst(...all.map(({ high }) => high)) } };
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

function marksOf(limit: Limit, { marks }: Evidence): Marks {
  const { value } = limit;
  return { passes: value, fails: value, typical: value, reach: value, ...marks?.(limit) };
}

export function judge(asked: AskedFigure, evidence: Evidence): Judged {
  const { id, unit, bound, kind, limit } = asked;
  const { overall, pins, stated, explain = plainFindings } = evidence;
  const rulingOn = (bounds: Bounds, against: Limit): Ruling =>
    rule(recorded(bounds, asked), bound, marksOf(against, evidence));
  const read = (bounds: Bounds): ElectricalReading =>
    readingOf(recorded(bounds, asked), limit && rulingOn(bounds, limit));
  const figure: Figure = {
    name: id,
    unit,
    ...read(overall),
    limit: limit?.value ?? null,
    ...(pins && { pins: Object.fromEntries([...pins].map(([pin, bounds]) => [pin, read(bounds)])) }),
    ...stated,
  };
  if (!limit) return { figures: [figure], checks: [] };
  const findings = (): Finding[] => explain(figure, limit.value).map((finding) => ({ kind, ...finding }));
  return { figures: [figure], checks: [checkOf(figure, limit.value, rulingOn(overall, limit), findings)] };
}
