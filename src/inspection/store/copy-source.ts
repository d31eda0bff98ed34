/** A store of any version as it was at one moment, as the rows that today's version has for it. */
import { type Selectable, sql } from "kysely";
import { readLot } from "./adapter/lots.js";
import { ATTEMPTS_AT_ONCE, countOfAttempts, OUTLINES_AT_ONCE, pagesOf } from "./attempts.js";
import { openRows } from "./begun-parts.js";
import type { Database, Transaction } from "./database.js";
import { DamagedRecord, isReadable } from "./errors.js";
import { fingerprintRows } from "./fingerprints.js";
import type { Copied } from "./outcomes.js";
import { serialRow } from "./serials.js";
import type { Tables } from "./tables.js";
import { allLotRows, isSealed, type LotRow, stateOf, tallyRow } from "./tallies.js";

export type Row = Record<string, string | number | null>;
/** The tokens of the source's commits mean nothing to the copy. */
export type CopiedTable = Exclude<keyof Tables, "commits" | "tallies">;

/** Of the attempts, it holds only each lot's last id. They never change, so they are read when they are needed. */
interface Moment {
  readonly lots: readonly LotRow[];
  readonly attemptCount: number;
  readonly referenceSets: readonly Row[];
  readonly decisions: readonly Row[];
  readonly benchChecks: readonly Row[];
  readonly lotDoubts: readonly Row[];
  /** Those that are still open. The others have their attempts. */
  readonly begunParts: readonly Row[];
}

export interface CopySource extends Moment {
  readonly database: Database;
  readonly tallies: readonly Row[];
  /** Those found so far. They are copied as they are, since a copy may be the way to rescue the rest. */
  readonly damagedLotIds: Set<number>;
}

async function momentOf(transaction: Transaction): Promise<Moment> {
  const allOf = async (table: "reference_sets" | "decisions" | "bench_checks" | "lot_doubts"): Promise<Row[]> =>
    transaction.has(table) ? transaction.queries.selectFrom(table).selectAll().execute() : [];
  return {
    lots: await allLotRows(transaction),
    attemptCount: await countOfAttempts(transaction),
    referenceSets: await allOf("reference_sets"),
    decisions: await allOf("decisions"),
    benchChecks: await allOf("bench_checks"),
    lotDoubts: await allOf("lot_doubts"),
    begunParts: await openRows(transaction),
  };
}

/** `onCounting` is told of each lot whose tally must first be worked out. */
export async function takeSnapshot(
  database: Database,
  onCounting: (done: number, total: number) => void,
): Promise<CopySource> {
  const moment = await database.read(momentOf);
  const tallies: Row[] = [];
  const damagedLotIds = new Set<number>();
  for (const [done, lot] of moment.lots.entries()) {
    if (!isSealed(lot)) onCounting(done, moment.lots.length);
    try {
      tallies.push(tallyRow(lot, (await stateOf(database.read, readLot(lot), lot)).tally));
    } catch (error) {
      if (!(error instanceof DamagedRecord)) throw error;
      damagedLotIds.add(lot.id);
      if (lot.tally !== null) tallies.push({ lot_id: lot.id, content: lot.tally, seal: lot.seal });
    }
  }
  return { database, tallies, damagedLotIds, ...moment };
}

/** By each one's name, a text that changes whenever it does. */
function versionsAt({ lots, referenceSets }: Moment): Record<"lots" | "sets", Map<string, string>> {
  const versionOfLot = ({ lastAttemptId, withdrawal, decisions, doubts, begun }: LotRow): string =>
    [lastAttemptId, withdrawal, decisions.length, doubts.length, ...begun].join(" ");
  return {
    lots: new Map(lots.map((lot) => [lot.name, versionOfLot(lot)])),
    sets: new Map(referenceSets.map(({ name, content }) => [String(name), String(content)])),
  };
}

