/** Checks a bench with a known-good chip in it, so that whatever is wrong is the bench. */

import {
  type ComponentFigures,
  type JudgedComponents,
  judgeComponents,
  UNMEASURED_COMPONENTS,
} from "../../bench/components.js";
import { cautionsOfBench } from "../../bench/conditions.js";
import type { BenchFinding } from "../../bench/finding.js";
import { slowLines } from "../../bench/lines/wire-advice.js";
import {
  type JudgedResistors,
  judgeResistors,
  type ResistorValues,
  UNMEASURED_RESISTORS,
} from "../../bench/resistors/resistors.js";
import { type ErrorKind, type ErrorRecord, isError, type SegbenchError, throwIfAborted } from "../../errors/error.js";
import { distinctMessages, type Message, messageIn, sentencesOf } from "../../errors/message.js";
import { can } from "../../hardware/capabilities.js";
import { type BenchIdentity, type Driver, type RateTrial, requireTimingSupport } from "../../hardware/driver.js";
import { linkOn } from "../../hardware/port-users.js";
import { message } from "../../messages/message.js";
import { type CalibrationStatus, type RunResult, SCHEMA } from "../../results/records.js";
import { suite } from "../../vectors/suites.js";
import { testFunction } from "../function/function.js";
import { type SharedReadings, sharedReadings } from "../shared-readings.js";
import type { GoldenResult } from "./golden.js";
import { type GoodChip, type JudgedChip, judgeGoodChip, UNMEASURED_CHIP } from "./good-chip.js";
import { crossedSenseWire, faultsOfWires, inputsCrossedWithSegments } from "./wires.js";

export interface DoctorResult extends BenchIdentity, ComponentFigures {
  readonly schema: typeof SCHEMA;
  readonly verdict: "pass" | "error";
  readonly link: readonly RateTrial[];
  /** The fastest rate at which nothing was damaged. */
  readonly bestBaud: number | null;
  /** The rate that was chosen to work at. */
  readonly baud: number;
  readonly supplyMicroamps: number | null;
  /** Null where they were not measured. */
  readonly resistors: ResistorValues | null;
  /** What the chip was held to: its marking, or null for the most lenient sheets. Absent where it was not measured. */
  readonly measuredAs?: string | null;
  /** Where a golden chip was measured. */
  readonly golden?: GoldenResult;
  readonly findings: readonly BenchFinding[];
  /** What does not stop a good chip of this kind today, but may stop another. */
  readonly cautions: readonly Message[];
  /** The sentences of the cautions. */
  readonly warnings: readonly string[];
  readonly calibration: CalibrationStatus | null;
  readonly error?: ErrorRecord;
}

/** What has been seen so far. Each look is taken only if those before it left the chip working. */
interface Examination {
  link: readonly RateTrial[];
  crossed: readonly BenchFinding[];
  resistors: JudgedResistors;
  components: JudgedComponents;
  run?: RunResult;
  chip: JudgedChip;
  cutShortBy?: SegbenchError;
}

const UNEXAMINED: JudgedComponents = { figures: UNMEASURED_COMPONENTS, faults: [], advice: [] };

/** The segments' lines cannot be measured with a chip on them, so theirs come from the calibration, if there is one. */
async function examineComponents(driver: Driver, shared: SharedReadings): Promise<JudgedComponents> {
  if (!driver.probe)
    return { ...UNEXAMINED, advice: can(driver, "timing") ? [message("components-not-measured")] : [] };
  const conditions = await shared.conditions();
  const judged = await judgeComponents(driver.probe, conditions.board);
  const slow = slowLines(driver, { ...conditions.inputs, ...conditions.outputs });
  return { ...judged, advice: [...slow, ...cautionsOfBench(conditions), ...judged.advice] };
}

/** A resistor that is far off makes a mess of a run. So beside one, only what no resistor can mimic is believed. */
function besideResistors({ findings: wrong, values }: JudgedResistors, seen: readonly BenchFinding[]): BenchFinding[] {
  const isOfWires = ({ kind, signals }: BenchFinding): boolean =>
    kind === "swapped" || kind === "bridge" || signals.some((signal) => values?.[signal] === null);
  const ofWires = seen.filter((finding) => wrong.length === 0 || finding.kind === "link" || isOfWires(finding));
  // Of two wires that touch, each takes the other's current away.
  const touching = ofWires.flatMap(({ kind, signals }) => (kind === "bridge" ? signals : []));
  return [...wrong.filter(({ signals }) => !signals.every((signal) => touching.includes(signal))), ...ofWires];
}

function findingOfError(error: SegbenchError): BenchFinding {
  const said = message("check-cut-short", { fault: messageIn(error) });
  return { kind: error.kind === "link" ? "link" : "wiring", signals: [], ...said };
}

