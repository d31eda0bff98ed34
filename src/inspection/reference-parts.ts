/** The parts of an accepted lot that can serve as references. */

import { memberFrom, type Newcomers } from "../checks/reference/members.js";
import type { ReferencePart } from "../checks/reference/set.js";
import { SegbenchError } from "../errors/error.js";
import { sameWiring } from "../hardware/fixture.js";
import type { TestResult } from "../results/records.js";
import { isDiscarded } from "./decision.js";
import type { LotSnapshot } from "./lot.js";
import { accountOf, partsIn } from "./parts/account.js";

/** More would tell little more, and every lot that uses the set keeps a copy. */
const MOST_TAKEN = 32;

function requireAccepted({ lot, status, decisions }: LotSnapshot): void {
  const [doubted] = status.benchesInDoubt;
  if (doubted !== undefined)
    throw new SegbenchError(
      "usage",
      `Lot "${lot.name}" can give no reference parts: the bench "${doubted}" came into doubt after testing it.`,
    );
  if (status.verdict === "accepted") return;
  const standing = decisions.some(isDiscarded) ? "was returned or scrapped" : `is ${status.verdict}`;
  throw new SegbenchError(
    "usage",
    `Lot "${lot.name}" ${standing}. Only an accepted lot that is kept can give reference parts.`,
  );
}

/** The first that passed and that nothing casts doubt on, on the fixture of the very first. */
export async function referencePartsOf(snapshot: LotSnapshot): Promise<Newcomers> {
  requireAccepted(snapshot);
  const { lot, status } = snapshot;
  const candidates = new Set(partsIn(await accountOf(snapshot), "keep").map(({ serial }) => serial));
  for (const serial of status.flagged) candidates.delete(serial);
  const members: ReferencePart[] = [];
  let first: TestResult | undefined;
  for await (const { serial, verdict, result } of snapshot.attempts()) {
    const isCandidate = verdict === "pass" && serial !== null && candidates.has(serial);
    if (!isCandidate || !result || !("profile" in result) || !result.profile) continue;
    first ??= result;
    if (!sameWiring(first.fixture, result.fixture)) continue;
    candidates.delete(serial);
    members.push(memberFrom({ ...result, profile: result.profile }, { serial, lot: lot.name }));
    if (members.length === MOST_TAKEN) break;
  }
  if (!first) {
    const why = lot.timing ? "none of its parts passed beyond doubt" : "its parts were not timed";
    throw new SegbenchError("usage", `Lot "${lot.name}" can give no reference parts: ${why}.`);
  }
  return { part: lot.markedPart, simulated: first.simulated, fixture: first.fixture, members };
}
