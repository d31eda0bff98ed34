/** Which parts may join a reference set, and taking one out again. */

import { HC_SIGNS, OF_ONE_CHIP, OF_ONE_DIE } from "../../budget/likeness.js";
import type { MarkedPart } from "../../chip/marking.js";
import { SegbenchError } from "../../errors/error.js";
import type { Message } from "../../errors/message.js";
import { sameWiring } from "../../hardware/fixture.js";
import { areAlike } from "../../likeness/distance.js";
import { fingerprintOf } from "../../likeness/fingerprint.js";
import { isHcDie, isMarkedAsBSeries } from "../../likeness/process.js";
import { mediansOf } from "../../likeness/traits.js";
import { message } from "../../messages/message.js";
import type { MeasureResult, Profile } from "../../results/records.js";
import { compareWithParts, differencesIn } from "./comparisons.js";
import { diesAmong, isWithinProcess, lackOfElectricalIn, mixtureIn } from "./one-die.js";
import {
  FORMAT,
  FORMAT_VERSION,
  KEPT_FIGURES,
  MOST_PARTS,
  type ReferencePart,
  type ReferenceSet,
  requireSameKind,
  requireSamePart,
} from "./set.js";

type Label = Pick<ReferencePart, "serial" | "lot">;
export type MeasuredOn = Pick<MeasureResult, "simulated" | "fixture">;

/** Parts of one marking, which one fixture measured. */
export interface Newcomers extends MeasuredOn {
  readonly part: MarkedPart;
  readonly members: readonly ReferencePart[];
}

/** A set that took its newcomers, with what is worth knowing of it now; or why it did not. */
export type Admission =
  | {
      readonly set: ReferenceSet;
      readonly added: number;
      readonly cautions: readonly Message[];
      readonly refusal?: undefined;
    }
  | { readonly set?: undefined; readonly added: 0; readonly cautions: readonly Message[]; readonly refusal: Message };

export const refused = (refusal: Message): Admission => ({ refusal, added: 0, cautions: [] });

export function memberFrom(
  result: Omit<MeasureResult, "verdict"> & { profile: Profile },
  label: Label = {},
): ReferencePart {
  const { startedAt, firmware, version, measurements, profile } = result;
  return {
    ...label,
    measuredAt: startedAt,
    firmware,
    version,
    measurements,
    profile,
    electrical: result.electrical.filter(({ name }) => KEPT_FIGURES.some((kept) => kept === name)),
    correctedProfile: result.correctedProfile ?? undefined,
    signature: result.signature ?? undefined,
  };
}

const hasSameSerial = (one: Label, other: Label): boolean =>
  one.serial !== undefined && one.serial.toUpperCase() === other.serial?.toUpperCase() && one.lot === other.lot;

const isSameMeasurement = (one: ReferencePart, other: ReferencePart): boolean =>
  one.measuredAt === other.measuredAt && JSON.stringify(one.profile) === JSON.stringify(other.profile);

/** Throws unless parts so marked, measured and labelled may join the set. It needs none of their figures. */
export function requireFit(set: ReferenceSet, part: MarkedPart, bench: MeasuredOn, labels: readonly Label[]): void {
  const refuse = (why: string): never => {
    throw new SegbenchError("usage", `The reference set "${set.name}" ${why}`);
  };
  requireSameKind(set, bench.simulated);
  requireSamePart(set, part);
  if (set.parts.length + labels.length > MOST_PARTS) refuse(`is at its limit of ${MOST_PARTS} parts.`);
  if (!sameWiring(set.fixture, bench.fixture)) refuse("was measured on another fixture. Start a new set.");
  const twin = set.parts.findIndex((member) => labels.some((label) => hasSameSerial(member, label)));
  if (twin >= 0) refuse(`has the serial ${set.parts[twin]?.serial} already, as part ${twin + 1}.`);
}

/** For the first newcomer that differs from the set's main group. */
function whyUnlike({ name, parts }: ReferenceSet, newcomers: readonly ReferencePart[]): Message | undefined {
  const [usual = []] = diesAmong(parts);
  for (const newcomer of newcomers) {
    const differences = differencesIn(compareWithParts(newcomer, usual, OF_ONE_DIE));
    if (differences.length === 0) continue;
    const { serial } = newcomer;
    return message("unlike-the-set", {
      set: name,
      serial,
      differences,
      isWithinProcess: isWithinProcess(newcomer, usual),
    });
  }
  return undefined;
}

/** One chip that is measured three times makes a set that knows nothing of how chips vary. */
function mayBeSameChip(parts: readonly ReferencePart[], newcomer: ReferencePart): Message[] {
  const own = fingerprintOf(newcomer);
  const mayBeIt = (member: ReferencePart): boolean =>
    !(member.serial && newcomer.serial) && areAlike(own, fingerprintOf(member), OF_ONE_CHIP);
  const member = parts.findLastIndex(mayBeIt) + 1;
  return member > 0 ? [message("may-be-same-chip", { member })] : [];
}

/** The set with these parts too, or a new set of them alone. Nothing is asked of their figures. */
export function withMembers(name: string, set: ReferenceSet | undefined, newcomers: Newcomers): ReferenceSet {
  const { part, simulated, fixture, members } = newcomers;
  const first = { name, part: part.name, marking: part.marking, maker: part.maker ?? undefined, simulated, fixture };
  return { format: FORMAT, ...(set ?? first), version: FORMAT_VERSION, parts: [...(set?.parts ?? []), ...members] };
}

function whyRefused(
  set: ReferenceSet | undefined,
  joined: ReferenceSet,
  { part, members }: Newcomers,
): Message | undefined {
  const unlike = set && whyUnlike(set, members);
  if (unlike) return unlike;
  if (mixtureIn(joined) && !(set && mixtureIn(set))) return message("would-mix-the-set", { set: joined.name });
  const areHcDies = isMarkedAsBSeries(part) && isHcDie(mediansOf(members.map(fingerprintOf)), HC_SIGNS);
  return areHcDies ? message("reference-of-hc-die", { part: part.name }) : undefined;
}

/** What keeps a set from telling dies apart as it should. */
export function flawsOf(set: ReferenceSet): Message[] {
  return [mixtureIn(set), lackOfElectricalIn(set)].filter((flaw) => flaw !== undefined);
}

/** All join, or none does. A measurement that the set has already is passed over, so a call can be repeated. */
export function admit(name: string, set: ReferenceSet | undefined, offered: Newcomers, force = false): Admission {
  const known = set?.parts ?? [];
  const members = offered.members.filter((newcomer) => !known.some((member) => isSameMeasurement(member, newcomer)));
  const newcomers = { ...offered, members };
  if (set) requireFit(set, newcomers.part, newcomers, members);
  const joined = withMembers(name, set, newcomers);
  const refusal = force ? undefined : whyRefused(set, joined, newcomers);
  if (refusal) return refused(refusal);
  const repeats = members.length === 1 ? mayBeSameChip(known, members[0] as ReferencePart) : [];
  return { set: joined, added: members.length, cautions: [...repeats, ...flawsOf(joined)] };
}

/** `member` counts from 1. */
export function withoutMember(set: ReferenceSet, member: number): ReferenceSet {
  const { name, parts } = set;
  if (!Number.isInteger(member) || member < 1 || member > parts.length)
    throw new SegbenchError(
      "usage",
      `The reference set "${name}" has no part ${member}. Its last is part ${parts.length}.`,
    );
  if (parts.length === 1)
    throw new SegbenchError("usage", `That is the only part of "${name}". Remove the whole set instead.`);
  return { ...set, parts: parts.toSpliced(member - 1, 1) };
}
