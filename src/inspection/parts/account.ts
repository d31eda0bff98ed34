/** The one account of a lot that its lists, its report and its exports are made from. */
import { SegbenchError } from "../../errors/error.js";
import { BINS } from "../../options/part-list.js";
import type { Bin, BinnedPart, LotSnapshot } from "../lot.js";
import { marksOf } from "./bins.js";
import { evidenceIn, evidenceOfParts } from "./evidence.js";
import { type PartAccount, partAccountant } from "./part-account.js";

export interface LotAccount extends Pick<LotSnapshot, "lot" | "status" | "decisions"> {
  /** By their serials, in the order in which they came. Those that have no attempt come last. */
  readonly parts: ReadonlyMap<string, PartAccount>;
  /** How many parts each has. */
  readonly bins: Readonly<Record<Bin, number>>;
}

export async function accountOf(snapshot: LotSnapshot): Promise<LotAccount> {
  const { lot, status, decisions } = snapshot;
  const fingerprints = marksOf(status).odd.size > 0 ? await snapshot.fingerprints() : [];
  const accountFor = partAccountant(snapshot);
  const parts = new Map<string, PartAccount>();
  for await (const [serial, evidence] of evidenceOfParts(snapshot, fingerprints))
    parts.set(serial, accountFor(serial, evidence));
  for (const serial of [...status.unsettled, ...status.inHand])
    if (!parts.has(serial)) parts.set(serial, accountFor(serial, evidenceIn([])));
  const bins = { keep: 0, failed: 0, odd: 0, unsettled: 0 };
  for (const { bin } of parts.values()) bins[bin]++;
  return { lot, status, decisions, parts, bins };
}

/** Without a name, there is no bin to go by. */
export function binNamed(name: string | undefined): Bin | undefined {
  const bin = BINS.find((each) => each === name);
  if (bin || name === undefined) return bin;
  throw new SegbenchError("usage", `A bin is one of ${BINS.join(", ")}, not "${name}".`);
}

/** Without a bin, all of them. */
export function partsIn({ parts }: LotAccount, bin?: Bin): PartAccount[] {
  return [...parts.values()].filter((part) => bin === undefined || part.bin === bin);
}

export const binnedPartOf = ({ serial, bin, cause }: BinnedPart): BinnedPart => ({ serial, bin, cause });
