/** Copies a whole store into an empty one of either kind, and reads the copy back before it is committed. */
import { createHash } from "node:crypto";
import { setImmediate as nextTurn } from "node:timers/promises";
import { sql } from "kysely";
import { SegbenchError, throwIfAborted } from "../../errors/error.js";
import { type CopiedTable, type CopySource, changesSince, type Row, rowsOfStore, takeSnapshot } from "./copy-source.js";
import type { Database, Transaction } from "./database.js";
import type { Copied, CopyProgress } from "./outcomes.js";
import type { Queries } from "./tables.js";

/**
 * In an order in which every row finds those that it refers to. `key` are the columns that tell a table's rows apart. A
 * batch is one request, of a megabyte or two, so that a link's latency hardly counts.
 */
const TABLES = {
  reference_sets: { key: ["name"], batch: 20 },
  lots: { key: ["id"], batch: 200 },
  attempts: { key: ["id"], batch: 200 },
  withdrawals: { key: ["lot_id"], batch: 2000 },
  decisions: { key: ["id"], batch: 2000 },
  bench_checks: { key: ["id"], batch: 200 },
  lot_doubts: { key: ["id"], batch: 500 },
  begun_parts: { key: ["lot_id", "serial"], batch: 2000 },
  lot_tallies: { key: ["lot_id"], batch: 2000 },
  serials: { key: ["lot_id", "twin_key", "serial"], batch: 5000 },
  fingerprints: { key: ["lot_id", "number"], batch: 5000 },
} as const satisfies Record<CopiedTable, object>;
const TABLE_NAMES = Object.keys(TABLES) as CopiedTable[];

export interface CopyWatch {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: CopyProgress) => void;
}

/** A sum of the rows' hashes, since the two kinds of store sort text differently. */
class Checksum {
  rows = 0;
  sum = 0n;

  add(rows: readonly Row[]): void {
    for (const row of rows) {
      const text = JSON.stringify(Object.entries(row).sort(([one], [other]) => (one < other ? -1 : 1)));
      this.sum += BigInt(`0x${createHash("sha256").update(text).digest("hex")}`);
    }
    this.rows += rows.length;
  }
}

async function* inBatches(rows: Iterable<Row> | AsyncIterable<Row>, size: number): AsyncGenerator<Row[]> {
  let batch: Row[] = [];
  for await (const row of rows) {
    batch.push(row);
    if (batch.length < size) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

async function* batchesIn(queries: Queries, table: CopiedTable): AsyncGenerator<Row[]> {
  const { key, batch } = TABLES[table];
  const columns = sql.join(key.map((column) => sql.ref(column)));
  for (let last: Row | undefined; ; ) {
    const after = last && sql.join(key.map((column) => last?.[column]));
    const inOrder = queries.selectFrom(table).selectAll().orderBy(columns).limit(batch);
    const rows = (await (after ? inOrder.where(sql<boolean>`(${columns}) > (${after})`) : inOrder).execute()) as Row[];
    if (rows.length > 0) yield rows;
    if (rows.length < batch) return;
    last = rows.at(-1);
    await nextTurn(); // SQLite never yields by itself
  }
}

async function copyTable(source: CopySource, to: Queries, table: CopiedTable, watch: CopyWatch): Promise<void> {
  const [sent, readBack] = [new Checksum(), new Checksum()];
  const note = (step: CopyProgress["step"], checksum: Checksum, rows: readonly Row[]): void => {
    throwIfAborted(watch.signal);
    checksum.add(rows);
    if (table === "attempts") watch.onProgress?.({ step, done: checksum.rows, total: source.attemptCount });
  };
  for await (const rows of inBatches(rowsOfStore(source, table), TABLES[table].batch)) {
    await to.insertInto(table).values(rows).execute();
    note("copying", sent, rows);
  }
  for await (const rows of batchesIn(to, table)) note("verifying", readBack, rows);
  const isWhole = table !== "attempts" || sent.rows === source.attemptCount;
  if (!isWhole || readBack.rows !== sent.rows || readBack.sum !== sent.sum)
    throw new SegbenchError("storage", `The copy of the table "${table}" read back wrong, so nothing was kept.`);
}

/** Every other record hangs on a lot. */
export async function requireEmpty({ queries, has }: Transaction, name: string): Promise<void> {
  for (const table of ["lots", "reference_sets", "bench_checks"] as const) {
    if (has(table) && (await queries.selectFrom(table).select("content").limit(1).executeTakeFirst()))
      throw new SegbenchError("usage", `${name} holds records already. A store is only copied into an empty one.`);
  }
}

/** The source is not held meanwhile. If the target's server is lost, the copy begins again. */
export async function copyDatabase(from: Database, to: Database, watch: CopyWatch): Promise<Copied> {
  const source = await takeSnapshot(from, (done, total) => {
    throwIfAborted(watch.signal);
    watch.onProgress?.({ step: "counting", done, total });
  });
  const changes = await to.write(async (writing) => {
    const finish = await to.engine.prepareForCopy(writing.queries);
    await requireEmpty(writing, to.engine.name);
    for (const table of TABLE_NAMES) await copyTable(source, writing.queries, table, watch);
    await finish();
    return changesSince(source);
  });
  const damagedLots = source.lots.filter(({ id }) => source.damagedLotIds.has(id)).map(({ name }) => name);
  return {
    lots: source.lots.length,
    attempts: source.attemptCount,
    referenceSets: source.referenceSets.length,
    ...changes,
    ...(damagedLots.length > 0 && { damagedLots }),
  };
}
