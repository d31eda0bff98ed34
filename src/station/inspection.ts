/** One bench's share in a lot: it keeps what the library's operator loop last said, for the page to show. */
import { randomUUID } from "node:crypto";
import { SegbenchError } from "../errors/error.js";
import { loginName } from "../inspection/login-name.js";
import type { LotStatus, Recorded } from "../inspection/lot.js";
import type { OperatorAction, OperatorEvent } from "../inspection/operator/events.js";
import type { OperatorLoop } from "../library/inspection-types.js";
import type { OpenLot } from "../library/lot.js";
import type { Session } from "../library/session.js";
import { verdictViewOf } from "./lot-views.js";
import type { InspectionView } from "./views.js";

export interface InspectionSettings {
  readonly auto?: boolean;
  readonly operator?: string;
}

export interface InspectionListener {
  changed(): void;
  progressed(share: number | null): void;
  recorded(recorded: Recorded): void;
  isShown(lot: string): boolean;
  /** The loop has ended by itself, because the bench or the store was lost. */
  failed(error: unknown, session: Session): void;
}

export class BenchInspection {
  view: InspectionView;
  private readonly lot: OpenLot;
  private readonly listener: InspectionListener;
  private loop: OperatorLoop | undefined;
  /** Those of the action that is under way. They stay on the page until the next one, also one from the fixture's button. */
  private notices: string[] = [];

  constructor(
    lot: OpenLot,
    { auto = false, operator = loginName() }: InspectionSettings,
    listener: InspectionListener,
  ) {
    this.lot = lot;
    this.listener = listener;
    this.view = {
      lot: lot.details.name,
      auto,
      operator,
      wasPaused: false,
      waitingSerial: null,
      prompt: null,
      notice: null,
      last: null,
      socket: "unknown",
    };
  }

  /** Also after the bench has come back. `since` is when it was connected, and `signal` ends a test that is under way. */
  async resume(session: Session, since: string, signal: AbortSignal): Promise<void> {
    const loopId = randomUUID();
    const { auto, operator } = this.view;
    const onEvent = (event: OperatorEvent): void => this.follow(event, loopId);
    // What was said while a chip was in is about that chip.
    const onSocket = (socket: InspectionView["socket"]): void =>
      this.update({ socket, notice: socket === "nothing" ? null : this.view.notice });
    const options = { auto, operator, onEvent, onSocket, signal, stopAtSample: true, simulatedSince: since };
    this.loop = await this.lot.operate(session, options);
    this.loop.ended.catch((error: unknown) => {
      this.suspend();
      this.listener.failed(error, session);
    });
    this.followPages();
  }

  /** Call this whenever a page comes, goes or turns to another screen. */
  followPages(): void {
    const { lot, auto, wasPaused } = this.view;
    const paused = !this.listener.isShown(lot);
    this.loop?.adjust({ paused });
    if (paused && auto && !wasPaused) this.update({ wasPaused: true });
  }

  adjust({ auto = this.view.auto, operator = this.view.operator }: InspectionSettings): void {
    if (!this.loop && auto !== this.view.auto) throw new SegbenchError("no-board", "This bench is not connected.");
    this.loop?.adjust({ auto, operator });
    this.update({ auto, operator, wasPaused: auto && this.view.wasPaused });
  }

  /** False if the action answers a prompt that no longer stands. It does not wait for a test that it starts. */
  send(action: OperatorAction & { readonly promptId: number }, loopId: string, operator?: string): boolean {
    const { prompt } = this.view;
    if (prompt?.loopId !== loopId || prompt.id !== action.promptId || this.loop?.isBusy) return false;
    this.adjust({ operator });
    void this.loop?.send(action);
    return true;
  }

  noteStatus(status: LotStatus): void {
    if (status.lot === this.view.lot) this.loop?.noteStatus(status);
  }

  noteRecorded(recorded: Recorded): void {
    const { lot, last } = this.view;
    const isOfLastPart = recorded.status.lot === lot && recorded.attempt.serial === last?.serial;
    if (isOfLastPart && recorded.attempt.verdict !== "error") this.update({ last: verdictViewOf(recorded) });
  }

  /** It stays until the next action, or until the chip comes out. */
  announce(notice: string): void {
    this.update({ notice });
  }

  stopTest(): void {
    this.loop?.stopTest();
  }

  async stop(): Promise<void> {
    await this.loop?.stop();
    this.suspend();
  }

  /** Nobody watches the socket until the next loop begins. */
  private suspend(): void {
    this.loop = undefined;
    this.update({ prompt: null, socket: "unknown", waitingSerial: null });
  }

  private update(change: Partial<InspectionView>): void {
    this.view = { ...this.view, ...change };
    this.listener.changed();
  }

  private follow(event: OperatorEvent, loopId: string): void {
    if (event.type === "prompt") this.showPrompt({ ...event.prompt, loopId });
    else if (event.type === "progress") this.listener.progressed(event.progress.cycles / (event.progress.total ?? 1));
    else if (event.type === "notice") this.notify(event.text);
    else if (event.type === "recorded") {
      this.listener.recorded(event.recorded);
      const { socket } = this.view;
      this.update({ last: verdictViewOf(event.recorded), socket: socket === "unknown" ? "unseen" : socket });
    } else if (event.type !== "complete") this.notify("Nothing was tested. Scan a serial number, or use the buttons.");
  }

  private notify(text: string): void {
    this.notices.push(text);
    this.update({ notice: this.notices.join("\n") });
  }

  private showPrompt(prompt: NonNullable<InspectionView["prompt"]>): void {
    this.listener.progressed(null);
    this.update({ prompt, notice: this.notices.join("\n") || null, waitingSerial: this.loop?.waitingSerial ?? null });
    // A test that is cut short must not bring the previous part's verdict back over this one.
    if (prompt.kind === "testing") this.update({ waitingSerial: null, last: null, wasPaused: false });
    else this.notices = [];
  }
}
