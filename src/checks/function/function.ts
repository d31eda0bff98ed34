/** The functional test. */

import { cautionsOfAge } from "../../bench/calibration-validity.js";
import { type BenchConditions, cautionsOfBench, usualInputPf } from "../../bench/conditions.js";
import { canSenseDiodes, linesWithDiode } from "../../bench/lines/diodes.js";
import { checkSocket, type SocketCheck } from "../../bench/socket.js";
import { type BoardSupply, uncalibratedSupply } from "../../bench/supply/board-supply.js";
import { longestLimitNs } from "../../chip/limits.js";
import { isSegment, SIGNALS, type Signal } from "../../chip/signals.js";
import { Comparator } from "../../cycles/comparator.js";
import { diagnose } from "../../diagnosis/diagnose.js";
import { type Evidence, gatherEvidence } from "../../diagnosis/evidence.js";
import { isError, SegbenchError } from "../../errors/error.js";
import { type Message, messageIn } from "../../errors/message.js";
import { can, capabilitiesOf } from "../../hardware/capabilities.js";
import { type Driver, requireAtSpeedSupport } from "../../hardware/driver.js";
import { message } from "../../messages/message.js";
import { VERSION } from "../../package/version.js";
import { conclude, type MadeCheck, marginal, skipped } from "../../results/conclusion.js";
import { type Caution, type Finding, type RunResult, SCHEMA } from "../../results/records.js";
import { beyondFunctionalTest, beyondStress, INTERRUPTED } from "../not-tested.js";
import { applyPasses, type PassesOutcome, type PlanUnderWay, type RunPlan } from "./passes.js";
import { type RestingCurrent, testRestingCurrent } from "./resting-current.js";

const FUNCTION = "function";
const NOT_SAFE_TO_DRIVE = skipped(
  FUNCTION,
  "part-failed",
  "function: the chip draws too much for its inputs to be raised",
);

/** A line that is never discharged keeps the pull-up's charge, so an open output looks stuck high. */
function withOpenAsAlternative(finding: Finding, driver: Driver): Finding[] {
  const [signal] = finding.signals;
  if (can(driver, "discharge") || finding.kind !== "stuck-high" || !signal || !isSegment(signal)) return [finding];
  const said = message("may-be-open", { segment: signal });
  return [finding, { kind: "open", signals: [signal], ...said, alternative: true }];
}

/**
 * A pin that neither works nor shows its diode is not reached at all, and the break need not be inside the chip. An input
 * that is not reached floats, and may be behind any finding.
 */
async function withContactDoubts(driver: Driver, findings: readonly Finding[]): Promise<Finding[]> {
  if (findings.length === 0 || !canSenseDiodes(driver)) return [...findings];
  const reached = await linesWithDiode(driver, SIGNALS);
  return findings.map((finding) => {
    const mayBeBehindIt = (signal: Signal): boolean => !isSegment(signal) || finding.signals.includes(signal);
    const unreached = SIGNALS.filter((signal) => !reached.includes(signal) && mayBeBehindIt(signal));
    if (unreached.length === 0) return finding;
    return { ...finding, ...message("may-be-the-contact", { defect: messageIn(finding), unreached }) };
  });
}

/** Slow lines can mimic any fault but a stuck pin. */
function requireQuickLines(driver: Driver, conditions: BenchConditions, findings: readonly Finding[]): void {
  const picofarads = Math.round(usualInputPf(conditions));
  const onlyStuck = findings.every(({ kind, alternative }) => alternative || kind.startsWith("stuck"));
  if (!can(driver, "probe") || picofarads <= driver.mostLinePf || onlyStuck) return;
  throw new SegbenchError("wiring", message("wires-too-slow", { picofarads, mostPf: Math.floor(driver.mostLinePf) }));
}

interface Exercised extends PassesOutcome {
  /** For the diagnosis, where readings were wrong. */
  readonly evidence?: Evidence;
}

const NOT_EXERCISED: Exercised = { interrupted: false, unrepeated: 0 };

/** Applies the vectors, and then takes the further looks that need the chip powered. */
async function exercise(driver: Driver, plan: PlanUnderWay, comparator: Comparator): Promise<Exercised> {
  const passes = await applyPasses(driver, plan, comparator);
  const trace = passes.lateFindings ? undefined : comparator.evidence;
  const evidence = trace && (await gatherEvidence(driver, trace, comparator.mismatchCount));
  const needsConditions = evidence !== undefined || (driver.calibration !== undefined && !plan.measuresBenchLater);
  return {
    ...passes,
    evidence,
    conditions: passes.conditions ?? (needsConditions ? await plan.shared.conditions() : undefined),
  };
}

