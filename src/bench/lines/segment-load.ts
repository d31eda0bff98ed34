/**
 * The segments' lines, with a chip on them. Ph takes all seven high and low again between two samples of a droop, and VDD
 * gives the charge for that. The chip's own share is in the figure too, so it can only show lines that are far too long.
 */
import { DROOP_PERIOD_US } from "../../budget/nominal.js";
import { BI, LD, SEGMENTS } from "../../chip/signals.js";
import type { Driver } from "../../hardware/driver.js";
import type { Probe } from "../../hardware/probe.js";
import { message } from "../../messages/message.js";
import { mean } from "../../numbers/arithmetic.js";
import { middle } from "../../numbers/bounds.js";
import { type BenchConditions, unmeasuredLinePf } from "../conditions.js";
import type { BenchFinding } from "../finding.js";
import type { Capacitor } from "../supply/capacitor.js";
import { type DroopTrial, followed, loadOf, runDroops, scatterOf } from "../supply/droop.js";
import { repeated } from "../supply/scatter.js";

const STILL: DroopTrial = { vectors: [LD | BI], pace: "rested" };
const TRIALS = 8;
/** The most that a chip's own switching adds to each line. */
const CHIP_SHARE_PF = 30;
/** However short the inputs' wires are, a failure's allowances cover this much on the segments. */
const HARMLESS_PF = 55;

/** Undefined where VDD falls too fast to be followed. */
async function likeliestLoad(probe: Probe, capacitor: Capacitor, trial: DroopTrial): Promise<number | undefined> {
  const droops = followed(await runDroops(probe, capacitor, repeated([trial], TRIALS)));
  if (droops.length < 2) return undefined;
  const load = loadOf(droops, scatterOf([droops]), capacitor);
  return Number.isFinite(load.high) ? middle(load) : load.low;
}

/** Needs the power on. A finding where the lines are longer than a time's interval allows for. */
export async function overloadedSegments({ probe }: Driver, conditions: BenchConditions): Promise<BenchFinding[]> {
  const { board, outputs } = conditions;
  if (!probe || !board.capacitor) return [];
  const leak = await likeliestLoad(probe, board.capacitor, STILL);
  const load = await likeliestLoad(probe, board.capacitor, { ...STILL, toggle: "Ph" });
  if (leak === undefined || load === undefined) return [];
  const linePf = ((load - leak) * DROOP_PERIOD_US) / SEGMENTS.length;
  const assumedPf = outputs
    ? mean(Object.values(outputs).map(({ totalPf }) => totalPf.high))
    : unmeasuredLinePf(conditions).high;
  if (linePf - CHIP_SHARE_PF <= Math.max(assumedPf, HARMLESS_PF)) return [];
  const said = message("segments-overloaded", { picofarads: Math.round(linePf - CHIP_SHARE_PF) });
  return [{ kind: "wiring", signals: SEGMENTS, ...said }];
}
