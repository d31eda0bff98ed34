/** Connects the operator's state machine to a lot and a bench, and keeps watch on the socket and the button. */
import { canSenseDiodes, linesWithDiode } from "../checks/analog/diodes.js";
import type { Signal } from "../chip/signals.js";
import { isError, SegbenchError } from "../errors.js";
import type { Recorded } from "../inspection/lot.js";
import { reelCodesOf } from "../inspection/operator/entries.js";
import { OperatorMachine, type OperatorPorts } from "../inspection/operator/machine.js";
import type { OperateOptions, OperatorLoop } from "./inspection-types.js";
import type { OpenLot } from "./lot.js";
import type { Session } from "./session.js";

const LOOK_EVERY_MS = 40;
/** A pin at each corner of the package, so that a chip which is only half in has not settled. */
const CORNERS: readonly Signal[] = ["LD", "BI", "a", "f"];
/** What a badly seated part gives, and a dead or shorted one too. Any other fault of the bench ends the loop. */
const SEATING_FAULTS = ["empty-socket", "reversed-or-shorted", "wiring"];

type LoopOptions = OperateOptions & { readonly lastSerial?: string };

function portsFor(lot: OpenLot, session: Session, options: LoopOptions): OperatorPorts {
  const { boardDriver, feeder } = session;
  const { operator, station, signal, onEvent, scripted } = options;
  const test = async (serial: string | null): Promise<Recorded> => {
    const recorded = await lot.test(session, {
      ...{ operator, station, signal, serial: serial ?? undefined },
      onProgress: (progress) => onEvent({ type: "progress", progress }),
    });
    const { error } = recorded.attempt;
    if (error && !SEATING_FAULTS.includes(error.kind))
      throw new SegbenchError(error.kind, `${error.message}\nThe lot resumes where it stopped.`);
    // A press during the test is not for the next part.
    session.withDriver({}, () => boardDriver.takeButtonPress()).catch(() => {});
    return recorded;
  };
  const senseSocket = (): Promise<Signal[]> =>
    session.withDriver({}, async () => {
      await boardDriver.wake();
      return linesWithDiode(boardDriver, CORNERS);
    });
  return {
    test,
    recordFailed: (serial, reason) =>
      lot.recordFailed(reason, { operator, station, serial: serial ?? undefined }, boardDriver.identity),
    serialsLike: (serial) => lot.serialsLike(serial),
    isInSample: (serial) => lot.isInSample(serial),
    senseSocket: canSenseDiodes(boardDriver) ? senseSocket : undefined,
    // With only one chip to its name, a simulated bench keeps it in the socket, as a real one would.
    feedNextChip: feeder && (scripted || feeder.chipCount > 1) ? () => feeder.nextChip() : undefined,
    now: () => boardDriver.now(),
    emit: onEvent,
  };
}

export async function startOperatorLoop(lot: OpenLot, session: Session, options: LoopOptions): Promise<OperatorLoop> {
  const { boardDriver } = session;
  if (options.auto && !canSenseDiodes(boardDriver)) {
    const needs = "That takes a switched supply, and segbench's own firmware 1.1.";
    throw new SegbenchError(
      "usage",
      `This bench cannot see a chip come and go, so it cannot start by itself.\n${needs}`,
    );
  }
  await session.powerDown();
  const takePress = (): Promise<boolean> => session.withDriver({}, () => boardDriver.takeButtonPress());
  await takePress();
  const machine = new OperatorMachine(portsFor(lot, session, options), {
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
    send: (action) => (isRunning() ? track(machine.handle(action)) : Promise.resolve()),
    stop() {
      isStopping = true;
      return ended.catch(() => {});
    },
    ended,
  };
}
