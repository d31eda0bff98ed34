/** What a screening saw, as holds and warnings. */

import type { Message } from "../../errors/message.js";
import type { Stray } from "../../messages/lots.js";
import { message } from "../../messages/message.js";
import type { Hold } from "../lot.js";
import { normalizedDistance } from "./groups.js";
import { delayOf, factorFrom, KNOWN_DIES } from "./known-dies.js";
import type { Group, Screening } from "./record.js";
import { FEWEST_SCREENED } from "./screening.js";
import { TRAIT_NAMES, TRAITS, type TraitName, type TraitValues } from "./traits.js";

const MOST_NAMED = 4;
/** A group is said to be near a known die within this factor. */
const NEAR = 1.6;

function strayIn(name: TraitName, serial: string, value: number | undefined, usual: number | undefined): Stray {
  return { serial, trait: TRAITS[name].label, unit: TRAITS[name].unit, value, usual };
}

/** The trait in which a group is furthest from the main one. */
function widestDifference(main: Group, other: Group): Stray & { parts: number } {
  const stray = (name: TraitName): number => {
    const [value, usual] = [other.medians[name], main.medians[name]];
    return value === undefined || usual === undefined ? 0 : normalizedDistance(name, value, usual);
  };
  const name = TRAIT_NAMES.reduce((widest, each) => (stray(each) > stray(widest) ? each : widest));
  return { ...strayIn(name, other.serial, other.medians[name], main.medians[name]), parts: other.parts };
}

function mixed({ groups, odd, parts }: Screening): Hold[] {
  const [main, ...others] = groups;
  if (!main || others.length === 0) return [];
  const differences = others.slice(0, MOST_NAMED).map((other) => widestDifference(main, other));
  const said = message("lot-mixed", { parts, groups: groups.length, odd, main: main.serial, differences });
  return [{ kind: "mixed", serials: odd, ...said }];
}

function nearestKnown(medians: TraitValues): string | undefined {
  const [nearest] = KNOWN_DIES.toSorted((one, other) => factorFrom(one, medians) - factorFrom(other, medians));
  return nearest && factorFrom(nearest, medians) < NEAR ? nearest.name : undefined;
}

function unlikeMarking({ groups: [main, second], unlike }: Screening): Hold[] {
  if (!unlike || !main) return [];
  const { die, serials } = unlike;
  const said = message("lot-unlike-marking", {
    isMixedToo: second !== undefined,
    measured: { delayNs: delayOf(main.medians), switchingPf: main.medians.switching },
    marked: { name: die.name, delayNs: die.delayNs, switchingPf: die.switchingPf },
    nearest: nearestKnown(main.medians),
  });
  return [{ kind: "unlike-marking", serials, ...said }];
}

/** They wait for enough parts to tell the odd one, or for the whole sample, whichever comes first. */
export function screeningFindings(screening: Screening | undefined, isSampleDrawn: boolean): Hold[] {
  if (!screening || (screening.parts < FEWEST_SCREENED && !isSampleDrawn)) return [];
  return [...mixed(screening), ...unlikeMarking(screening)];
}

function outlierWarning({ outliers }: Screening): Message[] {
  if (outliers.length === 0) return [];
  const named = outliers
    .slice(0, MOST_NAMED)
    .map(({ serial, trait, value, median }) => strayIn(trait, serial, value, median));
  return [message("outliers", { named, more: outliers.length - named.length })];
}

/** The outliers, and what the screening of a whole sample could not see. */
export function screeningWarnings(screening: Screening | undefined, isSampleDrawn: boolean): Message[] {
  const { parts = 0, withoutCapacitance: without = 0 } = screening ?? {};
  const areTooFew = isSampleDrawn && parts < FEWEST_SCREENED;
  return [
    ...(screening ? outlierWarning(screening) : []),
    ...(areTooFew ? [message("too-few-screened", { parts, fewest: FEWEST_SCREENED })] : []),
    ...(without > 0 ? [message("screened-without-capacitance", { without, parts })] : []),
  ];
}
