/** What a comparison of lots says. Its page goes to buyers and suppliers, so no sentence names a command. */
import { describeGap, describeLots, type Gap, inProse, type LotsNamed, lotsCalled } from "./comparison-words.js";
import { capitalised, listOfSerials, type Sentences } from "./sentence.js";

/** Each follows "was not compared:". */
const REASONS = {
  void: () => "the record is void",
  "not-timed": () => "the parts were not timed",
  "no-figures": () => "no part has given figures",
  "bench-in-doubt": () => "a bench that measured the parts came into doubt afterwards",
  "too-few-parts": (fewest: number) => `fewer than ${fewest} parts were measured`,
  "too-few-alike": (fewest: number) => `fewer than ${fewest} parts are like each other`,
  "no-main-group": () => "the parts are of several kinds, and none is the most common",
  mixed: () => "it is mixed, with parts of more than one kind",
  "times-with-wires": () => "it is of an old format, whose times include those of the bench's wires",
};
export type WhyNotCompared = keyof typeof REASONS;

export const reasonNotCompared = (why: WhyNotCompared, fewest: number): string => REASONS[why](fewest);

type Lots = { readonly lots: readonly string[] };
type Left = { readonly why: WhyNotCompared; readonly fewest: number };
type Lacking = { readonly traits: readonly string[] };
type Alike = { readonly these: LotsNamed; readonly haveSameFigures: boolean };
type Unlike = { readonly these: LotsNamed; readonly gap: Gap };
type Kind = Lots & { readonly set?: string };

export interface PartlyAlike extends Unlike {
  readonly those: LotsNamed;
  readonly pairs: number;
  readonly alikePairs: number;
  readonly example: readonly string[];
}

export interface Clustering extends Pick<Alike, "haveSameFigures"> {
  readonly sizes: readonly number[];
  readonly inNone: number;
  readonly areSomeMixed: boolean;
}

export interface Mixture {
  readonly lot: string;
  readonly measured: number;
  readonly odd: readonly string[];
  readonly hasMainGroup: boolean;
  readonly isScreened: boolean;
}

/** The lots, and the one of two verbs that suits their number. */
const withVerb = (lots: string, count: number, [one, many]: readonly [string, string]): string =>
  `${capitalised(lots)} ${count === 1 ? one : many}`;
const theseDo = (these: LotsNamed, ...verbs: [string, string]): string =>
  withVerb(describeLots(these), these.lots.length, verbs);
const lotsDo = (lots: readonly string[], ...verbs: [string, string]): string =>
  withVerb(lotsCalled(lots), lots.length, verbs);

const asFarAsMeasured = ({ haveSameFigures }: Pick<Alike, "haveSameFigures">): string =>
  haveSameFigures ? "" : ", in the figures that they have in common";

function describeKind({ lots, set }: Kind): string {
  return inProse([...(lots.length > 0 ? [lotsCalled(lots)] : []), ...(set ? [`the reference set "${set}"`] : [])]);
}

function describeClusters(clustering: Clustering): string {
  const { sizes, inNone, areSomeMixed } = clustering;
  const alike = `alike${asFarAsMeasured(clustering)}${areSomeMixed ? ", apart from the odd parts of mixed lots" : ""}`;
  if (sizes.length === 1 && inNone === 0) return `All ${sizes[0]} compared lots are ${alike}.`;
  const clusters = sizes.length === 1 ? "one cluster" : `${sizes.length} clusters`;
  const rest = inNone > 0 ? `, and ${inNone} more ${inNone === 1 ? "is" : "are"} in none` : "";
  return `The compared lots form ${clusters}, of ${inProse(sizes.map(String))} lots${rest}. Within a cluster, every two lots are ${alike}.`;
}

