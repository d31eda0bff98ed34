/** What holds a lot, and what is worth knowing of one. A screening says what differs, and never where a part comes from. */

import type { Message } from "../errors/message.js";
import { listOfSerials, type Sentences, utcDay } from "./sentence.js";

/** One of a part's traits, and the figure that it is set against. */
export interface Stray {
  readonly serial: string;
  readonly trait: string;
  readonly unit: string;
  readonly value?: number;
  readonly usual?: number;
}

export interface MixedLot {
  readonly parts: number;
  readonly groups: number;
  readonly odd: readonly string[];
  /** A part of the largest group. */
  readonly main: string;
  /** For the first few of the other groups: the trait in which each is furthest from that. */
  readonly differences: readonly (Stray & { readonly parts: number })[];
}

export interface UnlikeEarlier {
  readonly lots: readonly string[];
  /** How many other earlier lots it is like. */
  readonly likeLots: number;
  /** From the last of `lots`. */
  readonly difference: Omit<Stray, "serial">;
  readonly isWithinProcess: boolean;
}

export interface Die {
  readonly delayNs: number;
  readonly switchingPf?: number;
}

export interface UnlikeMarking {
  readonly isMixedToo: boolean;
  readonly measured: Die;
  readonly marked: Die & { readonly name: string };
}

function describeDifference({ serial, parts, trait, unit, value, usual }: MixedLot["differences"][number]): string {
  const who = parts === 1 ? `${serial} has` : `${serial} and ${parts - 1} like it have`;
  return `${who} a ${trait} of ${value} ${unit} against ${usual} ${unit}`;
}

function describeOutlier({ serial, trait, unit, value, usual }: Stray): string {
  return `${serial} has a ${trait} of ${value} ${unit} against a median of ${usual} ${unit}`;
}

function describeDie({ delayNs, switchingPf }: Die): string {
  return `a delay of ${Math.round(delayNs)} ns${switchingPf ? ` and a switching capacitance of ${switchingPf} pF` : ""}`;
}

const HOLDS = {
  "parts-unsettled": ({ serials }: { serials: readonly string[] }) =>
    `The lot cannot be accepted until its inconclusive parts are settled: ${listOfSerials(serials)}. ` +
    "Test each again under its serial, or record it as failed. Calibrating the bench narrows the intervals. " +
    "Shorter wires help with timing, and longer ones with input thresholds.",
  "parts-unfinished": ({ unfinished, inconclusive }: Record<"unfinished" | "inconclusive", readonly string[]>) =>
    `The lot cannot be accepted without the parts that were begun and gave no result: ${listOfSerials(unfinished)}. ` +
    (inconclusive.length > 0 ? `These were inconclusive: ${listOfSerials(inconclusive)}. ` : "") +
    "Test each under its serial, or record it as failed.",
  "lot-mixed": ({ parts, groups, odd, main, differences }: MixedLot) =>
    `The ${parts} screened parts fall into ${groups} groups, further apart than parts of one lot are assumed to be. ` +
    `${odd.length === 1 ? "The odd one is" : "The odd ones are"} ${listOfSerials(odd)}. ` +
    `Compared with the group that part ${main} is in, part ${differences.map(describeDifference).join("; part ")}.`,
  "lot-of-hc-dies": (seen: { isMixedToo: boolean; part: string; cutoffVolts: number; delayNs: number }) =>
    `${seen.isMixedToo ? "The main group's" : "The"} parts are unlike their marking, ${seen.part}, which is of the B series. ` +
    `Their cut-off voltage of ${seen.cutoffVolts} V and their delay of ${seen.delayNs} ns are those of a 74HC die, ` +
    "such as the MM74HC4543's, which is not rated for more than 6 V.",
  "lot-unlike-typical": ({ isMixedToo, measured, marked }: UnlikeMarking) =>
    `${isMixedToo ? "The main group's" : "The"} parts are grossly unlike their marking. They have ` +
    `${describeDie(measured)}, where a typical ${marked.name} has ${describeDie(marked)}. ` +
    "That is by the rules that this lot was opened with, which hold some genuine parts too.",
  "needs-decision": ({ seen }: { seen: Message }, words) =>
    `${words.say(seen)} Someone must decide whether the lot is used, sorted, returned or scrapped.`,
} satisfies Sentences;

const SCREENING = {
  outliers: ({ named, more }: { named: readonly Stray[]; more: number }) =>
    "These parts are outliers, which does not hold the lot: " +
    `${named.map(describeOutlier).join("; ")}${more > 0 ? `; and ${more} more` : ""}.`,
  "unlike-earlier-lots": ({ lots, likeLots, difference, isWithinProcess }: UnlikeEarlier) =>
    `The parts are unlike those of this supplier's earlier accepted ${lots.length === 1 ? "lot" : "lots"} ${listOfSerials(lots)}` +
    `${likeLots > 0 ? `, though like those of ${likeLots} more` : ""}. They have a ${difference.trait} of ` +
    `${difference.value} ${difference.unit}, against ${difference.usual} ${difference.unit} in ${lots.at(-1)}. ` +
    (isWithinProcess
      ? "That is within a process's corners, and does not hold the lot."
      : "Makers change dies too, so this does not hold the lot. Ask the supplier."),
  "of-lot": ({ lot, warning }: { lot: string; warning: Message }, words) => `Lot "${lot}": ${words.say(warning)}`,
  "too-few-screened": ({ parts, fewest }: { parts: number; fewest: number }) =>
    `Only ${parts} of the parts could be screened. With fewer than ${fewest}, a mixed lot may go unseen.`,
  "screened-without-capacitance": ({ without, parts }: { without: number; parts: number }) =>
    `${without} of the ${parts} screened parts gave no switching capacitance, so dies of like speed may have gone unseen.`,
  "screened-without-cutoff":
    "No part gave a cut-off voltage, so a lot of 74HC dies under this marking would not be held.",
} satisfies Sentences;