/** What stations have done in the source since its snapshot was taken. */
export async function changesSince(
  source: CopySource,
): Promise<Pick<Copied, "addedMeanwhile" | "changedMeanwhile" | "checksMeanwhile">> {
  const moment = await source.database.read(momentOf);
  const [before, now] = [versionsAt(source), versionsAt(moment)];
  const changed = (kind: "lots" | "sets"): string[] =>
    [...new Set([...before[kind].keys(), ...now[kind].keys()])].filter(
      (name) => before[kind].get(name) !== now[kind].get(name),
    );
  const [lots, referenceSets] = [changed("lots"), changed("sets")];
  const addedMeanwhile = moment.attemptCount - source.attemptCount;
  const checksMeanwhile = moment.benchChecks.length - source.benchChecks.length;
  return {
    ...(checksMeanwhile > 0 && { checksMeanwhile }),
    ...(addedMeanwhile > 0 && { addedMeanwhile }),
    ...(lots.length + referenceSets.length > 0 && { changedMeanwhile: { lots, referenceSets } }),
  };
}

/** On a server, an attempt of one lot may commit after a later one of another. So each lot has its own last id. */
async function* attemptsOf<Column extends keyof Tables["attempts"]>(
  { database, lots }: CopySource,
  columns: (transaction: Transaction) => readonly Column[],
  size: number,
): AsyncGenerator<Pick<Selectable<Tables["attempts"]>, Column | "id" | "lot_id">> {
  const lastIds = new Map(lots.map(({ id, lastAttemptId }) => [id, lastAttemptId]));
  if (lots.length === 0) return;
  const pages = pagesOf(size, (afterId) =>
    database.read(async (transaction) => {
      const page = transaction.queries.selectFrom("attempts").where("id", ">", afterId).orderBy("id").limit(size);
      const selected = ["id", "lot_id", ...columns(transaction)].map((column) => sql.ref(column).as(column));
      return (await page.select(selected).execute()) as Selectable<Tables["attempts"]>[];
    }),
  );
  for await (const rows of pages) yield* rows.filter(({ id, lot_id }) => id <= (lastIds.get(lot_id) ?? 0));
}

/** A store of version 1 has no tokens, and the copy takes no attempt without one. */
async function* attemptRows(source: CopySource): AsyncGenerator<Row> {
  const ofEveryVersion = ["serial", "verdict", "overrules", "simulated", "content"] as const;
  const columns = ({ version, has }: Transaction): readonly (keyof Tables["attempts"])[] => [
    ...ofEveryVersion,
    ...(version > 1 ? (["token"] as const) : []),
    ...(has("bench_checks") ? (["bench"] as const) : []),
  ];
  for await (const row of attemptsOf(source, columns, ATTEMPTS_AT_ONCE)) {
    if (!isReadable(row)) source.damagedLotIds.add(row.lot_id);
    yield { ...row, token: row.token ?? `copied-${row.id}`, bench: row.bench ?? null };
  }
}

async function* serialRows(source: CopySource): AsyncGenerator<Row> {
  const noted = new Set<string>();
  for await (const { lot_id, serial } of attemptsOf(source, () => ["serial"], OUTLINES_AT_ONCE)) {
    if (serial === null || noted.has(`${lot_id} ${serial}`)) continue;
    noted.add(`${lot_id} ${serial}`);
    yield serialRow(lot_id, serial);
  }
}

/** Those of a damaged lot are left out. They are made again if it is ever written to. */
async function* rowsOfFingerprints({ database, lots, damagedLotIds }: CopySource): AsyncGenerator<Row> {
  for (const lot of lots)
    if (!damagedLotIds.has(lot.id) && readLot(lot).screen) yield* await fingerprintRows(database.read, lot);
}

export function rowsOfStore(source: CopySource, table: CopiedTable): Iterable<Row> | AsyncIterable<Row> {
  const { lots } = source;
  const rows: Record<CopiedTable, () => Iterable<Row> | AsyncIterable<Row>> = {
    reference_sets: () => source.referenceSets,
    lots: () => lots.map(({ id, name, content }) => ({ id, name, content })),
    attempts: () => attemptRows(source),
    withdrawals: () => lots.flatMap(({ id, withdrawal }) => (withdrawal ? { lot_id: id, content: withdrawal } : [])),
    decisions: () => source.decisions,
    bench_checks: () => source.benchChecks,
    lot_doubts: () => source.lotDoubts,
    begun_parts: () => source.begunParts,
    lot_tallies: () => source.tallies,
    serials: () => serialRows(source),
    fingerprints: () => rowsOfFingerprints(source),
  };
  return rows[table]();
}
