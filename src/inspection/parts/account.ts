/** The one account of a lot that its lists, its report and its exports are made from. It reads little of a part that passed. */
import { SegbenchError } from "../../errors/error.js";
import { BINS } from "../../options/part-list.js";
import type { Bin, BinnedPart, LotSnapshot } from "../lot.js";
import { marksOf } from "./bins.js";
import { type PartAccount, partAccountant, type Setback, setbackOf } from "./part-account.js";

export interface LotAccount extends Pick<LotSnapshot, "lot" | "status" | "decisions"> {
  /** By their serials, in the order in which they came. Those that have no attempt come last. */
  readonly parts: ReadonlyMap<string, PartAccount>;
  /** How many parts each has. */
  readonly bins: Readonly<Record<Bin, number>>;
}

export function bySerial<Each extends { readonly serial: string | null }>(all: Iterable<Each>): Map<string, Each[]> {
  const groups = new Map<string, Each[]>();
  for (const each of all)
    if (each.serial !== null) groups.set(each.serial, groups.get(each.serial)?.concat(each) ?? [each]);
  return groups;
}

async function setbacksOf(snapshot: LotSnapshot): Promise<Setback[]> {
  const setbacks: Setback[] = [];
  for await (const attempt of snapshot.setbacks()) setbacks.push(setbackOf(attempt));
  return setbacks;
}

export async function accountOf(snapshot: LotSnapshot): Promise<LotAccount> {
  const { lot, status, decisions } = snapshot;
  const outlines = bySerial(await snapshot.outlines());
  const setbacks = bySerial(await setbacksOf(snapshot));
  const fingerprints = bySerial(marksOf(status).odd.size > 0 ? await snapshot.fingerprints() : []);
  for (const serial of [...status.unsettled, ...status.inHand]) if (!outlines.has(serial)) outlines.set(serial, []);

  const accountFor = partAccountant(snapshot);
  const parts = new Map<string, PartAccount>();
  const bins = { keep: 0, failed: 0, odd: 0, unsettled: 0 };
  for (const [serial, own] of outlines) {
    const evidence = {
      outlines: own,
      setbacks: setbacks.get(serial) ?? [],
      fingerprints: fingerprints.get(serial) ?? [],
    };
    const part = accountFor(serial, evidence);
    parts.set(serial, part);
    bins[part.bin]++;
  }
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
