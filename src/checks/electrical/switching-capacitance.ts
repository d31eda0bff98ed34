/** The capacitance that one period of a data input charges inside the chip. It has no limit, but tells dies apart. */
import { type Bounds, mean } from "../../bounds.js";
import { BI, DATA_INPUTS, LD } from "../../chip/signals.js";
import type { Probe } from "../../hardware/probe.js";
import { LEAST_DROOP_SHARE, measureDroops } from "../analog/droop.js";
import { skipped } from "../conclusion.js";
import { judge, type TestOutcome, UNITS } from "./figure.js";

const NAME = "switching-capacitance";
/** Transparent, so that the decoder switches; and blanked, so that no output charges its wire. */
const STATE = { vectors: [LD | BI] };

export async function testSwitchingCapacitance(
  probe: Probe,
  capacitorNf: Bounds,
): Promise<TestOutcome & { readonly likelyPf?: number }> {
  const toggling = [...DATA_INPUTS, ...DATA_INPUTS].map((toggle) => ({ ...STATE, toggle }));
  const losses = await measureDroops(probe, [...toggling, ...toggling.map(() => STATE)], capacitorNf);
  if (!losses.every((loss) => loss !== undefined)) {
    const reason = "The chip draws too much at rest for its switching capacitance to be measured.";
    return { checks: [skipped(NAME, "no-evidence", reason)] };
  }
  const [busy, idle] = [losses.slice(0, toggling.length), losses.slice(toggling.length)];
  const middleOf = (some: readonly Bounds[]): number => mean(some.flatMap(({ low, high }) => [low, high]));
  // The trials' errors are independent of each other, so they shrink in the mean.
  const error = Math.hypot(...losses.map(({ low, high }) => (high - low) / 2)) / toggling.length;
  const share = middleOf(busy) - middleOf(idle);
  const bounds = {
    low: 1000 * (share - error) * capacitorNf.low,
    high: (1000 * (share + error) * capacitorNf.high) / LEAST_DROOP_SHARE,
  };
  return {
    figure: { name: NAME, unit: UNITS[NAME], ...judge(NAME, bounds, undefined), limit: null },
    checks: [],
    likelyPf: Math.max(1, (bounds.low + bounds.high) / 2),
  };
}
