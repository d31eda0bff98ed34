/** A bench's record in words, for a terminal, a report and the station's page alike. */

import type { BenchCheck } from "../inspection/benches/check.js";
import type { BenchHistory, BenchSummary, ControlChart } from "../inspection/benches/history.js";
import { utcDay } from "../messages/sentence.js";

export const minuteOf = (time: string): string => time.slice(0, 16).replace("T", " ");

export function standingInWords({ doubt, lastCheckAt }: BenchSummary): "in doubt" | "sound" | "unchecked" {
  if (doubt) return "in doubt";
  return lastCheckAt ? "sound" : "unchecked";
}

export const outcomeOfCheck = ({ verdict, kind }: BenchCheck): string =>
  verdict === "pass" ? "pass" : kind === "lost-contact" ? "stopped" : "fail";

/** What it found, or else what it measured. */
export function remarkOnCheck(check: BenchCheck): string {
  const [fault] = check.findings;
  if (fault) return fault.message;
  if (check.kind === "calibration") {
    const { vcc } = check.result.fixture.calibration;
    return vcc === undefined ? "without a meter" : `with a supply of ${vcc} V`;
  }
  const { golden, resistors } = check.result ?? {};
  if (golden?.isFirst) return `the first record of ${golden.serial}`;
  if (golden?.unmeasured.length) return `${golden.serial} was not measured in ${golden.unmeasured.join(", ")}`;
  if (golden) return `${golden.serial} matches its first record`;
  return resistors ? `feed ${resistors.VDD} Ω` : "the resistors were not measured";
}

export function calibrationSentence({ calibration }: BenchHistory): string {
  if (!calibration) return "It has no calibration on record.";
  const [made, due] = [calibration.at, calibration.dueAt].map(utcDay);
  return `It was calibrated on ${made}, and ${calibration.isOverdue ? "has been overdue since" : "falls due on"} ${due}.`;
}

export function chartCaption({ name, unit, first, allowedLow, allowedHigh, repeatability }: ControlChart): string {
  const scatter = repeatability === null ? "not known yet" : `${repeatability} ${unit}`;
  return `${name}: first ${first} ${unit}, allowed ${allowedLow} to ${allowedHigh}, repeatability ${scatter}`;
}

/** Where a value lies on a chart whose limits are at -1 and 1. One far beyond them is drawn at the edge. */
export function placeOnChart({ first, allowedHigh }: ControlChart, value: number, edge: number): number {
  return Math.max(-edge, Math.min(edge, (value - first) / (allowedHigh - first)));
}
