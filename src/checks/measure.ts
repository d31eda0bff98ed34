/** `measure`: the functional test, and then timing and the electrical figures against a part's limits. */

import { cautionsOfBench } from "../bench/conditions.js";
import type { MarkedPart } from "../chip/marking.js";
import { type Driver, requireTimingSupport } from "../hardware/driver.js";
import { message } from "../messages/message.js";
import { roundedOutward } from "../numbers/bounds.js";
import { amended } from "../results/conclusion.js";
import type { Caution, MeasureResult, RunResult } from "../results/records.js";
import { suite } from "../vectors/suites.js";
import { testFunction } from "./function/function.js";
import { cautionsOfSheet } from "./limits/identify.js";
import { type Figures, type MeasurePlan, measureFigures } from "./measure-figures.js";
import { AFTER_FAILED_FUNCTION, electricalLeftOut, THRESHOLDS, timingLeftOut } from "./not-tested.js";
import { resemblanceCautions, resemblanceOf } from "./resemblance.js";
import { sharedReadings } from "./shared-readings.js";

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

const OLD_FIRMWARE: Caution = { kind: "old-firmware", ...message("wires-not-measured") };
const NO_THRESHOLDS: Caution = { kind: "old-firmware", ...message("thresholds-not-tested") };
/** Of all that a fixture may leave untested, this lets the most bad parts by. */
const NO_SENSE_WIRE: Caution = { kind: "no-sense-wire", ...message("supply-current-not-tested") };

function resultOf(run: RunResult, part: MarkedPart, figures: Figures, driver: Driver): MeasureResult {
  const { conditions, timing, electrical, checks } = figures;
  const { supplyVolts } = conditions;
  const profile = timing?.survey.correctedProfile;
  const switchingPf = electrical?.signature?.switchingPf;
  const resemblance =
    profile && resemblanceOf({ profile, correctionDoubtNs: timing.survey.correctionDoubtNs, supplyVolts, switchingPf });
  const measured: MeasureResult = {
    ...run,
    calibration: conditions.status,
    ...UNMEASURED,
    ...resemblance,
    measurements: timing?.measurements ?? [],
    electrical: electrical?.figures ?? [],
    profile: timing?.survey.profile ?? null,
    correctedProfile: (driver.probe && profile) ?? null,
    signature: electrical?.signature ?? null,
    supplyVolts: roundedOutward(supplyVolts, 2),
  };
  const cautions: Caution[] = [
    ...(resemblance ? resemblanceCautions(part.name, resemblance) : []),
    ...cautionsOfSheet(part),
    ...cautionsOfBench(conditions),
    ...(driver.probe ? [] : [OLD_FIRMWARE]),
    ...(checks.some(({ name, because }) => name === THRESHOLDS && because === "firmware") ? [NO_THRESHOLDS] : []),
    ...(electrical && run.supplyMicroamps === null ? [NO_SENSE_WIRE] : []),
  ];
  return amended(measured, { checks, cautions });
}

export async function measurePart(driver: Driver, part: MarkedPart, plan: MeasurePlan = {}): Promise<MeasureResult> {
  requireTimingSupport(driver);
  const start = driver.now();
  const { signal, onProgress } = plan;
  const stimulus = suite(driver.defaultSuite);
  const shared = sharedReadings(driver);
  const run = await testFunction(driver, { signal, onProgress, part, stimulus, shared, measuresBenchLater: true });
  const isLate = run.findings.length > 0 && run.findings.every((finding) => finding.kind === "slow");
  if (run.verdict !== "pass" && !isLate) {
    const checks = [
      ...timingLeftOut("part-failed", AFTER_FAILED_FUNCTION),
      ...electricalLeftOut("part-failed", AFTER_FAILED_FUNCTION),
    ];
    return amended({ ...run, ...UNMEASURED }, { checks });
  }
  const figures = await measureFigures(driver, part, { ...plan, isLate, shared });
  return { ...resultOf(run, part, figures, driver), durationMs: Math.round(driver.now() - start) };
}
