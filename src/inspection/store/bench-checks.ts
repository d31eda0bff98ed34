/** Reads the benches' records. */
import type { Calibration } from "../../hardware/calibration.js";
import {
  type BenchAddress,
  type BenchCheck,
  type BenchStanding,
  NEW_BENCH,
  storedKeyOf,
  withDoubtsOf,
} from "../benches/check.js";
import type { CheckAroundLot } from "../benches/history.js";
import { readAttempt } from "./adapter/attempts.js";
import type { AttemptRange } from "./attempts.js";
import type { Transaction } from "./database.js";
import { parseContent } from "./errors.js";

/** One board may be used with several fixtures, and each keeps its own calibration among the last so many. */
const CALIBRATIONS_KEPT_IN_USE = 20;

type Keys = Pick<BenchAddress, "key" | "place">;

const OF_KNOWN_BENCH = ["bench", "place", "standing", "content"] as const;

/** A bench as its latest row has it. */
export interface KnownBench {
  readonly key: string;
  readonly place: string;
  readonly name: string;
  readonly simulated: boolean;
  readonly standing: BenchStanding;
}

const readCheck = (row: { readonly content: string }): BenchCheck => parseContent(row);

const checksOf = ({ queries }: Transaction, key: string) => queries.selectFrom("bench_checks").where("bench", "=", key);

function knownBench(row: { bench: string; place: string; standing: string; content: string }): KnownBench {
  const { bench: name, simulated } = readCheck(row);
  return { key: row.bench, place: row.place, name, simulated, standing: parseContent({ content: row.standing }) };
}

/** By its key, or the one that was last checked at a place. */
export async function latestOfBench(
  { queries, has }: Transaction,
  column: "bench" | "place",
  key: string,
): Promise<KnownBench | undefined> {
  if (!has("bench_checks")) return undefined;
  const rows = queries.selectFrom("bench_checks").select(OF_KNOWN_BENCH).where(column, "=", key);
  const row = await rows.orderBy("id", "desc").limit(1).executeTakeFirst();
  return row && knownBench(row);
}

/** The bench that was last checked at this place under another name, unless it has been checked elsewhere since. */
export async function otherNameAt(transaction: Transaction, { key, place }: Keys): Promise<KnownBench | undefined> {
  if (!transaction.has("bench_checks")) return undefined;
  const rows = transaction.queries.selectFrom("bench_checks").select("bench").where("place", "=", place);
  const row = await rows.where("bench", "not in", [key, place]).orderBy("id", "desc").limit(1).executeTakeFirst();
  const other = row && (await latestOfBench(transaction, "bench", row.bench));
  return other?.place === place ? other : undefined;
}

/** The key of the same bench as it is known without its name, or with it. */
export async function secondKeyOf(transaction: Transaction, address: Keys): Promise<string | undefined> {
  return address.key === address.place ? (await otherNameAt(transaction, address))?.key : address.place;
}

export async function standingOfBench(transaction: Transaction, key: string): Promise<BenchStanding> {
  return (await latestOfBench(transaction, "bench", key))?.standing ?? NEW_BENCH;
}

/** With the doubts that were raised under its second key. */
export async function wholeStandingOf(transaction: Transaction, address: Keys): Promise<BenchStanding> {
  const [own, secondKey] = [await standingOfBench(transaction, address.key), await secondKeyOf(transaction, address)];
  const second = secondKey === undefined ? undefined : await latestOfBench(transaction, "bench", secondKey);
  return second ? withDoubtsOf(own, second.standing, second.name) : own;
}

/** In the order of their latest checks. */
export async function allBenches({ queries, has }: Transaction): Promise<KnownBench[]> {
  if (!has("bench_checks")) return [];
  const latest = queries
    .selectFrom("bench_checks")
    .select(({ fn }) => fn.max("id").as("id"))
    .groupBy("bench");
  const rows = queries.selectFrom("bench_checks").select(OF_KNOWN_BENCH).where("id", "in", latest);
  return (await rows.orderBy("id").execute()).map(knownBench);
}

export async function checksOfBench(transaction: Transaction, key: string): Promise<BenchCheck[]> {
  return (await checksOf(transaction, key).select("content").orderBy("id").execute()).map(readCheck);
}

/** The newest first. */
export async function calibrationsOfBench(transaction: Transaction, key: string): Promise<Calibration[]> {
  if (!transaction.has("bench_checks")) return [];
  const rows = checksOf(transaction, key).select("content").where("kind", "=", "calibration").orderBy("id", "desc");
  const checks = (await rows.limit(CALIBRATIONS_KEPT_IN_USE).execute()).map(readCheck);
  return checks.flatMap((check) => (check.kind === "calibration" ? check.result.fixture.calibration : []));
}

export async function firstGoldenCheck(
  transaction: Transaction,
  key: string,
  serial: string,
): Promise<BenchCheck | undefined> {
  if (!transaction.has("bench_checks")) return undefined;
  const rows = checksOf(transaction, key).select("content").where("golden", "=", storedKeyOf(serial));
  const row = await rows.orderBy("id").limit(1).executeTakeFirst();
  return row && readCheck(row);
}

export async function lotsOfBenches({ queries, has }: Transaction, keys: readonly string[]): Promise<Set<number>> {
  if (!has("bench_checks")) return new Set();
  const rows = await queries.selectFrom("attempts").select("lot_id").distinct().where("bench", "in", keys).execute();
  return new Set(rows.map(({ lot_id }) => lot_id));
}

async function checksAroundAttempts(
  transaction: Transaction,
  { key, firstId, lastId }: { key: string; firstId: number; lastId: number },
): Promise<CheckAroundLot[]> {
  const attempt = transaction.queries.selectFrom("attempts").select("content").where("id", "=", firstId);
  const { result } = readAttempt(await attempt.executeTakeFirstOrThrow());
  const bench = result?.benchName ?? result?.port ?? "";
  const checks = checksOf(transaction, key).select("content").where("kind", "!=", "calibration");
  const later = checks.where("last_attempt_id", ">=", firstId).orderBy("id");
  const rows = {
    before: await checks.where("last_attempt_id", "<", firstId).orderBy("id", "desc").limit(1).execute(),
    during: await later.where("last_attempt_id", "<", lastId).execute(),
    after: await later.where("last_attempt_id", ">=", lastId).limit(2).execute(),
  };
  // A stop for a lost contact is no check, so the one that followed it is listed too.
  const [next, nextButOne] = rows.after.map(readCheck);
  const after = next?.kind === "lost-contact" ? [next, nextButOne] : [next];
  return [
    { when: "before", bench, check: rows.before.map(readCheck)[0] ?? null },
    ...rows.during.map((row) => ({ when: "during" as const, bench, check: readCheck(row) })),
    ...after.map((check) => ({ when: "after" as const, bench, check: check ?? null })),
  ];
}

/** For each bench of the lot: its last check before the lot's first part, those in between, and the first after its last. */
export async function checksAroundLot(transaction: Transaction, range: AttemptRange): Promise<CheckAroundLot[]> {
  if (!transaction.has("bench_checks")) return [];
  const spans = await transaction.queries
    .selectFrom("attempts")
    .select(({ fn }) => ["bench", fn.min("id").as("firstId"), fn.max("id").as("lastId")])
    .where("lot_id", "=", range.id)
    .where("id", "<=", range.lastAttemptId)
    .groupBy("bench")
    .orderBy("firstId")
    .execute();
  const around: CheckAroundLot[] = [];
  for (const { bench: key, ...ids } of spans)
    if (key !== null) around.push(...(await checksAroundAttempts(transaction, { key, ...ids })));
  return around;
}
