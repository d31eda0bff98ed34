/**
 * The operator's state machine, which makes one chip one part. It knows nothing of terminals, browsers or flags.
 * states.ts has its states, memory.ts what it knows, and transitions/ its rules. This takes the actions in turn.
 */
import { isError } from "../../errors/error.js";
import type { LotStatus } from "../lot.js";
import type { OperatorAction, Prompt, SocketContent } from "./events.js";
import type { BenchMemory } from "./memory.js";
import type { OperatorPorts, OperatorSettings } from "./ports.js";
import { promptIn } from "./prompts.js";
import { type Asking, type Failing, type Idle, idle, idleOf, type Testing } from "./states.js";
import { lookAtSocket, notify, type OperatorContext, requireRoomFor } from "./transitions/context.js";
import { type MachineAction, type Meanwhile, onAction } from "./transitions/on-action.js";
import { type Ending, failByHand, TestUnderWay } from "./transitions/on-outcome.js";

/** For an action that carried something of the operator's own, and that the bench was lost before. */
export function lossOf(action: MachineAction): string | undefined {
  const why = "since the bench was lost. Give it again.";
  if ("reason" in action) return `The reason "${action.reason}" was not recorded, ${why}`;
  return "text" in action && action.text.trim() !== "" ? `${action.text.trim()} was not taken, ${why}` : undefined;
}

export class OperatorMachine {
  prompt: Prompt = { id: 0, kind: "insert", text: "" };
  private readonly context: OperatorContext;
  private work: Promise<void> = Promise.resolve();
  private readonly actionsUnderWay: MachineAction[] = [];
  private shownContent: SocketContent | undefined;
  /** That of the prompt which the latest test showed. */
  private lastTestPromptId = 0;
  private testsBrokenOff = 0;
  private hasFailed = false;

  constructor(ports: OperatorPorts, memory: BenchMemory, settings: OperatorSettings = {}) {
    const { scripted: isScripted = false, reelCodes = [] } = settings;
    this.context = { ports, memory, isScripted, reelCodes };
    memory.noteStatus(ports.lot.status);
    this.showPrompt(memory.restingState);
  }

  get isBusy(): boolean {
    return this.actionsUnderWay.length > 0;
  }

  /** Those that wait for their turn. */
  get heldScans(): string[] {
    return this.actionsUnderWay.slice(1).flatMap((action) => (action.type === "scan" ? action.text : []));
  }

  /** Resolves once the action is dealt with, and rejects only for what ends the work, such as a lost store. */
  handle(action: OperatorAction): Promise<void> {
    const isStart = action.type === "start" || ("text" in action && action.text.trim() === "");
    const isStale = action.promptId !== undefined && (this.isBusy || action.promptId !== this.prompt.id);
    // A start that waited its turn would test whichever chip is there by then. A start is no answer to a question either.
    return isStale || (isStart && !this.isIdle) ? Promise.resolve() : this.enqueue(action);
  }

  /** With `auto`, starts a test if the next chip has settled in. Call this after each look at the socket. */
  startIfDue(): Promise<void> {
    const { autoStart, chip } = this.context.memory;
    return this.isIdle && autoStart.isDue(chip.socket) ? this.enqueue({ type: "start-by-itself" }) : Promise.resolve();
  }

  /** For what has happened to the lot elsewhere. */
  noteStatus(status: LotStatus): void {
    const { ports, memory } = this.context;
    ports.lot.note(status);
    if (this.isBusy) return;
    memory.noteStatus(status);
    const { kind, text } = promptIn(memory.restingState, this.context);
    if (kind !== this.prompt.kind || text !== this.prompt.text) this.showPrompt(memory.restingState);
  }

  /** Call this every few tens of milliseconds. */
  async lookAtSocket(): Promise<void> {
    await lookAtSocket(this.context);
    this.showSocket();
    if (!this.isBusy) this.withdrawQuestionOfChipThatLeft();
  }

  /** Its serial goes on waiting. That may have been meant for the chip that left, so the next one is asked about. */
  private withdrawQuestionOfChipThatLeft(): void {
    const { memory } = this.context;
    const { state, chip, next } = memory;
    if (state.name !== "asking" || state.question.about !== "late-scan" || chip.hasStayedIn) return;
    memory.state = idle(next && { ...next, doubtsChipAt: chip.socket.removals });
    this.showPrompt(memory.restingState);
  }

