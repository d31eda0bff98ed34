/** A search's answer together with what it left out, as the command line and the station both show it. */
import type { History, LotList } from "../inspection/store/outcomes.js";
import type { DamagedLot, HistoryFilter, LotFilter } from "../options/search.js";
import type { InspectionStore } from "./inspection-types.js";

export async function lotListing(store: InspectionStore, filter?: LotFilter): Promise<LotList> {
  const damaged: DamagedLot[] = [];
  const lots = await store.lots({ ...filter, onDamagedLot: (lot) => damaged.push(lot) });
  return { lots, damaged };
}

export async function historyListing(store: InspectionStore, filter?: HistoryFilter): Promise<History> {
  const damaged: DamagedLot[] = [];
  let withoutSupplier = 0;
  const suppliers = await store.history({
    ...filter,
    onDamagedLot: (lot) => damaged.push(lot),
    onWithoutSupplier(lots) {
      withoutSupplier = lots;
    },
  });
  return { suppliers, withoutSupplier, damaged };
}
