/** Makes a test or a failure by hand, and follows it to its end: which chip is in the socket now, and what comes next. */
import { isError, SegbenchError } from "../../../errors/error.js";
import type { Recorded } from "../../lot.js";
import { OUTCOMES, type SocketPart } from "../chip-in-socket.js";
import type { NextTest } from "../next-test.js";
import type { Begun } from "../ports.js";
import { type Failing, type Idle, idle, type Testing } from "../states.js";
import { feedChipFor, notify, type OperatorContext } from "./context.js";
import { waitFor } from "./on-next.js";

/** Nothing is `recorded` of a test that was stopped, or that found a socket empty which might be. */
export interface Ending {
  readonly state: Idle;
  readonly recorded?: Recorded;
}

/** Whatever waited for another part goes on waiting. */
async function afterResult(context: OperatorContext, from: Idle, recorded: Recorded): Promise<Ending> {
  const { memory, ports, isScripted } = context;
  const { serial, verdict } = recorded.attempt;
  memory.lastRecorded = serial;
  if (ports.feedNextChip) memory.autoStart.arm();
  // A script's next line is for the next chip, whatever it says.
  if (isScripted && verdict !== "inconclusive") await feedChipFor(context);
  const stillWaits = from.next !== undefined && from.next.serial !== null && from.next.serial !== serial;
  return { state: stillWaits ? from : idle(), recorded };
}

/** One test from its beginning to its end. */
export class TestUnderWay {
  private readonly context: OperatorContext;
  private readonly state: Testing;
  private readonly removals: number;
  private readonly wasOfLastRecord: boolean;
  private readonly earlierPart: SocketPart | undefined;
  private readonly followEarlierChip: () => void;
  /** It gains its number when the store is told of it. */
  private test: NextTest;

  /** `removals` is their count when the action began. */
  constructor(context: OperatorContext, state: Testing, removals: number) {
    const { memory, ports } = context;
    const { serial } = state.test;
    this.context = context;
    this.state = state;
    this.removals = removals;
    this.test = { ...state.test, setback: undefined, doubtsChipAt: undefined };
    this.wasOfLastRecord = memory.isLastRecordOfChip;
    this.earlierPart = memory.chip.part;
    this.followEarlierChip = memory.chip.follow({ serial, outcome: "no result", atMs: ports.now(), sight: "followed" });
    memory.isLastRecordOfChip = false;
  }

  async run(): Promise<Ending> {
    const { ports, memory } = this.context;
    const { serial, overrule } = this.test;
    const request = { overrule, mayBeEmpty: this.state.mayBeEmpty, hasSeenChip: memory.chip.socket.sawChip };
    try {
      return await this.afterRecord(await ports.test(serial, { ...request, onBegun: (begun) => this.begin(begun) }));
    } catch (error) {
      if (isError(error, "interrupted")) return this.afterStop();
      if (isError(error, "usage", "empty-socket")) this.forgetThisChip();
      else await this.noteCutShort(error);
      if (!isError(error, "empty-socket")) throw error;
      return { state: await waitFor(this.context, this.state.from, this.state.test) };
    }
  }

  private begin(begun: Begun | undefined): void {
    const { ports, memory } = this.context;
    ports.lot.announce(begun?.status);
    if (begun?.isOpen) this.test = { ...this.test, serial: begun.serial, begunAtAttempt: begun.status.attempts };
    memory.chip.amend({ serial: this.test.serial });
    // An action may wait long for the store, and was not meant for a chip that went in meanwhile.
    if (memory.chip.socket.removals !== this.removals)
      throw new SegbenchError("interrupted", "The chip was taken out before its test could begin.");
  }

  private forgetThisChip(): void {
    this.followEarlierChip();
    this.context.memory.isLastRecordOfChip = this.wasOfLastRecord;
  }

  private async afterRecord(recorded: Recorded): Promise<Ending> {
    const { memory, ports, isScripted } = this.context;
    const { serial, verdict, error } = recorded.attempt;
    const foundNoChip = error?.kind === "empty-socket" && !memory.chip.socket.sawChip;
    ports.lot.announce(recorded.status);
    // The earlier chip may well come back into an empty socket.
    if (foundNoChip && !isScripted) this.forgetThisChip();
    else memory.chip.amend({ serial, outcome: OUTCOMES[verdict], atMs: ports.now() });
    memory.isLastRecordOfChip = !foundNoChip;
    if (verdict !== "error") return afterResult(this.context, this.state.from, recorded);
    const next = { ...this.test, serial, setback: foundNoChip ? "not-found" : "unseated" } as const;
    return { state: await waitFor(this.context, this.state.from, next), recorded };
  }

  /** The bench or the store is lost, which ends the work. The test is owed when it goes on. */
  private async noteCutShort(error: unknown): Promise<void> {
    const { from } = this.state;
    const next = { ...this.test, setback: "cut-short" } as const;
    this.context.memory.state = idle(next);
    if (!isError(error, "storage", "bad-file")) this.context.memory.state = await waitFor(this.context, from, next);
  }

  /** A retest that is stopped leaves everything as it was. Any other test is still owed. */
  private async afterStop(): Promise<Ending> {
    const { ports, memory } = this.context;
    const { from } = this.state;
    const wasTakenOut = memory.chip.socket.removals !== this.removals;
    await ports.lot.refresh();
    notify(this.context, wasTakenOut ? "The chip was taken out before its test could end." : "The test was stopped.");
    if (this.earlierPart?.serial === this.test.serial) memory.chip.amend({ outcome: this.earlierPart.outcome });
    memory.isLastRecordOfChip = this.test.serial !== null && this.test.serial === memory.lastRecorded;
    const isPlainRetest = !this.test.wasNew && this.test.overrule === undefined;
    return { state: isPlainRetest ? from : await waitFor(this.context, from, { ...this.test, setback: "cut-short" }) };
  }
}

/** The part need not be in the socket, so a chip that is known to be another stays that other. */
export async function failByHand(context: OperatorContext, { from, serial, reason }: Failing): Promise<Ending> {
  const { ports, memory } = context;
  const { chip } = memory;
  const recorded = await ports.recordFailed(serial, reason);
  const failed = { serial: recorded.attempt.serial, outcome: "failed", atMs: ports.now() } as const;
  const isChipsOwn = chip.part?.serial === serial && (serial !== null || chip.hasStayedIn);
  const isAnotherChipIn = !isChipsOwn && chip.hasStayedIn;
  ports.lot.announce(recorded.status);
  if (isChipsOwn) chip.amend(failed);
  else if (!isAnotherChipIn) chip.follow({ ...failed, sight: "presumed" });
  memory.isLastRecordOfChip = !isAnotherChipIn;
  if (!isAnotherChipIn) memory.autoStart.disarm();
  return afterResult(context, from, recorded);
}
