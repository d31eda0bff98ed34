import { limitIn } from "../checks/figures/figure.js";
import type { ReferenceSet } from "../checks/reference/set.js";
import type { CheckRow } from "../checks/row.js";
import { CHECKS, ELECTRICAL_FIGURES, TIMES } from "../checks/table.js";
import type { MarkedPart } from "../chip/marking.js";
import type { ErrorRecord } from "../errors/error.js";
import type { Message } from "../errors/message.js";
import type { Tags } from "../input/tags.js";
import { message } from "../messages/message.js";
import type { ForEachField, LOT_FIELDS, STATUS_FIELDS } from "../options/lot-fields.js";
import type { BINS } from "../options/part-list.js";
import type { ElectricalFigure, Measurement, RunResult, TestResult } from "../results/records.js";
import type { CheckAroundLot } from "./benches/history.js";
import type { OtherMaker } from "./label/maker.js";
import type { Plan } from "./plan.js";
import type { LotRules } from "./rules.js";
import type { PartFingerprint } from "./screening/fingerprint.js";
import type { Screening } from "./screening/record.js";

/** The texts that describe a lot. Each is null where it was not given. */
type LotFields = ForEachField<typeof LOT_FIELDS, string | null>;

export interface Lot extends LotFields {
  readonly name: string;
  readonly part: string;
  /** Its marking, and the limits that it is judged by. */
  readonly markedPart: MarkedPart;
  readonly plan: Plan;
  /** The distributor's label, as it was scanned. */
  readonly label: string | null;
  /** What that label calls the part, where it is another part than the lot's. */
  readonly otherPartOnLabel?: string;
  /** The maker that it names, where that one cannot have made the part. */
  readonly otherMakerOnLabel?: OtherMaker;
  readonly timing: boolean;
  /** Whether timing includes reading every transition at the part's own speed. */
  readonly atSpeed: boolean;
  readonly electrical: boolean;
  /** Whether the electrical tests include the inputs' thresholds. */
  readonly thresholds: boolean;
  /** Whether the parts are compared with each other, and with their marking. */
  readonly screen: boolean;
  /** A copy, so that the lot is judged by the same parts whatever becomes of the set. */
  readonly reference: ReferenceSet | null;
  readonly rules: LotRules;
  /** The names of the supplier's screened lots of this part, which a screened lot is compared with once they are accepted. */
  readonly earlierLots: readonly string[];
  /** The warnings of its opening that no later status could work out again. */
  readonly cautions: readonly Message[];
  readonly openedAt: string;
}

/** One go at one part. All but an `error` give a result, and only `pass` and `fail` settle the part. */
export interface Attempt {
  readonly verdict: "pass" | "fail" | "inconclusive" | "error";
  /** Null for a part that has none yet. The store numbers it once it is in the sample. */
  readonly serial: string | null;
  readonly at: string;
  readonly operator: string;
  readonly station: string;
  /** Null where no bench was reached. */
  readonly simulated: boolean | null;
  /** Why it did not pass, in words. */
  readonly cause: string | null;
  /** On a pass: why the part's earlier failures no longer stand. */
  readonly overrule: string | null;
  /** The version of segbench that made the attempt. */
  readonly version: string;
  /** The edition of the rules that it was counted by. */
  readonly countingRules: number;
  /** Null for an error, and for a failure on the operator's word. */
  readonly result: TestResult | null;
  readonly error?: ErrorRecord;
  /** As much as is known of the bench, where there is no result that tells it all. */
  readonly bench?: Partial<RunResult>;
  /** On a part's first attempt: an earlier serial of the lot that differs from its own only in case or spacing. */
  readonly twin?: string;
  /** Absent where it was given none. */
  readonly tags?: Tags;
}

/** An attempt that has not been counted yet. */
export type NewAttempt = Omit<Attempt, "countingRules">;

/** As much of an attempt as decides how its part stands. An overrule's reason may be left out, as "". */
export type AttemptOutline = Pick<Attempt, "serial" | "verdict" | "overrule">;

