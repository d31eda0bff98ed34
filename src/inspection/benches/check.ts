/** A bench's record: its checks, and how it stands after each. */
import type { CalibrateResult } from "../../bench/calibrate.js";
import type { BenchFinding } from "../../bench/finding.js";
import type { DoctorResult } from "../../checks/doctor/doctor.js";
import { type Message, messageIn } from "../../errors/message.js";
import { twinKey } from "../../input/twins.js";

/** An entry of PostgreSQL's index holds 2,704 bytes. */
const KEY_CHARACTERS = 500;

/** How the store finds a bench. */
export interface BenchAddress {
  readonly name: string;
  readonly simulated: boolean;
  readonly key: string;
  /** What it would be called without a name of its own. */
  readonly place: string;
}

export const storedKeyOf = (name: string): string => [...twinKey(name)].slice(0, KEY_CHARACTERS).join("");

/** A simulated bench never shares its record with a physical one of the same name. */
export function benchKey(name: string, simulated: boolean): string {
  return `${simulated ? "simulated" : "physical"} ${storedKeyOf(name)}`;
}

interface CheckBasics {
  /** Tells it from every other, in whichever store it is. */
  readonly id: string;
  readonly at: string;
  readonly bench: string;
  readonly simulated: boolean;
  readonly operator: string;
  readonly station: string;
  readonly version: string;
  readonly verdict: "pass" | "error";
  readonly findings: readonly BenchFinding[];
}

/** `lost-contact` is no check that anyone made: two parts in a row stopped the bench. */
export type BenchCheck = CheckBasics &
  (
    | { readonly kind: "doctor" | "golden"; readonly result: DoctorResult }
    | { readonly kind: "calibration"; readonly result: CalibrateResult }
    | { readonly kind: "lost-contact"; readonly result: null }
  );

/** A place among the bench's attempts. Their order is the store's, so no computer's clock bears on it. */
export interface Mark {
  readonly at: string | null;
  readonly attemptId: number;
}

export interface BenchStanding {
  readonly lastCheck: Mark;
  readonly lastGoodCheck: Mark;
  readonly lastGoodGolden: Mark;
  /** What its last check found. */
  readonly fault: Message | null;
  /** A drift stays within the sheets' limits, so only a golden chip can show that it is gone. */
  readonly drift: Message | null;
}

const NEVER: Mark = { at: null, attemptId: 0 };

export const NEW_BENCH: BenchStanding = {
  lastCheck: NEVER,
  lastGoodCheck: NEVER,
  lastGoodGolden: NEVER,
  fault: null,
  drift: null,
};

/** Why the bench takes no parts. Null if it does. */
export const doubtOf = ({ fault, drift }: BenchStanding): Message | null => fault ?? drift;

const driftIn = ({ findings }: BenchCheck): BenchFinding | undefined => findings.find(({ kind }) => kind === "drift");

/** A calibration tests no chip, and so neither raises a doubt nor lifts one. */
export function standingAfter(before: BenchStanding, check: BenchCheck, lastAttemptId: number): BenchStanding {
  if (check.kind === "calibration") return before;
  const mark = { at: check.at, attemptId: lastAttemptId };
  const [fault] = check.findings;
  const drift = driftIn(check);
  if (fault)
    return { ...before, lastCheck: mark, fault: messageIn(fault), drift: drift ? messageIn(drift) : before.drift };
  const sound = { ...before, lastCheck: mark, lastGoodCheck: mark, fault: null };
  return check.kind === "golden" ? { ...sound, lastGoodGolden: mark, drift: null } : sound;
}

/** Where the attempts begin that a failed check casts doubt on. */
export function doubtedSince({ lastGoodCheck, lastGoodGolden }: BenchStanding, failed: BenchCheck): Mark {
  return driftIn(failed) ? lastGoodGolden : lastGoodCheck;
}

/**
 * Whether a failed check only suspects the bench, so that a good check clears the lots too. An empty socket, a reversed
 * chip and a lost link stop every test, and so spoil no verdict.
 */
export function onlySuspects(failed: BenchCheck): boolean {
  if (failed.kind === "lost-contact") return true;
  const kind = failed.kind === "calibration" ? undefined : failed.result.error?.kind;
  return kind === "empty-socket" || kind === "reversed-or-shorted" || kind === "link";
}
