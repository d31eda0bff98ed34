/** Where one lot's attempts are entered: which benches and parts it admits, and the entry itself. */
import { errorRecordOf, type SegbenchError } from "../errors/error.js";
import { capabilitiesOf } from "../hardware/capabilities.js";
import type { BenchIdentity } from "../hardware/driver.js";
import { validateText } from "../input/values.js";
import type { Intent, TestingBench } from "../inspection/admission.js";
import { fixedTestsOfFlags, fixedTestsOn, requireTests } from "../inspection/fixed-tests.js";
import type { Attempt, Lot, Recorded } from "../inspection/lot.js";
import type { Database } from "../inspection/store/database.js";
import { checkIntent, recordAttempt } from "../inspection/store/recording.js";
import type { StoredLot } from "../inspection/store/tallies.js";
import type { PartTestOptions } from "../options/attempt.js";
import type { Identity } from "../options/identity.js";
import type { TagOptions } from "../options/tags.js";
import { VERSION } from "../package/version.js";
import { tagsFrom } from "./given-tags.js";
import { identityOf } from "./identity.js";
import { PartsInHand } from "./parts-in-hand.js";
import type { Session } from "./session.js";

type Outcome = Pick<Attempt, "verdict" | "serial" | "simulated" | "cause"> & Partial<Attempt>;

/** Who makes an attempt, and under which conditions. */
type Circumstances = Required<Identity> & Pick<Attempt, "tags">;

export function circumstancesOf(options: Identity & TagOptions): Circumstances {
  const tags = tagsFrom(options.tags) ?? {};
  return { ...identityOf(options), ...(Object.keys(tags).length > 0 && { tags }) };
}

export const optionalText = (what: string, text: string | undefined): string | null =>
  text === undefined ? null : validateText(what, text);

export function intentOf({ serial, overrule }: PartTestOptions): Pick<Intent, "serial" | "overrule"> {
  return { serial: optionalText("The serial", serial), overrule: optionalText("The reason", overrule) };
}

export class AttemptBook {
  readonly lot: Lot;
  readonly inHand: PartsInHand;
  private readonly database: Database;
  private readonly stored: StoredLot;

  constructor(database: Database, stored: StoredLot) {
    this.database = database;
    this.stored = stored;
    this.lot = stored.lot;
    this.inHand = new PartsInHand(database, stored);
  }

  /** Closing the store waits for this. */
  keepOpenFor<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.database.keepOpenFor(work);
  }

  /** Throws if the bench is in doubt, if it cannot do what the lot was opened with, or if the lot takes no such attempt. */
  async admit(session: Session, intent: Omit<Intent, "simulated" | "bench">): Promise<TestingBench> {
    const { boardDriver, log, simulated } = session;
    await log.keepAlsoIn(this.database);
    log.requireSound();
    const capabilities = capabilitiesOf(boardDriver);
    const calibration = boardDriver.calibration ? { at: boardDriver.calibration.at, matches: null } : null;
    const tests = fixedTestsOn(this.lot, { capabilities, calibration });
    const rule = `The tests of lot "${this.lot.name}" were fixed when it was opened`;
    requireTests(tests, fixedTestsOfFlags(this.lot), rule);
    const bench = { address: log.address, tests, capabilities, fixture: boardDriver.identity.fixture };
    await checkIntent(this.database, this.stored, { ...intent, simulated, bench });
    return bench;
  }

  recordBenchFault(fault: SegbenchError, options: PartTestOptions, bench?: BenchIdentity): Promise<Recorded> {
    const serial = optionalText("The serial", options.serial);
    const simulated = bench?.simulated ?? null;
    return this.append(
      { verdict: "error", serial, simulated, cause: fault.message, error: errorRecordOf(fault), bench },
      circumstancesOf(options),
    );
  }

  async append(outcome: Outcome, circumstances: Circumstances, bench?: TestingBench): Promise<Recorded> {
    const attempt = {
      at: new Date().toISOString(),
      ...circumstances,
      version: VERSION,
      overrule: null,
      result: null,
      ...outcome,
    };
    try {
      return await recordAttempt(this.database, this.stored, attempt, bench);
    } finally {
      if (attempt.serial !== null) this.inHand.forget(attempt.serial);
    }
  }
}
