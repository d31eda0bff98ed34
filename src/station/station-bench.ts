/** One bench of the station, and the one thing that it is doing. */

import { isError, SegbenchError } from "../errors/error.js";
import type { LotStatus, Recorded } from "../inspection/lot.js";
import { flash } from "../library/flash.js";
import { KeptBench } from "../library/kept-bench.js";
import type { OpenLot } from "../library/lot.js";
import { isBenchInDoubt } from "../library/part-test.js";
import type { Session } from "../library/session.js";
import type { AppliedCycle } from "../library/types.js";
import { message } from "../messages/message.js";
import type { CallOptions, VectorInput } from "../options/chip-tests.js";
import { inTurn } from "../scpi/lab.js";
import { parseChip } from "../virtual/chip/defects.js";
import { BenchCalibration } from "./bench-calibration.js";
import { type BenchPlace, type BenchSource, openPlace } from "./bench-place.js";
import { HandDrive, type PowerUser } from "./hand-drive.js";
import { BenchInspection, type InspectionSettings } from "./inspection.js";
import { JobOutcomes } from "./job-outcomes.js";
import { LentBench } from "./lent-bench.js";
import type { BenchView } from "./views.js";
import { sayOnPage } from "./wording.js";

/** How long a simulated hand leaves the socket empty. */
const SWAP_MS = 300;
const PROGRESS_STEP = 0.05;

export interface BenchListener {
  changed(): void;
  recorded(recorded: Recorded): void;
  lotRead(status: LotStatus): void;
  /** Whether any page shows that lot. */
  isShown(lot: string): boolean;
}

export class StationBench {
  readonly id: string;
  /** Its port changes when its board comes back under another name. */
  source: BenchSource;
  readonly connection: KeptBench;
  readonly lent: LentBench;
  readonly calibration = new BenchCalibration();
  readonly outcomes = new JobOutcomes();
  readonly byHand = new HandDrive();
  inspection: BenchInspection | undefined;
  private readonly givenName: string | undefined;
  private readonly listener: BenchListener;
  private readonly closing = new AbortController();
  private job: string | null = null;
  /** While the job is one that may be stopped. */
  private stopping: AbortController | undefined;
  private progress: number | null = null;
  /** The part that may still have been in the socket when the bench last left a lot. */
  private leftIn: { readonly lot: string; readonly serial: string } | undefined;

  constructor(place: BenchPlace, listener: BenchListener) {
    this.id = place.id;
    this.source = place.source;
    this.givenName = place.name;
    const recorded = (each: Recorded): void => {
      this.calibration.noteMeasured(each.attempt.result?.calibration);
      listener.recorded(each);
    };
    this.listener = { ...listener, recorded };
    this.lent = new LentBench(this, listener.changed);
    const { signal } = this.closing;
    this.connection = new KeptBench({
      kind: "station",
      signal,
      open: () => openPlace({ ...place, source: this.source }, this.calibration, signal),
      changed: listener.changed,
      opened: (session) => this.resumeLot(session),
      closing: () => this.suspendWork(),
    });
  }

  get view(): BenchView {
    const { id, source, job, progress } = this;
    const { state, problem, session } = this.connection;
    const doubt = session?.log.doubt;
    return {
      id,
      state,
      problem: problem && sayOnPage(problem),
      job,
      progress,
      mayStop: this.stopping !== undefined,
      name: this.givenName ?? ("port" in source ? source.port : `Simulated bench ${id}`),
      simulated: "virtual" in source,
      firmware: session?.boardDriver.identity.firmware ?? null,
      ...this.calibration.viewOf(session),
      outcomes: this.outcomes.ids,
      failedCheck: doubt ? sayOnPage(doubt) : null,
      refusal: doubt ? sayOnPage(message("takes-no-parts", { fault: doubt })) : null,
      inspection: this.inspection?.view ?? null,
      ...this.byHand.view,
      scripts: this.lent.addresses,
    };
  }

  get drivenBy(): string | undefined {
    return this.byHand.lastUserId;
  }

  /** Whether it is worth trying the port again. */
  get isAway(): boolean {
    return this.connection.state === "absent" && this.job === null;
  }

  /** Runs one job, such as a test or the doctor. One that pays no heed to its signal is not `isStoppable`. */
  perform<Result>(
    job: string,
    work: (session: Session, options: CallOptions) => Promise<Result>,
    { isStoppable = true } = {},
  ): Promise<Result> {
    return this.exclusively(job, async () => {
      const session = this.requireFreeSession();
      const stopping = new AbortController();
      if (isStoppable) this.stopping = stopping;
      await this.powerDown();
      const onProgress: CallOptions["onProgress"] = ({ cycles, total }) =>
        this.showProgress(cycles / (total ?? cycles));
      return work(session, { onProgress, signal: stopping.signal });
    });
  }

  /** Ends the test that is under way, in a lot or outside one. */
  stopTest(): void {
    this.stopping?.abort();
    this.inspection?.stopTest();
  }

