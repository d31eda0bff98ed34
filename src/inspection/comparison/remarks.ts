/** What a comparison must say of its lots and its reference set, besides which are alike. */
import type { Message } from "../../errors/message.js";
import { COMPARED_TRAITS, TRAITS } from "../../likeness/traits.js";
import { message } from "../../messages/message.js";
import { FEWEST_SCREENED } from "../rules.js";
import type { LotEntry } from "./lot-entry.js";
import type { ComparedLot, Pair, Sample } from "./record.js";
import type { ReferenceEntry } from "./reference-entry.js";

/** More mixed lots than this share one sentence. */
const MOST_MIXED_DESCRIBED = 4;

const namesOf = (samples: readonly Sample[]): string[] => samples.map(({ name }) => name);

/** In the order in which each key first came. A sample whose key is null is left out. */
function namesBy<Key>(samples: readonly Sample[], keyOf: (sample: Sample) => Key | null): [Key, string[]][] {
  const keys = new Set(samples.map(keyOf).filter((key) => key !== null));
  return [...keys].map((key) => [key, namesOf(samples.filter((sample) => keyOf(sample) === key))]);
}

function mixedLots(entries: readonly LotEntry[]): Message[] {
  const mixed = entries.filter(({ sample }) => sample.oddParts.length > 0);
  if (mixed.length > MOST_MIXED_DESCRIBED)
    return [message("many-lots-mixed", { lots: mixed.map(({ sample }) => sample.name) })];
  return mixed.map(({ sample: { name, measured, main, oddParts }, isScreened }) => {
    const odd = oddParts.map(({ serial }) => serial);
    return message("compared-lot-mixed", { lot: name, measured, odd, hasMainGroup: main !== null, isScreened });
  });
}

/** Which lots are mixed or unlike their marking, and what was left out of the comparison. */
export function findingsOfEach(entries: readonly LotEntry[], reference: Sample | undefined): Message[] {
  const samples = entries.map(({ sample }) => sample);
  const remarked = entries.flatMap(({ sample, isUnlikeMarking }) => (isUnlikeMarking ? sample.name : []));
  const fewest = FEWEST_SCREENED;
  const why = reference?.notCompared;
  return [
    ...mixedLots(entries),
    ...(remarked.length > 0 ? [message("lots-unlike-marking", { lots: remarked })] : []),
    ...namesBy(samples, ({ notCompared }) => notCompared).map(([reason, lots]) =>
      message("lots-not-compared", { lots, why: reason, fewest }),
    ),
    ...(why ? [message("reference-not-compared", { set: reference.name, why, fewest })] : []),
  ];
}

/** Against the figures that any of the others has. */
function lackingFigures(lots: readonly Sample[], reference: Sample | undefined): Message[] {
  const samples = reference ? [...lots, reference] : lots;
  const shown = COMPARED_TRAITS.filter((trait) => samples.some(({ main }) => main?.figures[trait]));
  const isTimingAlone = shown.every((trait) => TRAITS[trait].unit === "ns");
  if (isTimingAlone) return [message("compared-by-timing-alone")];
  const lackOf = ({ main }: Sample): string | null =>
    shown.flatMap((trait) => (main?.figures[trait] ? [] : TRAITS[trait].label)).join("\n") || null;
  const lack = reference && lackOf(reference);
  return [
    ...namesBy(lots, lackOf).map(([traits, names]) =>
      message("lots-lack-figures", { lots: names, traits: traits.split("\n") }),
    ),
    ...(lack ? [message("reference-lacks-figures", { set: reference.name, traits: lack.split("\n") })] : []),
  ];
}

/** `lots` and `reference` are those that were compared, and `pairs` are all that came of that. */
export function cautionsAbout(
  lots: readonly ComparedLot[],
  reference: ReferenceEntry | undefined,
  pairs: readonly Pair[],
): Message[] {
  if (pairs.length === 0) return [];
  const parts = [...new Set([...lots, ...(reference ? [reference.sample] : [])].map(({ part }) => part))];
  const sources = namesOf(lots).filter((name) => reference?.fromLots.has(name));
  const acrossBenches = pairs.filter(({ isOneBench }) => !isOneBench).length;
  return [
    ...(parts.length > 1 ? [message("compared-across-parts", { parts })] : []),
    ...lackingFigures(lots, reference?.sample),
    ...(acrossBenches > 0 ? [message("compared-across-benches", { isEveryPair: acrossBenches === pairs.length })] : []),
    ...(sources.length > 0 ? [message("reference-from-compared-lots", { lots: sources })] : []),
  ];
}