  private get isIdle(): boolean {
    return !this.isBusy && this.context.memory.state.name === "idle";
  }

  private enqueue(action: MachineAction): Promise<void> {
    const brokenOffBefore = this.testsBrokenOff;
    const begunAt = action.type === "entry" ? action.begunAt : undefined;
    const meanwhile = (): Meanwhile => ({
      hasTestBegun: begunAt !== undefined && begunAt < this.lastTestPromptId,
      hasTestBrokenOff: this.testsBrokenOff > brokenOffBefore,
    });
    this.actionsUnderWay.push(action);
    const done = this.work.then(() => this.act(action, meanwhile()));
    this.work = done.catch(() => {});
    return done;
  }

  private async act(action: MachineAction, meanwhile: Meanwhile): Promise<void> {
    const { memory } = this.context;
    const removalsBefore = memory.chip.socket.removals;
    try {
      if (!(await this.catchUpFor(action))) return;
      const before = memory.restingState;
      memory.state = idleOf(before); // where an action that is refused leaves it
      memory.state = await onAction(this.context, before, action, meanwhile);
      if (memory.state.name === "testing") await this.test(memory.state, removalsBefore);
      else if (memory.state.name === "failing") await this.fail(memory.state);
    } catch (error) {
      this.hasFailed ||= !isError(error, "usage", "interrupted");
      if (!isError(error, "usage")) throw error;
      notify(this.context, error.message);
    } finally {
      this.actionsUnderWay.shift();
      memory.state = memory.restingState;
      this.showSocket();
      if (!this.hasFailed) this.showPrompt(memory.restingState);
    }
  }

  /** Learns how the lot and the socket stand now. False if the work has ended, and the action cannot be taken. */
  private async catchUpFor(action: MachineAction): Promise<boolean> {
    const { ports, memory } = this.context;
    let hasCaughtUp = false;
    try {
      if (this.hasFailed) return false;
      await ports.lot.refresh();
      await this.lookAtSocket();
      memory.noteStatus(ports.lot.status);
      hasCaughtUp = true;
      return true;
    } finally {
      const loss = hasCaughtUp ? undefined : lossOf(action);
      if (loss) notify(this.context, loss);
    }
  }

  private async test(state: Testing, removalsBeforeAction: number): Promise<void> {
    const { memory } = this.context;
    await requireRoomFor(this.context, state.test.serial);
    memory.autoStart.disarm();
    if (memory.chip.socket.removals !== removalsBeforeAction)
      return notify(this.context, "The chip was taken out before its test could begin. Nothing was tested.");
    const underWay = new TestUnderWay(this.context, state, removalsBeforeAction);
    this.showPrompt(state);
    this.lastTestPromptId = this.prompt.id;
    const ending = await underWay.run();
    const hasResult = ending.recorded !== undefined && ending.recorded.attempt.verdict !== "error";
    if (!hasResult) this.testsBrokenOff++;
    this.end(ending);
  }

  private async fail(state: Failing): Promise<void> {
    const loss = `The failure "${state.reason}" was not recorded: ask for more parts, and give it again.`;
    if (!this.context.isScripted && !state.hadRoom) await requireRoomFor(this.context, state.serial, loss);
    this.end(await failByHand(this.context, state));
  }

  private end({ state, recorded }: Ending): void {
    this.context.memory.state = state;
    this.showSocket();
    if (recorded) this.context.ports.emit({ type: "recorded", recorded });
  }

  private showSocket(): void {
    const { ports, memory } = this.context;
    // Until its verdict comes, the chip under test is not news.
    if (memory.state.name === "testing") return;
    const content = memory.socketContent;
    if (content !== undefined && content !== this.shownContent) ports.showSocket?.(content);
    this.shownContent = content;
  }

  private showPrompt(state: Idle | Asking | Testing): void {
    const { ports } = this.context;
    this.prompt = { id: this.prompt.id + 1, ...promptIn(state, this.context) };
    ports.emit({ type: "prompt", prompt: this.prompt });
  }
}
