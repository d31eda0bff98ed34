/** A bench's record: its checks, and how it stands after each. */
import type { CalibrateResult } from "../../bench/calibrate.js";
import type { BenchFinding } from "../../bench/finding.js";
import type { DoctorResult } from "../../checks/doctor/doctor.js";
import { type Message, messageIn } from "../../errors/message.js";
import { twinKey } from "../../input/twins.js";
import { message } from "../../messages/message.js";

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

/** A place among the store's attempts. Their order is the store's, so no computer's clock bears on it. */
export interface Mark {
  readonly at: string | null;
  readonly attemptId: number;
}

type Measurable = "resistors" | "figures";

export interface BenchStanding {
  readonly lastCheck: Mark;
  readonly lastGoodCheck: Mark;
  readonly lastGoodGolden: Mark;
  /** What its last check found. */
  readonly fault: Message | null;
  /** What a check must measure to show that the fault is gone. One on Firmata, or without a sense wire, measures less. */
  readonly toMeasure: readonly Measurable[];
  /** A drift stays within the sheets' limits, so only a golden chip can show that it is gone. */
  readonly drift: Message | null;
}

const NEVER: Mark = { at: null, attemptId: 0 };

export const NEW_BENCH: BenchStanding = {
  lastCheck: NEVER,
  lastGoodCheck: NEVER,
  lastGoodGolden: NEVER,
  fault: null,
  toMeasure: [],
  drift: null,
};

/** Why the bench takes no parts. Null if it does. */
export const doubtOf = ({ fault, drift }: BenchStanding): Message | null => fault ?? drift;

const driftIn = ({ findings }: BenchCheck): BenchFinding | undefined => findings.find(({ kind }) => kind === "drift");

function measuredIn({ result }: Exclude<BenchCheck, { kind: "calibration" }>): Measurable[] {
  const measured = { resistors: Boolean(result?.resistors), figures: result?.measuredAs !== undefined };
  return (["resistors", "figures"] as const).filter((name) => measured[name]);
}

/** A calibration tests no chip, and so neither raises a doubt nor lifts one. */
export function standingAfter(before: BenchStanding, check: BenchCheck, lastAttemptId: number): BenchStanding {
  if (check.kind === "calibration") return before;
  const mark = { at: check.at, attemptId: lastAttemptId };
  const checked = { ...before, lastCheck: mark };
  const [[fault], drift, measured] = [check.findings, driftIn(check), measuredIn(check)];
  if (fault) {
    const seenBy = measured.filter((name) => name === "figures" || fault.kind === "resistor");
    const toMeasure = [...new Set([...before.toMeasure, ...seenBy])];
    return { ...checked, fault: messageIn(fault), toMeasure, drift: drift ? messageIn(drift) : before.drift };
  }
  if (!before.toMeasure.every((name) => measured.includes(name))) return checked;
  const sound = { ...checked, lastGoodCheck: mark, fault: null, toMeasure: [] };
  const rulesOutDrift = check.result?.golden?.unmeasured.length === 0;
  return rulesOutDrift ? { ...sound, lastGoodGolden: mark, drift: null } : sound;
}

/** One bench may be used both with its name and without. It takes over what was found under the other, since its own good check. */
export function withDoubtsOf(own: BenchStanding, other: BenchStanding, bench: string): BenchStanding {
  const takenOver = (fault: Message | null, good: Mark): Message | null =>
    fault && (other.lastCheck.at ?? "") > (good.at ?? "") ? message("doubt-on-this-port", { bench, fault }) : null;
  const fault = takenOver(other.fault, own.lastGoodCheck);
  return {
    ...own,
    fault: own.fault ?? fault,
    toMeasure: fault ? [...own.toMeasure, ...other.toMeasure] : own.toMeasure,
    drift: own.drift ?? takenOver(other.drift, own.lastGoodGolden),
  };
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
