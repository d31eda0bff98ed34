/**
 * Reads a lot's attempts. They are only ever appended, and in the order of their ids. So those up to a known id are a
 * snapshot that can be read a page at a time, with no lock held in between.
 */
import { setImmediate as nextTurn } from "node:timers/promises";
import type { TestResult } from "../../results/records.js";
import type { Attempt, AttemptOutline, LotSnapshot } from "../lot.js";
import { type AttemptAsStored, readAttempt } from "./adapter/attempts.js";
import { type Reader, type Transaction, within } from "./database.js";
import { parseContent } from "./errors.js";

/** A measured part takes about 10 kB. */
export const ATTEMPTS_AT_ONCE = 200;
export const OUTLINES_AT_ONCE = 5000;
const LARGEST_ID = 2 ** 31 - 1;

/** A lot's attempts as they were at one moment. */
export interface AttemptRange {
  readonly id: number;
  /** 0 for a lot that has none. */
  readonly lastAttemptId: number;
}

export interface AttemptOfPart {
  readonly attempt: Attempt;
  /** Those that the same part had before. */
  readonly earlier: readonly Attempt[];
}

/** `readPage` gives up to `size` rows whose ids are above the one that it is given, in order. */
export async function* pagesOf<Row extends { readonly id: number }>(
  size: number,
  readPage: (afterId: number) => Promise<Row[]>,
): AsyncGenerator<Row[]> {
  for (let afterId = 0; ; ) {
    const rows = await readPage(afterId);
    const last = rows.at(-1);
    if (last) yield rows;
    if (!last || rows.length < size) return;
    afterId = last.id;
    // SQLite never yields by itself. Benches need their turn, and so does the freeing of its memory.
    await nextTurn();
  }
}

function pageOf({ queries }: Transaction, { id, lastAttemptId }: AttemptRange, afterId: number, size: number) {
  return queries
    .selectFrom("attempts")
    .where("lot_id", "=", id)
    .where("id", ">", afterId)
    .where("id", "<=", lastAttemptId)
    .orderBy("id")
    .limit(size);
}

async function* parsedAttempts<Parsed>(
  read: Reader,
  range: AttemptRange,
  parse: (row: { content: string }) => Parsed,
): AsyncGenerator<Parsed> {
  const readPage = (afterId: number): Promise<{ id: number; content: string }[]> =>
    read((transaction) => pageOf(transaction, range, afterId, ATTEMPTS_AT_ONCE).select(["id", "content"]).execute());
  if (range.lastAttemptId === 0) return;
  for await (const rows of pagesOf(ATTEMPTS_AT_ONCE, readPage)) for (const row of rows) yield parse(row);
}

export function attemptsAsStored(read: Reader, range: AttemptRange): AsyncGenerator<AttemptAsStored> {
  return parsedAttempts(read, range, parseContent<AttemptAsStored>);
}

export function textsOfAttempts(read: Reader, range: AttemptRange): AsyncGenerator<string> {
  return parsedAttempts(read, range, ({ content }) => content);
}

export function attemptsOfLot(read: Reader, range: AttemptRange): AsyncGenerator<Attempt> {
  return parsedAttempts(read, range, readAttempt);
}

/** Those after the attempt `afterId` that did not pass or that overruled a failure, in order. A search for resemblances is slower. */
export async function* setbacksOfLot(
  read: Reader,
  range: AttemptRange,
  { afterId = 0, withResemblances = false },
): AsyncGenerator<Attempt> {
  const readPage = (afterPage: number): Promise<{ id: number; content: string }[]> =>
    read((transaction) =>
      pageOf(transaction, range, Math.max(afterId, afterPage), ATTEMPTS_AT_ONCE)
        .select(["id", "content"])
        .where((row) =>
          row.or([
            row("verdict", "!=", "pass"),
            row("overrules", "=", 1),
            ...(withResemblances ? [row("content", "like", '%"kind":"resemblance"%')] : []),
          ]),
        )
        .execute(),
    );
  for await (const rows of pagesOf(ATTEMPTS_AT_ONCE, readPage)) for (const row of rows) yield readAttempt(row);
}

