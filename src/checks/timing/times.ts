/** A time before the judge, allowing for what is not known of the bench's supply. */

import { supplyFactor } from "../../budget/chip.js";
import type { TimingName } from "../../chip/datasheet.js";
import type { MarkedPart } from "../../chip/marking.js";
import { DATA_INPUTS, SEGMENTS, type Segment, type Signal } from "../../chip/signals.js";
import { message } from "../../messages/message.js";
import { type Bounds, boundsOfInterval } from "../../numbers/bounds.js";
import { type Finding, intervalOfTime, type Measurement, type TimeInterval } from "../../results/records.js";
import type { AskedFigure, Figure } from "../figures/figure.js";
import { type Judged, judge } from "../figures/judge.js";
import { failsFromNs, timeMarks } from "../figures/marks.js";
import type { SurveyedTime } from "./survey.js";

const INPUTS_OF_PATH: Readonly<Record<string, readonly Signal[]>> = { data: DATA_INPUTS, bi: ["BI"], ph: ["Ph"] };

const boundsOf = (time: TimeInterval): Bounds => boundsOfInterval(intervalOfTime(time));

/** One finding, which names the path's inputs and the late segments. */
function lateOnPath({ name, low, high, pins = {} }: Figure, limit: number, part: string): Omit<Finding, "kind">[] {
  const segments = SEGMENTS.filter((segment) => pins[segment]?.verdict === "fail");
  const inputs = INPUTS_OF_PATH[name.replace(/-.*/, "")] ?? ["LD"];
  return [
    { signals: [...inputs, ...segments], ...message("time-beyond-limit", { name, low, high, part, limit, segments }) },
  ];
}

export function judgeTime(asked: AskedFigure, time: SurveyedTime, part: MarkedPart, supplyVolts: Bounds): Judged {
  const { segments, worstCaseNs } = time;
  const onSegments = segments && (Object.entries(segments) as [Segment, TimeInterval][]);
  const measured = {
    overall: boundsOf(time),
    pins: onSegments && new Map(onSegments.map(([segment, interval]) => [segment, boundsOf(interval)])),
  };
  if (!part.limits || !asked.limit) return judge(asked, measured);
  const factor = supplyFactor(part.limits, supplyVolts);
  return judge(asked, {
    ...measured,
    marks: timeMarks(factor, worstCaseNs),
    explain: (figure, limit) => lateOnPath(figure, limit, part.name),
    stated: { failsFrom: failsFromNs(asked.limit.value, factor, worstCaseNs) },
  });
}

/** A time as results have it. */
export function measurementOf({ name, low, high, limit, failsFrom, verdict, pins }: Figure): Measurement {
  const segments = Object.entries(pins ?? {}).map(([segment, time]) => [
    segment,
    { lowNs: time.low, highNs: time.high },
  ]);
  return {
    name: name as TimingName,
    lowNs: low,
    highNs: high,
    ...(pins && { segments: Object.fromEntries(segments) }),
    limitNs: limit,
    ...(failsFrom === undefined ? {} : { failsFromNs: failsFrom }),
    verdict,
  };
}
