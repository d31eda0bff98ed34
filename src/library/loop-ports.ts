/** Connects the operator's state machine to a lot and a bench. */

import { canSenseDiodes, linesWithDiode } from "../bench/lines/diodes.js";
import type { Signal } from "../chip/signals.js";
import { isError, SegbenchError } from "../errors/error.js";
import { messageIn } from "../errors/message.js";
import type { BenchIdentity } from "../hardware/driver.js";
import { isSampleDrawn, isSampleFinished } from "../inspection/disposition.js";
import type { LotStatus, Recorded } from "../inspection/lot.js";
import { LotStanding } from "../inspection/operator/lot-standing.js";
import type { BenchMemory } from "../inspection/operator/memory.js";
import type { OperatorPorts } from "../inspection/operator/ports.js";
import { message } from "../messages/message.js";
import type { FailedPartOptions, PartTestOptions } from "../options/attempt.js";
import type { Identity } from "../options/identity.js";
import type { AttemptBook } from "./attempt-book.js";
import { identityOf } from "./identity.js";
import type { OperateOptions } from "./inspection-options.js";
import type { InspectionLot } from "./inspection-types.js";
import { showTray } from "./lamp.js";
import { testPart } from "./part-test.js";
import type { Session } from "./session.js";

/** A pin at each corner of the package, so that a chip which is only half in has not settled. */
const CORNERS: readonly Signal[] = ["LD", "BI", "a", "f"];
/** What a badly seated part gives, and a dead or shorted one too. Any other fault of the bench ends the loop. */
const SEATING_FAULTS = ["empty-socket", "reversed-or-shorted", "wiring"];

/** What the loop needs of the lot that it feeds. */
export interface FedLot extends Pick<InspectionLot, "details" | "status"> {
  readonly book: AttemptBook;
  requireOpenStore(): void;
  recordFailed(reason: string, part: FailedPartOptions, bench: BenchIdentity): Promise<Recorded>;
}

/** For a front end that keeps a bench on its lot while the board is away. */
export interface Keeping {
  /** It outlives the loop. A serial that waits in it is then the keeper's to set aside. */
  readonly memory?: BenchMemory;
  /** Is told whenever this bench has read the lot's status, or has changed it. */
  readonly onStatus?: (status: LotStatus) => void;
}

export type LoopOptions = OperateOptions & Keeping;

/** What may change while the loop runs. */
export interface Shift {
  identity: Identity;
  /** That of the test which is under way, or was last. */
  test: AbortController;
}

async function standingOf(lot: FedLot, options: LoopOptions): Promise<Pick<OperatorPorts, "lot" | "emit">> {
  const { auto, scripted, stopAtSample, onEvent, onStatus } = options;
  const before = await lot.status();
  const read = (): Promise<LotStatus> => lot.status();
  if (!stopAtSample) return { lot: new LotStanding(before, { read, onStatus }), emit: onEvent };
  // A held lot waits for its parts to be settled, unless nobody is there to do that.
  const isDone = auto && scripted ? isSampleDrawn : isSampleFinished;
  let wasDone = isDone(before);
  const emit: OperatorPorts["emit"] = (event) => {
    onEvent(event);
    if (event.type !== "recorded") return;
    const { status, attempt } = event.recorded;
    // A part that would not seat may be the sample's last, and its operator is about to try again.
    const isDoneNow = isDone(status) && (wasDone || attempt.verdict !== "error");
    if (isDoneNow && !wasDone) onEvent({ type: "complete", status });
    wasDone = isDoneNow;
  };
  // A script's lines are taken at their word for as long as its loop would have run.
  return { lot: new LotStanding(before, { read, onStatus, isComplete: scripted ? isDone : isSampleDrawn }), emit };
}

function testPort(
  lot: FedLot,
  session: Session,
  options: LoopOptions,
  shift: Shift,
  standing: LotStanding,
): OperatorPorts["test"] {
  const { boardDriver } = session;
  const { signal, onEvent, tags } = options;
  return async (serial, { overrule, mayBeEmpty, ...follower }) => {
    shift.test = new AbortController();
    const stopTest = (): void => shift.test.abort();
    signal?.addEventListener("abort", stopTest);
    if (signal?.aborted) stopTest();
    try {
      const part: PartTestOptions = {
        ...shift.identity,
        serial: serial ?? undefined,
        overrule,
        tags,
        rejectIfEmpty: mayBeEmpty,
        signal: shift.test.signal,
        onProgress: (progress) => onEvent({ type: "progress", progress }),
      };
      const recorded = await testPart(lot.book, session, { ...part, ...follower });
      const { error } = recorded.attempt;
      if (!error || SEATING_FAULTS.includes(error.kind)) return recorded;
      standing.announce(recorded.status);
      throw new SegbenchError(error.kind, message("lot-resumes", { fault: messageIn(error) }));
    } catch (error) {
      // A bench is closed as soon as its board is unplugged, and that is no stop by the operator.
      if (!isError(error, "interrupted") || !boardDriver.gone?.aborted) throw error;
      await standing.refresh();
      throw boardDriver.gone.reason;
    } finally {
      signal?.removeEventListener("abort", stopTest);
      // A press during the test is not for the next part.
      session.withDriver({}, () => boardDriver.takeButtonPress()).catch(() => {});
    }
  };
}

export async function portsFor(
  lot: FedLot,
  session: Session,
  options: LoopOptions,
  shift: Shift,
): Promise<OperatorPorts> {
  const { boardDriver, feeder, simulated } = session;
  const { inHand } = lot.book;
  const standing = await standingOf(lot, options);
  const senseSocket = (): Promise<Signal[]> =>
    session.withDriver({}, async () => {
      await boardDriver.wake();
      return linesWithDiode(boardDriver, CORNERS);
    });
  let { sessionsLost } = boardDriver;
  const hasBeenAway = (): boolean => {
    const before = sessionsLost;
    sessionsLost = boardDriver.sessionsLost;
    return sessionsLost !== before;
  };
  return {
    ...standing,
    hasBeenAway,
    test: testPort(lot, session, options, shift, standing.lot),
    recordFailed: async (serial, reason) => {
      const part = { ...shift.identity, serial: serial ?? undefined, tags: options.tags };
      const recorded = await lot.recordFailed(reason, part, boardDriver.identity);
      showTray(session, recorded);
      return recorded;
    },
    name: (serial) =>
      inHand.begin({ ...identityOf(shift.identity), serial, simulated, bench: session.name, wasTried: false }),
    setAside: (serial) => inHand.setAside(serial),
    drop: (serial) => inHand.drop(serial),
    serialsLike: (serial) => inHand.serialsLike(serial),
    isTaken: (serial) => inHand.isTaken(serial),
    senseSocket: canSenseDiodes(boardDriver) ? senseSocket : undefined,
    // With only one chip to its name, a simulated bench keeps it in the socket, as a real one would.
    feedNextChip: feeder && (options.scripted || feeder.chipCount > 1) ? () => feeder.nextChip() : undefined,
    now: () => boardDriver.now(),
    showSocket: options.onSocket,
  };
}