/** A chip that pulls its own supply down can look like a lost contact or a poor feed. It has failed already. */
function unlessExplainedBy({ pullsSupplyDown }: RestingCurrent): (error: unknown) => Exercised {
  return (error) => {
    if (pullsSupplyDown && isError(error, "empty-socket", "reversed-or-shorted", "wiring")) return NOT_EXERCISED;
    throw error;
  };
}

const unrepeatedWarning = (readings: number): Message => message("readings-did-not-repeat", { readings });

function functionCheck({ compared, mismatchCount }: Comparator, passes: PassesOutcome, findings: Finding[]): MadeCheck {
  const { unrepeated, interrupted } = passes;
  if (mismatchCount)
    return { name: FUNCTION, outcome: "fail", reason: `${mismatchCount} of ${compared} cycles differ`, findings };
  if (unrepeated) return marginal(FUNCTION, "did-not-repeat", unrepeatedWarning(unrepeated));
  if (interrupted) return { ...INTERRUPTED, name: FUNCTION };
  if (compared === 0) return skipped(FUNCTION, "no-evidence", message("nothing-compared"));
  return { name: FUNCTION, outcome: "pass", reason: `all ${compared} cycles match` };
}

function cautionsOfRun({ stimulus }: RunPlan, { unrepeated }: PassesOutcome): Caution[] {
  return [
    ...(unrepeated ? [{ kind: "unreliable-link", ...unrepeatedWarning(unrepeated) } as const] : []),
    ...(stimulus.warnings ?? []).map((warning): Caution => ({ kind: "vector-file", ...warning })),
  ];
}

/**
 * Leaves the socket dead. A fault of the bench throws. An abort gives the result so far, which is never a pass.
 */
export async function testFunction(driver: Driver, plan: PlanUnderWay): Promise<RunResult> {
  const startedAt = driver.timestamp();
  const start = driver.now();
  const comparator = new Comparator(plan);

  let socket: SocketCheck;
  let supply: BoardSupply;
  let current: RestingCurrent;
  let exercised = NOT_EXERCISED;
  if (plan.atSpeed || plan.stimulus.isStress) requireAtSpeedSupport(driver);
  driver.allowForDelay(longestLimitNs(plan.part?.limits));
  try {
    socket = await checkSocket(driver);
    supply = uncalibratedSupply(await plan.shared.bandgapShare());
    current = await testRestingCurrent(driver, socket, plan.shared);
    if (socket.safe) exercised = await exercise(driver, plan, comparator).catch(unlessExplainedBy(current));
  } finally {
    await driver.powerDown().catch(() => {}); // the firmware, or closing the bench, has another go
  }

  const { evidence, conditions, interrupted, unrepeated, lateFindings = [], stress } = exercised;
  const diagnosed = evidence
    ? (await diagnose(evidence)).flatMap((finding) => withOpenAsAlternative(finding, driver))
    : [];
  if (conditions) requireQuickLines(driver, conditions, diagnosed);
  const findings = [...(await withContactDoubts(driver, diagnosed)), ...lateFindings];
  const conclusion = conclude({
    checks: [
      socket.safe ? functionCheck(comparator, exercised, findings) : NOT_SAFE_TO_DRIVE,
      ...(interrupted ? [INTERRUPTED] : []),
      ...current.checks,
      ...beyondFunctionalTest(driver, plan),
      ...beyondStress(plan.stimulus, exercised),
    ],
    // A chip that leaks spoils the bench's measurements of itself, so they are not held against the bench.
    cautions: [
      ...cautionsOfRun(plan, exercised),
      ...cautionsOfAge(driver, startedAt),
      ...cautionsOfBench(current.isExcessive ? supply : (conditions ?? supply)),
    ],
  });
  return {
    schema: SCHEMA,
    ...conclusion,
    part: plan.part?.name ?? "4543",
    marking: plan.part?.marking ?? null,
    sheet: plan.part?.limits?.sheet ?? null,
    suite: plan.stimulus.name,
    ...(plan.stimulus.seed === undefined ? {} : { seed: plan.stimulus.seed }),
    ...(plan.atSpeed ? { atSpeed: true } : {}),
    ...(stress ? { stress } : {}),
    cycles: comparator.compared,
    mismatchCount: comparator.mismatchCount,
    mismatches: comparator.mismatches,
    unrepeated,
    calibration: conditions?.status ?? (driver.calibration ? { at: driver.calibration.at, matches: null } : null),
    supplyMicroamps: current.microamps,
    interrupted,
    startedAt,
    durationMs: Math.round(driver.now() - start),
    ...driver.identity,
    capabilities: capabilitiesOf(driver),
    baud: driver.baud,
    version: VERSION,
  };
}
