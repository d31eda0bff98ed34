/** What a part's own attempts say of it, in as little as its bin and its cause need. */
import type { Message } from "../../errors/message.js";
import { drawsPart, MOST_KINDS_OF_WARNING, partVerdict, standingOf } from "../counting.js";
import type { Attempt, AttemptOutline, LotSnapshot, LotStatus } from "../lot.js";
import { fingerprintOfAttempt, type PartFingerprint } from "../screening/fingerprint.js";
import type { OwnFindings } from "./bins.js";
import { whyInconclusive } from "./causes.js";
import { type Failure, failureOf } from "./failures.js";

/** An attempt that was not a plain pass, without its bulk. */
export interface Setback extends AttemptOutline {
  readonly failure: Failure | undefined;
  /** Why it was inconclusive, if it was. */
  readonly doubt: string | undefined;
  readonly errorKind: string | undefined;
  /** Where the chip was seen to be like another type. */
  readonly resemblance: Message | undefined;
}

/** Each list is in order. */
export interface PartEvidence {
  readonly outlines: readonly AttemptOutline[];
  readonly setbacks: readonly Setback[];
  /** Only an odd part needs them. */
  readonly fingerprints: readonly PartFingerprint[];
}

/** Earlier releases warned of honest chips too, in sentences that have none of these codes. */
const RESEMBLANCES = ["hc-die", "resembles-another", "low-cutoff"];

function setbackOf(attempt: Attempt): Setback {
  const { serial, verdict, overrule, result, error } = attempt;
  return {
    serial,
    verdict,
    overrule,
    failure: verdict === "fail" ? failureOf(attempt) : undefined,
    doubt: verdict === "inconclusive" ? whyInconclusive(attempt) : undefined,
    errorKind: error?.kind,
    resemblance: result?.cautions.find(({ code }) => RESEMBLANCES.includes(code)),
  };
}

/** From all the attempts of one part. */
export function evidenceIn(attempts: readonly Attempt[]): PartEvidence {
  const fingerprints = attempts.flatMap((attempt) => fingerprintOfAttempt(attempt) ?? []);
  return { outlines: attempts, setbacks: attempts.map(setbackOf), fingerprints };
}

function bySerial<Each extends { readonly serial: string | null }>(all: Iterable<Each>): Map<string, Each[]> {
  const groups = new Map<string, Each[]>();
  for (const each of all)
    if (each.serial !== null) groups.set(each.serial, groups.get(each.serial)?.concat(each) ?? [each]);
  return groups;
}

/** A lot tallies only so many kinds of warning, and each under its first part's code, which an earlier release did not give. */
function mayHaveResemblances({ cautions }: LotStatus): boolean {
  const codes = cautions.flatMap(({ code, params }) =>
    code === "parts-warned" ? (params as { warning: Message }).warning.code : [],
  );
  return (
    codes.length >= MOST_KINDS_OF_WARNING || codes.some((code) => code === "stored-text" || RESEMBLANCES.includes(code))
  );
}

/** Of each part that has an attempt, in the order in which they came. It reads little of a part that simply passed. */
export async function* evidenceOfParts(
  snapshot: Pick<LotSnapshot, "status" | "outlines" | "setbacks">,
  fingerprintsOfLot: readonly PartFingerprint[] = [],
): AsyncGenerator<[serial: string, evidence: PartEvidence]> {
  const all: Setback[] = [];
  for await (const attempt of snapshot.setbacks(mayHaveResemblances(snapshot.status))) all.push(setbackOf(attempt));
  const [setbacks, fingerprints] = [bySerial(all), bySerial(fingerprintsOfLot)];
  for (const [serial, outlines] of bySerial(await snapshot.outlines()))
    yield [serial, { outlines, setbacks: setbacks.get(serial) ?? [], fingerprints: fingerprints.get(serial) ?? [] }];
}

/** The kinds of the errors that the part has had since its last result. */
export function errorsSinceResult({ outlines, setbacks }: PartEvidence): (string | undefined)[] {
  const count = outlines.length - 1 - outlines.findLastIndex(drawsPart);
  return setbacks.slice(setbacks.length - count).map(({ errorKind }) => errorKind);
}

export function ownFindingsIn(evidence: PartEvidence): OwnFindings {
  const { outlines, setbacks } = evidence;
  const attempt = outlines.findLast(drawsPart);
  return {
    verdict: attempt ? partVerdict({ attempt, standing: standingOf(outlines) }) : "error",
    isHcDie: setbacks.some(({ resemblance }) => resemblance?.code === "hc-die"),
    mayBeDamaged: errorsSinceResult(evidence).includes("reversed-or-shorted"),
  };
}
