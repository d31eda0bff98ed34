/** The rules by which a lot's parts are counted. Plain functions, which know nothing of the store. */
import type { Message } from "../errors/message.js";
import { message } from "../messages/message.js";
import type { OpenPart } from "./begun-parts.js";
import type { DoubtEvent } from "./benches/lot-doubts.js";
import { type FixedTest, fixedTestsOn } from "./fixed-tests.js";
import type { Attempt, AttemptOutline, Decision, Lot, Standing, Withdrawal } from "./lot.js";
import type { Screening } from "./screening/record.js";

/** The edition of these rules, which each attempt carries. A stored tally of any other edition is worked out anew. */
export const COUNTING_RULES = 2;

export const MOST_KINDS_OF_WARNING = 20;

/** The words are those of the first part that drew it. */
export type TalliedWarning = readonly [
  sentence: string,
  parts: number,
  key: string,
  coded: Pick<Message, "code" | "params">,
];

/** What a lot's attempts add up to so far. */
export interface Tally {
  /** The parts that have passed or failed. */
  readonly tested: number;
  readonly failed: number;
  /** The serials of the parts that were inconclusive, and have neither passed nor failed. */
  readonly unsettled: readonly string[];
  /** Such parts that the lot was accepted without, and that do not hold it. Only a recount puts any here. */
  readonly leftOut: readonly string[];
  readonly attempts: number;
  readonly notCounted: number;
  readonly simulated: boolean | null;
  /** Those of the first part with a result. Every later bench must be able to do them. */
  readonly tests: readonly FixedTest[] | null;
  readonly flagged: readonly string[];
  readonly warnings: readonly TalliedWarning[];
  /** Absent unless two serials differ only in case or spacing. The earlier comes first. */
  readonly twins?: readonly (readonly [string, string])[];
  /** In a screened lot, once a part has given figures. It follows from all of those at once, and not from the last tally. */
  readonly screening?: Screening;
  /** What the store once gave for the lot, if that was not what its attempts add up to. */
  readonly miscount?: { readonly tested: number; readonly failed: number };
}

export const EMPTY_TALLY: Tally = {
  tested: 0,
  failed: 0,
  unsettled: [],
  leftOut: [],
  attempts: 0,
  notCounted: 0,
  simulated: null,
  tests: null,
  flagged: [],
  warnings: [],
};

/** All that the rules need to know of a lot. */
export interface LotState {
  readonly lot: Lot;
  readonly tally: Tally;
  readonly withdrawal: Withdrawal | null;
  /** Each has the oldest first. */
  readonly decisions: readonly Decision[];
  readonly doubts?: readonly DoubtEvent[];
  readonly begun?: readonly OpenPart[];
}

/** Whether an attempt settles its part, as passed or as failed. */
export function counts({ verdict }: Pick<Attempt, "verdict">): boolean {
  return verdict === "pass" || verdict === "fail";
}

/** A sample is what was drawn from the lot, and not what gave a clear answer. After an error, begun-parts.ts keeps the part. */
export function drawsPart({ verdict }: Pick<Attempt, "verdict">): boolean {
  return verdict !== "error";
}

export function partsDrawn({ tested, unsettled }: Pick<Tally, "tested" | "unsettled">): number {
  return tested + unsettled.length;
}

/** A later pass does not show that such readings were the link's doing, so the part stays flagged. */
function gaveWrongReadings({ verdict, result }: Attempt): boolean {
  return (
    verdict === "inconclusive" && result !== null && result.checks.some(({ because }) => because === "did-not-repeat")
  );
}

/** Among one part's attempts in order: the failures that came after its last overrule. */
export function standingFailures<Each extends AttemptOutline>(attempts: readonly Each[]): Each[] {
  const lastOverrule = attempts.findLastIndex(({ overrule }) => overrule !== null);
  return attempts.slice(lastOverrule + 1).filter(({ verdict }) => verdict === "fail");
}

export function standingOf(attempts: readonly AttemptOutline[]): Standing {
  if (!attempts.some(counts)) return undefined;
  return standingFailures(attempts).length ? "fail" : "pass";
}

