/** Sets lots against each other, and against a reference set. It judges no lot, and changes no disposition. */
import { SegbenchError } from "../../errors/error.js";
import { message } from "../../messages/message.js";
import { VERSION } from "../../package/version.js";
import { clustersOf, pairFinder } from "./clusters.js";
import { findingsAgainstReference, findingsAmongLots } from "./likeness-findings.js";
import type { Entry, LotEntry } from "./lot-entry.js";
import { pairsAmong, pairWithReference } from "./pairs.js";
import type { LotComparison, Sample } from "./record.js";
import type { ReferenceEntry } from "./reference-entry.js";
import { cautionsAbout, findingsOfEach } from "./remarks.js";

const MOST_DOUBTED_NAMED = 4;

const canBeCompared = ({ sample }: Entry): boolean => sample.notCompared === null;

/** Whether they are simulated. Throws if some are and some are not. */
function kindOf(lots: readonly Sample[], reference: Sample | undefined): boolean | null {
  const ofKind = (simulated: boolean): { lots: string[]; set?: string } => ({
    lots: lots.flatMap((lot) => (lot.simulated === simulated ? lot.name : [])),
    set: reference?.simulated === simulated ? reference.name : undefined,
  });
  const kinds = new Set([...lots, reference].flatMap((sample) => sample?.simulated ?? []));
  if (kinds.size < 2) return [...kinds][0] ?? null;
  throw new SegbenchError(
    "usage",
    message("simulated-beside-physical", { simulated: ofKind(true), physical: ofKind(false) }),
  );
}

export function compareEntries(entries: readonly LotEntry[], reference?: ReferenceEntry): LotComparison {
  const lots = entries.map(({ sample }) => sample);
  const simulated = kindOf(lots, reference?.sample);
  const compared = entries.filter(canBeCompared);
  const comparedLots = compared.map(({ sample }) => sample);
  const guide = reference && canBeCompared(reference) ? reference : undefined;

  const pairs = pairsAmong(compared);
  const againstReference = guide ? compared.map((lot) => pairWithReference(lot, guide)) : [];
  const pairOf = pairFinder(pairs);
  const clusters = clustersOf(comparedLots, pairOf);
  const likeness = [
    ...findingsAmongLots(clusters, pairOf),
    ...(guide ? findingsAgainstReference(clusters, guide.sample, againstReference) : []),
  ];
  const doubted = [...pairs, ...againstReference].filter(({ restsOnAllowance }) => restsOnAllowance);
  if (doubted.length > 0) {
    const examples = doubted.slice(0, MOST_DOUBTED_NAMED).map(({ lot, other }) => [other, lot] as const);
    likeness.splice(1, 0, message("alike-by-allowance", { examples, pairs: doubted.length }));
  }
  const nothingCompared = message("no-lots-compared", { only: comparedLots[0]?.name });
  return {
    madeAt: new Date().toISOString(),
    version: VERSION,
    simulated,
    lots,
    reference: reference?.sample ?? null,
    pairs,
    againstReference,
    clusters: clusters.map((cluster) => cluster.map(({ name }) => name)),
    findings: [...(likeness.length > 0 ? likeness : [nothingCompared]), ...findingsOfEach(entries, reference?.sample)],
    cautions: [...cautionsAbout(comparedLots, guide, [...pairs, ...againstReference]), message("likeness-is-assumed")],
  };
}
