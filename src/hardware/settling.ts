/** How long the functional test must wait, so that no good part is read too early on an ordinary bench. */

import { UNKNOWN_SUPPLY_VOLTS } from "../budget/board.js";
import { supplyFactor, WEAKEST_NS_PER_PF_TO_BOARD, WEAKEST_NS_PER_PF_TO_HALF } from "../budget/chip.js";
import { ORDINARY_WIRE_PF, PINS_PF } from "../budget/fixture.js";
import { SETTLING_TIME_CONSTANTS } from "../budget/methods.js";
import { SHEET_LOAD_PF } from "../chip/datasheet.js";
import { longestLimitNs, SLOWEST_LIMITS } from "../chip/limits.js";

/** From a cycle's last write to its first reading. */
export const FIRMWARE_WAIT_NS = { "1.0": 1969, "1.1": 2281 } as const;
export const SLOWEST_LIMIT_NS = longestLimitNs(SLOWEST_LIMITS);
/** How much longer the slowest part takes on the lowest supply. */
const LOW_SUPPLY_FACTOR = supplyFactor(SLOWEST_LIMITS, UNKNOWN_SUPPLY_VOLTS).high;
const LONGEST_ORDINARY_LINE_PF = ORDINARY_WIRE_PF.high + PINS_PF;
/** From the end of a discharge to the second reading, in the firmware's quick cycle and in its unhurried one. */
const RECOVERY_NS = { quick: 406, unhurried: 1031 };

/** How long the weakest good output takes to bring the board's end of a line to its threshold. */
function lineNs(linePf: number, seriesOhms: number): number {
  return linePf * (WEAKEST_NS_PER_PF_TO_BOARD + (SETTLING_TIME_CONSTANTS * seriesOhms) / 1000);
}

function neededNs(limitNs: number, linePf: number, seriesOhms: number): number {
  return limitNs * LOW_SUPPLY_FACTOR + lineNs(linePf, seriesOhms) - SHEET_LOAD_PF * WEAKEST_NS_PER_PF_TO_HALF;
}

/** The whole microseconds to add to a firmware's own wait. */
export function extraSettleUsFor(firmwareWaitNs: number, seriesOhms: number, limitNs = SLOWEST_LIMIT_NS): number {
  return Math.max(0, Math.ceil((neededNs(limitNs, LONGEST_ORDINARY_LINE_PF, seriesOhms) - firmwareWaitNs) / 1000));
}

/** How late an output may be, and still pass the functional test. */
export function wholeWaitNs(firmwareWaitNs: number, seriesOhms: number): number {
  return firmwareWaitNs + 1000 * extraSettleUsFor(firmwareWaitNs, seriesOhms);
}

/** The most capacitance, pins included, with which the functional test is sure to pass a good part. */
export function mostLinePf(firmwareWaitNs: number, seriesOhms: number, discharges: boolean): number {
  const extraUs = extraSettleUsFor(firmwareWaitNs, seriesOhms);
  const spareNs = firmwareWaitNs + 1000 * extraUs - neededNs(SLOWEST_LIMIT_NS, 0, seriesOhms);
  const recoveryNs = extraUs ? RECOVERY_NS.unhurried : RECOVERY_NS.quick;
  return Math.min(spareNs, discharges ? recoveryNs : spareNs) / lineNs(1, seriesOhms);
}