/** No later test undoes a failure that stands. An error of the bench is reported as what it is. */
export function partVerdict({
  attempt,
  standing,
}: {
  attempt: AttemptOutline;
  standing: Standing;
}): Attempt["verdict"] {
  return drawsPart(attempt) && standing === "fail" ? "fail" : attempt.verdict;
}

/** What one part's attempts warn of, by a key that does not hang on the wording. */
function warningsOfPart(attempts: readonly Attempt[]): Map<string, Message> {
  const cautions = attempts.flatMap(({ result }) => result?.cautions ?? []);
  const warnings = new Map<string, Message>(
    cautions.map((caution) => [JSON.stringify([caution.kind, caution.about]), caution]),
  );
  const isDoubtAfterPass = ({ verdict }: Attempt, index: number): boolean =>
    verdict === "inconclusive" && standingOf(attempts.slice(0, index)) === "pass";
  if (attempts.some(isDoubtAfterPass)) warnings.set("doubt-after-pass", message("doubt-after-pass"));
  return warnings;
}

function warningsAfter(tally: Tally, earlier: readonly Attempt[], attempt: Attempt): TalliedWarning[] {
  const drawnBefore = warningsOfPart(earlier);
  const drawnNow = [...warningsOfPart([...earlier, attempt])].filter(([key]) => !drawnBefore.has(key));
  const tallied = new Map(tally.warnings.map((warning) => [warning[2], warning]));
  for (const [key, { message: sentence, code, params }] of drawnNow) {
    const [firstSentence, parts, ...keyAndCode] = tallied.get(key) ?? [sentence, 0, key, { code, params }];
    tallied.set(key, [firstSentence, parts + 1, ...keyAndCode]);
  }
  return [...tallied.values()].slice(0, MOST_KINDS_OF_WARNING);
}

/** `earlier` are the attempts that the same part had before. */
export function tallyAfter(
  { lot, tally }: Pick<LotState, "lot" | "tally">,
  earlier: readonly Attempt[],
  attempt: Attempt,
): Tally {
  const [before, after] = [standingOf(earlier), standingOf([...earlier, attempt])];
  const { serial, result, twin } = attempt;
  const unlessSettledNow = (serials: readonly string[]): string[] =>
    serials.filter((each) => each !== serial || !counts(attempt));
  // Stryker disable next-line ArrayDeclaration: only an error has no serial, and it puts its part on no list.
  const withThisPart = (serials: readonly string[]): string[] => [...new Set(serials.concat(serial ?? []))];
  const isUnsettled = after === undefined && drawsPart(attempt) && !tally.leftOut.some((each) => each === serial);
  return {
    tested: tally.tested + Number(before === undefined && after !== undefined),
    failed: tally.failed + Number(after === "fail") - Number(before === "fail"),
    unsettled: isUnsettled ? withThisPart(tally.unsettled) : unlessSettledNow(tally.unsettled),
    leftOut: unlessSettledNow(tally.leftOut),
    attempts: tally.attempts + 1,
    notCounted: tally.notCounted + Number(!counts(attempt)),
    simulated: tally.simulated ?? attempt.simulated,
    tests: tally.tests ?? (result && fixedTestsOn(lot, result)),
    flagged: gaveWrongReadings(attempt) ? withThisPart(tally.flagged) : tally.flagged,
    warnings: warningsAfter(tally, earlier, attempt),
    twins: twin === undefined || serial === null ? tally.twins : [...(tally.twins ?? []), [twin, serial]],
    screening: tally.screening,
    miscount: tally.miscount,
  };
}

/** What can be made of a stored tally that is not trusted. */
export type ClaimedCounts = Partial<Pick<Tally, "tested" | "failed" | "attempts" | "miscount">>;

/** People may have acted on a wrong count, so the lot remembers one. `claimed` is the tally that the store had. */
export function withMiscount(counted: Tally, claimed: ClaimedCounts): Tally {
  const { tested = counted.tested, failed = counted.failed, miscount } = claimed;
  const wasWrong = tested !== counted.tested || failed !== counted.failed;
  return { ...counted, miscount: wasWrong ? { tested, failed } : miscount };
}
