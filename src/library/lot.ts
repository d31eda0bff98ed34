/** One lot in an open store: tests its parts as it prescribes, and puts every attempt on record. */

import { setTimeout as sleep } from "node:timers/promises";
import { type Message, sentencesOf } from "../errors/message.js";
import type { BenchIdentity } from "../hardware/driver.js";
import { validateText } from "../input/values.js";
import { actionNamed } from "../inspection/decision.js";
import { waitsOnlyForOtherBenches } from "../inspection/disposition.js";
import type { BinnedPart, Decision, Lot, LotStatus, Recorded } from "../inspection/lot.js";
import { accountOf, binNamed, binnedPartOf, type LotAccount, partsIn } from "../inspection/parts/account.js";
import { latestAttempts } from "../inspection/store/attempts.js";
import type { Database } from "../inspection/store/database.js";
import { appendDecision, type FromForm, lotSnapshot, withdrawLot } from "../inspection/store/lots.js";
import type { ExportableSnapshot, LotRecord } from "../inspection/store/outcomes.js";
import { checkIntent } from "../inspection/store/recording.js";
import type { StoredLot } from "../inspection/store/tallies.js";
import type { FailedPartOptions, PartTestOptions } from "../options/attempt.js";
import type { Identity } from "../options/identity.js";
import type { PartFilter } from "../options/part-list.js";
import type { VerifyOptions } from "../options/verify.js";
import { checkOptions } from "./arguments.js";
import { AttemptBook, circumstancesOf, intentOf, optionalText } from "./attempt-book.js";
import { earlierWorkOf } from "./earlier-work.js";
import { identityOf } from "./identity.js";
import type { OperateOptions } from "./inspection-options.js";
import type { InspectionLot, OperatorLoop, ReportCheck } from "./inspection-types.js";
import type { Keeping } from "./loop-ports.js";
import { exportOf, joined, recordOf, reportOf } from "./lot-documents.js";
import { LotWatch } from "./lot-watch.js";
import { requireAutoStart, startOperatorLoop } from "./operator-loop.js";
import { testPart } from "./part-test.js";
import { requireSession, type Session } from "./session.js";
import type { TestBench } from "./types.js";
import { optionsBeyondLot } from "./unused-options.js";

/** Enough to reach back to a bench's last part, past those of the lot's other benches. */
const RECENT_ATTEMPTS = 200;
const LOOK_AGAIN_MS = 250;

export class OpenLot implements InspectionLot {
  readonly details: Lot;
  readonly cautions: readonly Message[];
  readonly warnings: readonly string[];
  readonly watch: LotWatch;
  readonly book: AttemptBook;
  private readonly database: Database;
  private readonly stored: StoredLot;

  constructor(database: Database, stored: StoredLot, cautions: readonly Message[] = []) {
    this.database = database;
    this.stored = stored;
    this.details = stored.lot;
    this.cautions = cautions;
    this.warnings = sentencesOf(cautions);
    this.watch = new LotWatch(database, stored);
    this.book = new AttemptBook(database, stored);
  }

  snapshot(): Promise<ExportableSnapshot> {
    return this.database.keepOpenFor(() => lotSnapshot(this.database, this.stored));
  }

  requireOpenStore(): void {
    this.database.requireOpen();
  }

  async status(): Promise<LotStatus> {
    return (await this.snapshot()).status;
  }

  account(): Promise<LotAccount> {
    return this.database.keepOpenFor(async () => accountOf(await this.snapshot()));
  }

  async parts(given?: PartFilter): Promise<BinnedPart[]> {
    const bin = binNamed(checkOptions("parts", given).bin);
    return partsIn(await this.account(), bin).map(binnedPartOf);
  }

  /** Waits for the parts that other benches have in hand, if the lot waits for nothing else. An abort ends the wait. */
  async statusOnceDecidable(signal: AbortSignal): Promise<LotStatus> {
    let status = await this.status();
    while (waitsOnlyForOtherBenches(status) && !signal.aborted) {
      await sleep(LOOK_AGAIN_MS);
      status = await this.status();
    }
    return status;
  }

