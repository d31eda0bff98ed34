/** Checks a bench with a known-good chip in it, so that whatever is wrong is the bench. */

import {
  type ComponentFigures,
  type JudgedComponents,
  judgeComponents,
  UNMEASURED_COMPONENTS,
} from "../bench/components.js";
import { cautionsOfBench } from "../bench/conditions.js";
import { slowLines } from "../bench/lines/wire-advice.js";
import { powerUpOrNameCapacitor } from "../bench/supply/oversized-capacitor.js";
import { PINS } from "../chip/signals.js";
import { type ErrorKind, isError, throwIfAborted } from "../errors/error.js";
import type { BenchIdentity, Driver, RateTrial } from "../hardware/driver.js";
import { UPGRADE_ADVICE } from "../hardware/driver.js";
import { type Fixture, wiresOf } from "../hardware/fixture.js";
import { orAnotherProgram } from "../hardware/port-users.js";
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
  readonly warnings: readonly string[];
  readonly calibration: CalibrationStatus | null;
  readonly error?: { readonly kind: ErrorKind; readonly message: string };
}

const UNEXAMINED: JudgedComponents = { figures: UNMEASURED_COMPONENTS, faults: [], advice: [] };
const INSIDE_THE_CHIP = ["latch", "blanking", "phase", "glyph"];

/** A finding about a chip, as one about the wires to it. */
function advice(finding: Finding, fixture: Fixture): Finding {
  const boardPins = new Map(wiresOf(fixture));
  const { kind, signals, message } = finding;
  const wires = signals.map((signal) => `${boardPins.get(signal)} goes to pin ${PINS[signal]} (${signal})`).join(", ");
  const remedies: Partial<Record<Finding["kind"], string>> = {
    swapped: signals.length === 2 ? "Swap the two wires" : "Move the wires",
    bridge: "The two wires touch. Separate them",
    open: "The wire is off. Connect it",
    "stuck-low": "The wire is off, or shorted to ground. Connect it",
    "stuck-high": "The wire is off, or shorted to 5 V. Connect it",
    intermittent: "A contact is loose. Reseat the wires",
  };
  if (kind === "supply-current")
    return {
      ...finding,
      message: `${message}. Look for a load or a short on VDD, and check that the feed resistor is 220 Ω.`,
    };
  const remedy = remedies[kind];
  if (remedy) return { ...finding, message: `${message}. ${remedy}: ${wires}.` };
  return { ...finding, message: `${message}. Check every wire against \`segbench wiring\`, and try another chip.` };
}

/** The segments' lines cannot be measured with a chip on them, so theirs come from the calibration, if there is one. */
async function examineComponents(driver: Driver, shared: SharedReadings): Promise<JudgedComponents> {
  if (!driver.probe) {
    const unmeasured = `The wires, the capacitor and the supply were not measured: ${UPGRADE_ADVICE}.`;
    return { ...UNEXAMINED, advice: driver.sampleTiming ? [unmeasured] : [] };
  }
  try {
    await powerUpOrNameCapacitor(driver);
    const conditions = await shared.conditions();
    const judged = await judgeComponents(driver.probe, conditions.board);
    const slow = slowLines(driver, { ...conditions.inputs, ...conditions.outputs });
    const warnings = [...slow, ...cautionsOfBench(conditions)].map(({ message }) => message);
    return { ...judged, advice: [...warnings, ...judged.advice] };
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
    findings.push({
      kind: kind === "link" ? "link" : "wiring",
      signals: [],
      message: error.message.replace("\n", " "),
    });
  }
  throwIfAborted(signal);

  // The chip is known to be good, so a fault inside it is no alternative to a fault of the wires.
  const suspected = (run?.findings ?? []).filter(
    ({ kind, alternative }) => !(alternative && INSIDE_THE_CHIP.includes(kind)),
  );
  findings.push(...suspected.map((finding) => advice(finding, driver.identity.fixture)));
  // A wire on the wrong pin can spoil the components' figures, so until the wires are right their faults are warnings.
  if (findings.length === 0)
    findings.push(...components.faults.map((message): Finding => ({ kind: "wiring", signals: [], message })));
  const bestBaud = link.findLast(({ sent, intact }) => sent > 0 && intact === sent)?.baud ?? null;
  if ((link.length && bestBaud === null) || run?.unrepeated) {
    findings.push({
      kind: "link",
      signals: [],
      message: `Bytes are damaged or lost at every rate. Try another USB cable or socket.${orAnotherProgram()}`,
    });
  }
  const [first] = findings;
  const warnings = new Set([
    ...components.faults,
    ...components.advice,
    ...(run?.cautions ?? []).map(({ message }) => message),
  ]);
  return {
    schema: SCHEMA,
    verdict: first ? "error" : "pass",
    link,
    bestBaud,
    baud: driver.baud,
    supplyMicroamps: run?.supplyMicroamps ?? null,
    ...components.figures,
    findings,
    warnings: [...warnings].filter((warning) => !findings.some(({ message }) => message === warning)),
    calibration: run?.calibration ?? null,
    ...(first && { error: { kind: kind ?? (first.kind === "link" ? "link" : "wiring"), message: first.message } }),
    ...driver.identity,
  };
}
