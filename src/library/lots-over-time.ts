/** A supplier's latest lots of each part, each against the one before it. */
import { pairFinder } from "../inspection/comparison/clusters.js";
import type { ComparedLot, LotComparison, Pair } from "../inspection/comparison/record.js";
import type { SupplierRecord } from "../inspection/history.js";
import type { LotStatus } from "../inspection/lot.js";
import type { InspectionStore } from "./inspection-types.js";
import { historyListing, lotListing } from "./listings.js";

/** Each one's attempts are read, and a chart has no room for more. */
const MOST_LOTS = 24;

export interface LotInTurn extends ComparedLot {
  /** Against the last lot before it that could be compared. Null where there is none, or this one cannot be. */
  readonly sinceLast: Pair | null;
}

export interface LotsOverTime extends Pick<SupplierRecord, "part" | "simulated">, Pick<LotComparison, "cautions"> {
  /** In the order in which they were opened. */
  readonly lots: readonly LotInTurn[];
  /** How many came before those. */
  readonly earlier: number;
}

function isCountedIn({ part, simulated }: SupplierRecord, lot: LotStatus): boolean {
  return lot.part === part && lot.verdict !== "void" && (lot.simulated ?? simulated) === simulated;
}

function inTurn({ lots, pairs }: LotComparison): LotInTurn[] {
  const pairOf = pairFinder(pairs);
  return lots.map((lot, index) => {
    const last = lots.slice(0, index).findLast(({ notCompared }) => notCompared === null);
    return { ...lot, sinceLast: (last && pairOf(lot.name, last.name)) ?? null };
  });
}

/** Of the lots that the supplier's history counts. That history names the damaged ones. */
export async function lotsOverTime(store: InspectionStore, supplier: string): Promise<LotsOverTime[]> {
  const { suppliers: records } = await historyListing(store, { supplier });
  const { lots } = await lotListing(store, { supplier });
  const ofEachPart: LotsOverTime[] = [];
  for (const record of records) {
    const names = lots.filter((lot) => isCountedIn(record, lot)).map(({ lot }) => lot);
    if (names.length === 0) continue; // its only lot was withdrawn just now
    const comparison = await store.compareLots(names.slice(-MOST_LOTS));
    const { part, simulated } = record;
    const earlier = names.length - comparison.lots.length;
    ofEachPart.push({ part, simulated, lots: inTurn(comparison), earlier, cautions: comparison.cautions });
  }
  return ofEachPart;
}