const LIKENESS = {
  "lots-alike": (alike: Alike) => `${capitalised(describeLots(alike.these, true))} are alike${asFarAsMeasured(alike)}.`,
  "lots-in-clusters": describeClusters,
  "no-lots-alike": "No two of the compared lots are alike.",
  "lots-differ": ({ these, those, gap }: Unlike & { those: LotsNamed }) =>
    `${theseDo(these, "differs", "differ")} from ${describeLots(those)}. ${describeGap(gap)}`,
  "lots-partly-alike": ({ these, those, gap, pairs, alikePairs, example }: PartlyAlike) =>
    `${theseDo(these, "is", "are")} only partly like ${describeLots(those)}. ` +
    (alikePairs === 1 ? `${inProse(example)} are alike` : `Of ${pairs} pairs, ${alikePairs} are alike`) +
    `, but ${gap.lot} and ${gap.other} are not. ${describeGap(gap)}`,
  "other-clusters-differ":
    "The smaller clusters, and any lots in none, also differ from each other, wholly or in part.",
  "lots-like-reference": (alike: Alike & { set: string }) =>
    `${theseDo(alike.these, "is", "are each")} like the reference set "${alike.set}"${asFarAsMeasured(alike)}.`,
  "lots-unlike-reference": ({ these, set, gap }: Unlike & { set: string }) =>
    `${theseDo(these, "differs", "differ")} from the reference set "${set}". ${describeGap(gap, "the set")}`,
  "no-lots-compared": ({ only }: { only?: string }) =>
    `Nothing was compared${only === undefined ? "" : `: there is nothing to set lot ${only} against`}.`,
} satisfies Sentences;

const OF_EACH = {
  "compared-lot-mixed": ({ lot, measured, odd, hasMainGroup, isScreened }: Mixture) =>
    (hasMainGroup
      ? `Lot ${lot} is mixed: ${odd.length} of its ${measured} measured parts ${odd.length === 1 ? "is" : "are"} unlike the rest ` +
        `(${odd.length === 1 ? "part" : "parts"} ${listOfSerials(odd)}).`
      : `Lot ${lot} is mixed: its ${measured} measured parts are of several kinds.`) +
    (isScreened ? "" : " It was not screened for that, so its disposition takes no account of it."),
  "many-lots-mixed": ({ lots }: Lots) =>
    `${lots.length} lots are mixed, and their odd parts are left out of what is said of them: ${listOfSerials(lots)}.`,
  "lots-unlike-marking": ({ lots }: Lots) =>
    `The parts of ${lots.length === 1 ? "lot" : "lots"} ${listOfSerials(lots)} do not read as their marking claims.`,
  "lots-not-compared": ({ lots, why, fewest }: Lots & Left) =>
    `${lotsDo(lots, "was", "were")} not compared: ${reasonNotCompared(why, fewest)}.`,
  "reference-not-compared": ({ set, why, fewest }: Left & { set: string }) =>
    `The reference set "${set}" was not compared: ${reasonNotCompared(why, fewest)}.`,
} satisfies Sentences;

const REACH = {
  "compared-across-parts": ({ parts }: { parts: readonly string[] }) =>
    `These are marked as different parts: ${inProse(parts)}. A difference between those is to be expected, and is no fault.`,
  "compared-by-timing-alone":
    "Only timing was compared. Parts that differ only in their electrical figures would look alike.",
  "lots-lack-figures": ({ lots, traits }: Lots & Lacking) =>
    `${lotsDo(lots, "has", "have")} no ${inProse(traits, "or")} on record, so a difference there would go unseen.`,
  "reference-lacks-figures": ({ set, traits }: Lacking & { set: string }) =>
    `The reference set "${set}" has no ${inProse(traits, "or")} on record, so a difference there would go unseen.`,
  "compared-across-benches": ({ isEveryPair }: { isEveryPair: boolean }) =>
    `${isEveryPair ? "These" : "Some of these"} may have been measured on different benches. ` +
    "What benches can differ by was allowed for there, so a difference between the parts can go unseen.",
  "alike-by-allowance": ({ examples, pairs }: { examples: readonly (readonly [string, string])[]; pairs: number }) =>
    "These count as alike only because benches may differ, and their figures would differ if one bench had given them: " +
    `${examples.map((pair) => pair.join(" and ")).join("; ")}${pairs > examples.length ? `; and ${pairs - examples.length} more pairs` : ""}.`,
  "reference-from-compared-lots": ({ lots }: Lots) =>
    `The reference set has parts of ${lotsCalled(lots)}, so likeness between those shows little.`,
  "likeness-is-assumed":
    "Likeness is no proof of origin, and a difference is no proof of a fault. " +
    "The spreads that like parts are allowed are assumed, and come from no survey of physical lots.",
  "simulated-beside-physical": ({ simulated, physical }: Record<"simulated" | "physical", Kind>) =>
    `Simulated and physical parts are never compared. Simulated: ${describeKind(simulated)}. Physical: ${describeKind(physical)}.`,
} satisfies Sentences;

export const COMPARISON = { ...LIKENESS, ...OF_EACH, ...REACH };
