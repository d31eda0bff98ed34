/** Lots in the store. The rules that are applied here are in the folder above. */
import { randomUUID } from "node:crypto";
import { SegbenchError } from "../../errors.js";
import { type Intent, requireAdmissible } from "../admission.js";
import { attemptInLot } from "../attempts.js";
import * as rules from "../counting.js";
import { statusOf } from "../disposition.js";
import type { Attempt, Lot, LotRecord, LotStatus, Recorded, Withdrawal } from "../lot.js";
import { type AttemptOfPart, recount } from "../recount.js";
import { automaticSerial, twinKey } from "../serials.js";
import { type Database, parseContent, type Transaction } from "./database.js";

/** A lot never changes, so it is read once and kept with its id. */
export interface StoredLot {
  readonly id: number;
  readonly lot: Lot;
}

const storedLot = (row: { id: number; content: string }): StoredLot => ({ id: row.id, lot: parseContent(row) });
const ROWS_AT_ONCE = 2000;

async function allLots({ queries }: Transaction): Promise<StoredLot[]> {
  return (await queries.selectFrom("lots").select(["id", "content"]).orderBy("id").execute()).map(storedLot);
}

async function findLot({ queries }: Transaction, name: string): Promise<StoredLot | undefined> {
  const row = await queries.selectFrom("lots").select(["id", "content"]).where("name", "=", name).executeTakeFirst();
  return row && storedLot(row);
}

async function attemptsOfPart({ queries }: Transaction, lotId: number, serial: string | null): Promise<Attempt[]> {
  if (serial === null) return [];
  const ofPart = queries
    .selectFrom("attempts")
    .select(["id", "content"])
    .where("lot_id", "=", lotId)
    .where("serial", "=", serial);
  // Sorted here, since ORDER BY would tempt the database to walk the whole lot in order.
  return (await ofPart.execute()).sort((one, other) => one.id - other.id).map(parseContent<Attempt>);
}

async function* attemptsOfLot({ queries }: Transaction, lotId: number): AsyncGenerator<Attempt> {
  const ofLot = queries.selectFrom("attempts").select(["id", "content"]).where("lot_id", "=", lotId).orderBy("id");
  for (let lastId: number | undefined = 0; lastId !== undefined; ) {
    const rows: { id: number; content: string }[] = await ofLot.where("id", ">", lastId).limit(ROWS_AT_ONCE).execute();
    yield* rows.map(parseContent<Attempt>);
    lastId = rows.length === ROWS_AT_ONCE ? rows.at(-1)?.id : undefined;
  }
}

async function noteSerial({ queries }: Transaction, lotId: number, serial: string): Promise<void> {
  await queries
    .insertInto("serials")
    .values({ lot_id: lotId, twin_key: twinKey(serial), serial })
    .execute();
}

/** Keeps only the serials in memory, and reads a part's earlier attempts again where it has any. */
async function* attemptsWithEarlier(transaction: Transaction, lotId: number): AsyncGenerator<AttemptOfPart> {
  const timesSeen = new Map<string | null, number>();
  for await (const attempt of attemptsOfLot(transaction, lotId)) {
    const seen = timesSeen.get(attempt.serial) ?? 0;
    timesSeen.set(attempt.serial, seen + 1);
    yield { attempt, earlier: seen ? (await attemptsOfPart(transaction, lotId, attempt.serial)).slice(0, seen) : [] };
  }
}

/** Works the tallies out from the attempts, for a store from before there were any. */
export async function rebuildTallies(transaction: Transaction): Promise<void> {
  const { queries } = transaction;
  for (const { id, lot } of await allLots(transaction)) {
    const parts = await queries.selectFrom("attempts").select("serial").distinct().where("lot_id", "=", id).execute();
    for (const { serial } of parts) if (serial !== null) await noteSerial(transaction, id, serial);
    const tally = await recount(lot, attemptsWithEarlier(transaction, id));
    await queries
      .insertInto("tallies")
      .values({ lot_id: id, content: JSON.stringify(tally) })
      .execute();
  }
}

