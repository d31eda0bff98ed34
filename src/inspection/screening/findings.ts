/** What a screening saw, as holds and warnings. */

import type { Likeness } from "../../budget/likeness.js";
import type { Message } from "../../errors/message.js";
import { type Difference, widestDifference } from "../../likeness/distance.js";
import { isMarkedAsBSeries } from "../../likeness/process.js";
import { meanDelayOf, TRAITS } from "../../likeness/traits.js";
import type { Stray } from "../../messages/lots.js";
import { message } from "../../messages/message.js";
import type { LotState } from "../counting.js";
import type { Hold } from "../lot.js";
import type { MarkingRule } from "../rules.js";
import type { Group, Screening } from "./record.js";

const MOST_NAMED = 4;

export function strayIn({ trait, value, usual }: Omit<Difference, "distance">): Omit<Stray, "serial"> {
  return { trait: TRAITS[trait].label, unit: TRAITS[trait].unit, value, usual };
}

function mixed({ groups, odd, parts }: Screening, likeness: Likeness): Hold[] {
  const [main, ...others] = groups;
  if (!main || others.length === 0) return [];
  const differenceOf = ({ serial, medians, parts, bench }: Group): (Stray & { parts: number })[] => {
    const widest = widestDifference({ values: medians, bench }, { values: main.medians, bench }, likeness);
    return widest ? [{ serial, ...strayIn(widest), parts }] : [];
  };
  const differences = others.slice(0, MOST_NAMED).flatMap(differenceOf);
  const said = message("lot-mixed", { parts, groups: groups.length, odd, main: main.serial, differences });
  return [{ kind: "mixed", serials: odd, ...said }];
}

function unlikeMarking({ groups: [main, second], unlike }: Screening, { by }: MarkingRule, part: string): Hold[] {
  if (!unlike || !main) return [];
  const { cutoff: cutoffVolts = 0, data: delayNs = 0, switching: switchingPf } = main.medians;
  const isMixedToo = second !== undefined;
  const said =
    by === "process"
      ? message("lot-of-hc-dies", { isMixedToo, part, cutoffVolts, delayNs })
      : message("lot-unlike-typical", {
          isMixedToo,
          measured: { delayNs: meanDelayOf(main.medians), switchingPf },
          marked: { delayNs: 0, ...unlike.die },
        });
  return [{ kind: "unlike-marking", serials: unlike.serials, ...said }];
}

/** They wait for enough parts to tell the odd one, or for the whole sample, whichever comes first. */
export function screeningFindings({ lot, tally: { screening } }: LotState, isSampleDrawn: boolean): Hold[] {
  const rules = lot.rules.screening;
  if (!rules || !screening || (screening.parts < rules.fewestParts && !isSampleDrawn)) return [];
  return [...mixed(screening, rules.likeness), ...unlikeMarking(screening, rules.marking, lot.part)];
}

function outlierWarning({ outliers }: Screening): Message[] {
  if (outliers.length === 0) return [];
  const named = outliers
    .slice(0, MOST_NAMED)
    .map(({ serial, median: usual, ...outlier }) => ({ serial, ...strayIn({ ...outlier, usual }) }));
  return [message("outliers", { named, more: outliers.length - named.length })];
}

/** The outliers, and what the screening of a whole sample could not see. */
export function screeningWarnings({ lot, tally: { screening } }: LotState, isSampleDrawn: boolean): Message[] {
  if (!lot.rules.screening) return [];
  const { fewestParts: fewest } = lot.rules.screening;
  const { parts = 0, withoutCapacitance = 0, withoutCutoff = 0 } = screening ?? {};
  // One part is enough to show the process of its group.
  const isProcessUnseen = parts > 0 && withoutCutoff === parts && isMarkedAsBSeries(lot.markedPart);
  return [
    ...(screening ? outlierWarning(screening) : []),
    ...(isSampleDrawn && parts < fewest ? [message("too-few-screened", { parts, fewest })] : []),
    ...(withoutCapacitance > 0
      ? [message("screened-without-capacitance", { without: withoutCapacitance, parts })]
      : []),
    ...(isProcessUnseen ? [message("screened-without-cutoff")] : []),
  ];
}
