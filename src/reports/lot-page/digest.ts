/** What the report needs beyond the lot's account, gathered in one pass that holds no attempt for longer than it must. */

import { type Attempt, electricalOf, type LotSnapshot, measurementsOf } from "../../inspection/lot.js";
import { accountOf, type LotAccount } from "../../inspection/parts/account.js";
import type { PartFingerprint } from "../../inspection/screening/fingerprint.js";
import { fingerprintOfAttempt } from "../../inspection/screening/fingerprint.js";
import { type Bounds, boundsOfInterval } from "../../numbers/bounds.js";
import { type ChartFigure, figureOfTime } from "../../results/figures.js";
import { rewordingOf, withCautionsIn } from "../rewording.js";
import { noteBench, type UsedBench } from "./benches.js";
import { REPORT_WORDS } from "./words.js";

type Serial = Attempt["serial"];

/** One figure over all the parts: each interval that was measured, with the number of parts that gave it. */
export interface Spread {
  readonly unit: string;
  readonly limit: number | null;
  readonly intervals: Map<string, Bounds & { parts: number }>;
}

export interface Spreads {
  parts: number;
  readonly byName: Map<string, Spread>;
  /** The figures that some part left unresolved. */
  readonly unresolved: Set<string>;
}

/** The distinct values, in the order in which they first came. */
export type Traceability = Record<"operators" | "stations" | "suites" | "versions", Set<string>>;

export interface Digest extends LotAccount {
  /** Each part is in these once, with the last figures that it gave. */
  readonly timing: Spreads;
  readonly electrical: Spreads;
  /** From each sentence as it is stored, to the same in the report's words. */
  readonly notTested: Map<string, string>;
  overrules: number;
  readonly trace: Traceability;
  /** By their keys, in the order in which they first came. */
  readonly benches: Map<string, UsedBench>;
  /** Of a screened lot. */
  readonly fingerprints: PartFingerprint[];
}

function addPart(spreads: Spreads, figures: readonly ChartFigure[]): void {
  if (figures.length > 0) spreads.parts++;
  for (const figure of figures) {
    const { name, unit, limit, low, high, verdict } = figure;
    const spread: Spread = spreads.byName.get(name) ?? { unit, limit, intervals: new Map() };
    const interval = spread.intervals.get(`${low} ${high}`) ?? { ...boundsOfInterval(figure), parts: 0 };
    interval.parts++;
    spread.intervals.set(`${low} ${high}`, interval);
    spreads.byName.set(name, spread);
    if (verdict === "unresolved") spreads.unresolved.add(name);
  }
}

/** Returns a function to be given each attempt in turn. It keeps a part's figures only until its last attempt has come. */
function spreadsGatherer(
  spreads: Spreads,
  figuresOf: (attempt: Attempt) => readonly ChartFigure[],
): (attempt: Attempt, isLastOfPart: boolean) => void {
  const awaitingRetest = new Map<Serial, readonly ChartFigure[]>();
  return (attempt, isLastOfPart) => {
    const own = figuresOf(attempt);
    const latest = own.length > 0 ? own : (awaitingRetest.get(attempt.serial) ?? []);
    awaitingRetest.delete(attempt.serial);
    if (isLastOfPart) addPart(spreads, latest);
    else awaitingRetest.set(attempt.serial, latest);
  };
}

/** Returns a function to be given each attempt's serial in turn. It keeps count only of the parts that have more to come. */
function lastAttemptFinder({ parts }: LotAccount): (serial: Serial) => boolean {
  const toCome = new Map<string, number>();
  return (serial) => {
    if (serial === null) return true;
    const left = (toCome.get(serial) ?? parts.get(serial)?.attemptCount ?? 1) - 1;
    if (left > 0) toCome.set(serial, left);
    else toCome.delete(serial);
    return left === 0;
  };
}

function addToTrace({ trace, benches }: Digest, attempt: Attempt): void {
  const { operator, station, version, result } = attempt;
  trace.operators.add(operator);
  trace.stations.add(station);
  trace.versions.add(`segbench ${version}`);
  if (result) trace.suites.add(result.suite);
  noteBench(benches, attempt);
}

function addNotTested({ notTested }: Digest, attempt: Attempt): void {
  for (const item of attempt.result?.notTested ?? [])
    if (!notTested.has(item)) notTested.set(item, rewordingOf(attempt, REPORT_WORDS)(item));
}

function emptyDigest(account: LotAccount): Digest {
  const noSpreads = (): Spreads => ({ parts: 0, byName: new Map(), unresolved: new Set() });
  return {
    ...account,
    status: withCautionsIn(REPORT_WORDS, account.status),
    timing: noSpreads(),
    electrical: noSpreads(),
    notTested: new Map(),
    overrules: 0,
    benches: new Map(),
    fingerprints: [],
    trace: {
      operators: new Set(),
      stations: new Set(),
      suites: new Set(),
      versions: new Set(),
    },
  };
}

export async function digestOf(snapshot: LotSnapshot): Promise<Digest> {
  const digest = emptyDigest(await accountOf(snapshot));
  const isLastOfPart = lastAttemptFinder(digest);
  const hasPasses = digest.status.tested > digest.status.failed;
  const gatherers = [
    spreadsGatherer(digest.timing, (attempt) => measurementsOf(attempt).map(figureOfTime)),
    spreadsGatherer(digest.electrical, electricalOf),
  ];
  for await (const attempt of snapshot.attempts()) {
    const { serial, verdict, overrule } = attempt;
    if (overrule !== null) digest.overrules++;
    // A failed part's test ends early, which says nothing of how the others were tested.
    if (verdict === "pass" || !hasPasses) addNotTested(digest, attempt);
    const isLast = isLastOfPart(serial);
    for (const gather of gatherers) gather(attempt, isLast);
    addToTrace(digest, attempt);
    const fingerprint = digest.lot.screen && fingerprintOfAttempt(attempt);
    if (fingerprint) digest.fingerprints.push(fingerprint);
  }
  return digest;
}
