/** Puts an attempt on record, and counts it. The rules that are applied here are in the folder above. */

import { SegbenchError } from "../../errors/error.js";
import type { Message } from "../../errors/message.js";
import { message } from "../../messages/message.js";
import { type Intent, requireAdmissible, type TestingBench } from "../admission.js";
import { attemptInLot } from "../attempts.js";
import { doubtOf } from "../benches/check.js";
import { type DoubtEvent, excusedIn, standingDoubts } from "../benches/lot-doubts.js";
import * as rules from "../counting.js";
import { statusOf } from "../disposition.js";
import { requireNoLongerThanFirst, waitsLongerThanUsual } from "../lenient-benches.js";
import type { Attempt, NewAttempt, Recorded } from "../lot.js";
import { fingerprintOfAttempt } from "../screening/fingerprint.js";
import { screen } from "../screening/screening.js";
import { type AttemptOfPart, type AttemptRange, attemptsOfPart, firstResultOf } from "./attempts.js";
import { begunAfter, freeSerial } from "./beginning.js";
import { wholeStandingOf } from "./bench-checks.js";
import { stopForLostContact, tellLot } from "./bench-recording.js";
import { type Database, type Transaction, type Writing, within } from "./database.js";
import { parseContent } from "./errors.js";
import { addFingerprint } from "./fingerprints.js";
import { noteSerials, serialRow, serialsLike } from "./serials.js";
import { wholeStatusOf } from "./statuses.js";
import { lockLot, mendedState, type StoredLot, stateRowOf, storeTally } from "./tallies.js";
import { traysAfter } from "./trays.js";

/** Only a bench that waits longer than the standard one can be more lenient, so no other costs a query. */
async function requireLikeFirstBench(
  transaction: Transaction,
  { id, lot }: StoredLot,
  bench: TestingBench,
): Promise<void> {
  if (lot.timing || !waitsLongerThanUsual(bench)) return;
  const first = await firstResultOf(transaction, id);
  if (first) requireNoLongerThanFirst(bench, first, lot);
}

async function requireSoundBench(transaction: Transaction, { address }: TestingBench): Promise<void> {
  const fault = doubtOf(await wholeStandingOf(transaction, address));
  if (fault) throw new SegbenchError("wiring", message("takes-no-parts", { fault }));
}

/** Throws unless the attempt may be made. What the lot decides is asked again as the attempt is stored. */
export async function checkIntent(database: Database, stored: StoredLot, intent: Intent): Promise<void> {
  const { serial, bench } = intent;
  const state = await mendedState(database, stored);
  if (serial === null && !bench) return requireAdmissible(state, [], intent);
  await database.read(async (transaction) => {
    requireAdmissible(state, await attemptsOfPart(transaction, stored.id, serial), intent);
    if (!bench) return;
    await requireSoundBench(transaction, bench);
    await requireLikeFirstBench(transaction, stored, bench);
  });
}

/** Gives the attempt's id. */
async function insertAttempt(
  { queries, token }: Writing,
  lotId: number,
  attempt: Attempt,
  bench?: TestingBench,
): Promise<number> {
  const insert = queries.insertInto("attempts").values({
    lot_id: lotId,
    serial: attempt.serial,
    verdict: attempt.verdict,
    overrules: Number(attempt.overrule !== null),
    simulated: attempt.simulated === null ? null : Number(attempt.simulated),
    content: JSON.stringify(attempt),
    token,
    bench: bench && attempt.result ? bench.address.key : null,
  });
  return (await insert.returning("id").executeTakeFirstOrThrow()).id;
}

/** `attempt` has just gone in, as the lot's last. */
async function withScreening(
  writing: Writing,
  stored: StoredLot & AttemptRange,
  tally: rules.Tally,
  attempt: Attempt,
): Promise<rules.Tally> {
  const {
    markedPart,
    rules: { screening },
  } = stored.lot;
  const fingerprint = screening && fingerprintOfAttempt(attempt);
  if (!fingerprint) return tally;
  const fingerprints = await addFingerprint(writing, stored, tally.screening?.fingerprints ?? 0, fingerprint);
  return { ...tally, screening: screen(markedPart, screening, fingerprints) };
}

/** What a new attempt does to the doubts about benches. Gives the lot's doubts afterwards. */
async function updateDoubts(
  writing: Writing,
  { id, doubts = [] }: { readonly id: number; readonly doubts?: readonly DoubtEvent[] },
  { attempt, earlier }: AttemptOfPart,
  bench: TestingBench | undefined,
): Promise<{ doubts: readonly DoubtEvent[]; benchDoubt?: Message }> {
  const { serial, verdict, overrule } = attempt;
  const isExcused = serial !== null && excusedIn(standingDoubts(doubts)).includes(serial);
  if (isExcused && (verdict === "fail" || overrule !== null)) {
    const retested = { event: "retested", serial } as const;
    await tellLot(writing, id, retested);
    return { doubts: [...doubts, retested] };
  }
  // A part that fails again says nothing new of the bench.
  const isFirstFailure = verdict === "fail" && rules.standingOf(earlier) !== "fail";
  const benchDoubt =
    bench && isFirstFailure ? await stopForLostContact(writing, bench.address, id, attempt) : undefined;
  if (!benchDoubt) return { doubts };
  return { benchDoubt, doubts: (await stateRowOf(writing, id)).doubts.map((content) => parseContent({ content })) };
}

/** Show a verdict only once this has returned. */
export function recordAttempt(
  database: Database,
  stored: StoredLot,
  unnumbered: NewAttempt,
  bench?: TestingBench,
): Promise<Recorded> {
  const { id } = stored;
  return database.write(async (writing) => {
    const state = await lockLot(writing, stored);
    const earlier = await attemptsOfPart(writing, id, unnumbered.serial);
    const judged = attemptInLot(state, earlier, unnumbered);
    requireAdmissible(state, earlier, { ...judged, bench });

    const needsNumber = judged.serial === null && rules.drawsPart(judged);
    const serial = needsNumber ? await freeSerial(writing, id, state) : judged.serial;
    const isNewSerial = serial !== null && earlier.length === 0;
    const [twin] = isNewSerial ? await serialsLike(writing, id, serial) : [];
    const attempt = { ...judged, serial, ...(twin !== undefined && { twin }), countingRules: rules.COUNTING_RULES };
    const lastAttemptId = await insertAttempt(writing, id, attempt, bench);
    const counted = rules.tallyAfter(state, earlier, attempt);
    const tally = await withScreening(writing, { ...stored, lastAttemptId }, counted, attempt);
    if (isNewSerial) await noteSerials(writing, [serialRow(id, serial)]);
    await storeTally(writing, { id, lastAttemptId }, tally);
    const { doubts, benchDoubt } = await updateDoubts(writing, { ...state, id }, { attempt, earlier }, bench);
    const begun = await begunAfter(writing, { ...state, ...stored }, earlier, attempt);
    const status = await wholeStatusOf(within(writing), { ...state, tally, doubts, begun });
    const statuses = { before: statusOf(state), status };
    return {
      attempt,
      ...(benchDoubt && { benchDoubt }),
      standing: rules.standingOf([...earlier, attempt]),
      ...(await traysAfter(writing, { ...stored, lastAttemptId }, { attempt, earlier }, statuses)),
      isRetest: rules.standingOf(earlier) !== undefined,
      status,
    };
  });
}
