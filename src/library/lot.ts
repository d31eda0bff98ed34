/** One lot in an open store: tests its parts as it prescribes, and puts every attempt on record. */

import { type Message, sentencesOf } from "../errors/message.js";
import type { BenchIdentity } from "../hardware/driver.js";
import { validateText } from "../input/values.js";
import { actionNamed } from "../inspection/decision.js";
import type { Attempt, Decision, Lot, LotStatus, Recorded } from "../inspection/lot.js";
import { latestAttempts } from "../inspection/store/attempts.js";
import type { Database } from "../inspection/store/database.js";
import { appendDecision, lotSnapshot, withdrawLot } from "../inspection/store/lots.js";
import type { ExportableSnapshot, LotRecord } from "../inspection/store/outcomes.js";
import { checkIntent } from "../inspection/store/recording.js";
import type { StoredLot } from "../inspection/store/tallies.js";
import type { FailedPartOptions, PartTestOptions } from "../options/attempt.js";
import type { Identity } from "../options/identity.js";
import { checkOptions } from "./arguments.js";
import { AttemptBook, circumstancesOf, intentOf, optionalText } from "./attempt-book.js";
import { identityOf } from "./identity.js";
import type { OperateOptions } from "./inspection-options.js";
import type { InspectionLot, OperatorLoop } from "./inspection-types.js";
import { exportOf, joined, recordOf, reportOf } from "./lot-documents.js";
import { LotWatch } from "./lot-watch.js";
import { requireAutoStart, startOperatorLoop } from "./operator-loop.js";
import { type Follower, testPart } from "./part-test.js";
import { requireSession, type Session } from "./session.js";
import type { TestBench } from "./types.js";
import { optionsBeyondLot } from "./unused-options.js";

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

  /** Refuses what can be refused before a bench is opened. */
  async checkIntent(options: PartTestOptions, simulated: boolean): Promise<void> {
    identityOf(options);
    const { serial, overrule } = intentOf(options);
    await checkIntent(this.database, this.stored, { serial, overrule, simulated, isBenchOnly: serial === null });
  }

  async test(bench: TestBench, given?: PartTestOptions): Promise<Recorded> {
    return this.testFollowed(requireSession(bench), given, {});
  }

  async testFollowed(session: Session, given: PartTestOptions | undefined, follower: Follower): Promise<Recorded> {
    const options = checkOptions("test", given);
    const cautions = optionsBeyondLot(given, this.details);
    const test = (): Promise<Recorded> => testPart(this.book, session, { ...options, ...follower, cautions });
    return this.database.keepOpenFor(() => this.book.inHand.whileTesting(options.serial, test));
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

  async operate(bench: TestBench, given: OperateOptions): Promise<OperatorLoop> {
    const session = requireSession(bench);
    const options = checkOptions("operate", given);
    await this.checkBench(session, options);
    const { station } = identityOf(options);
    const isOfThisBench = (attempt: Attempt): boolean =>
      attempt.station === station && (attempt.result ?? attempt.bench)?.port === session.boardDriver.identity.port;
    // A simulated bench is new when it is opened, so an earlier part cannot still be in its socket.
    const since = session.feeder ? options.simulatedSince : "";
    const recent = since === undefined ? [] : (await this.latestAttempts(200)).filter(({ at }) => at >= since);
    const last = recent.find((attempt) => attempt.serial !== null && isOfThisBench(attempt));
    return startOperatorLoop(this, session, { ...options, lastSerial: last?.serial ?? undefined });
  }

  serialsLike(serial: string): Promise<string[]> {
    return this.book.inHand.serialsLike(serial);
  }

  isInSample(serial: string): Promise<boolean> {
    return this.book.inHand.isTaken(serial);
  }

  /** The newest first. */
  latestAttempts(count: number): Promise<Attempt[]> {
    return this.database.read((transaction) => latestAttempts(transaction, this.stored.id, count));
  }

  async void(reason: string, given?: Identity): Promise<LotStatus> {
    const { operator } = identityOf(checkOptions("void", given));
    const withdrawal = { reason: validateText("The reason", reason), at: new Date().toISOString(), operator };
    return this.database.keepOpenFor(() => withdrawLot(this.database, this.stored, withdrawal));
  }

  async decide(action: Decision["action"], reason: string, given?: Identity): Promise<LotStatus> {
    const { operator } = identityOf(checkOptions("decide", given));
    const made = { action: actionNamed(action), reason: validateText("The reason", reason), operator };
    const at = new Date().toISOString();
    return this.database.keepOpenFor(() => appendDecision(this.database, this.stored, { ...made, at }));
  }

  record(): Promise<LotRecord> {
    return this.database.keepOpenFor(async () => recordOf(await this.snapshot()));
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
