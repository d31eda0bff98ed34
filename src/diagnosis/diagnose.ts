/** Replays fault models against the evidence and reports those that explain all of it, the simplest kind first. */

import { setImmediate as yieldTurn } from "node:timers/promises";
import { expectedReadings } from "../chip/model.js";
import { differingSegments, type Segment, segmentsIn } from "../chip/signals.js";
import { excerpt, mismatchesIn, type Trace } from "../cycles/trace.js";
import { distinctMessages, type Message, messageIn } from "../errors/message.js";
import { message } from "../messages/message.js";
import type { Finding } from "../results/records.js";
import { DEFECTS, IMPOSTORS } from "./catalogue.js";
import { type Evidence, LONG_SETTLE_US } from "./evidence.js";
import { explains, type Fault, residual } from "./fault.js";
import { shuffledOutputs, wrongGlyphs } from "./learned-faults.js";
import { BROAD_FAULTS } from "./logic-faults.js";

const MOST_FAULTS = 7;
const MOST_ALTERNATIVES = 8;
/** Several faults are sought in this much of each trace, and then tried on the whole. */
const SEARCHED_CYCLES = 1000;

const findingOf = (fault: Fault): Finding => ({ kind: fault.kind, signals: fault.signals, ...messageIn(fault) });

/** The models that each explain all the readings without help. All but the first are marked as alternatives. */
function singleFaults(models: readonly Fault[], traces: readonly Trace[]): Finding[] {
  return distinctMessages(models.filter((model) => explains([model], traces)).map(findingOf))
    .slice(0, MOST_ALTERNATIVES)
    .map((finding, index) => (index ? { ...finding, alternative: true } : finding));
}

/** Adds whichever defect explains the most, until nothing is left or nothing helps. */
async function combinedFaults(traces: readonly Trace[]): Promise<Finding[]> {
  const openings = traces.map((trace) => excerpt(trace, SEARCHED_CYCLES));
  let chosen: Fault[] = [];
  for (let left = residual([], openings); left > 0; await yieldTurn()) {
    let best: Fault | undefined;
    for (const defect of DEFECTS) {
      const remaining = residual([...chosen, defect], openings, left);
      if (remaining < left) [best, left] = [defect, remaining];
    }
    if (!best || chosen.length === MOST_FAULTS) return [];
    chosen.push(best);
  }
  if (!explains(chosen, traces)) return [];
  // An early guess may have been made needless by later ones.
  for (const fault of chosen) {
    const others = chosen.filter((other) => other !== fault);
    if (explains(others, traces)) chosen = others;
  }
  return chosen.map(findingOf);
}

function wrongSegments(trace: Trace): Segment[] {
  const expected = expectedReadings(trace);
  return segmentsIn(
    mismatchesIn(trace).reduce(
      (mask, cycle) => mask | differingSegments(expected[cycle] ?? 0, trace.readings[cycle] ?? 0),
      0,
    ),
  );
}

/** What the replays say. Without any, each mismatch has already been seen to repeat. */
function replayOutcome({ run, again, patient }: Evidence): {
  recurs: boolean;
  varies: boolean;
  curedByWaiting: boolean;
} {
  if (!again || !patient) return { recurs: true, varies: false, curedByWaiting: false };
  const first = mismatchesIn(excerpt(run, again.vectors.length));
  const second = mismatchesIn(again);
  const wrongBothTimes = first.filter((cycle) => second.includes(cycle));
  const recurs = wrongBothTimes.length >= first.length / 2;
  return {
    recurs,
    varies: first.length !== second.length || first.some((cycle) => again.readings[cycle] !== run.readings[cycle]),
    // Chance alone would hardly spare the patient replay if it struck the plain one eight times.
    curedByWaiting: mismatchesIn(patient).length === 0 && (recurs || second.length >= 8),
  };
}

export async function diagnose(evidence: Evidence): Promise<Finding[]> {
  const { run, again, others } = evidence;
  const traces = [run, ...(again ? [again] : []), ...others];
  const { recurs, varies, curedByWaiting } = replayOutcome(evidence);
  const segments = wrongSegments(run);
  const findingFor = (kind: Finding["kind"], said: Message): Finding[] => [{ kind, signals: segments, ...said }];

  const explanations: (() => Finding[] | Promise<Finding[]>)[] = [
    () => singleFaults([...DEFECTS, ...IMPOSTORS, ...wrongGlyphs(traces, 1)], traces),
    () => (curedByWaiting ? findingFor("slow", message("slow", { segments, afterUs: LONG_SETTLE_US })) : []),
    () => singleFaults(shuffledOutputs(traces), traces),
    () => combinedFaults(traces),
    () => singleFaults(wrongGlyphs(traces), traces),
    () => (recurs ? singleFaults(BROAD_FAULTS, traces) : []),
    () => (varies ? findingFor("intermittent", message("intermittent", { segments })) : []),
  ];
  for (const explanation of explanations) {
    const findings = await explanation();
    if (findings.length) return findings;
  }
  return findingFor("unexplained", message("unexplained", { segments }));
}
