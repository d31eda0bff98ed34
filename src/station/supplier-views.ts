/** A supplier's lots over time, as the page shows them. */
import { sentencesOf } from "../errors/message.js";
import type { Pair } from "../inspection/comparison/record.js";
import { FEWEST_SCREENED } from "../inspection/rules.js";
import type { LotInTurn, LotsOverTime } from "../library/lots-over-time.js";
import { TRAITS } from "../likeness/traits.js";
import { reasonNotCompared } from "../messages/comparison.js";
import { byHowMuch } from "../messages/comparison-words.js";
import { dayOf, dispositionOf, figuresAmong } from "../reports/comparison-wording.js";
import type { LotsOverTimeView } from "./views.js";

function describePair({ other, differences: [widest] }: Pair): string {
  if (!widest) return `like ${other}`;
  const { label, unit } = TRAITS[widest.figure];
  return `unlike ${other}: ${label} ${byHowMuch({ ...widest, unit })}`;
}

function changeIn({ notCompared, sinceLast, oddParts }: LotInTurn): string {
  if (notCompared) return `not compared: ${reasonNotCompared(notCompared, FEWEST_SCREENED)}`;
  if (!sinceLast) return "the first here with figures";
  return `${oddParts.length > 0 ? "its main parts are " : ""}${describePair(sinceLast)}`;
}

export function overTimeViewOf({ lots, cautions, ...source }: LotsOverTime): LotsOverTimeView {
  return {
    ...source,
    lots: lots.map((lot) => ({
      ...lot,
      day: dayOf(lot.openedAt),
      standing: dispositionOf(lot),
      change: changeIn(lot),
    })),
    figures: figuresAmong(lots).map((trait) => ({ trait, ...TRAITS[trait] })),
    cautions: sentencesOf(cautions),
  };
}
