/** Sets times against a sheet's limits, allowing for what is not known of the bench's supply. */

import { supplyFactor } from "../../budget/chip.js";
import { RESOLUTION_NS } from "../../budget/methods.js";
import { type Figure, typicalOf } from "../../chip/datasheet.js";
import type { Limits } from "../../chip/limits.js";
import type { MarkedPart } from "../../chip/marking.js";
import { DATA_INPUTS, SEGMENTS, type Signal } from "../../chip/signals.js";
import { formatInterval } from "../../messages/intervals.js";
import { message } from "../../messages/message.js";
import type { Bounds } from "../../numbers/bounds.js";
import type { MadeCheck } from "../../results/conclusion.js";
import type { Finding, Measurement, TimeInterval } from "../../results/records.js";
import { intervalOfTime } from "../../results/records.js";
import type { Doubt } from "../../results/verdict.js";
import type { SurveyedTime } from "./survey.js";

const INPUTS_OF_PATH: Readonly<Record<string, readonly Signal[]>> = { data: DATA_INPUTS, bi: ["BI"], ph: ["Ph"] };

/** The least time that no good part can show on this bench. */
export function failsFromNs(limitNs: number, factor: Bounds, worstCaseNs: number): number {
  return Math.ceil(Math.max(limitNs, limitNs * factor.high) + worstCaseNs);
}

export function judgeTime(
  { worstCaseNs, ...time }: SurveyedTime,
  limits: Limits | null,
  supplyVolts: Bounds,
): Measurement {
  const limitNs = limits?.timing[time.name]?.limit;
  if (!limits || limitNs === undefined) return { ...time, limitNs: null, verdict: "unresolved" };
  const factor = supplyFactor(limits, supplyVolts);
  const failsFrom = failsFromNs(limitNs, factor, worstCaseNs);
  const isWithin = time.highNs !== null && time.highNs <= limitNs * factor.low;
  const verdict = isWithin ? "pass" : time.lowNs >= failsFrom ? "fail" : "unresolved";
  return { ...time, limitNs, failsFromNs: failsFrom, verdict };
}

/**
 * Why a time that straddles its limit is a reason to doubt the part. It is none where a typical part would read so too,
 * as long as the interval ends within the bench's resolution of the limit.
 */
function doubtAboutTime({ lowNs, highNs }: TimeInterval, figure: Figure, factor: Bounds): Doubt | undefined {
  if (lowNs > typicalOf(figure) * factor.high) return "near-limit";
  return (highNs ?? Number.POSITIVE_INFINITY) > figure.limit + RESOLUTION_NS ? "too-wide" : undefined;
}

function timingFinding(measurement: Measurement, partName: string): Finding {
  const { name, limitNs, segments, failsFromNs: failsFrom = 0 } = measurement;
  const late = SEGMENTS.filter((segment) => segments && (segments[segment]?.lowNs ?? 0) >= failsFrom);
  const path = name.replace(/-.*/, "");
  return {
    kind: "timing",
    signals: [...(INPUTS_OF_PATH[path] ?? ["LD"]), ...late],
    ...message("time-beyond-limit", {
      name,
      ...intervalOfTime(measurement),
      part: partName,
      limit: limitNs ?? 0,
      segments: late,
    }),
  };
}

/** The time's check, or none where it has no limit. */
export function checkOfTime(measurement: Measurement, part: MarkedPart, supplyVolts: Bounds): MadeCheck[] {
  const { name, verdict } = measurement;
  const { limits } = part;
  const figure = limits?.timing[name];
  if (!limits || !figure) return [];
  const reason = `${formatInterval(intervalOfTime(measurement), "ns")}, against a limit of ${figure.limit} ns`;
  if (verdict === "pass") return [{ name, outcome: "pass", reason }];
  if (verdict === "fail") return [{ name, outcome: "fail", reason, findings: [timingFinding(measurement, part.name)] }];
  const because = doubtAboutTime(measurement, figure, supplyFactor(limits, supplyVolts));
  if (because) return [{ name, outcome: "marginal", because, reason }];
  return [{ name, outcome: "unresolved", reason: `${name} against its limit: this bench cannot resolve it` }];
}
