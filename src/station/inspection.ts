/** One bench's share in a lot. It keeps what the library's operator loop knows and last said, also while the board is away. */
import { randomUUID } from "node:crypto";
import { canSenseDiodes } from "../bench/lines/diodes.js";
import { SegbenchError } from "../errors/error.js";
import { loginName } from "../inspection/login-name.js";
import type { LotStatus, Recorded } from "../inspection/lot.js";
import type { OperatorAction, OperatorEvent, SocketContent } from "../inspection/operator/events.js";
import { BenchMemory } from "../inspection/operator/memory.js";
import type { OperatorLoop } from "../library/inspection-types.js";
import { showTray } from "../library/lamp.js";
import type { OpenLot } from "../library/lot.js";
import { setWaitingPartAside } from "../library/operator-loop.js";
import type { Session } from "../library/session.js";
import { inCurrentBin, verdictViewOf } from "./lot-views.js";
import type { InspectionView, VerdictView } from "./views.js";

export interface InspectionSettings {
  readonly auto?: boolean;
  readonly operator?: string;
}

export interface InspectionListener {
  changed(): void;
  progressed(share: number | null): void;
  recorded(recorded: Recorded): void;
  /** The lot has changed, or has been read, with no attempt. */
  lotRead(status: LotStatus): void;
  isShown(lot: string): boolean;
  /** The loop has ended by itself, because the bench or the store was lost. */
  failed(error: unknown, session: Session): void;
}

export class BenchInspection {
  private readonly lot: OpenLot;
  private readonly listener: InspectionListener;
  private readonly memory = new BenchMemory();
  private settings: Required<InspectionSettings>;
  private loop: OperatorLoop | undefined;
  private session: Session | undefined;
  private prompt: InspectionView["prompt"] = null;
  private last: VerdictView | null = null;
  private canSeeChips = true;
  /** Undefined until the loop has looked. */
  private socket: SocketContent | undefined;
  /** What the latest action gave to say. It stays until the next one, also one from the fixture's button. */
  private notices: string[] = [];
  private areNoticesOld = false;

  constructor(
    lot: OpenLot,
    { auto = false, operator = loginName() }: InspectionSettings,
    listener: InspectionListener,
  ) {
    this.lot = lot;
    this.listener = listener;
    this.settings = { auto, operator };
  }

  get view(): InspectionView {
    const { memory, prompt, canSeeChips } = this;
    const isTesting = prompt?.kind === "testing";
    const next = isTesting ? null : memory.nextTest;
    return {
      lot: this.lot.details.name,
      ...this.settings,
      wasPaused: memory.autoStart.hasPassedChipBy && this.settings.auto,
      next,
      waitingSerial: next?.serial ?? null,
      heldScans: this.loop?.heldScans ?? [],
      prompt,
      notice: this.notices.join("\n") || null,
      last: isTesting ? null : this.last,
      socket: this.socketInView,
      canSeeChips,
      inSocket: memory.serialInSocket,
      mayRetest: memory.partToRetest !== undefined,
      toFail: memory.partToFail ?? null,
    };
  }

  /** The part whose chip may still be in the socket. */
  get mayStillHold(): string | undefined {
    const { part, socket } = this.memory.chip;
    return socket.wasEmptied ? undefined : (part?.serial ?? undefined);
  }

  /** Also after the bench has come back. `since` is when it was connected, and `signal` ends a test that is under way. */
  async resume(session: Session, since: string, signal: AbortSignal): Promise<void> {
    const loopId = randomUUID();
    const onEvent = (event: OperatorEvent): void => this.follow(event, loopId);
    const onSocket = (content: SocketContent): void => this.showSocket(content);
    const options = { ...this.settings, onEvent, onSocket, signal, stopAtSample: true, simulatedSince: since };
    this.loop = await this.lot.operate(session, options, { memory: this.memory, onStatus: this.listener.lotRead });
    this.session = session;
    this.canSeeChips = canSenseDiodes(session.boardDriver);
    this.loop.ended.catch((error: unknown) => {
      this.suspend();
      this.listener.failed(error, session);
    });
    this.followPages();
    this.listener.changed();
  }

  /** Call this whenever a page comes, goes or turns to another screen. */
  followPages(): void {
    this.loop?.adjust({ paused: !this.listener.isShown(this.lot.details.name) });
  }

  adjust({ auto = this.settings.auto, operator = this.settings.operator }: InspectionSettings): void {
    if (!this.loop && auto !== this.settings.auto) throw new SegbenchError("no-board", "This bench is not connected.");
    this.loop?.adjust({ auto, operator });
    this.settings = { auto, operator };
    this.listener.changed();
  }

