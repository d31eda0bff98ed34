/** The limits that the catalogue's sheets give, for each figure in the table of checks. */

import type { Part, TimingName } from "../../chip/datasheet.js";
import { type LeakageLimit, type Limits, timesOf } from "../../chip/limits.js";
import { type FigureRow, type KeyedPlace, limitIn, type NumberColumn } from "../figures/figure.js";
import { FIGURES, TIMES } from "../table.js";

/** Leakage grows with the supply, so the lowest supply at which the sheet limits it gives the tightest bound. */
function leakageLimit(part: Part, column: NumberColumn): LeakageLimit | undefined {
  for (const levels of part.dc) {
    const microamps = levels[column];
    const vdd = (column === "iinMaxMicroamps" && part.inputLeakageVdd) || levels.vdd;
    if (microamps !== undefined && levels.vdd >= part.benchVdd) return { microamps, vdd };
  }
  return undefined;
}

function limitOf(part: Part, place: KeyedPlace): unknown {
  if (place.form === "leakage") return leakageLimit(part, place.inCatalogue);
  const levels = part.dc.find(({ vdd }) => vdd === part.benchVdd);
  return levels?.[place.form === "drive" ? place.key : place.inCatalogue];
}

export function limitsOf(part: Part): Limits {
  return { ...timesOf(part), ...keyedLimits((place) => limitOf(part, place)) };
}

/** For a code that two makers use: only what both sheets forbid. They must be of one series and one supply. */
export function lenientLimits(one: Limits, other: Limits): Limits {
  const moreLenientIn = (figure: FigureRow): Limits | undefined => {
    const [first, second] = [limitIn(one, figure), limitIn(other, figure)];
    if (!first || !second) return undefined;
    return (figure.bound === "max" ? second.value > first.value : second.value < first.value) ? other : one;
  };
  return {
    ...one,
    sheet: `the more lenient of ${one.sheet} and ${other.sheet}`,
    timing: Object.fromEntries(TIMES.map((time) => [time.id, moreLenientIn(time)?.timing[time.id as TimingName]])),
    ...keyedLimits(({ key }, figure) => moreLenientIn(figure)?.[key]),
  };
}

/** A value for each limit that is no time, under the limit's key or else under `keyOf` its place. */
export function keyedLimits<Value>(
  valueFor: (place: KeyedPlace, figure: FigureRow) => Value,
  keyOf = ({ key }: KeyedPlace): string => key,
): Record<string, Value> {
  const entries = FIGURES.flatMap((figure) => {
    const { place } = figure;
    return place && place.form !== "time" ? [[keyOf(place), valueFor(place, figure)]] : [];
  });
  return Object.fromEntries(entries);
}
