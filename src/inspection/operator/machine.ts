/**
 * The operator's state machine, which makes one chip one part. It knows nothing of terminals, browsers or flags.
 * states.ts has its states and transitions/ its rules. This takes the actions in turn, and does what each state calls for.
 */
import { isError } from "../../errors/error.js";
import type { LotStatus, Recorded } from "../lot.js";
import type { AutoStart } from "./auto-start.js";
import type { OperatorAction, Prompt, SocketContent } from "./events.js";
import { PartInHand } from "./part-in-hand.js";
import type { OperatorPorts, OperatorSettings } from "./ports.js";
import { promptIn } from "./prompts.js";
import {
  type Asking,
  type Failing,
  type Idle,
  idleOf,
  type OperatorState,
  READY,
  type Testing,
  waitingPartOf,
} from "./states.js";
import { type OperatorContext, requireRoomFor } from "./transitions/context.js";
import { onAction } from "./transitions/on-action.js";
import { onAbandoned, onRecorded } from "./transitions/on-outcome.js";

export class OperatorMachine {
  prompt: Prompt = { id: 0, kind: "insert", text: "" };
  private state: OperatorState = READY;
  private context: OperatorContext;
  private work: Promise<void> = Promise.resolve();
  private actionsUnderWay = 0;
  private shownContent: SocketContent | undefined;

  constructor(ports: OperatorPorts, settings: OperatorSettings = {}) {
    const { scripted: isScripted = false, reelCodes = [] } = settings;
    this.context = { ports, hand: new PartInHand(ports, settings), isScripted, reelCodes, lastTestPromptId: 0 };
    this.showPrompt(READY);
  }

  get autoStart(): AutoStart {
    return this.context.hand.autoStart;
  }

  /** Scanned for a chip that is not in the socket yet. */
  get waitingSerial(): string | undefined {
    return waitingPartOf(this.state)?.serial;
  }

  get isBusy(): boolean {
    return this.actionsUnderWay > 0;
  }

  /** With `auto`: whether the next chip has settled in, so that a start is due. */
  get wantsToStart(): boolean {
    return this.isIdle && this.autoStart.isDue(this.context.hand.socket);
  }

  /** Resolves once the action is dealt with, and rejects only for what ends the work, such as a lost store. */
  handle(action: OperatorAction): Promise<void> {
    const isStart = action.type === "start" || (action.type === "entry" && action.text.trim() === "");
    const isStale = action.promptId !== undefined && (this.isBusy || action.promptId !== this.prompt.id);
    // A start that waited its turn would test whichever chip is there by then. A start is no answer to a question either.
    if (isStale || (isStart && !this.isIdle)) return Promise.resolve();
    this.actionsUnderWay++;
    const done = this.work.then(() => this.act(action));
    this.work = done.catch(() => {});
    return done;
  }

  noteStatus(status: LotStatus): void {
    const { gate } = this.context.ports;
    const wasClosed = gate?.isClosed;
    gate?.note(status);
    if (gate?.isClosed !== wasClosed && this.isIdle) this.showPrompt(idleOf(this.state));
  }

  /** Call this every few tens of milliseconds. */
  async lookAtSocket(): Promise<void> {
    await this.context.hand.lookAtSocket();
    this.showSocket();
  }

  private get isIdle(): boolean {
    return !this.isBusy && this.state.name !== "asking";
  }

  /** Where the machine stands between actions. */
  private get restingState(): Idle | Asking {
    return this.state.name === "asking" ? this.state : idleOf(this.state);
  }

  private async act(action: OperatorAction): Promise<void> {
    const { ports, hand } = this.context;
    const removalsBefore = hand.socket.removals;
    try {
      await ports.gate?.refresh();
      await this.lookAtSocket();
      const before = this.restingState;
      this.state = idleOf(before); // where an action that is refused leaves it
      this.state = await onAction(this.context, before, action);
      if (this.state.name === "testing") await this.test(this.state, removalsBefore);
      else if (this.state.name === "failing") await this.failByHand(this.state);
    } catch (error) {
      if (!isError(error, "usage")) throw error;
      this.notify(error.message);
    } finally {
      this.actionsUnderWay--;
      this.state = this.restingState;
      this.showPrompt(this.state);
    }
  }

  private async test(state: Testing, removalsBeforeAction: number): Promise<void> {
    const { ports, hand } = this.context;
    const serial = state.part?.serial ?? null;
    await requireRoomFor(this.context, serial);
    // An action may wait long for the store, and was not meant for a chip that went in meanwhile.
    if (hand.socket.removals !== removalsBeforeAction)
      return this.notify("The chip was taken out before its test could begin. Nothing was tested.");
    hand.autoStart.disarm();
    this.showPrompt(state);
    this.context = { ...this.context, lastTestPromptId: this.prompt.id };
    try {
      await this.record(state, () => ports.test(serial, state.request));
    } catch (error) {
      if (!isError(error, "interrupted", "empty-socket")) throw error;
      if (error.kind === "interrupted") this.notify("The test was stopped, and nothing of it was recorded.");
      this.state = onAbandoned(this.context, state);
    }
  }

  private async failByHand(state: Failing): Promise<void> {
    const { ports, isScripted } = this.context;
    const serial = state.part?.serial ?? null;
    const loss = `The failure "${state.reason}" was not recorded: ask for more parts, and give it again.`;
    if (!isScripted) await requireRoomFor(this.context, serial, loss);
    await this.record(state, () => ports.recordFailed(serial, state.reason));
  }

  private async record(state: Testing | Failing, makeAttempt: () => Promise<Recorded>): Promise<void> {
    const { ports, hand } = this.context;
    const followed = await hand.follow(makeAttempt);
    const { recorded } = followed;
    this.state = onRecorded(this.context, state, followed);
    ports.gate?.note(recorded.status);
    this.showSocket();
    ports.emit({ type: "recorded", recorded });
    const { verdict } = recorded.attempt;
    if (verdict === "pass" || verdict === "fail") hand.feedNextChip();
  }

  private notify(text: string): void {
    this.context.ports.emit({ type: "notice", text });
  }

  private showSocket(): void {
    const { ports, hand } = this.context;
    const { content } = hand.socket;
    if (content !== undefined && content !== this.shownContent) ports.showSocket?.(content);
    this.shownContent = content;
  }

  private showPrompt(state: Idle | Asking | Testing): void {
    const { ports, hand } = this.context;
    this.prompt = { id: this.prompt.id + 1, ...promptIn(state, hand.last, ports.gate?.isClosed ?? false) };
    ports.emit({ type: "prompt", prompt: this.prompt });
  }
}