  /** False if the action answers a prompt that no longer stands. It does not wait for a test that it starts. */
  send(action: OperatorAction & { readonly promptId: number }, loopId: string, operator?: string): boolean {
    const { prompt } = this;
    if (prompt?.loopId !== loopId || prompt.id !== action.promptId || this.loop?.isBusy) return false;
    this.take(action, operator);
    return true;
  }

  /** It waits for a test that is under way. */
  scan(text: string, operator?: string): void {
    if (!this.loop) throw new SegbenchError("no-board", `“${text}” was not taken, since this bench is not connected.`);
    this.take({ type: "scan", text }, operator);
  }

  noteStatus(status: LotStatus): void {
    if (status.lot !== this.lot.details.name) return;
    const { prompt, memory, last } = this;
    const nextBefore = memory.next;
    if (this.loop) this.loop.noteStatus(status);
    else memory.noteStatus(status);
    if (last) this.correctLast(inCurrentBin(last, status));
    if (this.prompt !== prompt || memory.next !== nextBefore) this.listener.changed();
  }

  noteRecorded(recorded: Recorded): void {
    const { attempt, status } = recorded;
    const { last } = this;
    const isOfLastPart = status.lot === this.lot.details.name && attempt.serial === last?.serial;
    if (!isOfLastPart || attempt.verdict === "error" || attempt.at === last.at) return;
    // A chip that another bench has just tested is not in this one's socket.
    if (attempt.result || last.verdict === "error") this.memory.isLastRecordOfChip = false;
    this.correctLast(verdictViewOf(recorded));
  }

  /** It stays until the next action, or until the chip comes out. */
  announce(notice: string): void {
    if (this.areNoticesOld) this.notices = [];
    this.areNoticesOld = false;
    this.notices.push(notice);
    this.listener.changed();
  }

  stopTest(): void {
    this.loop?.stopTest();
  }

  /** For before the operator takes the bench off its lot, since that failure would vanish. */
  requireNoOpenFailure(): void {
    const { state } = this.memory;
    if (!this.loop || state.name !== "asking" || state.question.about !== "failed-part") return;
    const open = `The failure "${state.question.reason}" in lot "${this.lot.details.name}" is not recorded yet.`;
    throw new SegbenchError("usage", `${open} Answer this bench's question there first, or cancel it.`);
  }

  /** For while the board is away. */
  async stop(): Promise<void> {
    await this.loop?.stop();
    this.suspend();
  }

  /** For good. A serial that still waits for its chip is unfinished from now on. */
  async leave(): Promise<void> {
    await this.stop();
    // If the store does not take this, the part is unfinished all the same once nobody holds it.
    const status = await setWaitingPartAside(this.lot, this.memory).catch(() => undefined);
    if (status) this.listener.lotRead(status);
  }

  private get socketInView(): InspectionView["socket"] {
    if (this.canSeeChips) return this.socket ?? "unknown";
    const { isLastRecordOfChip, next } = this.memory;
    return this.loop && (isLastRecordOfChip || next?.setback === "not-found") ? "unseen" : "unknown";
  }

  /** For what has become of the last part elsewhere. A test that is under way has the lamp to itself. */
  private correctLast(corrected: VerdictView): void {
    if (corrected === this.last) return;
    this.last = corrected;
    if (this.session && this.prompt?.kind !== "testing") showTray(this.session, corrected);
    this.listener.changed();
  }

  private take(action: OperatorAction, operator: string | undefined): void {
    this.adjust({ operator });
    if (!this.loop?.isBusy) this.notices = [];
    void this.loop?.send(action);
  }

  /** Nobody watches the socket until the next loop begins. */
  private suspend(): void {
    this.loop = undefined;
    this.session = undefined;
    this.prompt = null;
    this.socket = undefined;
    this.listener.progressed(null);
    this.listener.changed();
  }

  /** What was said while a chip was in is about that chip. */
  private showSocket(content: SocketContent): void {
    if (content === "nothing" && this.socket !== undefined && !this.loop?.isBusy) this.notices = [];
    this.socket = content;
    this.listener.changed();
  }

  private follow(event: OperatorEvent, loopId: string): void {
    if (event.type === "prompt") this.showPrompt({ ...event.prompt, loopId });
    else if (event.type === "progress") this.listener.progressed(event.progress.cycles / (event.progress.total ?? 1));
    else if (event.type === "notice") this.announce(event.text);
    else if (event.type === "recorded") {
      this.last = verdictViewOf(event.recorded);
      this.listener.recorded(event.recorded);
    } else if (event.type !== "complete")
      this.announce("Nothing was tested. Scan a serial number, or use the buttons.");
  }

  private showPrompt(prompt: NonNullable<InspectionView["prompt"]>): void {
    if (prompt.kind === "testing" && this.areNoticesOld) this.notices = [];
    this.areNoticesOld = prompt.kind !== "testing";
    this.prompt = prompt;
    this.listener.progressed(null);
    this.listener.changed();
  }
}
