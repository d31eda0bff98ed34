/** A time before the judge, allowing for what is not known of the bench's supply. */

import type { BoardSupply } from "../../bench/supply/board-supply.js";
import { supplyFactor } from "../../budget/chip.js";
import { type GuardBands, SHORT_DELAY_ALLOWANCE } from "../../budget/decisions.js";
import { RESOLUTION_NS } from "../../budget/methods.js";
import type { TimingName } from "../../chip/datasheet.js";
import type { Limits } from "../../chip/limits.js";
import type { MarkedPart } from "../../chip/marking.js";
import { DATA_INPUTS, type Segment, type Signal } from "../../chip/signals.js";
import { message } from "../../messages/message.js";
import { type Bounds, boundsOfInterval, type Estimate, middle, spanOf } from "../../numbers/bounds.js";
import { type Finding, intervalOfTime, type Measurement, type TimeInterval } from "../../results/records.js";
import { type Change, inputOf, namedTransition } from "../at-speed/changes.js";
import type { AskedFigure, Figure } from "../figures/figure.js";
import { type Judged, judge } from "../figures/judge.js";
import { failsFromNs, timeMarks } from "../figures/marks.js";
import type { SurveyedTime } from "./survey.js";

const INPUTS_OF_PATH: Readonly<Record<string, readonly Signal[]>> = { data: DATA_INPUTS, bi: ["BI"], ph: ["Ph"] };

type Explained = Omit<Finding, "kind">[];

export interface TimeConditions {
  readonly part: MarkedPart;
  readonly supply: BoardSupply;
  readonly guardBands: GuardBands;
  /** Whether the estimates allow for this chip's own outputs. */
  readonly knowsDrive: boolean;
}

const boundsOf = (time: TimeInterval): Bounds => boundsOfInterval(intervalOfTime(time));

/** The latest first. */
function lateSegments({ pins = {} }: Figure): Segment[] {
  const late = Object.entries(pins).filter(([, { verdict }]) => verdict === "fail");
  return late.sort(([, one], [, other]) => other.low - one.low).map(([segment]) => segment as Segment);
}

/** One finding, which names the path's inputs and the late segments. */
function lateOnPath(figure: Figure, limit: number, part: string): Explained {
  const { name, low, high } = figure;
  const segments = lateSegments(figure).sort();
  const inputs = INPUTS_OF_PATH[name.replace(/-.*/, "")] ?? ["LD"];
  return [
    { signals: [...inputs, ...segments], ...message("time-beyond-limit", { name, low, high, part, limit, segments }) },
  ];
}

/** For a path that is late on this transition, and not as a whole. */
function lateOnTransition(figure: Figure, limit: number, change: Change): Explained {
  const { name, low, high } = figure;
  const late = lateSegments(figure);
  const [segment, ...alsoLate] = late as [Segment, ...Segment[]];
  const edge = name.endsWith("rise") ? "rise" : "fall";
  const said = message("transition-late", { ...namedTransition(change), segment, edge, low, high, limit, alsoLate });
  return [{ signals: [inputOf(change), ...late.sort()], ...said }];
}

function factorOnSupply(limits: Limits, { supplyVolts, likelyVolts }: BoardSupply): Estimate {
  return { ...supplyFactor(limits, supplyVolts), likely: middle(supplyFactor(limits, spanOf([likelyVolts]))) };
}

/** It is negative for a limit as short as an HC part's, provided that the estimate is as good as it can be. */
function guardBandFor(limitNs: number, isDelay: boolean, { supply, guardBands, knowsDrive }: TimeConditions): number {
  if (isDelay && knowsDrive && limitNs < RESOLUTION_NS) return -SHORT_DELAY_ALLOWANCE;
  return supply.isSupplyKnown ? guardBands.usual : guardBands.onUnknownSupply;
}

export function judgeTime(asked: AskedFigure, time: SurveyedTime, conditions: TimeConditions): Judged {
  const { part, supply } = conditions;
  const { segments, lowNs, estimateNs, worstCaseNs, outlier } = time;
  const onSegments = segments && (Object.entries(segments) as [Segment, TimeInterval][]);
  const measured = {
    overall: { ...boundsOf(time), likely: time.highNs === null ? Number.POSITIVE_INFINITY : Math.round(estimateNs) },
    pins: onSegments && new Map(onSegments.map(([segment, interval]) => [segment, boundsOf(interval)])),
  };
  if (!part.limits || !asked.limit) return judge(asked, measured);
  const factor = factorOnSupply(part.limits, supply);
  const guardBand = guardBandFor(asked.limit.value, segments !== undefined, conditions);
  const failsFrom = failsFromNs(asked.limit.value, factor, worstCaseNs);
  return judge(asked, {
    ...measured,
    marks: timeMarks({ factor, worstCaseNs, guardBand, resolutionNs: Math.round(estimateNs) - lowNs }),
    explain: (figure, limit) =>
      outlier && outlier.othersLowNs < failsFrom
        ? lateOnTransition(figure, limit, outlier.change)
        : lateOnPath(figure, limit, part.name),
    stated: { failsFrom },
  });
}

/** A time as results have it. */
export function measurementOf({ name, low, high, estimate, limit, failsFrom, verdict, pins }: Figure): Measurement {
  const segments = Object.entries(pins ?? {}).map(([segment, time]) => [
    segment,
    { lowNs: time.low, highNs: time.high },
  ]);
  return {
    name: name as TimingName,
    lowNs: low,
    highNs: high,
    estimateNs: estimate,
    ...(pins && { segments: Object.fromEntries(segments) }),
    limitNs: limit,
    ...(failsFrom === undefined ? {} : { failsFromNs: failsFrom }),
    verdict,
  };
}
