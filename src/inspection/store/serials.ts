/** The table by which a serial's near twins are found. It follows from the attempts. */
import { twinKey } from "../../input/twins.js";
import { openRows } from "./begun-parts.js";
import type { Transaction } from "./database.js";
import type { Tables } from "./tables.js";

/** An entry of PostgreSQL's index holds 2,704 bytes, and the serial itself may take 2,000. */
const KEY_CHARACTERS = 100;
const ROWS_AT_ONCE = 2000;

const storedKey = (serial: string): string => [...twinKey(serial)].slice(0, KEY_CHARACTERS).join("");

export function serialRow(lotId: number, serial: string): Tables["serials"] {
  return { lot_id: lotId, twin_key: storedKey(serial), serial };
}

/** Those that are there already are passed over. */
export async function noteSerials({ queries }: Transaction, rows: readonly Tables["serials"][]): Promise<void> {
  for (let first = 0; first < rows.length; first += ROWS_AT_ONCE) {
    const insert = queries.insertInto("serials").values(rows.slice(first, first + ROWS_AT_ONCE));
    await insert.onConflict((conflict) => conflict.doNothing()).execute();
  }
}

/** The lot's serials that are this one, or differ from it only by a slip. */
export async function serialsLike({ queries }: Transaction, lotId: number, serial: string): Promise<string[]> {
  const alike = queries
    .selectFrom("serials")
    .select("serial")
    .where("lot_id", "=", lotId)
    .where("twin_key", "=", storedKey(serial));
  return (await alike.execute())
    .map((row) => row.serial)
    .filter((each) => twinKey(each) === twinKey(serial))
    .sort();
}

/** The ids of the lots that have this serial, or one that differs from it only by a slip. */
export async function lotsWithSerial(transaction: Transaction, serial: string): Promise<Set<number>> {
  const { queries, has } = transaction;
  if (!has("attempts")) return new Set();
  // An older store's table has other keys, or is not there.
  const candidates = has("lot_tallies")
    ? queries.selectFrom("serials").select(["lot_id", "serial"]).where("twin_key", "=", storedKey(serial))
    : queries.selectFrom("attempts").select(["lot_id", "serial"]).where("serial", "is not", null).distinct();
  const rows: { lot_id: number; serial: string | null }[] = await candidates.execute();
  rows.push(...(await openRows(transaction)));
  return new Set(rows.filter((row) => twinKey(row.serial ?? "") === twinKey(serial)).map(({ lot_id }) => lot_id));
}
