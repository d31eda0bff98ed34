/**
 * A lot's state, which always follows from its attempts. A stored tally only saves counting them again. It is trusted
 * while its seal fits, and the seal covers the tally itself, the rules that made it, and the lot's last attempt.
 */
import { hash } from "node:crypto";
import { type ExpressionBuilder, sql } from "kysely";
import { type ClaimedCounts, COUNTING_RULES, type LotState, type Tally, withMiscount } from "../counting.js";
import type { Lot } from "../lot.js";
import { readLot } from "./adapter/lots.js";
import { recount } from "./adapter/recount.js";
import { readTally, tallyAsStored } from "./adapter/tallies.js";
import { type AttemptRange, attemptsWithEarlier, outlinesOfLot } from "./attempts.js";
import { type HeldPart, openRows, readBegunParts } from "./begun-parts.js";
import { type Database, type Reader, type Transaction, type Writing, within } from "./database.js";
import { DamagedRecord, parseContent } from "./errors.js";
import { rebuildFingerprints } from "./fingerprints.js";
import { noteSerials, serialRow } from "./serials.js";
import type { Tables } from "./tables.js";

/** A lot never changes, so it is read once and kept with its id. */
export interface StoredLot {
  readonly id: number;
  readonly lot: Lot;
}

/** What can change about a lot, as the store had it at one moment. Null is what it does not have. */
export interface StateRow extends AttemptRange {
  readonly tally: string | null;
  readonly seal: string | null;
  readonly withdrawal: string | null;
  /** Each has the oldest first. */
  readonly decisions: readonly string[];
  readonly doubts: readonly string[];
  /** The parts that are begun and still open, in no order. */
  readonly begun: readonly string[];
}

export interface StoredState extends LotState {
  readonly begun: readonly HeldPart[];
}

export type LotRow = StateRow & { readonly name: string; readonly content: string };

function stateColumns({ has }: Transaction, { selectFrom, fn, lit }: ExpressionBuilder<Tables, "lots">) {
  const ofLot = (table: "lot_tallies" | "tallies" | "withdrawals", column: "content" | "seal") =>
    has(table)
      ? selectFrom(table).select(sql.ref<string>(column).as(column)).whereRef("lot_id", "=", "lots.id")
      : sql<null>`NULL`;
  // As a range, since PostgreSQL would otherwise walk back through the attempts of every later lot.
  const lastAttempt = selectFrom("attempts")
    .select("attempts.id")
    .whereRef("lot_id", ">=", "lots.id")
    .whereRef("lot_id", "<=", "lots.id")
    .orderBy("lot_id", "desc")
    .orderBy("attempts.id", "desc")
    .limit(lit(1));
  return [
    fn.coalesce(lastAttempt, lit(0)).as("lastAttemptId"),
    ofLot(has("tallies") ? "tallies" : "lot_tallies", "content").as("tally"),
    ofLot("lot_tallies", "seal").as("seal"),
    ofLot("withdrawals", "content").as("withdrawal"),
  ] as const;
}

function stateRows(transaction: Transaction) {
  return transaction.queries
    .selectFrom("lots")
    .select("id")
    .select((builder) => stateColumns(transaction, builder));
}

function contentsByLot(rows: readonly { lot_id: number; content: string }[]): Map<number, string[]> {
  const byLot = new Map<number, string[]>();
  for (const { lot_id, content } of rows) byLot.set(lot_id, [...(byLot.get(lot_id) ?? []), content]);
  return byLot;
}

/** By the lot's id, for the lots from `firstId` to `lastId`. */
async function entriesOf(
  { queries, has }: Transaction,
  table: "decisions" | "lot_doubts",
  [firstId, lastId]: readonly [number, number],
): Promise<Map<number, string[]>> {
  if (!has(table)) return new Map();
  const all = queries.selectFrom(table).select(["lot_id", "content"]).orderBy("lot_id").orderBy("id");
  return contentsByLot(await all.where("lot_id", ">=", firstId).where("lot_id", "<=", lastId).execute());
}

/** `rows` are in the order of their ids. */
async function withEntries<Row extends { readonly id: number }>(
  transaction: Transaction,
  rows: readonly Row[],
): Promise<(Row & Pick<StateRow, "decisions" | "doubts" | "begun">)[]> {
  const ids = [rows[0]?.id ?? 0, rows.at(-1)?.id ?? 0] as const;
  const decisions = await entriesOf(transaction, "decisions", ids);
  const doubts = await entriesOf(transaction, "lot_doubts", ids);
  const begun = contentsByLot(await openRows(transaction, ids));
  return rows.map((row) => ({
    ...row,
    decisions: decisions.get(row.id) ?? [],
    doubts: doubts.get(row.id) ?? [],
    begun: begun.get(row.id) ?? [],
  }));
}

export async function stateRowOf(transaction: Transaction, lotId: number): Promise<StateRow> {
  const row = await stateRows(transaction).where("id", "=", lotId).executeTakeFirstOrThrow();
  return (await withEntries(transaction, [row]))[0] as StateRow;
}

export async function allLotRows(transaction: Transaction): Promise<LotRow[]> {
  if (!transaction.has("lots")) return [];
  return withEntries(transaction, await stateRows(transaction).select(["name", "content"]).orderBy("id").execute());
}

