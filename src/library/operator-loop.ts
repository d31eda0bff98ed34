/** Connects the operator's state machine to a lot and a bench, and keeps watch on the socket and the button. */

import { canSenseDiodes, linesWithDiode } from "../bench/lines/diodes.js";
import type { Signal } from "../chip/signals.js";
import { isError, SegbenchError } from "../errors/error.js";
import { messageIn } from "../errors/message.js";
import type { BenchIdentity } from "../hardware/driver.js";
import { validateText } from "../input/values.js";
import { isSampleDrawn, isSampleFinished } from "../inspection/disposition.js";
import type { Recorded } from "../inspection/lot.js";
import { reelCodesOf } from "../inspection/operator/entries.js";
import { OperatorMachine } from "../inspection/operator/machine.js";
import type { OperatorPorts } from "../inspection/operator/ports.js";
import { SampleGate } from "../inspection/operator/sample-gate.js";
import { message } from "../messages/message.js";
import type { FailedPartOptions, PartTestOptions } from "../options/attempt.js";
import type { Identity } from "../options/identity.js";
import { complaintAbout } from "./actions.js";
import { checkOptions } from "./arguments.js";
import type { OperateOptions } from "./inspection-options.js";
import type { InspectionLot, OperatorLoop } from "./inspection-types.js";
import type { Session } from "./session.js";

const LOOK_EVERY_MS = 40;
/** A pin at each corner of the package, so that a chip which is only half in has not settled. */
const CORNERS: readonly Signal[] = ["LD", "BI", "a", "f"];
/** What a badly seated part gives, and a dead or shorted one too. Any other fault of the bench ends the loop. */
const SEATING_FAULTS = ["empty-socket", "reversed-or-shorted", "wiring"];

/** What the loop needs of the lot that it feeds. */
interface FedLot
  extends Pick<InspectionLot, "details" | "status" | "test">,
    Pick<OperatorPorts, "serialsLike" | "isInSample"> {
  requireOpenStore(): void;
  recordFailed(reason: string, part: FailedPartOptions, bench: BenchIdentity): Promise<Recorded>;
}

type LoopOptions = OperateOptions & { readonly lastSerial?: string };

/** What may change while the loop runs. */
interface Shift {
  identity: Identity;
  /** That of the test which is under way, or was last. */
  test: AbortController;
}

export function requireAutoStart({ boardDriver }: Session): void {
  if (canSenseDiodes(boardDriver)) return;
  const needs = "That takes a switched supply, and segbench's own firmware 1.1.";
  throw new SegbenchError("usage", `This bench cannot see a chip come and go, so it cannot start by itself.\n${needs}`);
}

/** The gate, and events that gain `complete` after the attempt that ends the operator's work. */
async function stoppingAtSample(lot: FedLot, options: LoopOptions): Promise<Pick<OperatorPorts, "gate" | "emit">> {
  const { auto, scripted, onEvent } = options;
  const before = await lot.status();
  // A held lot waits for its parts to be settled, unless nobody is there to do that.
  const isDone = auto && scripted ? isSampleDrawn : isSampleFinished;
  let wasDone = isDone(before);
  const emit: OperatorPorts["emit"] = (event) => {
    onEvent(event);
    if (event.type !== "recorded") return;
    const { status } = event.recorded;
    if (isDone(status) && !wasDone) onEvent({ type: "complete", status });
    wasDone = isDone(status);
  };
  // A script's lines are taken at their word for as long as its loop would have run.
  return { gate: new SampleGate(before, () => lot.status(), scripted ? isDone : isSampleDrawn), emit };
}

