/** Which parts' typical figures a chip is like. A hint only: genuine parts stray far from typical. */

import { supplyFactor } from "../budget/chip.js";
import { NS_PER_CLOCK } from "../budget/nominal.js";
import { DELAY_NAMES, type DelayName, type Part, TIMING_NAMES } from "../chip/datasheet.js";
import { PARTS, typicalNs } from "../chip/parts.js";
import { message } from "../messages/message.js";
import { mean } from "../numbers/arithmetic.js";
import { type Bounds, endsOf, middle } from "../numbers/bounds.js";
import type { Caution, Profile } from "../results/records.js";

/** A chip does not resemble a part if its figures are, on average, further from typical than this factor. */
const NEAR = Math.log(1.6);
/** The sheets' switching capacitances were not measured with one pattern, so this much of a difference is no evidence. */
const CAPACITANCE_SLACK = Math.log(1.35);
/** Beyond that slack, the capacitance weighs as much as this many times' errors. */
const CAPACITANCE_WEIGHT = 4;

export interface MeasuredTraits {
  /** With the fixture's share taken out. */
  readonly profile: Profile;
  readonly correctionDoubtNs: number;
  readonly supplyVolts: Bounds;
  readonly switchingPf?: number;
}

export interface Resemblance {
  /** Nearest first. */
  readonly resembles: string[];
  /** The parts that could each be the nearest, given what is not known of the bench. Empty if only one could. */
  readonly indistinguishable: string[];
}

/** One guess at what is not known of the bench. */
interface Guess {
  readonly shiftNs: number;
  readonly volts: number;
}

/** The root mean square of the log ratios. A clock is added to both sides, so that what cannot be resolved weighs little. */
function distance({ profile, switchingPf }: MeasuredTraits, part: Part, { shiftNs, volts }: Guess): number {
  const factor = middle(supplyFactor({ series: part.series, vdd: part.benchVdd }, { low: volts, high: volts }));
  const squares = TIMING_NAMES.flatMap((name) => {
    const typical = typicalNs(part, name);
    if (typical === undefined) return [];
    const measured = Math.max(0, profile.timing[name] + (DELAY_NAMES.includes(name as DelayName) ? shiftNs : 0));
    return Math.log((measured + NS_PER_CLOCK) / (Math.max(0, typical * factor) + NS_PER_CLOCK)) ** 2;
  });
  const ratio = switchingPf && part.switchingPf ? Math.abs(Math.log(switchingPf / part.switchingPf)) : 0;
  const capacitanceSquare = Math.max(0, ratio - CAPACITANCE_SLACK) ** 2;
  return Math.sqrt(mean(squares) + (CAPACITANCE_WEIGHT * capacitanceSquare) / squares.length);
}

function nearParts(evidence: MeasuredTraits, guess: Guess): string[] {
  const ranked = PARTS.map((part) => ({ name: part.name, distance: distance(evidence, part, guess) }))
    .filter((each) => each.distance <= NEAR)
    .sort((one, other) => one.distance - other.distance);
  return [...new Set(ranked.map(({ name }) => name))];
}

export function resemblanceOf(evidence: MeasuredTraits): Resemblance {
  const { correctionDoubtNs, supplyVolts } = evidence;
  const resembles = nearParts(evidence, { shiftNs: 0, volts: middle(supplyVolts) });
  const guesses = [-correctionDoubtNs, correctionDoubtNs].flatMap((shiftNs) =>
    endsOf(supplyVolts).map((volts) => ({ shiftNs, volts })),
  );
  const nearest = new Set(
    [resembles, ...guesses.map((guess) => nearParts(evidence, guess))].flatMap(([first]) => first ?? []),
  );
  return { resembles, indistinguishable: nearest.size > 1 ? [...nearest] : [] };
}

/** For a chip that is not like the part that it is marked as. A part outside the catalogue has nothing to be like. */
export function resemblanceCautions(partName: string, { resembles, indistinguishable }: Resemblance): Caution[] {
  const [nearest] = resembles;
  if (nearest === partName || !PARTS.some((part) => part.name === partName)) return [];
  const said = nearest
    ? message("resembles-another", { part: partName, nearest, isUncertain: indistinguishable.includes(partName) })
    : message("resembles-nothing", { part: partName });
  return [{ kind: "resemblance", about: nearest, ...said }];
}
