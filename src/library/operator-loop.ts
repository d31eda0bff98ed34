/** Runs the operator's state machine on a bench, and keeps watch on the socket and the button. */

import { canSenseDiodes } from "../bench/lines/diodes.js";
import { isError, SegbenchError } from "../errors/error.js";
import { validateText } from "../input/values.js";
import type { LotStatus } from "../inspection/lot.js";
import { reelCodesOf } from "../inspection/operator/entries.js";
import { lossOf, OperatorMachine } from "../inspection/operator/machine.js";
import { BenchMemory, type EarlierWork } from "../inspection/operator/memory.js";
import { isNamed } from "../inspection/operator/next-test.js";
import { complaintAbout } from "./actions.js";
import { checkOptions } from "./arguments.js";
import type { OperatorLoop } from "./inspection-types.js";
import { type FedLot, type LoopOptions, portsFor, type Shift } from "./loop-ports.js";
import type { Session } from "./session.js";

const LOOK_EVERY_MS = 40;

export function requireAutoStart({ boardDriver }: Session): void {
  if (canSenseDiodes(boardDriver)) return;
  const needs = "That takes a switched supply, and segbench's own firmware 1.1.";
  throw new SegbenchError("usage", `This bench cannot see a chip come and go, so it cannot start by itself.\n${needs}`);
}

/** For a bench that leaves its lot. Gives the lot's status, if that has changed. */
export async function setWaitingPartAside({ book }: FedLot, { next }: BenchMemory): Promise<LotStatus | undefined> {
  return isNamed(next) && next.wasNew && !next.setback ? book.inHand.setAside(next.serial) : undefined;
}

export async function startOperatorLoop(
  lot: FedLot,
  session: Session,
  options: LoopOptions,
  earlier: EarlierWork,
): Promise<OperatorLoop> {
  const { boardDriver } = session;
  await session.powerDown();
  const takePress = (): Promise<boolean> => session.withDriver({}, () => boardDriver.takeButtonPress());
  await takePress();
  const { operator, station, scripted, auto = false, memory = new BenchMemory() } = options;
  const shift: Shift = { identity: { operator, station }, test: new AbortController() };
  const ports = await portsFor(lot, session, options, shift);
  memory.resumeIfBlank(earlier, ports.lot.status);
  memory.autoStart.isOn = auto;
  const machine = new OperatorMachine(ports, memory, { scripted, reelCodes: reelCodesOf(lot.details) });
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
      if (isRunning()) void track(machine.startIfDue());
      await boardDriver.rest(LOOK_EVERY_MS);
    }
  };
  const ended = track(watch()).then(async () => {
    await Promise.all(underWay);
    memory.loseSight();
    // If the store does not take this, the part is unfinished all the same once nobody holds it.
    if (!options.memory) await setWaitingPartAside(lot, memory).catch(() => {});
    if (failure !== undefined) throw failure;
  });
  ended.catch(() => {}); // it is the caller's to await, but need not be awaited at once
  return {
    get prompt() {
      return machine.prompt;
    },
    get waitingSerial() {
      return memory.next?.serial ?? undefined;
    },
    get nextTest() {
      return memory.nextTest;
    },
    get heldScans() {
      return machine.heldScans;
    },
    get isBusy() {
      return machine.isBusy;
    },
    noteStatus: (status) => machine.noteStatus(status),
    async send(action) {
      const complaint = complaintAbout(action);
      if (isRunning() && !complaint) return track(machine.handle(action));
      const notice = isRunning() ? complaint : failure !== undefined && !complaint && lossOf(action);
      if (notice) options.onEvent({ type: "notice", text: notice });
    },
    adjust(given) {
      const { autoStart } = memory;
      const {
        auto: isOn = autoStart.isOn,
        paused = autoStart.isPaused,
        operator: name,
      } = checkOptions("adjust", given);
      if (isOn) requireAutoStart(session);
      if (name !== undefined) shift.identity = { station, operator: validateText("The operator", name) };
      autoStart.isOn = isOn;
      autoStart.isPaused = paused;
    },
    stopTest: () => shift.test.abort(),
    stop() {
      isStopping = true;
      return ended.catch(() => {});
    },
    ended,
  };
}
