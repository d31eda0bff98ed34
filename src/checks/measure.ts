/** `measure`: the functional test, and then timing and the electrical figures against a part's limits. */

import { cautionsOfBench } from "../bench/conditions.js";
import type { MarkedPart } from "../chip/marking.js";
import { type Driver, requireTimingSupport, UPGRADE_ADVICE } from "../hardware/driver.js";
import { roundedOutward } from "../numbers/bounds.js";
import { amended } from "../results/conclusion.js";
import type { Caution, MeasureResult, RunResult } from "../results/records.js";
import { suite } from "../vectors/suites.js";
import { testFunction } from "./function/function.js";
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

const OLD_FIRMWARE: Caution = {
  kind: "old-firmware",
  message: `This firmware cannot measure the wires, so the intervals are wide: ${UPGRADE_ADVICE}.`,
};

const NO_THRESHOLDS: Caution = {
  kind: "old-firmware",
  message: `This firmware cannot test the input thresholds: ${UPGRADE_ADVICE}.`,
};

/** Of all that a fixture may leave untested, this lets the most bad parts by. */
const NO_SENSE_WIRE: Caution = {
  kind: "no-sense-wire",
  message: "The supply current was not tested: this fixture lacks a switched supply or a sense wire.",
};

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
    ...(part.caveat ? [{ kind: "choice-of-sheet", message: part.caveat } as const] : []),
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