/** A part that has been named, or whose test has begun, and that has given no result. The details are of the last time. */
export interface BegunPart extends Pick<Attempt, "at" | "operator" | "station" | "simulated"> {
  readonly serial: string;
  /** The bench's name. Null where none was reached. */
  readonly bench: string | null;
  /** False while only its serial has been given. That may have been a slip, and can be taken back. */
  readonly wasTried: boolean;
}

/** Why a lot was withdrawn. */
export interface Withdrawal {
  readonly reason: string;
  readonly at: string;
  readonly operator: string;
}

/** Why a lot cannot be accepted as it stands: what was seen, and what to do about it. */
export interface Hold extends Message {
  readonly kind: "unsettled" | "mixed" | "unlike-marking";
  readonly serials: readonly string[];
}

/** What the test makes of a lot, whatever people decide. */
export type TestFinding = "accepted" | "rejected" | "held" | "undecided";

export const ACTIONS = ["use", "return", "scrap", "sort"] as const;

/** How a lot was sorted: its parts in the keep bin are used, and all others returned. */
export interface Sorting {
  readonly kept: number;
  /** Their serials. */
  readonly returned: readonly string[];
  /** How many the lot had by then. */
  readonly attempts: number;
}

/** What became of a lot. */
export interface Decision {
  readonly action: (typeof ACTIONS)[number];
  readonly reason: string;
  readonly operator: string;
  readonly at: string;
  /** The lot's outcome by its tests alone at that time, and what they held it for. */
  readonly finding: TestFinding;
  readonly holds: readonly Pick<Hold, "kind" | "serials">[];
  /** Whether a rejected lot is used all the same. */
  readonly isConcession: boolean;
  /** Only where the action is `sort`. */
  readonly sorting?: Sorting;
}

export type LotTest = "function" | "timing" | "electrical" | "reference" | "screen";

export interface LotStatus extends ForEachField<typeof STATUS_FIELDS, string | null> {
  readonly lot: string;
  readonly part: string;
  readonly marking: string;
  readonly sheet: string | null;
  readonly openedAt: string;
  /** What each part is tested for. */
  readonly tests: readonly LotTest[];
  /** The outcome by the tests alone, unless the lot is void, or a decision has settled its holds or turned it down. */
  readonly verdict: "accepted" | "rejected" | "undecided" | "void";
  readonly finding: TestFinding;
  /** The latest. */
  readonly decision: Decision | null;
  /** A lot with any of these is undecided. */
  readonly holds: readonly Hold[];
  /** Null until a bench has been used. */
  readonly simulated: boolean | null;
  readonly lotSize: number;
  readonly sampleSize: number;
  readonly accept: number;
  readonly reject: number;
  /** The parts that have passed or failed, each counted once however often it was tried. */
  readonly tested: number;
  readonly failed: number;
  /** The serials of the rest of the sample: parts that have only ever been inconclusive, and the unfinished ones. */
  readonly unsettled: readonly string[];
  /** Those of them that were begun, and gave no result at all. */
  readonly unfinished: readonly string[];
  /** New parts that a bench is testing or waiting for. The lot is not accepted while they could still reject it. */
  readonly inHand: readonly string[];
  readonly attempts: number;
  /** Bench errors and inconclusive runs. */
  readonly notCounted: number;
  /** The serials of parts that once gave wrong readings which did not repeat. */
  readonly unrepeated: readonly string[];
  /** Those, and the screening's outliers. */
  readonly flagged: readonly string[];
  /** Null unless the lot is screened, and a part has given figures. */
  readonly screening: Screening | null;
  /** The names of the supplier's earlier accepted lots that this one is unlike. */
  readonly unlikeEarlier: readonly string[];
  /** The benches that came into doubt after testing its parts, with no good check in between. */
  readonly benchesInDoubt: readonly string[];
  /** The serials of the failed parts that such a bench's fault explains. They do not count against the supplier. */
  readonly excused: readonly string[];
  /** What is worth knowing of the lot, and what the parts' results warned of, each with the number of parts. */
  readonly cautions: readonly Message[];
  /** The sentences of the cautions. */
  readonly warnings: readonly string[];
  readonly withdrawal: Withdrawal | null;
}

