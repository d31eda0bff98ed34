/** Packs probe scripts into PROBE requests, and unpacks the answers. */

import { DROOP_PERIOD_US } from "../../budget/nominal.js";
import { INPUTS, SEGMENTS } from "../../chip/signals.js";
import { sum } from "../../numbers/arithmetic.js";
import { CLIMB_MOST_CLOCKS, HOLD_UNIT_US, LINE_MODES, type ProbeScript, type ProbeStep } from "../probe.js";
import { NO_PIN, wide } from "./frame.js";

const LINES: readonly string[] = [...INPUTS, ...SEGMENTS, "power", "sense", "bandgap"];
const ACTIONS = [
  "set",
  "pause",
  "drive",
  "read",
  "convert",
  "pulse",
  "trial",
  "search",
  "until",
  "droop",
  "climb",
] as const;
const SEARCH_TRIALS = 10;
const CONVERSION_US = 112;
const CLIMB_TRY_US = 28;
const SEPTETS_PER_RESULT = 3;
/** Scripts share a request up to this much work, which keeps a dead board quick to notice. */
const LONGEST_REQUEST_US = 35_000;
/** Those that need a quiet line cost a round trip each, so they share one up to the firmware's own limit. */
const LONGEST_QUIET_REQUEST_US = 60_000;

export interface ProbeRequest {
  readonly septets: readonly number[];
  readonly busyUs: number;
  /** How many results each of its scripts gives. */
  readonly resultCounts: readonly number[];
  /** A search keeps interrupts off for longer than the UART can wait, and an interrupt would lengthen a climb's wait. */
  readonly needsQuietLine: boolean;
}

function encode(step: ProbeStep): number[] {
  const septets = (line: string | undefined, first = 0, second = 0): number[] => [
    ACTIONS.indexOf(step.action),
    line === undefined ? NO_PIN : LINES.indexOf(line),
    first,
    second,
  ];
  switch (step.action) {
    case "set":
      return septets(step.line, LINE_MODES.indexOf(step.mode));
    case "pause":
      return septets(undefined, ...wide(step.us));
    case "drive":
      return septets(undefined, step.vector);
    case "read":
      return septets(step.line);
    case "convert":
      return septets(step.line, Number(step.againstBandgap ?? false), step.count);
    case "pulse":
      return septets(step.line, Number(step.high), step.loops);
    case "until":
      return septets(step.line, Number(step.high), step.units);
    case "droop":
      return septets(step.toggle, step.deepestSteps, step.samples);
    case "climb":
      return septets(step.line, LINES.indexOf(step.watch), step.waitUs);
    case "search": {
      const trial = [ACTIONS.indexOf("trial"), NO_PIN, 0, 0];
      const search = septets(step.toggle, Number(step.high), LINES.indexOf(step.watch));
      return [...trial, ...step.before.flatMap(encode), ...search];
    }
  }
}

function longestUs(step: ProbeStep): number {
  if (step.action === "pause") return step.us;
  if (step.action === "convert") return (step.count + 2) * CONVERSION_US;
  if (step.action === "until") return step.units * HOLD_UNIT_US;
  if (step.action === "droop") return step.samples * DROOP_PERIOD_US;
  if (step.action === "climb") return CLIMB_MOST_CLOCKS * (CLIMB_TRY_US + 2 * step.waitUs);
  return step.action === "search" ? SEARCH_TRIALS * sum(step.before.map(longestUs)) : 0;
}

function resultCount({ action }: ProbeStep): number {
  return action === "droop" ? 3 : Number(["read", "convert", "until", "search", "climb"].includes(action));
}

function joined(first: ProbeRequest, second: ProbeRequest): ProbeRequest {
  return {
    septets: first.septets.concat(second.septets),
    busyUs: first.busyUs + second.busyUs,
    resultCounts: first.resultCounts.concat(second.resultCounts),
    needsQuietLine: first.needsQuietLine || second.needsQuietLine,
  };
}

function requestFor(steps: ProbeScript): ProbeRequest {
  return {
    septets: steps.flatMap(encode),
    busyUs: sum(steps.map(longestUs)),
    resultCounts: [sum(steps.map(resultCount))],
    needsQuietLine: steps.some(({ action }) => action === "search" || action === "climb"),
  };
}

/** A script is never split, even where it is longer than `mostSeptets`. */
export function packScripts(scripts: readonly ProbeScript[], mostSeptets: number): ProbeRequest[] {
  const requests: ProbeRequest[] = [];
  for (const next of scripts.map(requestFor)) {
    const last = requests.at(-1);
    const both = last && joined(last, next);
    const longestUs = both?.needsQuietLine ? LONGEST_QUIET_REQUEST_US : LONGEST_REQUEST_US;
    const fits = both && both.septets.length <= mostSeptets && both.busyUs <= longestUs;
    if (fits) requests[requests.length - 1] = both;
    else requests.push(next);
  }
  return requests;
}

export function answerLength({ resultCounts }: ProbeRequest): number {
  return SEPTETS_PER_RESULT * sum(resultCounts);
}

export function unpackResults({ resultCounts }: ProbeRequest, payload: Uint8Array): number[][] {
  const septets = [...payload];
  const nextResult = (): number => septets.splice(0, SEPTETS_PER_RESULT).reduce((value, next) => (value << 7) | next);
  return resultCounts.map((count) => Array.from({ length: count }, nextResult));
}
