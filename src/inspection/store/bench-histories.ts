/** The benches that a store knows, and each one's history. */
import { SegbenchError } from "../../errors/error.js";
import { twinKey } from "../../input/twins.js";
import { message } from "../../messages/message.js";
import { benchKey, doubtOf } from "../benches/check.js";
import { type BenchHistory, type BenchSummary, calibrationAmong, goldenChartsOf } from "../benches/history.js";
import { type DoubtEvent, standingDoubts } from "../benches/lot-doubts.js";
import {
  allBenches,
  checksOfBench,
  type KnownBench,
  latestOfBench,
  secondKeyOf,
  wholeStandingOf,
} from "./bench-checks.js";
import type { Database, Transaction } from "./database.js";
import { parseContent } from "./errors.js";

async function summaryOf(transaction: Transaction, known: KnownBench): Promise<BenchSummary> {
  const standing = await wholeStandingOf(transaction, known);
  return {
    bench: known.name,
    simulated: known.simulated,
    doubt: doubtOf(standing),
    lastCheckAt: standing.lastCheck.at,
  };
}

/** Of simulated benches that share a name, as those without one of their own do, only the latest. */
export function listBenches(database: Database): Promise<BenchSummary[]> {
  return database.read(async (transaction) => {
    const known = await allBenches(transaction);
    const byName = new Map(known.map((bench) => [benchKey(bench.name, bench.simulated), bench]));
    const summaries: BenchSummary[] = [];
    for (const bench of byName.values()) summaries.push(await summaryOf(transaction, bench));
    return summaries.sort((one, other) => (one.bench < other.bench ? -1 : 1));
  });
}

/** A void lot is in no doubt. */
async function lotsInDoubt(transaction: Transaction, known: KnownBench): Promise<string[]> {
  const { queries } = transaction;
  const keys = [known.key, (await secondKeyOf(transaction, known)) ?? known.key];
  const rows = await queries
    .selectFrom("lot_doubts")
    .innerJoin("lots", "lots.id", "lot_doubts.lot_id")
    .select(["lots.name", "lot_doubts.content"])
    .where("lots.id", "not in", queries.selectFrom("withdrawals").select("lot_id"))
    .orderBy("lots.id")
    .orderBy("lot_doubts.id")
    .execute();
  const byLot = new Map<string, DoubtEvent[]>();
  for (const row of rows) byLot.set(row.name, [...(byLot.get(row.name) ?? []), parseContent<DoubtEvent>(row)]);
  return [...byLot]
    .filter(([, events]) => keys.some((key) => standingDoubts(events, key).length > 0))
    .map(([name]) => name);
}

async function historyOf(transaction: Transaction, known: KnownBench): Promise<BenchHistory> {
  const checks = await checksOfBench(transaction, known.key);
  return {
    ...(await summaryOf(transaction, known)),
    calibration: calibrationAmong(checks, new Date().toISOString()),
    checks,
    golden: goldenChartsOf(checks),
    lotsInDoubt: await lotsInDoubt(transaction, known),
  };
}

/** Null where it has no record yet. */
export function historyByKey(database: Database, key: string): Promise<BenchHistory | null> {
  return database.read(async (transaction) => {
    const known = await latestOfBench(transaction, "bench", key);
    return known ? historyOf(transaction, known) : null;
  });
}

/** A physical bench of that name comes before a simulated one. */
export function historyByName(database: Database, name: string): Promise<BenchHistory> {
  return database.read(async (transaction) => {
    const named = (await allBenches(transaction)).filter((bench) => twinKey(bench.name) === twinKey(name));
    const known = named.find(({ simulated }) => !simulated) ?? named.at(-1);
    if (!known) throw new SegbenchError("usage", message("no-such-bench", { name }));
    return historyOf(transaction, known);
  });
}