/** A part as it stands over all its attempts. Undefined until it has passed or failed. */
export type Standing = "pass" | "fail" | undefined;

export type Bin = (typeof BINS)[number];

export interface BinnedPart {
  readonly serial: string;
  readonly bin: Bin;
  /** Why it is there. Null for a part that is kept, unless something is known against it. */
  readonly cause: string | null;
}

/** A part that has been sorted already, and belongs in another tray now. */
export interface Move {
  readonly serial: string;
  readonly from: Bin;
  readonly to: Bin;
}

/** An attempt once it is in the store. */
export interface Recorded {
  readonly attempt: Attempt;
  readonly standing: Standing;
  /** The part's tray, and why. Both are null after an error of the bench that says nothing of the part. */
  readonly bin: Bin | null;
  readonly binCause: string | null;
  /** The other parts whose bin this attempt has changed. */
  readonly moves: readonly Move[];
  /** Whether the part counted already before this attempt. */
  readonly isRetest: boolean;
  /** Set where this attempt has put its bench in doubt, so that it takes no more parts. */
  readonly benchDoubt?: Message;
  readonly status: LotStatus;
}

export type PartAfterAttempt = Pick<Recorded, "attempt" | "standing">;

/** A lot as it stood at one moment. It may be too large to hold, so its attempts are read anew at each call, in order. */
export interface LotSnapshot {
  readonly lot: Lot;
  readonly status: LotStatus;
  readonly decisions: readonly Decision[];
  readonly begunParts: readonly BegunPart[];
  attempts(): AsyncIterable<Attempt>;
  outlines(): Promise<AttemptOutline[]>;
  /** Only the attempts that did not pass or that overruled a failure, and if asked those whose chip resembled another type. */
  setbacks(withResemblances: boolean): AsyncIterable<Attempt>;
  /** Empty unless the lot is screened. */
  fingerprints(): Promise<PartFingerprint[]>;
  /** The JSON of the lot, of its first attempts and of its first decisions, letter for letter as it is stored. */
  storedTexts(upTo: Readonly<Record<"attempts" | "decisions", number>>): AsyncIterable<string>;
  /** In the order in which the attempts first used them. */
  tagNames(): Promise<string[]>;
  benchChecks(): Promise<CheckAroundLot[]>;
}

export function testsOf({ timing, electrical, reference, screen }: Lot): LotTest[] {
  const isMade = { function: true, timing, electrical, reference, screen };
  return (Object.keys(isMade) as LotTest[]).filter((test) => isMade[test]);
}

export function measurementsOf({ result }: Attempt): readonly Measurement[] {
  return result && "measurements" in result ? result.measurements : [];
}

export function electricalOf({ result }: Attempt): readonly ElectricalFigure[] {
  return result && "electrical" in result ? result.electrical : [];
}

/** The rows of the table that the lot was opened with. */
export function checksOfLot({ timing, atSpeed, electrical, thresholds }: Lot): CheckRow[] {
  const isAsked = { timing, atSpeed: timing && atSpeed, electrical, thresholds: electrical && thresholds };
  return CHECKS.filter(({ askedBy }) => isAsked[askedBy]);
}

/** A sheet of the user's own may limit none of the figures that the lot measures. Those tests can then fail no part by a limit. */
export function testsWithoutLimits(lot: Lot): Message[] {
  const { limits } = lot.markedPart;
  const isUnlimited = (test: "timing" | "electrical"): boolean => {
    const figures = test === "timing" ? TIMES : ELECTRICAL_FIGURES;
    return lot[test] && limits !== null && figures.every((figure) => !limitIn(limits, figure));
  };
  return (["timing", "electrical"] as const)
    .filter(isUnlimited)
    .map((test) => message("sheet-limits-nothing", { test }));
}
