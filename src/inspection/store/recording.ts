/** Puts an attempt on record, and counts it. The rules that are applied here are in the folder above. */
import { type Intent, requireAdmissible } from "../admission.js";
import { attemptInLot } from "../attempts.js";
import * as rules from "../counting.js";
import type { FixedTest } from "../fixed-tests.js";
import type { Attempt, NewAttempt, Recorded } from "../lot.js";
import { fingerprintOfAttempt } from "../screening/fingerprint.js";
import { screen } from "../screening/screening.js";
import { automaticSerial } from "../serials.js";
import { type AttemptRange, attemptsOfPart } from "./attempts.js";
import { type Database, type Transaction, type Writing, within } from "./database.js";
import { addFingerprint } from "./fingerprints.js";
import { noteSerials, serialRow } from "./serials.js";
import { wholeStatusOf } from "./statuses.js";
import { lockLot, mendedState, type StoredLot, storeTally } from "./tallies.js";

/** Throws unless the attempt may be made. It is asked again as the attempt is stored. */
export async function checkIntent(database: Database, stored: StoredLot, intent: Intent): Promise<void> {
  const { serial } = intent;
  const state = await mendedState(database, stored);
  const earlier = serial === null ? [] : await database.read((each) => attemptsOfPart(each, stored.id, serial));
  requireAdmissible(state, earlier, intent);
}

async function freeSerial(transaction: Transaction, lotId: number, drawn: number): Promise<string> {
  for (let number = drawn + 1; ; number++) {
    if ((await attemptsOfPart(transaction, lotId, automaticSerial(number))).length === 0)
      return automaticSerial(number);
  }
}

/** Gives the attempt's id. */
async function insertAttempt({ queries, token }: Writing, lotId: number, attempt: Attempt): Promise<number> {
  const insert = queries.insertInto("attempts").values({
    lot_id: lotId,
    serial: attempt.serial,
    verdict: attempt.verdict,
    overrules: Number(attempt.overrule !== null),
    simulated: attempt.simulated === null ? null : Number(attempt.simulated),
    content: JSON.stringify(attempt),
    token,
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

/** Show a verdict only once this has returned. `tests` are those that the attempt's bench can do. */
export function recordAttempt(
  database: Database,
  stored: StoredLot,
  unnumbered: NewAttempt,
  tests?: readonly FixedTest[],
): Promise<Recorded> {
  const { id } = stored;
  return database.write(async (writing) => {
    const state = await lockLot(writing, stored);
    const earlier = await attemptsOfPart(writing, id, unnumbered.serial);
    const judged = attemptInLot(state, earlier, unnumbered);
    requireAdmissible(state, earlier, { ...judged, tests });

    const needsNumber = judged.serial === null && rules.drawsPart(judged);
    const serial = needsNumber ? await freeSerial(writing, id, rules.partsDrawn(state.tally)) : judged.serial;
    const attempt = { ...judged, serial, countingRules: rules.COUNTING_RULES };
    const lastAttemptId = await insertAttempt(writing, id, attempt);
    const counted = rules.tallyAfter(state, earlier, attempt);
    const tally = await withScreening(writing, { ...stored, lastAttemptId }, counted, attempt);
    if (serial !== null && earlier.length === 0) await noteSerials(writing, [serialRow(id, serial)]);
    await storeTally(writing, { id, lastAttemptId }, tally);
    return {
      attempt,
      standing: rules.standingOf([...earlier, attempt]),
      isRetest: rules.standingOf(earlier) !== undefined,
      status: await wholeStatusOf(within(writing), { ...state, tally }),
    };
  });
}
