/**
 * Works a tally out anew from a lot's attempts. The first two releases left an inconclusive part out of the sample, and
 * what they made of a lot must stand.
 */
import { counts, EMPTY_TALLY, type Tally, tallyAfter } from "../../counting.js";
import { disposition } from "../../disposition.js";
import type { Attempt, Lot } from "../../lot.js";
import { fingerprintOfAttempt, type PartFingerprint } from "../../screening/fingerprint.js";
import { screen } from "../../screening/screening.js";
import type { AttemptOfPart } from "../attempts.js";
import { FIRST_COUNTING_RULES } from "./attempts.js";

const isByFirstRules = ({ countingRules }: Attempt): boolean => countingRules === FIRST_COUNTING_RULES;

/** People have acted on a lot that those releases accepted, so its inconclusive parts cannot hold it now. */
function asFirstRulesLeftIt({ plan }: Lot, tally: Tally): Tally {
  const withoutUnsettled = { ...tally, unsettled: [], leftOut: tally.unsettled };
  return disposition(plan, withoutUnsettled) === "accepted" ? withoutUnsettled : tally;
}

function tallyByFirstRules(lot: Lot, tally: Tally, { attempt, earlier }: AttemptOfPart): Tally {
  // An inconclusive part was given no number, so it goes by its attempt's.
  const serial = attempt.serial ?? `attempt-${tally.attempts + 1}`;
  const after = tallyAfter({ lot, tally }, earlier, { ...attempt, serial });
  // Nor did it fix the lot's tests, and an open lot keeps those that it had.
  return counts(attempt) ? after : { ...after, tests: tally.tests };
}

export async function recount(lot: Lot, attempts: AsyncIterable<AttemptOfPart>): Promise<Tally> {
  let tally = EMPTY_TALLY;
  let isAllByFirstRules = true;
  const fingerprints: PartFingerprint[] = [];
  const rules = lot.rules.screening;
  for await (const { attempt, earlier } of attempts) {
    if (isByFirstRules(attempt)) {
      tally = tallyByFirstRules(lot, tally, { attempt, earlier });
    } else {
      if (isAllByFirstRules) tally = asFirstRulesLeftIt(lot, tally);
      isAllByFirstRules = false;
      tally = tallyAfter({ lot, tally }, earlier, attempt);
    }
    const fingerprint = rules && fingerprintOfAttempt(attempt);
    if (fingerprint) fingerprints.push(fingerprint);
  }
  if (rules && fingerprints.length > 0) tally = { ...tally, screening: screen(lot.markedPart, rules, fingerprints) };
  return isAllByFirstRules ? asFirstRulesLeftIt(lot, tally) : tally;
}
