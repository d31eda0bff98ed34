/** Which way a figure's limit points, for the charts of the report and of the station. */
import { isLimitedFromBelow } from "../checks/electrical/figure.js";
import { ELECTRICAL_NAMES } from "../checks/results.js";

/** Every time has a maximum: the longest delay, or the most set-up, hold or pulse width that a part may need. */
export function kindOfLimit(figure: string): "min" | "max" {
  return ELECTRICAL_NAMES.some((name) => name === figure && isLimitedFromBelow(name)) ? "min" : "max";
}
