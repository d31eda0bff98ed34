/** Checks a bench with a known-good chip in it, so that whatever is wrong is the bench. */

import {
  type ComponentFigures,
  type JudgedComponents,
  judgeComponents,
  UNMEASURED_COMPONENTS,
} from "../bench/components.js";
import { cautionsOfBench } from "../bench/conditions.js";
import { slowLines, wireOf } from "../bench/lines/wire-advice.js";
import { powerUpOrNameCapacitor } from "../bench/supply/oversized-capacitor.js";
import { type ErrorKind, type ErrorRecord, isError, throwIfAborted } from "../errors/error.js";
import { distinctMessages, type Message, messageIn, sentencesOf } from "../errors/message.js";
import { can } from "../hardware/capabilities.js";
import type { BenchIdentity, Driver, RateTrial } from "../hardware/driver.js";
import { linkOn } from "../hardware/port-users.js";
import type { Remedy } from "../messages/bench.js";
import { message } from "../messages/message.js";
import { type CalibrationStatus, type Finding, type RunResult, SCHEMA } from "../results/records.js";
import { suite } from "../vectors/suites.js";
import { testFunction } from "./function/function.js";
import { type SharedReadings, sharedReadings } from "./shared-readings.js";

export interface DoctorResult extends BenchIdentity, ComponentFigures {
  readonly schema: typeof SCHEMA;
  readonly verdict: "pass" | "error";
  readonly link: readonly RateTrial[];
  /** The fastest rate at which nothing was damaged. */
  readonly bestBaud: number | null;
  /** The rate that was chosen to work at. */
  readonly baud: number;
  readonly supplyMicroamps: number | null;
  readonly findings: readonly Finding[];
  /** What does not stop a good chip of this kind today, but may stop another. */
  readonly cautions: readonly Message[];
  /** The sentences of the cautions. */
  readonly warnings: readonly string[];
  readonly calibration: CalibrationStatus | null;
  readonly error?: ErrorRecord;
}

const UNEXAMINED: JudgedComponents = { figures: UNMEASURED_COMPONENTS, faults: [], advice: [] };
const INSIDE_THE_CHIP = ["latch", "blanking", "phase", "glyph"];

const REMEDIES: Partial<Record<Finding["kind"], Remedy>> = {
  bridge: "separate",
  open: "connect",
  "stuck-low": "connect-low",
  "stuck-high": "connect-high",
  intermittent: "reseat",
};

function remedyFor({ kind, signals }: Finding): Remedy | undefined {
  if (kind === "swapped") return signals.length === 2 ? "swap" : "move";
  return REMEDIES[kind];
}

/** A finding about a chip, as one about the wires to it. */
function asFaultOfWires(finding: Finding, driver: Driver): Finding {
  const seen = messageIn(finding);
  if (finding.kind === "supply-current") return { ...finding, ...message("look-for-load", { seen }) };
  const remedy = remedyFor(finding);
  if (!remedy) return { ...finding, ...message("check-every-wire", { seen }) };
  const wires = finding.signals.map((signal) => wireOf(driver, signal));
  return { ...finding, ...message("mend-wires", { seen, remedy, wires }) };
}

/** The segments' lines cannot be measured with a chip on them, so theirs come from the calibration, if there is one. */
async function examineComponents(driver: Driver, shared: SharedReadings): Promise<JudgedComponents> {
  if (!driver.probe)
    return { ...UNEXAMINED, advice: can(driver, "timing") ? [message("components-not-measured")] : [] };
  try {
    await powerUpOrNameCapacitor(driver);
    const conditions = await shared.conditions();
    const judged = await judgeComponents(driver.probe, conditions.board);
    const slow = slowLines(driver, { ...conditions.inputs, ...conditions.outputs });
    return { ...judged, advice: [...slow, ...cautionsOfBench(conditions), ...judged.advice] };
  } finally {
    await driver.powerDown().catch(() => {});
  }
}

export async function examine(driver: Driver, signal?: AbortSignal): Promise<DoctorResult> {
  const findings: Finding[] = [];
  let link: RateTrial[] = [];
  let components = UNEXAMINED;
  let run: RunResult | undefined;
  let kind: ErrorKind | undefined;
  try {
    link = await driver.surveyLink();
    const shared = sharedReadings(driver);
    components = await examineComponents(driver, shared);
    run = await testFunction(driver, { stimulus: suite("quick"), signal, shared });
  } catch (error) {
    if (!isError(error, "empty-socket", "reversed-or-shorted", "wiring", "link")) throw error;
    kind = error.kind;
    const said = message("check-cut-short", { fault: messageIn(error) });
    findings.push({ kind: kind === "link" ? "link" : "wiring", signals: [], ...said });
  }
  throwIfAborted(signal);

  // The chip is known to be good, so a fault inside it is no alternative to a fault of the wires.
  const suspected = (run?.findings ?? []).filter(
    ({ kind, alternative }) => !(alternative && INSIDE_THE_CHIP.includes(kind)),
  );
  findings.push(...suspected.map((finding) => asFaultOfWires(finding, driver)));
  // A wire on the wrong pin can spoil the components' figures, so until the wires are right their faults are warnings.
  if (findings.length === 0)
    findings.push(...components.faults.map((fault): Finding => ({ kind: "wiring", signals: [], ...fault })));
  const bestBaud = link.findLast(({ sent, intact }) => sent > 0 && intact === sent)?.baud ?? null;
  if ((link.length && bestBaud === null) || run?.unrepeated) {
    const damaged = message("link-damaged-at-every-rate", linkOn(driver.identity.port));
    findings.push({ kind: "link", signals: [], ...damaged });
  }
  const [first] = findings;
  const noted = [...components.faults, ...components.advice, ...(run?.cautions ?? [])].map(messageIn);
  const cautions = distinctMessages([...findings, ...noted]).filter((each) => noted.includes(each));
  return {
    schema: SCHEMA,
    verdict: first ? "error" : "pass",
    link,
    bestBaud,
    baud: driver.baud,
    supplyMicroamps: run?.supplyMicroamps ?? null,
    ...components.figures,
    findings,
    cautions,
    warnings: sentencesOf(cautions),
    calibration: run?.calibration ?? null,
    ...(first && { error: { kind: kind ?? (first.kind === "link" ? "link" : "wiring"), ...messageIn(first) } }),
    ...driver.identity,
  };
}
