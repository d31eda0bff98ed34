/** One lot in an open store: tests its parts as it prescribes, and puts every attempt on record. */

import { errorRecordOf, isError, SegbenchError } from "../errors/error.js";
import { type Message, sentencesOf } from "../errors/message.js";
import { capabilitiesOf } from "../hardware/capabilities.js";
import type { BenchIdentity } from "../hardware/driver.js";
import { twinKey } from "../input/twins.js";
import { validateText } from "../input/values.js";
import type { TestingBench } from "../inspection/admission.js";
import { outcomeOf } from "../inspection/attempts.js";
import { drawsPart } from "../inspection/counting.js";
import { actionNamed } from "../inspection/decision.js";
import { fixedTestsOfFlags, fixedTestsOn, requireTests } from "../inspection/fixed-tests.js";
import type { Attempt, Decision, Lot, LotStatus, Recorded } from "../inspection/lot.js";
import { attemptsOfPart, latestAttempts } from "../inspection/store/attempts.js";
import type { Database } from "../inspection/store/database.js";
import { appendDecision, lotSnapshot, withdrawLot } from "../inspection/store/lots.js";
import type { ExportableSnapshot, LotRecord } from "../inspection/store/outcomes.js";
import { checkIntent, recordAttempt } from "../inspection/store/recording.js";
import { serialsLike } from "../inspection/store/serials.js";
import type { StoredLot } from "../inspection/store/tallies.js";
import type { FailedPartOptions, PartTestOptions } from "../options/attempt.js";
import type { Identity } from "../options/identity.js";
import type { TagOptions } from "../options/tags.js";
import { VERSION } from "../package/version.js";
import { amended } from "../results/conclusion.js";
import type { Caution, TestResult } from "../results/records.js";
import { checkOptions } from "./arguments.js";
import { requireFinished } from "./bench-calls.js";
import { tagsFrom } from "./given-tags.js";
import { identityOf } from "./identity.js";
import type { OperateOptions } from "./inspection-options.js";
import type { InspectionLot, OperatorLoop } from "./inspection-types.js";
import { exportOf, joined, recordOf, reportOf } from "./lot-documents.js";
import { runTestsOfLot } from "./lot-tests.js";
import { LotWatch } from "./lot-watch.js";
import { requireAutoStart, startOperatorLoop } from "./operator-loop.js";
import { requireSession, type Session } from "./session.js";
import type { TestBench } from "./types.js";
import { optionsBeyondLot } from "./unused-options.js";

type Outcome = Pick<Attempt, "verdict" | "serial" | "simulated" | "cause"> & Partial<Attempt>;

/** Who makes an attempt, and under which conditions. */
type Circumstances = Required<Identity> & Pick<Attempt, "tags">;

function circumstancesOf(options: Identity & TagOptions): Circumstances {
  const tags = tagsFrom(options.tags) ?? {};
  return { ...identityOf(options), ...(Object.keys(tags).length > 0 && { tags }) };
}

const optionalText = (what: string, text: string | undefined): string | null =>
  text === undefined ? null : validateText(what, text);

export const isBenchInDoubt = (error: unknown): boolean => isError(error, "wiring") && error.code === "takes-no-parts";

/** A bench in doubt is refused before any attempt is made. */
export function isBenchFault(error: unknown): error is SegbenchError {
  if (isBenchInDoubt(error)) return false;
  return error instanceof SegbenchError && !isError(error, "usage", "bad-file", "storage", "interrupted");
}

export class OpenLot implements InspectionLot {
  readonly details: Lot;
  readonly cautions: readonly Message[];
  readonly warnings: readonly string[];
  readonly watch: LotWatch;
  private readonly database: Database;
  private readonly stored: StoredLot;
  /** Of the tests that this program has under way. The store knows of them only when they have ended. */
  private readonly underTest = new Map<object, string>();

  constructor(database: Database, stored: StoredLot, cautions: readonly Message[] = []) {
    this.database = database;
    this.stored = stored;
    this.details = stored.lot;
    this.cautions = cautions;
    this.warnings = sentencesOf(cautions);
    this.watch = new LotWatch(database, stored);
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
    const [serial, overrule] = [
      optionalText("The serial", options.serial),
      optionalText("The reason", options.overrule),
    ];
    await checkIntent(this.database, this.stored, { serial, overrule, simulated, isBenchOnly: serial === null });
  }

  async test(bench: TestBench, given?: PartTestOptions): Promise<Recorded> {
    const session = requireSession(bench);
    const options = checkOptions("test", given);
    if (options.serial !== undefined) this.underTest.set(options, options.serial);
    try {
      const cautions = optionsBeyondLot(given, this.details);
      return await this.database.keepOpenFor(() => this.testAndRecord(session, options, cautions));
    } finally {
      this.underTest.delete(options);
    }
  }

