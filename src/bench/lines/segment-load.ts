/**
 * The segments' lines, with a chip on them. Ph takes all seven high and low again between two samples of a droop, and VDD
 * gives the charge for that. The chip's own share is in the figure too, so it can only show lines that are far too long.
 */
import { DROOP_PERIOD_US } from "../../budget/nominal.js";
import { BI, LD, SEGMENTS } from "../../chip/signals.js";
import type { Driver } from "../../hardware/driver.js";
import { message } from "../../messages/message.js";
import { mean } from "../../numbers/arithmetic.js";
import { type BenchConditions, unmeasuredLinePf } from "../conditions.js";
import type { BenchFinding } from "../finding.js";
import { type DroopTrial, followed, loadOf, runDroops, scatterOf } from "../supply/droop.js";
import { repeated } from "../supply/scatter.js";

const TRIAL: DroopTrial = { vectors: [LD | BI], toggle: "Ph", pace: "rested" };
const TRIALS = 8;
/** The most that a chip's own switching adds to each line. */
const CHIP_SHARE_PF = 30;
/** However short the inputs' wires are, a failure's allowances cover this much on the segments. */
const HARMLESS_PF = 80;

/** Needs the power on. A finding where the lines are longer than a time's interval allows for. */
export async function overloadedSegments(driver: Driver, conditions: BenchConditions): Promise<BenchFinding[]> {
  const { board, outputs } = conditions;
  if (!driver.probe || !board.capacitor) return [];
  const droops = followed(await runDroops(driver.probe, board.capacitor, repeated([TRIAL], TRIALS)));
  if (droops.length < 2) return [];
  const linePf = (loadOf(droops, scatterOf([droops]), board.capacitor).low * DROOP_PERIOD_US) / SEGMENTS.length;
  const assumedPf = outputs
    ? mean(Object.values(outputs).map(({ totalPf }) => totalPf.high))
    : unmeasuredLinePf(conditions).high;
  if (linePf - CHIP_SHARE_PF <= Math.max(assumedPf, HARMLESS_PF)) return [];
  const said = message("segments-overloaded", { picofarads: Math.round(linePf - CHIP_SHARE_PF) });
  return [{ kind: "wiring", signals: SEGMENTS, ...said }];
}
