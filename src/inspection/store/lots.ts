/** Lots in the store. The rules that are applied here are in the folder above. */

import { SegbenchError } from "../../errors/error.js";
import { twinKey } from "../../input/twins.js";
import { message } from "../../messages/message.js";
import { EMPTY_TALLY } from "../counting.js";
import { isRepeated, requireAsSeen, type Seen } from "../decision.js";
import { decisionOn, statusOf } from "../disposition.js";
import type { Decision, Lot, LotStatus, Withdrawal } from "../lot.js";
import { accountOf } from "../parts/account.js";
import { sortingOf } from "../parts/sorting.js";
import { type LotAsStored, readLot } from "./adapter/lots.js";
import { attemptsAsStored, attemptsOfLot, briefAttempts, tagNamesOfLot, textsOfAttempts } from "./attempts.js";
import { withoutHolder } from "./begun-parts.js";
import { checksAroundLot } from "./bench-checks.js";
import { type Database, type Reader, type Transaction, type Writing, within } from "./database.js";
import { parseContent } from "./errors.js";
import { fingerprintsOfLot } from "./fingerprints.js";
import type { ExportableSnapshot } from "./outcomes.js";
import { wholeStatusOf } from "./statuses.js";
import { lockLot, type StateRow, type StoredLot, stateOf, stateRowOf, storeTally } from "./tallies.js";

export async function requireLot(database: Database, name: string): Promise<StoredLot> {
  const row = await database.read(async ({ queries, has }) =>
    has("lots")
      ? queries.selectFrom("lots").select(["id", "content"]).where("name", "=", name).executeTakeFirst()
      : undefined,
  );
  if (row) return { id: row.id, lot: readLot(row) };
  throw new SegbenchError("usage", message("no-such-lot", { name }));
}

function freeName(name: string, taken: readonly string[]): string {
  const keys = new Set(taken.map(twinKey));
  for (let number = 2; ; number++) if (!keys.has(twinKey(`${name}-${number}`))) return `${name}-${number}`;
}

/** Also gives the names of other lots that differ from this one's only by a slip. */
export function insertLot(database: Database, lot: Lot): Promise<StoredLot & { twins: string[] }> {
  return database.write(async (writing) => {
    const { queries } = writing;
    const names = (await queries.selectFrom("lots").select("name").execute()).map(({ name }) => name);
    if (names.includes(lot.name)) {
      const offer = `If this is another delivery, give it a name of its own: "${freeName(lot.name, names)}" is free.`;
      throw new SegbenchError("usage", `There is already a lot "${lot.name}", and a lot is never changed.\n${offer}`);
    }
    const insert = queries.insertInto("lots").values({ name: lot.name, content: JSON.stringify(lot) });
    const { id } = await insert.returning("id").executeTakeFirstOrThrow();
    await storeTally(writing, { id, lastAttemptId: 0 }, EMPTY_TALLY);
    return { id, lot, twins: names.filter((name) => twinKey(name) === twinKey(lot.name)) };
  });
}

function lotRow({ queries }: Transaction, id: number): Promise<{ content: string }> {
  return queries.selectFrom("lots").select("content").where("id", "=", id).executeTakeFirstOrThrow();
}

async function* storedTexts(
  read: Reader,
  row: StateRow,
  upTo: Record<"attempts" | "decisions", number>,
): AsyncGenerator<string> {
  yield (await read((transaction) => lotRow(transaction, row.id))).content;
  let left = upTo.attempts;
  for await (const text of textsOfAttempts(read, row)) {
    if (left-- === 0) break;
    yield text;
  }
  yield* row.decisions.slice(0, upTo.decisions);
}

export async function lotSnapshot(
  { read }: Pick<Database, "read">,
  { id, lot }: StoredLot,
): Promise<ExportableSnapshot> {
  const row = await read((transaction) => stateRowOf(transaction, id));
  const state = await stateOf(read, lot, row);
  const { screening } = state.tally;
  return {
    lot,
    status: await wholeStatusOf(read, state),
    decisions: state.decisions,
    begunParts: state.begun.map(withoutHolder),
    attempts: () => attemptsOfLot(read, row),
    ...briefAttempts(read, row),
    fingerprints: async () => (screening ? fingerprintsOfLot(read, { ...row, lot }, screening.fingerprints) : []),
    storedTexts: (upTo) => storedTexts(read, row, upTo),
    tagNames: () => tagNamesOfLot(read, row),
    benchChecks: () => read((transaction) => checksAroundLot(transaction, row)),
    lotAsStored: async () => parseContent<LotAsStored>(await read((transaction) => lotRow(transaction, id))),
    attemptsAsStored: () => attemptsAsStored(read, row),
  };
}

export function withdrawLot(database: Database, stored: StoredLot, withdrawal: Withdrawal): Promise<LotStatus> {
  return database.write(async (writing) => {
    const state = await lockLot(writing, stored);
    if (state.withdrawal)
      throw new SegbenchError("usage", `Lot "${stored.lot.name}" is void already (${state.withdrawal.reason}).`);
    const row = { lot_id: stored.id, content: JSON.stringify(withdrawal) };
    await writing.queries.insertInto("withdrawals").values(row).execute();
    return wholeStatusOf(within(writing), { ...state, withdrawal });
  });
}

/** For a form, which may be out of date, and which is sent again if its answer is lost. */
export interface FromForm {
  readonly seen?: Seen;
}

/** The lot must be locked, so that the decision names its parts as they stand. */
async function withSorting(writing: Writing, stored: StoredLot, decision: Decision): Promise<Decision> {
  if (decision.action !== "sort") return decision;
  const account = await accountOf(await lotSnapshot({ read: within(writing) }, stored));
  return { ...decision, sorting: sortingOf(account) };
}

export function appendDecision(
  database: Database,
  stored: StoredLot,
  made: Parameters<typeof decisionOn>[1],
  form?: FromForm,
): Promise<LotStatus> {
  return database.write(async (writing) => {
    const state = await lockLot(writing, stored);
    const decision = await withSorting(writing, stored, decisionOn(state, made));
    if (form && isRepeated(decision, state.decisions.at(-1))) return wholeStatusOf(within(writing), state);
    if (form?.seen) requireAsSeen(statusOf(state), form.seen);
    const row = { lot_id: stored.id, content: JSON.stringify(decision) };
    await writing.queries.insertInto("decisions").values(row).execute();
    return wholeStatusOf(within(writing), { ...state, decisions: [...state.decisions, decision] });
  });
}
