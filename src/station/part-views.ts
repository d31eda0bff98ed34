/** A lot's parts, as the page shows them. */

import { SegbenchError } from "../errors/error.js";
import { tidyText } from "../input/values.js";
import { whyUnfinished } from "../inspection/begun-parts.js";
import { countedSerials, failedSerials, standingOf } from "../inspection/counting.js";
import type { Attempt, LotStatus, Standing } from "../inspection/lot.js";
import type { OpenLot } from "../library/lot.js";
import { benchOf } from "../reports/lot-page/benches.js";
import { causeOnPage } from "./lot-views.js";
import type { ActivityView, AttemptView, PartLine, PartListView, PartView } from "./views.js";
import { attemptOnPage } from "./wording.js";

const LAST_PARTS = 8;
const PARTS_ON_A_PAGE = 200;

function standingWithoutVerdict(serial: string, { unsettled, inHand }: LotStatus): PartLine["standing"] {
  if (unsettled.includes(serial)) return "unsettled";
  return inHand.includes(serial) ? "in hand" : "not counted";
}

function partLineOf(serial: string, standing: Standing, status: LotStatus): PartLine {
  const { screening } = status;
  return {
    serial,
    isOdd: Boolean(screening?.odd.includes(serial) || screening?.unlike?.serials.includes(serial)),
    standing: standing ?? standingWithoutVerdict(serial, status),
  };
}

/** Unfinished parts come first, since they may have no attempt. */
export async function activityOf(lot: OpenLot): Promise<ActivityView> {
  const attempted = await lot.watch.latestParts(LAST_PARTS);
  const status = await lot.status();
  const standings = new Map(attempted.map((attempts) => [attempts[0]?.serial ?? "", standingOf(attempts)]));
  const serials = [...status.unfinished.filter((serial) => !standings.has(serial)), ...standings.keys()];
  const parts = serials.slice(0, LAST_PARTS).map((serial) => partLineOf(serial, standings.get(serial), status));
  return { parts, findings: await lot.watch.rankedFindings() };
}

/** In the order in which they came, from the one at `first` on. */
export async function partListOf(lot: OpenLot, only: string | undefined, first: number): Promise<PartListView> {
  const { status, outlines: readOutlines } = await lot.snapshot();
  const outlines = await readOutlines();
  const [counted, failed] = [countedSerials(outlines), new Set(failedSerials(outlines))];
  const standingOfPart = (serial: string): Standing => {
    if (!counted.has(serial)) return undefined;
    return failed.has(serial) ? "fail" : "pass";
  };
  const serials = new Set([...outlines.flatMap(({ serial }) => serial ?? []), ...status.unsettled]);
  const all = [...serials].map((serial) => partLineOf(serial, standingOfPart(serial), status));
  const sought = all.filter(({ standing }) => only === undefined || standing === only);
  const end = first + PARTS_ON_A_PAGE;
  return { parts: sought.slice(first, end), total: sought.length, more: end < sought.length ? end : undefined };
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
  const { status, begunParts } = await lot.snapshot();
  const begun = begunParts.find((part) => part.serial === serial && status.unfinished.includes(serial));
  return {
    ...partLineOf(serial, standingOf(attempts), status),
    attempts: attempts.map(attemptViewOf),
    whyUnfinished: begun ? whyUnfinished(begun) : null,
  };
}
