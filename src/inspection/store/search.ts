/** Finds lots. One that cannot be counted is named apart, so that the others stay in use. */
import { tidyText } from "../../errors.js";
import { statusOf } from "../disposition.js";
import { adviceOnOpening, bearsOn, type LotWithStatus, outlineOf, supplierRecords } from "../history.js";
import type { Lot } from "../lot.js";
import { type LotFilter, lotMatcher, statusMatcher } from "../lot-filter.js";
import type { Database } from "./database.js";
import { DamagedRecord, parseContent } from "./errors.js";
import type { History, LotList } from "./outcomes.js";
import { lotsWithSerial } from "./serials.js";
import { allLotRows, stateOf } from "./tallies.js";

/** In the order in which they were opened. */
async function lotsWhere(
  { read }: Database,
  isSought: (lot: Lot, id: number) => boolean,
): Promise<{ found: LotWithStatus[]; damaged: LotList["damaged"] }> {
  const [found, damaged]: [LotWithStatus[], LotList["damaged"]] = [[], []];
  for (const row of await read(allLotRows)) {
    try {
      const lot = parseContent<Lot>(row);
      if (isSought(lot, row.id)) found.push({ lot: outlineOf(lot), status: statusOf(await stateOf(read, lot, row)) });
    } catch (error) {
      if (!(error instanceof DamagedRecord)) throw error;
      damaged.push({ lot: row.name, message: `Lot "${row.name}" cannot be counted. ${error.message}` });
    }
  }
  return { found, damaged };
}

export async function listLots(database: Database, filter: LotFilter): Promise<LotList> {
  const [matchesLot, matchesStatus] = [lotMatcher(filter), statusMatcher(filter)];
  const serial = filter.serial === undefined ? undefined : tidyText("The serial", filter.serial);
  const ids = serial === undefined ? undefined : await database.read((each) => lotsWithSerial(each, serial));
  const { found, damaged } = await lotsWhere(database, (lot, id) => (ids?.has(id) ?? true) && matchesLot(lot));
  return { lots: found.map(({ status }) => status).filter(matchesStatus), damaged };
}

export async function historyOf(database: Database, filter: Pick<LotFilter, "supplier" | "part">): Promise<History> {
  const { found, damaged } = await lotsWhere(database, lotMatcher(filter));
  const withoutSupplier = found.filter(({ lot, status }) => !lot.supplier && status.verdict !== "void").length;
  return { suppliers: supplierRecords(found), withoutSupplier, damaged };
}

export async function adviceFromEarlierLots(database: Database, lot: Lot): Promise<string[]> {
  if (!lot.supplier && !lot.label && !lot.lotCode) return [];
  const { found } = await lotsWhere(database, (other) => bearsOn(lot, other));
  return adviceOnOpening(lot, found);
}
