/** Counts every lot again, and compares that with its stored tally. */
import { isDeepStrictEqual } from "node:util";
import { throwIfAborted } from "../../errors/error.js";
import type { ClaimedCounts, Tally } from "../counting.js";
import { statusOf } from "../disposition.js";
import { readLot } from "./adapter/lots.js";
import { readTally } from "./adapter/tallies.js";
import { countOfAttempts } from "./attempts.js";
import type { Database } from "./database.js";
import { DamagedRecord } from "./errors.js";
import type { LotCounts, LotFinding, StoreCheck } from "./outcomes.js";
import { listSets } from "./references.js";
import { allLotRows, claimedTally, countAttempts, isSealed, type LotRow, lockLot, stateWith } from "./tallies.js";

interface CheckPlan {
  readonly repair: boolean;
  readonly signal?: AbortSignal;
}

function countsOf({ tested, failed, attempts }: ClaimedCounts): LotCounts | null {
  return tested === undefined || failed === undefined ? null : { tested, failed, attempts };
}

/** As it is stored, but without its warnings' codes, and a screening's medians, bench and outliers. No verdict rests on those. */
function comparable(tally: Tally): unknown {
  const warnings = tally.warnings.map(([sentence, parts, key]) => [sentence, parts, key]);
  const isOnlyShown = (key: string): boolean => ["medians", "bench", "outliers", "aloneOnBench"].includes(key);
  return JSON.parse(JSON.stringify({ ...tally, warnings }, (key, value) => (isOnlyShown(key) ? undefined : value)));
}

/** Of a tally that other rules made, only the counts still mean the same. */
function agrees(row: LotRow, counted: Tally): boolean {
  if (isSealed(row)) return isDeepStrictEqual(comparable(readTally(row.tally)), comparable(counted));
  return isDeepStrictEqual(countsOf(claimedTally(row)), countsOf(counted));
}

/** `keepsTallies` is false for a store of version 1, which has nothing to compare with. */
async function checkLot(
  database: Database,
  row: LotRow,
  { repair, keepsTallies }: { readonly repair: boolean; readonly keepsTallies: boolean },
): Promise<LotFinding | undefined> {
  const lot = readLot(row);
  const tally = await countAttempts(database.read, lot, row);
  const { verdict: disposition, tested, failed, attempts } = statusOf(stateWith(lot, tally, row));
  const truth = { lot: row.name, counted: { tested, failed, attempts }, disposition };
  const disagrees = keepsTallies && !agrees(row, tally);
  if (repair && (disagrees || !isSealed(row)))
    await database.write((writing) => lockLot(writing, { id: row.id, lot }, { rebuild: true }));
  if (disagrees) return { ...truth, kind: repair ? "mended" : "disagrees", claimed: countsOf(claimedTally(row)) };
  return tally.miscount && { ...truth, kind: "mended", claimed: tally.miscount };
}

export async function checkDatabase(database: Database, { repair, signal }: CheckPlan): Promise<StoreCheck> {
  const { engine } = database;
  const { rows, attempts, storeVersion } = await database.read(async (transaction) => {
    await engine.checkPages(transaction.queries);
    return {
      rows: await allLotRows(transaction),
      attempts: await countOfAttempts(transaction),
      storeVersion: transaction.version,
    };
  });
  const findings: LotFinding[] = [];
  for (const row of rows) {
    throwIfAborted(signal);
    try {
      const finding = await checkLot(database, row, { repair, keepsTallies: storeVersion > 1 });
      if (finding) findings.push(finding);
    } catch (error) {
      if (!(error instanceof DamagedRecord)) throw error;
      findings.push({ lot: row.name, kind: "damaged", message: error.message });
    }
  }
  return {
    store: engine.name,
    storeVersion,
    lots: rows.length,
    attempts,
    referenceSets: (await listSets(database)).length,
    isSound: findings.every(({ kind }) => kind === "mended"),
    findings,
  };
}