export async function outlinesOfLot(read: Reader, range: AttemptRange): Promise<AttemptOutline[]> {
  const columns = ["id", "serial", "verdict", "overrules"] as const;
  const pages = pagesOf(OUTLINES_AT_ONCE, (afterId) =>
    read((transaction) => pageOf(transaction, range, afterId, OUTLINES_AT_ONCE).select(columns).execute()),
  );
  const outlines: AttemptOutline[] = [];
  for await (const rows of pages) {
    for (const { serial, verdict, overrules } of rows)
      outlines.push({ serial, verdict: verdict as Attempt["verdict"], overrule: overrules ? "" : null });
  }
  return outlines;
}

/** The two ways to go through a lot without reading all of every attempt. */
export function briefAttempts(read: Reader, range: AttemptRange): Pick<LotSnapshot, "outlines" | "setbacks"> {
  return {
    outlines: () => outlinesOfLot(read, range),
    setbacks: (withResemblances) => setbacksOfLot(read, range, { withResemblances }),
  };
}

/** Only the attempts that have a tag are fetched. The others still fill the pages, or one query could scan a whole lot. */
export async function tagNamesOfLot(read: Reader, range: AttemptRange): Promise<string[]> {
  const readPage = (afterId: number): Promise<{ id: number; content: string | null }[]> =>
    read((transaction) =>
      pageOf(transaction, range, afterId, ATTEMPTS_AT_ONCE)
        .select((row) => [
          "id",
          row.case().when("content", "like", '%"tags":{"%').then(row.ref("content")).end().as("content"),
        ])
        .execute(),
    );
  const names = new Set<string>();
  for await (const rows of pagesOf(ATTEMPTS_AT_ONCE, readPage)) {
    const tagged = rows.flatMap(({ content }) => (content === null ? [] : parseContent<AttemptAsStored>({ content })));
    for (const name of tagged.flatMap(({ tags = {} }) => Object.keys(tags))) names.add(name);
  }
  return [...names];
}

export async function attemptsOfPart(
  { queries }: Transaction,
  lotId: number,
  serial: string | null,
): Promise<Attempt[]> {
  if (serial === null) return [];
  const ofPart = queries
    .selectFrom("attempts")
    .select(["id", "content"])
    .where("lot_id", "=", lotId)
    .where("serial", "=", serial);
  // Sorted here, since ORDER BY would tempt the database to walk the whole lot in order.
  return (await ofPart.execute()).sort((one, other) => one.id - other.id).map(readAttempt);
}

/** Keeps only the serials in memory, and reads a part's earlier attempts again where it has any. */
export async function* attemptsWithEarlier(read: Reader, range: AttemptRange): AsyncGenerator<AttemptOfPart> {
  const timesSeen = new Map<string | null, number>();
  for await (const attempt of attemptsOfLot(read, range)) {
    const seen = timesSeen.get(attempt.serial) ?? 0;
    timesSeen.set(attempt.serial, seen + 1);
    const all = seen ? await read((transaction) => attemptsOfPart(transaction, range.id, attempt.serial)) : [];
    yield { attempt, earlier: all.slice(0, seen) };
  }
}

/** The newest first. */
export async function latestAttempts({ queries }: Transaction, lotId: number, count: number): Promise<Attempt[]> {
  const latest = queries
    .selectFrom("attempts")
    .select("content")
    .where("lot_id", "=", lotId)
    .orderBy("id", "desc")
    .limit(count);
  return (await latest.execute()).map(readAttempt);
}

/** The one that fixed the lot's tests. */
export async function firstResultOf(transaction: Transaction, lotId: number): Promise<TestResult | undefined> {
  for await (const { result } of attemptsOfLot(within(transaction), { id: lotId, lastAttemptId: LARGEST_ID }))
    if (result) return result;
  return undefined;
}

/** In the whole store. */
export async function countOfAttempts({ queries, has }: Transaction): Promise<number> {
  if (!has("attempts")) return 0;
  const counting = queries.selectFrom("attempts").select(({ fn }) => fn.countAll().as("count"));
  return Number((await counting.executeTakeFirstOrThrow()).count);
}