  /** Refuses what can be refused before a bench is opened. */
  async checkIntent(options: PartTestOptions, simulated: boolean): Promise<void> {
    identityOf(options);
    const { serial, overrule } = intentOf(options);
    await checkIntent(this.database, this.stored, { serial, overrule, simulated, isBenchOnly: serial === null });
  }

  async test(bench: TestBench, given?: PartTestOptions): Promise<Recorded> {
    const session = requireSession(bench);
    const options = checkOptions("test", given);
    return testPart(this.book, session, { ...options, cautions: optionsBeyondLot(given, this.details) });
  }

  async recordFailed(reason: string, given?: FailedPartOptions, bench?: BenchIdentity): Promise<Recorded> {
    const options = checkOptions("recordFailed", given);
    const cause = validateText("The reason", reason);
    const serial = optionalText("The serial", options.serial);
    const circumstances = circumstancesOf(options);
    return this.database.keepOpenFor(async () => {
      const simulated = bench?.simulated ?? options.simulated ?? (await this.status()).simulated ?? false;
      const outcome = { verdict: "fail", serial, simulated, cause, bench: bench ?? { simulated } } as const;
      return this.book.append(outcome, circumstances);
    });
  }

  /** Throws unless an operator may feed this lot from that bench. It changes nothing. */
  async checkBench(session: Session, options: Pick<OperateOptions, "auto" | "operator" | "station">): Promise<void> {
    identityOf(options);
    await this.book.admit(session, { serial: null, overrule: null, isBenchOnly: true });
    if (options.auto) requireAutoStart(session);
  }

  async operate(bench: TestBench, given: OperateOptions, keeping?: Keeping): Promise<OperatorLoop> {
    const session = requireSession(bench);
    const options = checkOptions("operate", given);
    await this.checkBench(session, options);
    const recent = await this.database.read((transaction) =>
      latestAttempts(transaction, this.stored.id, RECENT_ATTEMPTS),
    );
    const unfinished = (await this.book.inHand.begunParts()).filter(({ isInHand }) => !isInHand);
    return startOperatorLoop(
      this,
      session,
      { ...options, ...keeping },
      await earlierWorkOf(session, options, recent, unfinished),
    );
  }

  async void(reason: string, given?: Identity): Promise<LotStatus> {
    const { operator } = identityOf(checkOptions("void", given));
    const withdrawal = { reason: validateText("The reason", reason), at: new Date().toISOString(), operator };
    return this.database.keepOpenFor(() => withdrawLot(this.database, this.stored, withdrawal));
  }

  async decide(action: Decision["action"], reason: string, given?: Identity, form?: FromForm): Promise<LotStatus> {
    const { operator } = identityOf(checkOptions("decide", given));
    const made = { action: actionNamed(action), reason: validateText("The reason", reason), operator };
    const at = new Date().toISOString();
    return this.database.keepOpenFor(() => appendDecision(this.database, this.stored, { ...made, at }, form));
  }

  record(): Promise<LotRecord> {
    return this.database.keepOpenFor(async () => recordOf(await this.snapshot()));
  }

  verify(given: VerifyOptions): Promise<ReportCheck> {
    return this.database.keepOpenFor(async () => {
      const options = checkOptions("verify", given);
      return (await import("./verify-report.js")).verifyReport(await this.snapshot(), options);
    });
  }

  async *streamReport(): AsyncGenerator<string> {
    yield* reportOf(await this.snapshot());
  }

  async *streamExport(format: "csv" | "json"): AsyncGenerator<string> {
    yield* exportOf(await this.snapshot(), format);
  }

  report(): Promise<string> {
    return this.database.keepOpenFor(() => joined(this.streamReport()));
  }

  export(format: "csv" | "json"): Promise<string> {
    return this.database.keepOpenFor(() => joined(this.streamExport(format)));
  }
}