  /** The chip stays powered until that page or script has gone, or asks for the power to be cut. */
  async drive(vector: VectorInput, user: PowerUser): Promise<AppliedCycle> {
    const session = this.requireFreeSession();
    this.requireIdle();
    return this.byHand.apply(session, vector, user).finally(this.listener.changed);
  }

  /** With `userId`, only if that page or script is the last of those that drive the chip. */
  async powerDown(userId?: string): Promise<void> {
    if (!this.byHand.release(userId)) return;
    await this.connection.session?.powerDown().catch(() => {}); // a board that has gone cuts the power by itself
    this.listener.changed();
  }

  /** As a hand would: the socket is empty in between. */
  swapChip(description: string): Promise<void> {
    return this.exclusively("Swapping the chip", async () => {
      const { feeder, boardDriver } = this.connection.session ?? {};
      if (!feeder || !boardDriver)
        throw new SegbenchError("usage", "Only a simulated bench can be given another chip.");
      parseChip(description); // a chip that is refused leaves the old one in
      await this.powerDown();
      this.outcomes.forgetChip();
      feeder.insert("empty");
      await boardDriver.rest(SWAP_MS);
      feeder.insert(description);
    });
  }

  flash(): Promise<void> {
    return this.exclusively("Flashing", async () => {
      if (!("port" in this.source)) throw new SegbenchError("usage", "A simulated board has the firmware already.");
      this.requireNoLot();
      await this.connection.release();
      this.connection.problem = null; // it was the old sketch's
      const onProgress = (done: number, total: number): void => this.showProgress(done / total);
      try {
        await this.outcomes.keep("flash", flash({ port: this.source.port, onProgress, signal: this.closing.signal }));
      } finally {
        void this.connection.connect();
      }
    });
  }

  /** The operator has the next turn among the scripts, so that one which tests without a pause cannot keep the bench. */
  feed(lot: OpenLot, settings: InspectionSettings): Promise<void> {
    return inTurn(this.lent, () => this.join(lot, settings));
  }

  /** A join that is refused changes nothing. To join the same lot again only changes the settings. */
  private join(lot: OpenLot, settings: InspectionSettings): Promise<void> {
    return this.exclusively("Joining the lot", async () => {
      const session = this.connection.requireSession();
      if (this.inspection?.view.lot === lot.details.name) return this.inspection.adjust(settings);
      this.inspection?.requireNoOpenFailure();
      await lot.checkBench(session, settings);
      await this.leaveLot();
      const inspection = new BenchInspection(lot, settings, {
        ...this.listener,
        progressed: (share) => this.showProgress(share),
        failed: (error, ofSession) =>
          void (isBenchInDoubt(error) ? this.leaveLot() : this.connection.disconnect(error, ofSession)),
      });
      this.byHand.notePowerOff();
      this.outcomes.forgetChip();
      await inspection.resume(session, this.connection.since, this.closing.signal);
      this.inspection = inspection;
      this.lent.takeBack(lot.details.name);
      inspection.followPages();
      const { leftIn } = this;
      if (leftIn && leftIn.lot !== lot.details.name)
        inspection.announce(
          `The chip in the socket may still be part ${leftIn.serial} of lot ${leftIn.lot}. Change it before you start.`,
        );
    });
  }

  async leaveLot(): Promise<void> {
    const { inspection } = this;
    await inspection?.leave();
    const serial = inspection?.mayStillHold;
    if (inspection) this.leftIn = serial === undefined ? undefined : { lot: inspection.view.lot, serial };
    this.inspection = undefined;
    this.listener.changed();
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.connection.release();
    await this.leaveLot();
  }

  /** The bench's lot is kept, and resumes when the bench is back. */
  private async suspendWork(): Promise<void> {
    this.byHand.forgetBoard();
    this.outcomes.forgetBoard();
    await this.inspection?.stop();
  }

  private async resumeLot(session: Session): Promise<void> {
    try {
      await this.inspection?.resume(session, this.connection.since, this.closing.signal);
    } catch (error) {
      // A board that has gone again, or a store that is away, is no reason to forget what the next test is for.
      const wasRefused = isError(error, "usage") || isBenchInDoubt(error);
      if (wasRefused) await this.leaveLot();
      else void this.connection.disconnect(error, session);
      throw error;
    }
  }

  private requireNoLot(): void {
    if (this.inspection)
      throw new SegbenchError(
        "usage",
        `This bench is feeding lot "${this.inspection.view.lot}". Take it off that first.`,
      );
  }

  private requireFreeSession(): Session {
    this.requireNoLot();
    return this.connection.requireSession();
  }

  private requireIdle(): void {
    if (this.job) throw new SegbenchError("usage", `This bench is busy: ${this.job}.`);
  }

  private async exclusively<Result>(job: string, work: () => Promise<Result>): Promise<Result> {
    this.requireIdle();
    this.job = job;
    this.listener.changed();
    try {
      return await work();
    } finally {
      this.job = null;
      this.stopping = undefined;
      this.showProgress(null);
    }
  }

  private showProgress(share: number | null): void {
    if (share !== null && share < 1 && Math.abs(share - (this.progress ?? -1)) < PROGRESS_STEP) return;
    this.progress = share;
    this.listener.changed();
  }
}
