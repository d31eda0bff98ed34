/** A lot's parts, as the page shows them. */

import { SegbenchError } from "../errors/error.js";
import { tidyText } from "../input/values.js";
import { standingOf } from "../inspection/counting.js";
import type { Attempt, Bin } from "../inspection/lot.js";
import { partsIn } from "../inspection/parts/account.js";
import { evidenceIn } from "../inspection/parts/evidence.js";
import { type PartAccount, partAccountant } from "../inspection/parts/part-account.js";
import type { OpenLot } from "../library/lot.js";
import { benchOf } from "../reports/lot-page/benches.js";
import { causeOnPage } from "./lot-views.js";
import type { ActivityView, AttemptView, PartLine, PartListView, PartView } from "./views.js";
import { attemptOnPage } from "./wording.js";

const LAST_PARTS = 8;
const PARTS_ON_A_PAGE = 200;

const partLineOf = ({ failures: _, ...line }: PartAccount): PartLine => line;

/** Unfinished parts come first, since they may have no attempt. */
export async function activityOf(lot: OpenLot): Promise<ActivityView> {
  const attempted = new Map((await lot.watch.latestParts(LAST_PARTS)).map((own) => [own[0]?.serial ?? "", own]));
  const snapshot = await lot.snapshot();
  const accountFor = partAccountant(snapshot);
  const serials = [...snapshot.status.unfinished.filter((serial) => !attempted.has(serial)), ...attempted.keys()];
  const parts = serials
    .slice(0, LAST_PARTS)
    .map((serial) => partLineOf(accountFor(serial, evidenceIn(attempted.get(serial) ?? []))));
  return { parts, findings: await lot.watch.rankedFindings() };
}

/** In the order in which they came, from the one at `first` on. */
export async function partListOf(lot: OpenLot, bin: Bin | undefined, first: number): Promise<PartListView> {
  const account = await lot.account();
  const sought = partsIn(account, bin);
  const end = first + PARTS_ON_A_PAGE;
  return {
    parts: sought.slice(first, end).map(partLineOf),
    bins: account.bins,
    total: sought.length,
    more: end < sought.length ? end : undefined,
  };
}

/** That one as the lot spells it, or else one that differs from it only by a slip. */
export async function knownSerial(lot: OpenLot, typed: string): Promise<string> {
  const serial = tidyText("The serial", typed);
  const alike = await lot.book.inHand.serialsLike(serial);
  const known = alike.includes(serial) ? serial : alike[0];
  if (known !== undefined) return known;
  throw new SegbenchError("usage", `Lot "${lot.details.name}" has no part with the serial "${typed}".`);
}

function attemptViewOf(stored: Attempt, index: number, attempts: readonly Attempt[]): AttemptView {
  const attempt = attemptOnPage(stored);
  const { at, verdict, operator, station, simulated, result } = attempt;
  const bench = benchOf(attempt);
  const cause = causeOnPage({ attempt, standing: standingOf(attempts.slice(0, index + 1)) });
  return { at, verdict, operator, simulated, result, cause, bench: bench ? `${station}, ${bench.port}` : station };
}

export async function partViewOf(lot: OpenLot, typed: string): Promise<PartView> {
  const serial = await knownSerial(lot, typed);
  const attempts = await lot.watch.attemptsOf(serial);
  const part = partAccountant(await lot.snapshot())(serial, evidenceIn(attempts));
  return { ...partLineOf(part), attempts: attempts.map(attemptViewOf) };
}
