/** `measure`: the functional test, and then timing and the electrical figures against a part's limits. */

import { cautionsOfBench } from "../bench/conditions.js";
import type { MarkedPart } from "../chip/marking.js";
import { can } from "../hardware/capabilities.js";
import { type Driver, requireTimingSupport } from "../hardware/driver.js";
import { fingerprintOf } from "../likeness/fingerprint.js";
import { message } from "../messages/message.js";
import { roundedOutward } from "../numbers/bounds.js";
import { amended } from "../results/conclusion.js";
import type { Caution, ElectricalFigure, MeasureResult, RunResult } from "../results/records.js";
import type { Obstacle } from "../results/verdict.js";
import { suite } from "../vectors/suites.js";
import type { Figure } from "./figures/figure.js";
import { testFunction } from "./function/function.js";
import { cautionsOfSheet } from "./limits/identify.js";
import { stricterSheetCautions } from "./limits/stricter-sheets.js";
import { electricalLeftOut, timingLeftOut } from "./make-checks.js";
import { type Figures, type MeasurePlan, measureFigures } from "./measure-figures.js";
import { AFTER_FAILED_FUNCTION } from "./not-tested.js";
import { resemblanceCautions, resemblanceOf } from "./resemblance.js";
import { sharedReadings } from "./shared-readings.js";
import { measurementOf } from "./timing/times.js";

const UNMEASURED = {
  measurements: [],
  electrical: [],
  resembles: [],
  indistinguishable: [],
  profile: null,
  correctedProfile: null,
  signature: null,
  supplyVolts: null,
} as const;

const WIDE_INTERVALS: Caution = { kind: "old-firmware", ...message("wires-not-measured") };
const NO_THRESHOLDS: Caution = { kind: "old-firmware", ...message("thresholds-not-tested") };
/** Of all that a fixture may leave untested, this lets the most bad parts by. */
const NO_SENSE_WIRE: Caution = { kind: "no-sense-wire", ...message("supply-current-not-tested") };

const isTime = ({ unit }: Figure): boolean => unit === "ns";

function resultOf(run: RunResult, part: MarkedPart, made: Figures, driver: Driver): MeasureResult {
  const { conditions, figures, checks, signature } = made;
  const { survey } = made.notes;
  const { supplyVolts } = conditions;
  const knowsItsWires = can(driver, "probe");
  const measurements = figures.filter(isTime).map(measurementOf);
  const evidence = survey?.profile && {
    fingerprint: fingerprintOf({
      ...survey,
      profile: survey.profile,
      measurements,
      signature,
      findings: checks.flatMap(({ findings }) => findings ?? []),
    }),
    correctionDoubtNs: survey.correctionDoubtNs,
    supplyVolts,
  };
  const resemblance = evidence && resemblanceOf(evidence);
  const measured: MeasureResult = {
    ...run,
    calibration: conditions.status,
    ...UNMEASURED,
    ...resemblance,
    measurements,
    electrical: figures.filter((figure): figure is ElectricalFigure => !isTime(figure)),
    profile: survey?.profile ?? null,
    correctedProfile: (knowsItsWires && survey?.correctedProfile) || null,
    signature,
    supplyVolts: roundedOutward(supplyVolts, 2),
  };
  const wasLeftOut = (id: string, obstacle: Obstacle): boolean =>
    checks.some(({ name, because }) => name === id && because === obstacle);
  const triedElectrical = signature !== null || wasLeftOut("electrical", "firmware");
  const cautions: Caution[] = [
    ...(resemblance ? resemblanceCautions(part, evidence, resemblance) : []),
    ...cautionsOfSheet(part),
    ...stricterSheetCautions(part, figures),
    ...cautionsOfBench(conditions),
    ...(knowsItsWires ? [] : [WIDE_INTERVALS]),
    ...(wasLeftOut("input-thresholds", "firmware") ? [NO_THRESHOLDS] : []),
    ...(triedElectrical && run.supplyMicroamps === null ? [NO_SENSE_WIRE] : []),
  ];
  return amended(measured, { checks, cautions });
}

export async function measurePart(driver: Driver, part: MarkedPart, plan: MeasurePlan = {}): Promise<MeasureResult> {
  requireTimingSupport(driver);
  const start = driver.now();
  const { signal, onProgress, onCycle, onMismatch } = plan;
  const listeners = { onProgress, onCycle, onMismatch };
  const stimulus = suite(driver.defaultSuite);
  const shared = sharedReadings(driver);
  const run = await testFunction(driver, { signal, ...listeners, part, stimulus, shared, measuresBenchLater: true });
  const isLate = run.findings.length > 0 && run.findings.every((finding) => finding.kind === "slow");
  if (run.verdict !== "pass" && !isLate) {
    const checks = [timingLeftOut(AFTER_FAILED_FUNCTION), electricalLeftOut(AFTER_FAILED_FUNCTION)];
    return amended({ ...run, ...UNMEASURED }, { checks });
  }
  const figures = await measureFigures(driver, part, { ...plan, isLate, shared });
  return { ...resultOf(run, part, figures, driver), durationMs: Math.round(driver.now() - start) };
}
