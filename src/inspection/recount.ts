/** Works a tally out anew from a lot's attempts, some of which an earlier release may have made. */
import { EMPTY_TALLY, type Tally, tallyAfter } from "./counting.js";
import { disposition } from "./disposition.js";
import type { Attempt, Lot } from "./lot.js";
import { fingerprintOf } from "./screening/fingerprint.js";
import { screen } from "./screening/screening.js";
import type { Fingerprint } from "./screening/traits.js";

export interface AttemptOfPart {
  readonly attempt: Attempt;
  /** Those that the same part had before. */
  readonly earlier: readonly Attempt[];
}

/** People have acted on a lot that an earlier release accepted, so its inconclusive parts cannot hold it now. */
function asEarlierReleaseLeftIt({ plan }: Lot, tally: Tally): Tally {
  const withoutUnsettled = { ...tally, unsettled: [], leftOut: tally.unsettled };
  return disposition(plan, withoutUnsettled) === "accepted" ? withoutUnsettled : tally;
}

export async function recount(lot: Lot, attempts: AsyncIterable<AttemptOfPart>): Promise<Tally> {
  let tally = EMPTY_TALLY;
  let isOfEarlierRelease = true;
  const fingerprints: Fingerprint[] = [];
  for await (const { attempt, earlier } of attempts) {
    if (isOfEarlierRelease && attempt.countingRules !== undefined) {
      tally = asEarlierReleaseLeftIt(lot, tally);
      isOfEarlierRelease = false;
    }
    tally = tallyAfter({ lot, tally }, earlier, attempt);
    const fingerprint = lot.screen && fingerprintOf(attempt);
    if (fingerprint) fingerprints.push(fingerprint);
  }
  if (fingerprints.length > 0) tally = { ...tally, screening: screen(lot, fingerprints) };
  return isOfEarlierRelease ? asEarlierReleaseLeftIt(lot, tally) : tally;
}

/** People may have acted on a wrong count, so the lot remembers one. `claimed` is the tally that the store had. */
export function withMiscount(counted: Tally, claimed: Partial<Tally>): Tally {
  const { tested = counted.tested, failed = counted.failed, miscount } = claimed;
  const wasWrong = tested !== counted.tested || failed !== counted.failed;
  return { ...counted, miscount: wasWrong ? { tested, failed } : miscount };
}