export async function lotRowsNamed(transaction: Transaction, names: readonly string[]): Promise<LotRow[]> {
  const named = stateRows(transaction).select(["name", "content"]).where("name", "in", names);
  return withEntries(transaction, await named.orderBy("id").execute());
}

/** Up to `count` of the lots before that one, or of the last ones. The newest first. */
export async function lotRowsBefore(
  transaction: Transaction,
  beforeId: number | undefined,
  count: number,
): Promise<LotRow[]> {
  if (!transaction.has("lots")) return [];
  const newest = stateRows(transaction).select(["name", "content"]).orderBy("id", "desc").limit(count);
  const rows = await (beforeId === undefined ? newest : newest.where("id", "<", beforeId)).execute();
  return (await withEntries(transaction, rows.reverse())).reverse();
}

/** It begins with the last attempt's id, so that a tally can still be known for genuine after that attempt is lost. */
function sealOf({ id, lastAttemptId }: AttemptRange, tally: string): string {
  return `${lastAttemptId} ${hash("sha256", `${COUNTING_RULES} ${id} ${lastAttemptId} ${tally}`, "base64url")}`;
}

export function isSealed(row: StateRow): row is StateRow & { readonly tally: string } {
  return row.tally !== null && row.seal === sealOf(row, row.tally);
}

export function tallyRow(range: AttemptRange, tally: Tally): Tables["lot_tallies"] {
  const content = tallyAsStored(tally);
  return { lot_id: range.id, content, seal: sealOf(range, content) };
}

export async function storeTally({ queries }: Writing, range: AttemptRange, tally: Tally): Promise<void> {
  const { lot_id, ...columns } = tallyRow(range, tally);
  const insert = queries.insertInto("lot_tallies").values({ lot_id, ...columns });
  await insert.onConflict((conflict) => conflict.column("lot_id").doUpdateSet(columns)).execute();
}

export function claimedTally({ tally }: StateRow): ClaimedCounts {
  try {
    return { ...JSON.parse(tally ?? "{}") };
  } catch {
    return {};
  }
}

/** Attempts are never deleted. If some are gone all the same, counting the rest could accept a rejected lot. */
function requireNoneLost(row: StateRow, counted: Tally): void {
  const wasOnceSealed = isSealed({ ...row, lastAttemptId: Number.parseInt(row.seal ?? "", 10) });
  const { attempts = 0 } = claimedTally(row);
  if (!wasOnceSealed || attempts <= counted.attempts) return;
  throw new DamagedRecord(
    "bad-file",
    `The store is damaged: it has only ${counted.attempts} of the ${attempts} attempts that the lot had. It was left untouched.`,
  );
}

export async function countAttempts(read: Reader, lot: Lot, row: StateRow): Promise<Tally> {
  const counted = await recount(lot, attemptsWithEarlier(read, row));
  requireNoneLost(row, counted);
  return withMiscount(counted, claimedTally(row));
}

export function stateWith(lot: Lot, tally: Tally, { withdrawal, decisions, doubts, begun }: StateRow): StoredState {
  return {
    lot,
    tally,
    withdrawal: withdrawal === null ? null : parseContent({ content: withdrawal }),
    decisions: decisions.map((content) => parseContent({ content })),
    doubts: doubts.map((content) => parseContent({ content })),
    begun: readBegunParts(begun),
  };
}

/** Changes nothing, and so works on a store of any version. */
export async function stateOf(read: Reader, lot: Lot, row: StateRow): Promise<StoredState> {
  const tally = isSealed(row) ? readTally(row.tally) : await countAttempts(read, lot, row);
  return stateWith(lot, tally, row);
}

/** Takes the lot's lock, and rebuilds all that follows from its attempts if its tally is not sealed, or if told to. */
export async function lockLot(
  writing: Writing,
  { id, lot }: StoredLot,
  { rebuild = false } = {},
): Promise<StoredState> {
  await writing.lock(`lot\n${id}`);
  const read = within(writing);
  const row = await stateRowOf(writing, id);
  if (isSealed(row) && !rebuild) return stateOf(read, lot, row);
  const tally = await countAttempts(read, lot, row);
  const serials = new Set((await outlinesOfLot(read, row)).flatMap(({ serial }) => serial ?? []));
  await noteSerials(
    writing,
    [...serials].map((serial) => serialRow(id, serial)),
  );
  if (lot.screen) await rebuildFingerprints(writing, row);
  await storeTally(writing, row, tally);
  return stateWith(lot, tally, row);
}

/** For a lot that is about to be written to. */
export async function mendedState(database: Database, stored: StoredLot): Promise<StoredState> {
  const row = await database.read((transaction) => stateRowOf(transaction, stored.id));
  return isSealed(row)
    ? stateOf(database.read, stored.lot, row)
    : database.write((writing) => lockLot(writing, stored));
}

/** A lot with a damaged record is passed over, so that the others stay in use. It says so when it is read. */
export async function mendEveryTally(database: Database): Promise<void> {
  for (const row of (await database.read(allLotRows)).filter((each) => !isSealed(each))) {
    try {
      await database.write((writing) => lockLot(writing, { id: row.id, lot: readLot(row) }));
    } catch (error) {
      if (!(error instanceof DamagedRecord)) throw error;
    }
  }
}
