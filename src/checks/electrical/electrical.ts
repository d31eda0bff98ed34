/** The electrical checks as a whole: what they need of the bench's components, and the signature that they give. */

import { type BenchConditions, withoutCalibration } from "../../bench/conditions.js";
import { checkSupply } from "../../bench/supply/supply-noise.js";
import { can } from "../../hardware/capabilities.js";
import { message } from "../../messages/message.js";
import { toThreeFigures } from "../../numbers/arithmetic.js";
import { middle } from "../../numbers/bounds.js";
import { marginal } from "../../results/conclusion.js";
import type { ElectricalSignature } from "../../results/records.js";
import { electricalLeftOut, type MadeChecks, makeChecks, notAsked } from "../make-checks.js";
import { AFTER_FAILED_FUNCTION, type LeftOut, OLD_FIRMWARE } from "../not-tested.js";
import { type AskedTests, type Bench, bandgapShareOf, type Notes, probeOf, unfitForElectricalTests } from "../row.js";

export interface ElectricalSurvey extends MadeChecks {
  readonly signature: ElectricalSignature | null;
  /** Without the calibration, where that turned out to be stale. */
  readonly conditions: BenchConditions;
}

const LEAK_OR_DIRT = marginal("input-leakage", "suspect", message("leak-or-dirt"));

async function requireSoundSupply(bench: Bench): Promise<void> {
  const { capacitor, fault } = bench.conditions.board;
  if (fault?.of === "capacitor") throw unfitForElectricalTests(fault.advice);
  const tooNoisy = capacitor && (await checkSupply(probeOf(bench), capacitor));
  if (tooNoisy) throw unfitForElectricalTests(tooNoisy);
}

const roundedIfKnown = (value: number | undefined): number | undefined => value && toThreeFigures(value);

function signatureOf(notes: Notes, bench: Bench): ElectricalSignature {
  const { board } = bench.conditions;
  return {
    switchingPf: roundedIfKnown(notes.switchingPf),
    sourceMilliamps: roundedIfKnown(notes.sourceMilliamps),
    sinkMilliamps: roundedIfKnown(notes.sinkMilliamps),
    cutoffVolts: roundedIfKnown(notes.cutoffVolts),
    bench: {
      capacitorNf: roundedIfKnown(board.capacitor?.unbiasedNf) ?? 0,
      pullUpOhms: Math.round(middle(board.pullUpOhms)),
      bandgapShare: Number(bandgapShareOf(bench).toFixed(4)),
    },
  };
}

async function surveyOnce(bench: Bench, asked: AskedTests): Promise<ElectricalSurvey> {
  const { conditions } = bench;
  await requireSoundSupply(bench);
  const made = await makeChecks(["electrical", "thresholds"], bench, asked);
  return { ...made, conditions, signature: signatureOf(made.notes, bench) };
}

/** A calibration that may be stale must not turn the bench's dirt into the part's leak. */
async function surveyWithoutCalibration(bench: Bench, at: string, asked: AskedTests): Promise<ElectricalSurvey> {
  const conditions = withoutCalibration(bench.conditions, at, message("inputs-leak-more"));
  await bench.driver.powerUp();
  const again = await surveyOnce({ ...bench, conditions }, asked);
  const checks = again.checks.map((check) =>
    check.name === LEAK_OR_DIRT.name && check.outcome !== "fail" ? LEAK_OR_DIRT : check,
  );
  return { ...again, checks };
}

function whyNoElectrical({ driver, isLate }: Bench, asked: AskedTests): LeftOut | undefined {
  if (isLate) return AFTER_FAILED_FUNCTION;
  if (asked.electrical === false) return notAsked("electrical");
  return can(driver, "probe") ? undefined : OLD_FIRMWARE;
}

/** Needs the power on, and may leave it off. Throws if a test that the fixture should allow cannot be made. */
export async function surveyElectrical(bench: Bench, asked: AskedTests): Promise<ElectricalSurvey> {
  const { conditions, notes } = bench;
  const reason = whyNoElectrical(bench, asked);
  if (reason) return { figures: [], checks: [electricalLeftOut(reason)], notes, conditions, signature: null };
  const survey = await surveyOnce(bench, asked);
  const { calibration } = conditions;
  return survey.notes.benchMayBeDirty && calibration ? surveyWithoutCalibration(bench, calibration.at, asked) : survey;
}
