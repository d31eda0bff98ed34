/** The capacitance that one period of a data input charges inside the chip. It has no limit, but tells dies apart. */

import { endsOfCapacitor, withFeedTolerance } from "../../bench/supply/capacitor.js";
import { type Droop, type DroopTrial, followed, loadOf, runDroops, scatterOf } from "../../bench/supply/droop.js";
import { groupsOf, repeated } from "../../bench/supply/scatter.js";
import { DROOP_PERIOD_US } from "../../budget/nominal.js";
import { BI, DATA_INPUTS, LD } from "../../chip/signals.js";
import { message } from "../../messages/message.js";
import { type Bounds, middle, spanOf } from "../../numbers/bounds.js";
import { skipped } from "../../results/conclusion.js";
import type { AskedFigure } from "../figures/figure.js";
import { judge } from "../figures/judge.js";
import { type Bench, capacitorOf, type Outcome, probeOf } from "../row.js";

/** Transparent, so that the decoder switches; and blanked, so that no output charges its wire. */
const AT_REST: DroopTrial = { vectors: [LD | BI], pace: "quick" };
const TOGGLING = DATA_INPUTS.map((toggle): DroopTrial => ({ ...AT_REST, toggle, pace: "rested" }));
const ROUND = [...TOGGLING, AT_REST, AT_REST];
const ROUNDS = 4;

/** The capacitor's tolerance and a usual scatter leave the interval's ends well within this ratio. */
const WIDEST_STEADY_RATIO = 2;

/** Undefined where the chip draws too much to tell. */
async function readPicofarads(bench: Bench): Promise<Bounds | undefined> {
  const capacitor = capacitorOf(bench);
  const droops = await runDroops(probeOf(bench), capacitor, repeated(ROUND, ROUNDS));
  if (droops.includes(undefined)) return undefined;
  const groups = groupsOf(followed(droops), ROUND.length);
  const [busy, idle] = [groups.slice(0, TOGGLING.length), [groups.slice(TOGGLING.length).flat()]];
  // Both loads drain the same capacitor, so it is at one end of its bounds for both.
  return spanOf(
    endsOfCapacitor(capacitor).flatMap((known) => {
      const loadIn = (alike: readonly Droop[][]): Bounds => loadOf(alike.flat(), scatterOf(alike), known);
      const [whole, resting] = [loadIn(busy), loadIn(idle)];
      return [whole.low - resting.high, whole.high - resting.low].map((load) => load * DROOP_PERIOD_US);
    }),
  );
}

/** A moment's lost contact scatters the rounds and halves the figure, which would make a good part odd for good. */
async function steadyPicofarads(bench: Bench): Promise<Bounds | undefined> {
  const first = await readPicofarads(bench);
  if (!first || first.high <= WIDEST_STEADY_RATIO * first.low) return first;
  const second = await readPicofarads(bench);
  return second && second.high - second.low < first.high - first.low ? second : first;
}

export async function testSwitchingCapacitance(bench: Bench, asked: AskedFigure): Promise<Outcome> {
  const picofarads = await steadyPicofarads(bench);
  if (!picofarads) return { checks: [skipped(asked.id, "no-evidence", message("too-leaky-for-capacitance"))] };
  const switchingPf = Number.isFinite(middle(picofarads)) ? Math.max(1, middle(picofarads)) : undefined;
  const overall = { ...withFeedTolerance(picofarads), likely: middle(picofarads) };
  return { ...judge(asked, { overall }), notes: { switchingPf } };
}
