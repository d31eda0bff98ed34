/** The few figures of each attempt that a screening needs. They follow from the attempts, which are far longer. */
import type { Lot } from "../lot.js";
import type { PartFingerprint } from "../screening/fingerprint.js";
import { fingerprintOfAttempt } from "../screening/fingerprint.js";
import { type AttemptRange, attemptsOfLot } from "./attempts.js";
import { type Reader, type Transaction, type Writing, within } from "./database.js";
import type { Tables } from "./tables.js";

const ROWS_AT_ONCE = 2000;

type LotRange = AttemptRange & { readonly lot: Lot };

const rowOf = (lotId: number, fingerprint: PartFingerprint, number: number): Tables["fingerprints"] => ({
  lot_id: lotId,
  number,
  content: JSON.stringify(fingerprint),
});

/** From the attempts themselves. */
export async function fingerprintRows(read: Reader, range: AttemptRange): Promise<Tables["fingerprints"][]> {
  const rows: Tables["fingerprints"][] = [];
  for await (const attempt of attemptsOfLot(read, range)) {
    const fingerprint = fingerprintOfAttempt(attempt);
    if (fingerprint) rows.push(rowOf(range.id, fingerprint, rows.length));
  }
  return rows;
}

async function storeRows({ queries }: Writing, rows: readonly Tables["fingerprints"][]): Promise<void> {
  for (let first = 0; first < rows.length; first += ROWS_AT_ONCE) {
    const insert = queries.insertInto("fingerprints").values(rows.slice(first, first + ROWS_AT_ONCE));
    const replacing = insert.onConflict((conflict) =>
      conflict.columns(["lot_id", "number"]).doUpdateSet(({ ref }) => ({ content: ref("excluded.content") })),
    );
    await replacing.execute();
  }
}

export async function rebuildFingerprints(writing: Writing, range: AttemptRange): Promise<PartFingerprint[]> {
  const rows = await fingerprintRows(within(writing), range);
  await storeRows(writing, rows);
  return rows.map(({ content }) => JSON.parse(content));
}

/** None, if any is garbled. */
function parsedIfWhole(rows: readonly { readonly content: string }[]): PartFingerprint[] {
  try {
    return rows.map(({ content }) => JSON.parse(content));
  } catch {
    return [];
  }
}

/** Those that have been read for each open lot. They are of attempts that were committed, and so can never change. */
const alreadyRead = new WeakMap<Lot, readonly PartFingerprint[]>();

/** The lot's first `count`, or fewer if any is lost. */
async function readFingerprints(
  { queries }: Transaction,
  { id, lot }: LotRange,
  count: number,
): Promise<PartFingerprint[]> {
  const known = alreadyRead.get(lot)?.slice(0, count) ?? [];
  const ofLot = queries.selectFrom("fingerprints").select("content").where("lot_id", "=", id).orderBy("number");
  const rows = await ofLot.where("number", ">=", known.length).where("number", "<", count).execute();
  const fingerprints = known.concat(parsedIfWhole(rows));
  if (fingerprints.length === count) alreadyRead.set(lot, fingerprints);
  return fingerprints;
}

/** The `count` that the lot has by its tally. If any has been lost, they are read from the attempts. */
export async function fingerprintsOfLot(read: Reader, range: LotRange, count: number): Promise<PartFingerprint[]> {
  const stored = await read((transaction) => readFingerprints(transaction, range, count));
  return stored.length === count ? stored : parsedIfWhole(await fingerprintRows(read, range));
}

/**
 * Adds the fingerprint of the lot's last attempt to the `count` that it has by its tally, and gives them all. If any has
 * been lost, they are made again.
 */
export async function addFingerprint(
  writing: Writing,
  stored: LotRange,
  count: number,
  fingerprint: PartFingerprint,
): Promise<PartFingerprint[]> {
  const earlier = await readFingerprints(writing, stored, count);
  if (earlier.length < count) return rebuildFingerprints(writing, stored);
  await storeRows(writing, [rowOf(stored.id, fingerprint, count)]);
  return [...earlier, fingerprint];
}
