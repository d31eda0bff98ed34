/** All that is on record of a lot, in the two pieces that stand before and after its attempts. */
import { accountOf, binnedPartOf, partsIn } from "./parts/account.js";
import type { ExportableSnapshot, LotRecord } from "./store/outcomes.js";

type Tail = Pick<LotRecord, "failedSerials" | "parts">;

export async function headOfRecord(snapshot: ExportableSnapshot): Promise<Omit<LotRecord, "attempts" | keyof Tail>> {
  const { status, decisions, begunParts } = snapshot;
  return {
    lot: await snapshot.lotAsStored(),
    status,
    ...(decisions.length > 0 && { decisions }),
    ...(begunParts.length > 0 && { begunParts }),
  };
}

export async function tailOfRecord(snapshot: ExportableSnapshot): Promise<Tail> {
  const parts = partsIn(await accountOf(snapshot));
  return {
    failedSerials: parts.flatMap(({ serial, standing }) => (standing === "fail" ? serial : [])).sort(),
    parts: parts.map(binnedPartOf),
  };
}