/** In a transaction that writes, this also takes the lot's lock. A tally that an earlier release wrote is not trusted. */
async function stateOf(transaction: Transaction, { id, lot }: StoredLot): Promise<rules.LotState> {
  const { queries, locksRows } = transaction;
  const ofLot = queries.selectFrom("tallies").select("content").where("lot_id", "=", id);
  const tally = parseContent<rules.Tally>(
    (await (locksRows ? ofLot.forUpdate() : ofLot).executeTakeFirst()) ?? { content: "" },
  );
  const withdrawal = await queries
    .selectFrom("withdrawals")
    .select("content")
    .where("lot_id", "=", id)
    .executeTakeFirst();
  return {
    lot,
    tally: tally.rules === rules.COUNTING_RULES ? tally : await recount(lot, attemptsWithEarlier(transaction, id)),
    withdrawal: withdrawal ? parseContent(withdrawal) : null,
  };
}

export async function requireLot(database: Database, name: string): Promise<StoredLot> {
  const stored = await database.transaction("read", (transaction) => findLot(transaction, name));
  if (stored) return stored;
  throw new SegbenchError("usage", `There is no lot "${name}". \`segbench lot list\` shows those there are.`);
}

/** Also gives the names of other lots that differ from this one's only by a slip. */
export function insertLot(database: Database, lot: Lot): Promise<StoredLot & { twins: string[] }> {
  const content = JSON.stringify(lot);
  return database.transaction("write", async (transaction) => {
    const { queries } = transaction;
    const existing = await findLot(transaction, lot.name);
    // The very same lot, to the millisecond, is this call's own from before a lost server.
    if (existing && JSON.stringify(existing.lot) !== content)
      throw new SegbenchError("usage", `There is already a lot "${lot.name}", and a lot is never changed.`);
    if (!existing) await queries.insertInto("lots").values({ name: lot.name, content }).execute();
    const rows = await queries.selectFrom("lots").select(["id", "name"]).execute();
    const id = rows.find(({ name }) => name === lot.name)?.id ?? 0;
    if (!existing)
      await queries
        .insertInto("tallies")
        .values({ lot_id: id, content: JSON.stringify(rules.EMPTY_TALLY) })
        .execute();
    return {
      id,
      lot,
      twins: rows.map(({ name }) => name).filter((name) => name !== lot.name && twinKey(name) === twinKey(lot.name)),
    };
  });
}

export function lotStatus(database: Database, stored: StoredLot): Promise<LotStatus> {
  return database.transaction("read", async (transaction) => statusOf(await stateOf(transaction, stored)));
}

export function listStatuses(database: Database): Promise<LotStatus[]> {
  return database.transaction("read", async (transaction) => {
    const statuses: LotStatus[] = [];
    for (const stored of await allLots(transaction)) statuses.push(statusOf(await stateOf(transaction, stored)));
    return statuses;
  });
}

export function withdrawLot(database: Database, stored: StoredLot, withdrawal: Withdrawal): Promise<LotStatus> {
  const content = JSON.stringify(withdrawal);
  return database.transaction("write", async (transaction) => {
    const state = await stateOf(transaction, stored);
    if (!state.withdrawal)
      await transaction.queries.insertInto("withdrawals").values({ lot_id: stored.id, content }).execute();
    else if (JSON.stringify(state.withdrawal) !== content)
      throw new SegbenchError("usage", `Lot "${stored.lot.name}" is void already (${state.withdrawal.reason}).`);
    return statusOf({ ...state, withdrawal });
  });
}

/** Throws unless the attempt may be made. */
export function checkIntent(database: Database, stored: StoredLot, intent: Intent): Promise<void> {
  return database.transaction("read", async (transaction) => {
    const earlier = await attemptsOfPart(transaction, stored.id, intent.serial);
    requireAdmissible(await stateOf(transaction, stored), earlier, intent);
  });
}

