/** What a screening saw, in words. They say what differs, and never where a part comes from. */
import type { Hold } from "../lot.js";
import { listOfSerials } from "../serials.js";
import { strayOf } from "./groups.js";
import { delayOf, factorFrom, KNOWN_DIES } from "./known-dies.js";
import type { Group, Screening } from "./record.js";
import { FEWEST_SCREENED } from "./screening.js";
import { TRAIT_NAMES, TRAITS, type TraitName, type TraitValues } from "./traits.js";

const MOST_NAMED = 4;
/** A group is said to be near a known die within this factor. */
const NEAR = 1.6;

const withUnit = (name: TraitName, value: number | undefined): string => `${value} ${TRAITS[name].unit}`;

/** The trait in which a group is furthest from the main one. */
function widestDifference(main: Group, other: Group): string {
  const stray = (name: TraitName): number => {
    const [value, usual] = [other.medians[name], main.medians[name]];
    return value === undefined || usual === undefined ? 0 : strayOf(name, value, usual);
  };
  const name = TRAIT_NAMES.reduce((widest, each) => (stray(each) > stray(widest) ? each : widest));
  const who = other.parts === 1 ? `${other.serial} has` : `${other.serial} and ${other.parts - 1} like it have`;
  return `${who} a ${TRAITS[name].label} of ${withUnit(name, other.medians[name])} against ${withUnit(name, main.medians[name])}`;
}

function mixed({ groups, odd, parts }: Screening): Hold[] {
  const [main, ...others] = groups;
  if (!main || others.length === 0) return [];
  const differences = others.slice(0, MOST_NAMED).map((other) => widestDifference(main, other));
  const message =
    `The ${parts} screened parts fall into ${groups.length} groups, further apart than parts of one lot are assumed to be. ` +
    `${odd.length === 1 ? "The odd one is" : "The odd ones are"} ${listOfSerials(odd)}. ` +
    `Compared with the group that part ${main.serial} is in, part ${differences.join("; part ")}.`;
  return [{ kind: "mixed", serials: odd, message }];
}

function describeDie(delayNs: number, switchingPf: number | undefined): string {
  return `a delay of ${Math.round(delayNs)} ns${switchingPf ? ` and a switching capacitance of ${switchingPf} pF` : ""}`;
}

function nearestKnown(medians: TraitValues): string {
  const [nearest] = KNOWN_DIES.toSorted((one, other) => factorFrom(one, medians) - factorFrom(other, medians));
  return nearest && factorFrom(nearest, medians) < NEAR ? ` They are nearest to a typical ${nearest.name}.` : "";
}

function unlikeMarking({ groups: [main, second], unlike }: Screening): Hold[] {
  if (!unlike || !main) return [];
  const { die, serials } = unlike;
  const message =
    `${second ? "The main group's" : "The"} parts are grossly unlike their marking. They have ` +
    `${describeDie(delayOf(main.medians), main.medians.switching)}, where a typical ${die.name} has ` +
    `${describeDie(die.delayNs, die.switchingPf)}.${nearestKnown(main.medians)}`;
  return [{ kind: "unlike-marking", serials, message }];
}

/** They wait for enough parts to tell the odd one, or for the whole sample, whichever comes first. */
export function screeningFindings(screening: Screening | undefined, isSampleDrawn: boolean): Hold[] {
  if (!screening || (screening.parts < FEWEST_SCREENED && !isSampleDrawn)) return [];
  return [...mixed(screening), ...unlikeMarking(screening)];
}

function outlierWarning({ outliers }: Screening): string[] {
  if (outliers.length === 0) return [];
  const named = outliers
    .slice(0, MOST_NAMED)
    .map(
      ({ serial, trait, value, median }) =>
        `${serial} has a ${TRAITS[trait].label} of ${withUnit(trait, value)} against a median of ${withUnit(trait, median)}`,
    );
  const more = outliers.length - named.length;
  return [
    `These parts are outliers, which does not hold the lot: ${named.join("; ")}${more > 0 ? `; and ${more} more` : ""}.`,
  ];
}

/** The outliers, and what the screening of a whole sample could not see. */
export function screeningWarnings(screening: Screening | undefined, isSampleDrawn: boolean): string[] {
  const { parts = 0, withoutCapacitance = 0 } = screening ?? {};
  const tooFew = `Only ${parts} of the parts could be screened. With fewer than ${FEWEST_SCREENED}, a mixed lot may go unseen.`;
  const blunt = `${withoutCapacitance} of the ${parts} screened parts gave no switching capacitance, so dies of like speed may have gone unseen.`;
  return [
    ...(screening ? outlierWarning(screening) : []),
    ...(isSampleDrawn && parts < FEWEST_SCREENED ? [tooFew] : []),
    ...(withoutCapacitance > 0 ? [blunt] : []),
  ];
}