const COUNTING = {
  "parts-warned": ({ parts, warning }: { parts: number; warning: Message }, words) =>
    `${parts} ${parts === 1 ? "part" : "parts"}: ${words.say(warning)}`,
  "doubt-after-pass": "It passed, and was inconclusive in a later test.",
  "may-be-one-part": ({ twins }: { twins: readonly (readonly [string, string])[] }) =>
    "These serials differ only in case or spacing, so each pair may be one part that counts twice: " +
    `${listOfSerials(twins.map(([one, other]) => `"${one}" and "${other}"`))}.`,
  "once-discarded": ({ action, reason, operator, at }: Record<"action" | "reason" | "operator" | "at", string>) =>
    `Before its last decision, ${operator} decided on ${utcDay(at)} to ${action} this lot: ${reason}`,
  "once-miscounted": ({ tested, failed }: { tested: number; failed: number }) =>
    `The store once had a wrong count of this lot: ${tested} tested and ${failed} failed. ` +
    "It has been counted again from its attempts. Look again at anything that was decided before.",
  "accepted-without-inconclusive": ({ serials }: { serials: readonly string[] }) =>
    `An earlier release accepted this lot without its inconclusive parts: ${listOfSerials(serials)}.`,
  "lot-needs-calibration":
    "This lot's parts are tested with a calibration, and the bench no longer matches its own.\n" +
    "Calibrate it again, and then test this part.",
  "lot-resumes": ({ fault }: { fault: Message }, words) => `${words.say(fault)}\nThe lot resumes where it stopped.`,
} satisfies Sentences;

const OPENING = {
  "date-code-impossible": ({ dateCode, flaw }: { dateCode: string; flaw: string }) =>
    `The date code ${dateCode} is impossible, read with its year first: ${flaw}. Remarked parts often have such codes.`,
  "clock-in-doubt": ({ openedAt }: { openedAt: string }) =>
    `The computer's clock said ${utcDay(openedAt)} when this lot was opened, which cannot be right. ` +
    "Its times may be wrong, and no date code was held against that day. Set the clock.",
  "label-names-another-part": ({ part, printed }: { part: string; printed: string }) =>
    `The label names another part than the ${part}: ${printed}.`,
  "label-disagrees": ({ field, printed, given }: { field: string; printed: string | number; given: string | number }) =>
    `The label's ${field} is ${printed}, but the lot was opened with ${given}.`,
  "lot-without-sheet": ({ part }: { part: string }) =>
    `There is no sheet for the ${part}, so its limits will not be tested.`,
  "sheet-limits-nothing": ({ test }: { test: "timing" | "electrical" }) =>
    `The lot's sheet has no ${test} limit, so those figures are measured but not judged.`,
  "sample-too-small-to-screen": ({ sample, fewest }: { sample: number; fewest: number }) =>
    `This plan's sample is ${sample}. With fewer than ${fewest} parts, a mixed lot may go unseen.`,
  "lot-of-like-name": ({ lot }: { lot: string }) =>
    `There is also a lot "${lot}". If that is the one you meant, void this one.`,
  "delivered-before": (earlier: {
    lot: string;
    openedAt: string;
    same: string;
    standing: string;
    simulated: boolean;
    decision?: string;
  }) =>
    `Lot "${earlier.lot}" of ${utcDay(earlier.openedAt)} has the same ${earlier.same}. ` +
    `It was ${earlier.standing}${earlier.simulated ? " (simulated)" : ""} when this delivery came.` +
    (earlier.decision ? ` The decision was to ${earlier.decision} it.` : ""),
  "switching-rules-not-followed": ({ advice }: { advice: string }) =>
    `${advice} This lot has the plan that it was given.`,
} satisfies Sentences;

const REPORTS = {
  "report-matches": "The report is, word for word, what the store gives of this lot now.",
  "digest-matches":
    "That digest is of this lot's records as they stand now. The report's text was not checked: hold it against this status.",
  "report-outdated": ({ attempts, decisions }: Record<"attempts" | "decisions", number>) =>
    "The records that the report names are in the store unchanged, but the lot has moved on. " +
    (attempts + decisions > 0
      ? `Attempts since: ${attempts}. Decisions since: ${decisions}.`
      : "It has been voided, has an unfinished part, or more is known of its bench."),
  "report-reads-otherwise":
    "The records that the report names are the lot's, but a new report reads otherwise. " +
    "A later check of the bench does that, and so does another release. Hold the report against a new one.",
  "report-altered":
    "The report's text is not as it was written: it has been edited, cut short, or saved anew by another program.",
  "report-of-other-records":
    "This lot does not have the records that the report was made from. " +
    "The report is of another lot or store, its digest is mistyped, or the store has lost or changed a record.",
} satisfies Sentences;

const NOT_IN_THE_STORE = {
  "no-such-lot": ({ name }: { name: string }, words) => `There is no lot "${name}".${words.listStored("lot")}`,
  "no-such-reference-set": ({ name }: { name: string }, words) =>
    `There is no reference set "${name}".${words.listStored("reference")}`,
} satisfies Sentences;

export const LOTS = { ...HOLDS, ...SCREENING, ...COUNTING, ...OPENING, ...REPORTS, ...NOT_IN_THE_STORE };