/** The lot's serials that are this one, or differ from it only by a slip. */
export function serialsLike(database: Database, { id }: StoredLot, serial: string): Promise<string[]> {
  return database.transaction("read", async ({ queries }) => {
    const alike = queries
      .selectFrom("serials")
      .select("serial")
      .where("lot_id", "=", id)
      .where("twin_key", "=", twinKey(serial));
    return (await alike.execute()).map((row) => row.serial).sort();
  });
}

/** The newest first. */
export function latestAttempts(database: Database, { id }: StoredLot, count: number): Promise<Attempt[]> {
  return database.transaction("read", async ({ queries }) => {
    const latest = queries
      .selectFrom("attempts")
      .select("content")
      .where("lot_id", "=", id)
      .orderBy("id", "desc")
      .limit(count);
    return (await latest.execute()).map(parseContent<Attempt>);
  });
}

async function freeSerial(transaction: Transaction, lotId: number, drawn: number): Promise<string> {
  for (let number = drawn + 1; ; number++) {
    if ((await attemptsOfPart(transaction, lotId, automaticSerial(number))).length === 0)
      return automaticSerial(number);
  }
}

/** Within a transaction that writes. `token` makes it harmless to call this again for the same attempt. */
export async function appendAttempt(
  transaction: Transaction,
  stored: StoredLot,
  unnumbered: Attempt,
  { token, tests }: { readonly token: string; readonly tests?: readonly string[] },
): Promise<Recorded> {
  const { queries } = transaction;
  const state = await stateOf(transaction, stored);
  const own = await queries.selectFrom("attempts").select("content").where("token", "=", token).executeTakeFirst();
  if (own) {
    const attempt = parseContent<Attempt>(own);
    const all = await attemptsOfPart(transaction, stored.id, attempt.serial);
    const isRetest = rules.standingOf(all.slice(0, -1)) !== undefined;
    return { attempt, standing: rules.standingOf(all), isRetest, status: statusOf(state) };
  }

  const earlier = await attemptsOfPart(transaction, stored.id, unnumbered.serial);
  const judged = attemptInLot(state, earlier, unnumbered);
  requireAdmissible(state, earlier, { ...judged, tests });
  const needsNumber = judged.serial === null && rules.drawsPart(judged);
  const serial = needsNumber ? await freeSerial(transaction, stored.id, rules.partsDrawn(state.tally)) : judged.serial;
  const attempt = { ...judged, serial, countingRules: rules.COUNTING_RULES };
  const tally = rules.tallyAfter(state, earlier, attempt);
  const row = {
    ...{ lot_id: stored.id, serial, token, verdict: attempt.verdict, content: JSON.stringify(attempt) },
    overrules: Number(attempt.overrule !== null),
    simulated: attempt.simulated === null ? null : Number(attempt.simulated),
  };
  await queries.insertInto("attempts").values(row).execute();
  if (serial !== null && earlier.length === 0) await noteSerial(transaction, stored.id, serial);
  await queries
    .updateTable("tallies")
    .set({ content: JSON.stringify(tally) })
    .where("lot_id", "=", stored.id)
    .execute();
  return {
    attempt,
    standing: rules.standingOf([...earlier, attempt]),
    isRetest: rules.standingOf(earlier) !== undefined,
    status: statusOf({ ...state, tally }),
  };
}

/** Show a verdict only once this has returned. `tests` are those that the attempt's bench can do. */
export function recordAttempt(
  database: Database,
  stored: StoredLot,
  attempt: Attempt,
  tests?: readonly string[],
): Promise<Recorded> {
  const token = randomUUID();
  return database.transaction("write", (transaction) => appendAttempt(transaction, stored, attempt, { token, tests }));
}

export function lotRecord(database: Database, stored: StoredLot): Promise<LotRecord> {
  return database.transaction("read", async (transaction) => {
    const status = statusOf(await stateOf(transaction, stored));
    const attempts: Attempt[] = [];
    for await (const attempt of attemptsOfLot(transaction, stored.id)) attempts.push(attempt);
    return { lot: stored.lot, status, attempts, failedSerials: rules.failedSerials(attempts) };
  });
}