async function portsFor(lot: FedLot, session: Session, options: LoopOptions, shift: Shift): Promise<OperatorPorts> {
  const { boardDriver, feeder } = session;
  const { signal, onEvent, scripted, tags } = options;
  const test: OperatorPorts["test"] = async (serial, { overrule, mayBeEmpty }) => {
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
      const recorded = await lot.test(session, part);
      const { error } = recorded.attempt;
      if (!error || SEATING_FAULTS.includes(error.kind)) return recorded;
      throw new SegbenchError(error.kind, message("lot-resumes", { fault: messageIn(error) }));
    } finally {
      signal?.removeEventListener("abort", stopTest);
      // A press during the test is not for the next part.
      session.withDriver({}, () => boardDriver.takeButtonPress()).catch(() => {});
    }
  };
  const senseSocket = (): Promise<Signal[]> =>
    session.withDriver({}, async () => {
      await boardDriver.wake();
      return linesWithDiode(boardDriver, CORNERS);
    });
  return {
    test,
    recordFailed: (serial, reason) =>
      lot.recordFailed(reason, { ...shift.identity, serial: serial ?? undefined, tags }, boardDriver.identity),
    serialsLike: (serial) => lot.serialsLike(serial),
    isInSample: (serial) => lot.isInSample(serial),
    senseSocket: canSenseDiodes(boardDriver) ? senseSocket : undefined,
    // With only one chip to its name, a simulated bench keeps it in the socket, as a real one would.
    feedNextChip: feeder && (scripted || feeder.chipCount > 1) ? () => feeder.nextChip() : undefined,
    now: () => boardDriver.now(),
    showSocket: options.onSocket,
    ...(options.stopAtSample ? await stoppingAtSample(lot, options) : { emit: onEvent }),
  };
}

export async function startOperatorLoop(lot: FedLot, session: Session, options: LoopOptions): Promise<OperatorLoop> {
  const { boardDriver } = session;
  await session.powerDown();
  const takePress = (): Promise<boolean> => session.withDriver({}, () => boardDriver.takeButtonPress());
  await takePress();
  const { operator, station } = options;
  const shift: Shift = { identity: { operator, station }, test: new AbortController() };
  const machine = new OperatorMachine(await portsFor(lot, session, options, shift), {
    ...options,
    reelCodes: reelCodesOf(lot.details),
  });
  const underWay = new Set<Promise<void>>();
  let isStopping = false;
  let failure: unknown;
  /** Work goes on beside the watch, which must see a swap even while a record waits for the store. */
  const track = (work: Promise<void>): Promise<void> => {
    const settled = work.catch((error: unknown) => {
      if (!isError(error, "interrupted")) failure ??= error;
    });
    underWay.add(settled);
    return settled.finally(() => underWay.delete(settled));
  };
  const isRunning = (): boolean => !isStopping && failure === undefined && !options.signal?.aborted;

  const watch = async (): Promise<void> => {
    while (isRunning()) {
      lot.requireOpenStore();
      session.log.requireSound();
      if (await takePress()) void track(machine.handle({ type: "start" }));
      await machine.lookAtSocket();
      if (isRunning() && machine.wantsToStart) void track(machine.handle({ type: "start" }));
      await boardDriver.rest(LOOK_EVERY_MS);
    }
  };
  const ended = track(watch()).then(async () => {
    await Promise.all(underWay);
    if (failure !== undefined) throw failure;
  });
  ended.catch(() => {}); // it is the caller's to await, but need not be awaited at once
  return {
    get prompt() {
      return machine.prompt;
    },
    get waitingSerial() {
      return machine.waitingSerial;
    },
    get isBusy() {
      return machine.isBusy;
    },
    noteStatus: (status) => machine.noteStatus(status),
    async send(action) {
      if (!isRunning()) return;
      const complaint = complaintAbout(action);
      if (complaint) options.onEvent({ type: "notice", text: complaint });
      else await track(machine.handle(action));
    },
    adjust(given) {
      const { auto, paused, operator: name } = checkOptions("adjust", given);
      if (auto) requireAutoStart(session);
      if (name !== undefined) shift.identity = { station, operator: validateText("The operator", name) };
      machine.autoStart.isOn = auto ?? machine.autoStart.isOn;
      machine.autoStart.isPaused = paused ?? machine.autoStart.isPaused;
    },
    stopTest: () => shift.test.abort(),
    stop() {
      isStopping = true;
      return ended.catch(() => {});
    },
    ended,
  };
}
