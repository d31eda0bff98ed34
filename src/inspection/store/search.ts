/** Finds lots, and the names that a store knows. A lot that cannot be counted is named apart, so that the others stay in use. */

import { setImmediate as nextTurn } from "node:timers/promises";
import { tidyText } from "../../input/values.js";
import type { LotFilter } from "../../options/search.js";
import { benchKey } from "../benches/check.js";
import { statusOf } from "../disposition.js";
import {
  type Delivery,
  isRelatedLot,
  isSameDelivery,
  type LotWithStatus,
  outlineOf,
  supplierRecords,
} from "../history.js";
import type { Lot } from "../lot.js";
import { lotMatcher, statusMatcher } from "../lot-filter.js";
import { distinctSuppliers } from "../supplier-names.js";
import { readLot } from "./adapter/lots.js";
import { lotsOfBenches } from "./bench-checks.js";
import type { Database } from "./database.js";
import { DamagedRecord } from "./errors.js";
import type { History, LotList, LotPage } from "./outcomes.js";
import { lotsWithSerial } from "./serials.js";
import { withEarlierLots } from "./statuses.js";
import { allLotRows, type LotRow, lotRowsBefore, stateOf } from "./tallies.js";

const LOTS_AT_ONCE = 500;

type LotTest = (lot: Lot, id: number) => boolean;
interface Found {
  readonly found: (LotWithStatus & { readonly id: number })[];
  readonly damaged: LotList["damaged"];
}

async function lotsAmong({ read }: Database, rows: readonly LotRow[], isSought: LotTest): Promise<Found> {
  const { found, damaged }: Found = { found: [], damaged: [] };
  for (const row of rows) {
    try {
      const lot = readLot(row);
      if (isSought(lot, row.id))
        found.push({ id: row.id, lot: outlineOf(lot), status: statusOf(await stateOf(read, lot, row)) });
    } catch (error) {
      if (!(error instanceof DamagedRecord)) throw error;
      damaged.push({ lot: row.name, message: `Lot "${row.name}" cannot be counted. ${error.message}` });
    }
  }
  return { found: await withEarlierLots(read, found), damaged };
}

/** In the order in which they were opened. */
async function lotsWhere(database: Database, isSought: LotTest): Promise<Found> {
  return lotsAmong(database, await database.read(allLotRows), isSought);
}

/** For all of a filter that can be told without counting the lot. */
async function lotTestFor(database: Database, filter: LotFilter): Promise<LotTest> {
  const matchesLot = lotMatcher(filter);
  const serial = filter.serial === undefined ? undefined : tidyText("The serial", filter.serial);
  const ids = serial === undefined ? undefined : await database.read((each) => lotsWithSerial(each, serial));
  const bench = filter.bench === undefined ? undefined : tidyText("The bench's name", filter.bench);
  const keys = bench && [true, false].map((simulated) => benchKey(bench, simulated));
  const ofBench = keys ? await database.read((each) => lotsOfBenches(each, keys)) : undefined;
  return (lot, id) => (ids?.has(id) ?? true) && (ofBench?.has(id) ?? true) && matchesLot(lot);
}

export async function listLots(database: Database, filter: LotFilter): Promise<LotList> {
  const matchesStatus = statusMatcher(filter);
  const { found, damaged } = await lotsWhere(database, await lotTestFor(database, filter));
  return { lots: found.map(({ status }) => status).filter(matchesStatus), damaged };
}

/** The newest first. It reads only as far back as it must, and names the damaged lots that it comes across. */
export async function pageOfLots(
  database: Database,
  filter: LotFilter,
  size: number,
  before?: number,
): Promise<LotPage> {
  const matchesStatus = statusMatcher(filter);
  const isSought = await lotTestFor(database, filter);
  const { found, damaged }: Found = { found: [], damaged: [] };
  for (let beforeId = before; found.length <= size; ) {
    const rows = await database.read((transaction) => lotRowsBefore(transaction, beforeId, LOTS_AT_ONCE));
    const among = await lotsAmong(database, rows, isSought);
    found.push(...among.found.filter(({ status }) => matchesStatus(status)));
    damaged.push(...among.damaged);
    if (rows.length < LOTS_AT_ONCE) break;
    beforeId = rows.at(-1)?.id;
    await nextTurn(); // SQLite never yields by itself, and benches need their turn
  }
  const shown = found.slice(0, size);
  return {
    lots: shown.map(({ status }) => status),
    damaged,
    older: found.length > size ? shown.at(-1)?.id : undefined,
  };
}

export async function historyOf(database: Database, filter: Pick<LotFilter, "supplier" | "part">): Promise<History> {
  const { found, damaged } = await lotsWhere(database, lotMatcher(filter));
  const withoutSupplier = found.filter(({ lot, status }) => !lot.supplier && status.verdict !== "void").length;
  return { suppliers: supplierRecords(found), withoutSupplier, damaged };
}

/** Those of the same supplier and part, label or lot code. */
export async function lotsRelatedTo(database: Database, lot: Lot): Promise<LotWithStatus[]> {
  if (!lot.supplier && !lot.label && !lot.lotCode) return [];
  return (await lotsWhere(database, (other) => isRelatedLot(lot, other))).found;
}

export async function lotsOfDelivery(database: Database, delivery: Delivery): Promise<LotWithStatus[]> {
  return (await lotsWhere(database, (other) => isSameDelivery(delivery, other))).found;
}

function supplierIn(row: LotRow): string | null {
  try {
    return readLot(row).supplier;
  } catch (error) {
    if (error instanceof DamagedRecord) return null; // the list of lots names it
    throw error;
  }
}

/** It counts no lot. A void one is left out, since a misspelt supplier may be why it is void. */
export async function supplierNames(database: Database): Promise<string[]> {
  const rows = await database.read(allLotRows);
  return distinctSuppliers(rows.flatMap((row) => (row.withdrawal === null && supplierIn(row)) || []));
}

/** Of the reference sets. It reads none of them, so a damaged one is no obstacle. */
export async function setNames(database: Database): Promise<string[]> {
  const rows = await database.read(async ({ queries, has }) =>
    has("reference_sets") ? queries.selectFrom("reference_sets").select("name").execute() : [],
  );
  return rows.map(({ name }) => name);
}