function findingsOf(driver: Driver, seen: Examination): BenchFinding[] {
  const { crossed, resistors, components, run, chip, cutShortBy } = seen;
  // Without its capacitor VDD sags at each edge, and the chip forgets its latch. That says nothing of the wires.
  const lacksCapacitor = components.faults.some(({ code }) => code === "capacitor-missing");
  const ofRun = run && !lacksCapacitor ? run.findings : [];
  const ofWires = besideResistors(resistors, [
    ...crossed,
    ...(cutShortBy ? [findingOfError(cutShortBy)] : []),
    ...faultsOfWires(driver, ofRun),
  ]);
  // A wire on the wrong pin can spoil the components' figures, so until the wires are right their faults are warnings.
  if (ofWires.length > 0) return ofWires;
  return [
    ...components.faults.map((fault): BenchFinding => ({ kind: "wiring", signals: [], ...fault })),
    ...chip.findings,
  ];
}

async function takeLooks(driver: Driver, chip: GoodChip, seen: Examination): Promise<void> {
  const { signal } = chip;
  seen.link = await driver.surveyLink();
  await driver.powerDown();
  seen.crossed = await crossedSenseWire(driver);
  if (seen.crossed.length > 0) return;
  seen.resistors = await judgeResistors(driver);
  if (seen.resistors.findings.some(({ kind }) => kind === "swapped")) return;
  seen.crossed = await inputsCrossedWithSegments(driver);
  if (seen.crossed.length > 0) return;
  const shared = sharedReadings(driver);
  seen.components = await examineComponents(driver, shared);
  seen.run = await testFunction(driver, { stimulus: suite("quick"), signal, shared });
  throwIfAborted(signal);
  if (findingsOf(driver, seen).length > 0 || !can(driver, "timing")) return;
  seen.chip = await judgeGoodChip(driver, chip, shared);
}

function adviceOf(driver: Driver, { resistors, components, run, chip, cutShortBy }: Examination): Message[] {
  const hasOddSupply = run?.findings.some(({ kind }) => kind === "supply-current") || cutShortBy !== undefined;
  // The capacitor and the pull-up are measured against the feed, so a wrong one explains all that is odd about them.
  const isFeedWrong = resistors.findings.some(({ signals }) => signals.includes("VDD"));
  return [
    ...resistors.advice,
    ...(isFeedWrong ? [] : [...components.faults, ...components.advice, ...(run?.cautions ?? [])]),
    ...chip.advice,
    ...(hasOddSupply && !driver.probe ? [message("wires-may-be-crossed")] : []),
  ].map(messageIn);
}

function errorKindOf(first: BenchFinding, { cutShortBy }: Examination): ErrorKind {
  if (cutShortBy && first.code === "check-cut-short") return cutShortBy.kind;
  return first.kind === "link" ? "link" : "wiring";
}

function resultOf(driver: Driver, seen: Examination, { part }: GoodChip): DoctorResult {
  const { link, run } = seen;
  const findings = findingsOf(driver, seen);
  const bestBaud = link.findLast(({ sent, intact }) => sent > 0 && intact === sent)?.baud ?? null;
  if ((link.length && bestBaud === null) || run?.unrepeated) {
    const damaged = message("link-damaged-at-every-rate", linkOn(driver.identity.port));
    findings.push({ kind: "link", signals: [], ...damaged });
  }
  const [first] = findings;
  const advice = adviceOf(driver, seen);
  const cautions = distinctMessages([...findings, ...advice]).filter((each) => advice.includes(each));
  return {
    schema: SCHEMA,
    verdict: first ? "error" : "pass",
    link,
    bestBaud,
    baud: driver.baud,
    supplyMicroamps: run?.supplyMicroamps ?? null,
    ...seen.components.figures,
    resistors: seen.resistors.values,
    ...(seen.chip.isMeasured && { measuredAs: part?.marking ?? null }),
    ...(seen.chip.golden && { golden: seen.chip.golden }),
    findings,
    cautions,
    warnings: sentencesOf(cautions),
    calibration: run?.calibration ?? null,
    ...(first && { error: { kind: errorKindOf(first, seen), ...messageIn(first) } }),
    ...driver.identity,
  };
}

/** Leaves the socket dead. */
export async function examine(driver: Driver, chip: GoodChip = {}): Promise<DoctorResult> {
  if (chip.golden) requireTimingSupport(driver);
  const seen: Examination = {
    link: [],
    crossed: [],
    resistors: UNMEASURED_RESISTORS,
    components: UNEXAMINED,
    chip: UNMEASURED_CHIP,
  };
  try {
    await takeLooks(driver, chip, seen);
  } catch (error) {
    if (!isError(error, "empty-socket", "reversed-or-shorted", "wiring", "link")) throw error;
    seen.cutShortBy = error;
  } finally {
    await driver.powerDown().catch(() => {});
  }
  throwIfAborted(chip.signal);
  return resultOf(driver, seen, chip);
}