  private async testAndRecord(session: Session, options: PartTestOptions, cautions: Caution[]): Promise<Recorded> {
    const { simulated, boardDriver } = session;
    const [serial, overrule] = [
      optionalText("The serial", options.serial),
      optionalText("The reason", options.overrule),
    ];
    const circumstances = circumstancesOf(options);
    const bench = await this.admitBench(session);
    await checkIntent(this.database, this.stored, { serial, simulated, overrule, bench });
    let result: TestResult;
    try {
      await session.withDriver(options, () => boardDriver.showVerdict("none"));
      const { onProgress } = options;
      const tested = await session.withDriver(options, (signal) =>
        runTestsOfLot(boardDriver, this.details, { signal, onProgress }),
      );
      const tagged = { ...requireFinished(tested), tags: circumstances.tags ?? {} };
      result = amended(tagged, { cautions: [...cautions, ...session.log.cautions] });
    } catch (error) {
      if (!isBenchFault(error)) throw error;
      if (options.rejectIfEmpty && error.kind === "empty-socket") throw error;
      return this.recordBenchFault(error, options, boardDriver.identity);
    }

    const recorded = await this.append({ ...outcomeOf(result), serial, simulated, overrule }, circumstances, bench);
    if (recorded.benchDoubt) session.log.noteDoubt(recorded.benchDoubt);
    // The verdict is on record, so the lamp is not waited for. If the board has gone since, the next part will say so.
    session.withDriver({}, () => boardDriver.showVerdict(recorded.standing ?? "none")).catch(() => {});
    return recorded;
  }

  recordBenchFault(fault: SegbenchError, options: PartTestOptions, bench?: BenchIdentity): Promise<Recorded> {
    const serial = optionalText("The serial", options.serial);
    const simulated = bench?.simulated ?? null;
    return this.append(
      { verdict: "error", serial, simulated, cause: fault.message, error: errorRecordOf(fault), bench },
      circumstancesOf(options),
    );
  }

  async recordFailed(reason: string, given?: FailedPartOptions, bench?: BenchIdentity): Promise<Recorded> {
    const options = checkOptions("recordFailed", given);
    const cause = validateText("The reason", reason);
    const serial = optionalText("The serial", options.serial);
    const circumstances = circumstancesOf(options);
    return this.database.keepOpenFor(async () => {
      const simulated = bench?.simulated ?? options.simulated ?? (await this.status()).simulated ?? false;
      return this.append({ verdict: "fail", serial, simulated, cause, bench: bench ?? { simulated } }, circumstances);
    });
  }

  /** Throws unless an operator may feed this lot from that bench. It changes nothing. */
  async checkBench(session: Session, options: Pick<OperateOptions, "auto" | "operator" | "station">): Promise<void> {
    identityOf(options);
    const { simulated } = session;
    const intent = {
      serial: null,
      overrule: null,
      simulated,
      bench: await this.admitBench(session),
      isBenchOnly: true,
    };
    await checkIntent(this.database, this.stored, intent);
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

  async serialsLike(serial: string): Promise<string[]> {
    const underTest = [...this.underTest.values()].filter((each) => twinKey(each) === twinKey(serial));
    return [
      ...(await this.database.read((transaction) => serialsLike(transaction, this.stored.id, serial))),
      ...underTest,
    ];
  }

  async isInSample(serial: string): Promise<boolean> {
    if ([...this.underTest.values()].includes(serial)) return true;
    return (await this.database.read((transaction) => attemptsOfPart(transaction, this.stored.id, serial))).some(
      drawsPart,
    );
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

  /** Throws if the bench is in doubt, or cannot do what the lot was opened with. */
  private async admitBench({ boardDriver, log }: Session): Promise<TestingBench> {
    await log.keepAlsoIn(this.database);
    log.requireSound();
    const capabilities = capabilitiesOf(boardDriver);
    const calibration = boardDriver.calibration ? { at: boardDriver.calibration.at, matches: null } : null;
    const tests = fixedTestsOn(this.details, { capabilities, calibration });
    requireTests(
      tests,
      fixedTestsOfFlags(this.details),
      `The tests of lot "${this.details.name}" were fixed when it was opened`,
    );
    return { address: log.address, tests, capabilities, fixture: boardDriver.identity.fixture };
  }

  private append(outcome: Outcome, circumstances: Circumstances, bench?: TestingBench): Promise<Recorded> {
    const attempt = {
      at: new Date().toISOString(),
      ...circumstances,
      version: VERSION,
      overrule: null,
      result: null,
      ...outcome,
    };
    return recordAttempt(this.database, this.stored, attempt, bench);
  }
}
