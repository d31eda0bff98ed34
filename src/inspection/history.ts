/** What each supplier's lots of each part have been like, and what a new lot should know of the earlier ones. */

import type { Message } from "../errors/message.js";
import { searchKey } from "../input/search-key.js";
import { twinKey } from "../input/twins.js";
import { message } from "../messages/message.js";
import { sum } from "../numbers/arithmetic.js";
import { verdictOrHeld } from "./held.js";
import { labelKey } from "./label/recognize.js";
import type { Lot, LotStatus } from "./lot.js";
import { type CalledFor, NEW_SOURCE, switchingAdvice, switchingAfter } from "./switching.js";

const MOST_NAMED = 5;

/** What a history needs of a lot. Its limits and its reference set are far longer, and slow a search that keeps them. */
export type LotOutline = Pick<
  Lot,
  "name" | "part" | "supplier" | "lotCode" | "label" | "plan" | "earlierLots" | "openedAt"
>;

export function outlineOf({ name, part, supplier, lotCode, label, plan, earlierLots, openedAt }: Lot): LotOutline {
  return { name, part, supplier, lotCode, label, plan, earlierLots, openedAt };
}

/** What tells that a bag has come in before. */
export type Delivery = Pick<Lot, "part" | "lotCode" | "label">;

export interface LotWithStatus {
  readonly lot: LotOutline;
  readonly status: LotStatus;
}

export interface SupplierRecord {
  /** As it was spelt in the first lot. */
  readonly supplier: string;
  readonly part: string;
  readonly lots: number;
  readonly accepted: number;
  readonly rejected: number;
  readonly held: number;
  /** These two are of parts. */
  readonly tested: number;
  readonly failed: number;
  /** The failures that a bench's fault explains. They are in none of the other counts. */
  readonly excused: number;
  /** What the switching rules call for now. They only advise. */
  readonly inspection: CalledFor;
  /** Null while normal inspection simply goes on. */
  readonly advice: string | null;
  /** Each lot that was unlike earlier accepted ones, with their names and the warning. */
  readonly dieChanges: readonly (Message & Pick<LotStatus, "lot" | "unlikeEarlier">)[];
  /** True where the record is of simulated lots. One physical lot sets all those aside. */
  readonly simulated: boolean;
}

const sourceKey = ({ supplier, part }: LotOutline): string | null => supplier && `${searchKey(supplier)}\n${part}`;

function dieChangeIn({ lot, unlikeEarlier, cautions }: LotStatus): SupplierRecord["dieChanges"] {
  const warning = cautions.find(({ code }) => code === "unlike-earlier-lots");
  return warning ? [{ lot, unlikeEarlier, ...message("of-lot", { lot, warning }) }] : [];
}

/** A lot that only its bench's failures reject says nothing of its supplier, one way or the other. */
function withoutExcusedParts(status: LotStatus): LotStatus {
  const excused = status.excused.length;
  const [tested, failed] = [status.tested - excused, status.failed - excused];
  const isRejectedByBench = status.finding === "rejected" && failed < status.reject;
  return { ...status, tested, failed, verdict: isRejectedByBench ? "undecided" : status.verdict };
}

function recordOf(ofSource: readonly LotWithStatus[]): SupplierRecord {
  const hasLots = (simulated: boolean): boolean => ofSource.some(({ status }) => status.simulated === simulated);
  const simulated = hasLots(true) && !hasLots(false);
  const lots = ofSource
    .filter(({ status }) => (status.simulated ?? simulated) === simulated)
    .map(({ lot, status }) => ({ lot, status: withoutExcusedParts(status) }));
  const statuses = lots.map(({ status }) => status);
  const { supplier, part } = statuses[0] as LotStatus & { supplier: string };
  const switching = lots.reduce(switchingAfter, NEW_SOURCE);
  const advice = switchingAdvice(switching);
  return {
    supplier,
    part,
    lots: lots.length,
    accepted: statuses.filter(({ verdict }) => verdict === "accepted").length,
    rejected: statuses.filter(({ verdict }) => verdict === "rejected").length,
    held: statuses.filter(({ holds }) => holds.length > 0).length,
    tested: sum(statuses.map(({ tested }) => tested)),
    failed: sum(statuses.map(({ failed }) => failed)),
    excused: sum(statuses.map(({ excused }) => excused.length)),
    inspection: switching.calledFor,
    advice:
      advice && `For ${simulated ? "simulated lots of " : ""}${part} from ${supplier}, the switching rules ${advice}`,
    dieChanges: statuses.flatMap(dieChangeIn),
    simulated,
  };
}

/** `lots` are in the order in which they were opened. Void lots, and those without a supplier, are in no record. */
export function supplierRecords(lots: readonly LotWithStatus[]): SupplierRecord[] {
  const bySource = new Map<string, LotWithStatus[]>();
  for (const each of lots) {
    const key = sourceKey(each.lot);
    if (key === null || each.status.verdict === "void") continue;
    if (!bySource.has(key)) bySource.set(key, []);
    bySource.get(key)?.push(each);
  }
  return [...bySource.keys()].sort().map((key) => recordOf(bySource.get(key) ?? []));
}

const isSameSource = (one: LotOutline, other: LotOutline): boolean =>
  sourceKey(one) !== null && sourceKey(one) === sourceKey(other);
const hasSameLabel = ({ label: one }: Delivery, { label: other }: Delivery): boolean =>
  Boolean(one && other && labelKey(one) === labelKey(other));
const hasSameLotCode = (one: Delivery, other: Delivery): boolean =>
  one.part === other.part && Boolean(one.lotCode) && twinKey(one.lotCode ?? "") === twinKey(other.lotCode ?? "");

export function isSameDelivery(one: Delivery, other: Delivery): boolean {
  return hasSameLabel(one, other) || hasSameLotCode(one, other);
}

export function statusesOfSource(opened: LotOutline, earlier: readonly LotWithStatus[]): LotStatus[] {
  return earlier.filter(({ lot }) => isSameSource(opened, lot)).map(({ status }) => status);
}

/** Whether `adviceOnOpening` has a use for the earlier lot. */
export function isRelatedLot(opened: LotOutline, earlier: LotOutline): boolean {
  return isSameSource(opened, earlier) || isSameDelivery(opened, earlier);
}

/** A bag that was rejected once may come round again under another name. */
export function earlierDeliveries(opened: Delivery, earlier: readonly LotWithStatus[]): Message[] {
  const alike = earlier.filter(({ lot }) => isSameDelivery(opened, lot));
  return alike.slice(-MOST_NAMED).map(({ lot, status }) =>
    message("delivered-before", {
      lot: lot.name,
      openedAt: lot.openedAt,
      same: hasSameLabel(opened, lot) ? "label" : "lot code",
      standing: verdictOrHeld(status),
      simulated: status.simulated ?? false,
      ...(status.decision && { decision: status.decision.action }),
    }),
  );
}

function switchingWarnings(opened: LotOutline, earlier: readonly LotWithStatus[]): Message[] {
  const [record] = supplierRecords(earlier.filter(({ lot }) => isSameSource(opened, lot)));
  const isFollowed = record?.inspection === "tightened" && opened.plan.inspection === "tightened";
  return record?.advice && !isFollowed ? [message("switching-rules-not-followed", { advice: record.advice })] : [];
}

export function adviceOnOpening(opened: LotOutline, earlier: readonly LotWithStatus[]): Message[] {
  return [...earlierDeliveries(opened, earlier), ...switchingWarnings(opened, earlier)];
}
