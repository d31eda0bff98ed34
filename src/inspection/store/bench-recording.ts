/** Puts a bench's check on record, and tells the lots that it casts doubt on. The rules are in ../benches/. */
import { randomUUID } from "node:crypto";
import type { Signal } from "../../chip/signals.js";
import { type Message, messageIn } from "../../errors/message.js";
import { message } from "../../messages/message.js";
import { explainsFailure, pinOfLostContact } from "../benches/blame.js";
import * as rules from "../benches/check.js";
import type { DoubtEvent } from "../benches/lot-doubts.js";
import { standingFailures } from "../counting.js";
import type { Attempt } from "../lot.js";
import { readAttempt } from "./adapter/attempts.js";
import { attemptsOfPart } from "./attempts.js";
import { secondKeyOf, standingOfBench } from "./bench-checks.js";
import type { Database, Transaction, Writing } from "./database.js";

/** Only attempts with a result name their bench. */
function attemptsAfter({ queries }: Transaction, keys: readonly string[], attemptId: number) {
  return queries.selectFrom("attempts").where("bench", "in", keys).where("id", ">", attemptId);
}

async function lastAttemptIdIn({ queries }: Transaction): Promise<number> {
  return (await queries.selectFrom("attempts").select("id").orderBy("id", "desc").limit(1).executeTakeFirst())?.id ?? 0;
}

/** A bench's records before a check: the one that the check goes on, and that under its second key, if it has one. */
type Records = readonly { readonly key: string; readonly standing: rules.BenchStanding }[];

const keysOf = (records: Records): string[] => records.map(({ key }) => key);

export async function tellLot({ queries }: Writing, lotId: number, told: DoubtEvent): Promise<void> {
  await queries
    .insertInto("lot_doubts")
    .values({ lot_id: lotId, content: JSON.stringify(told) })
    .execute();
}

function lotsTestedAfter(transaction: Transaction, keys: readonly string[], { attemptId }: rules.Mark) {
  return attemptsAfter(transaction, keys, attemptId)
    .select(({ fn }) => ["lot_id", fn.count("serial").distinct().as("parts")])
    .groupBy("lot_id")
    .orderBy("lot_id")
    .execute();
}

/** The parts whose every standing failure was made on this bench since that mark, and is one that its fault explains. */
async function excusedParts(
  transaction: Transaction,
  { keys, lotId, since }: { keys: readonly string[]; lotId: number; since: rules.Mark },
  { findings }: rules.BenchCheck,
): Promise<string[]> {
  const rows = attemptsAfter(transaction, keys, since.attemptId)
    .where("lot_id", "=", lotId)
    .where("verdict", "=", "fail");
  const failures = (await rows.select("content").orderBy("id").execute()).map(readAttempt);
  const explained = failures.filter(({ result }) => result && explainsFailure(findings, result));
  const excused: string[] = [];
  for (const serial of new Set(explained.flatMap((attempt) => attempt.serial ?? []))) {
    const standing = standingFailures(await attemptsOfPart(transaction, lotId, serial));
    const isExplained = ({ at }: Attempt): boolean =>
      explained.some((each) => each.serial === serial && each.at === at);
    if (standing.length > 0 && standing.every(isExplained)) excused.push(serial);
  }
  return excused;
}

async function raiseDoubts(writing: Writing, key: string, records: Records, check: rules.BenchCheck): Promise<void> {
  const [fault] = check.findings;
  if (!fault) return;
  const keys = keysOf(records);
  const since = records
    .map(({ standing }) => rules.doubtedSince(standing, check))
    .reduce((one, other) => (other.attemptId > one.attemptId || one.at === null ? other : one));
  for (const { lot_id: lotId, parts } of await lotsTestedAfter(writing, keys, since)) {
    await tellLot(writing, lotId, {
      event: "raised",
      benchKey: key,
      bench: check.bench,
      at: check.at,
      since: since.at,
      sinceAttemptId: since.attemptId,
      parts: Number(parts),
      fault: messageIn(fault),
      excused: await excusedParts(writing, { keys, lotId, since }, check),
      onlySuspects: rules.onlySuspects(check),
    });
  }
}

async function tellOfGoodCheck(writing: Writing, records: Records): Promise<void> {
  for (const { key, standing } of records.filter((record) => record.standing.fault))
    for (const { lot_id } of await lotsTestedAfter(writing, keysOf(records), standing.lastGoodCheck))
      await tellLot(writing, lot_id, { event: "checked", benchKey: key });
}

/** A check that is there already is passed over. */
async function insertCheck(writing: Writing, address: rules.BenchAddress, check: rules.BenchCheck): Promise<void> {
  const { queries } = writing;
  const { key, place } = address;
  await writing.lock(`bench\n${key}`);
  if (await queries.selectFrom("bench_checks").select("id").where("token", "=", check.id).executeTakeFirst()) return;
  const [before, lastAttemptId] = [await standingOfBench(writing, key), await lastAttemptIdIn(writing)];
  const secondKey = await secondKeyOf(writing, address);
  const second =
    secondKey === undefined ? [] : [{ key: secondKey, standing: await standingOfBench(writing, secondKey) }];
  const records = [{ key, standing: before }, ...second];
  const golden = check.kind === "golden" && check.verdict === "pass" ? check.result.golden : undefined;
  const insert = queries.insertInto("bench_checks").values({
    token: check.id,
    bench: key,
    place,
    kind: check.kind,
    golden: golden ? rules.storedKeyOf(golden.serial) : null,
    last_attempt_id: lastAttemptId,
    standing: JSON.stringify(rules.standingAfter(before, check, lastAttemptId)),
    content: JSON.stringify(check),
  });
  await insert.execute();
  if (check.verdict !== "pass") await raiseDoubts(writing, key, records, check);
  else if (check.kind !== "calibration") await tellOfGoodCheck(writing, records);
}

export function recordCheck(database: Database, address: rules.BenchAddress, check: rules.BenchCheck): Promise<void> {
  return database.write((writing) => insertCheck(writing, address, check));
}

/** Since the bench's last check, and in any lot. */
async function pinLostByPartBefore(
  transaction: Transaction,
  key: string,
  part: { lotId: number; serial: string | null },
): Promise<Signal | undefined> {
  const { lastCheck } = await standingOfBench(transaction, key);
  const latest = attemptsAfter(transaction, [key], lastCheck.attemptId).select(["lot_id", "serial", "content"]);
  const [, before] = await latest.orderBy("id", "desc").limit(2).execute();
  if (!before || (before.lot_id === part.lotId && before.serial === part.serial)) return undefined;
  const { result } = readAttempt(before);
  return result ? pinOfLostContact(result) : undefined;
}

/** `attempt` has just gone in, as its part's first failure. Gives the doubt, if the bench stops with it. */
export async function stopForLostContact(
  writing: Writing,
  address: rules.BenchAddress,
  lotId: number,
  { result, serial, at, operator, station, version }: Attempt,
): Promise<Message | undefined> {
  const signal = result && pinOfLostContact(result);
  if (!signal || signal !== (await pinLostByPartBefore(writing, address.key, { lotId, serial }))) return undefined;
  const fault = message("contact-lost-twice", { signal });
  await insertCheck(writing, address, {
    id: randomUUID(),
    kind: "lost-contact",
    verdict: "error",
    at,
    bench: address.name,
    simulated: address.simulated,
    operator,
    station,
    version,
    findings: [{ kind: "open", signals: [signal], ...fault }],
    result: null,
  });
  return fault;
}
