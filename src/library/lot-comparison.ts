/** Reads the lots of a comparison from the store, one at a time, so that only one lot's parts are ever in memory. */
import { setImmediate as nextTurn } from "node:timers/promises";
import { SegbenchError } from "../errors/error.js";
import { tidyText } from "../input/values.js";
import { compareEntries } from "../inspection/comparison/comparison.js";
import { entryOfLot, type LotEntry } from "../inspection/comparison/lot-entry.js";
import type { LotComparison } from "../inspection/comparison/record.js";
import { entryOfReference } from "../inspection/comparison/reference-entry.js";
import type { Database } from "../inspection/store/database.js";
import { DamagedRecord } from "../inspection/store/errors.js";
import { lotSnapshot, requireLot } from "../inspection/store/lots.js";
import { requireSet } from "../inspection/store/references.js";
import type { CompareLotsOptions } from "../options/comparison.js";
import { checkOptions } from "./arguments.js";

/** A lot that is named twice is there once, since its likeness to itself would say nothing. */
function distinctNames(names: readonly string[]): string[] {
  if (!Array.isArray(names) || names.length === 0)
    throw new SegbenchError("usage", "A comparison needs a list of one or more lots' names.");
  return [...new Set(names.map((name) => tidyText("A lot's name", name)))];
}

async function readEntry(database: Database, name: string): Promise<LotEntry> {
  try {
    return await entryOfLot(await lotSnapshot(database, await requireLot(database, name)));
  } catch (error) {
    if (!(error instanceof DamagedRecord)) throw error;
    throw new SegbenchError("bad-file", `Lot "${name}" cannot be compared. ${error.message}`);
  }
}

export async function compareLots(
  database: Database,
  lots: readonly string[],
  given?: CompareLotsOptions,
): Promise<LotComparison> {
  const names = distinctNames(lots);
  const { reference } = checkOptions("compareLots", given);
  const set = reference === undefined ? undefined : await requireSet(database, tidyText("The set's name", reference));
  const entries: LotEntry[] = [];
  for (const name of names) {
    entries.push(await readEntry(database, name));
    await nextTurn(); // SQLite never yields by itself, and benches need their turn
  }
  return compareEntries(entries, set && entryOfReference(set));
}
