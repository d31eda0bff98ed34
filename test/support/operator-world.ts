/**
 * A socket, chips and a ledger for the operator's state machine to work on, which also knows the truth. The ledger is of a lot
 * that keeps no begun parts. shift/ has a whole station, with a store that does.
 */
import { SegbenchError } from "../../src/errors/error.js";
import { twinKey } from "../../src/input/twins.js";
import { EMPTY_TALLY, standingOf, tallyAfter } from "../../src/inspection/counting.js";
import { isSampleDrawn } from "../../src/inspection/disposition.js";
import { LotStanding } from "../../src/inspection/operator/lot-standing.js";
import { OperatorMachine } from "../../src/inspection/operator/machine.js";
import { BenchMemory } from "../../src/inspection/operator/memory.js";

const verdictOn = ({ isBad, isInconclusive }) => (isBad ? "fail" : isInconclusive ? "inconclusive" : "pass");

export function operatorWorld({ senses = true, sampleSize = undefined, auto = false, earlier = {}, ...settings } = {}) {
  const world = {
    /** The chip in the socket: `{ id, isBad, isInconclusive }`, or null. */
    chip: null,
    /** The chip that the operator means by `fail`. */
    inHand: null,
    benchFaultIsDue: false,
    stopIsDue: false,
    /** What the machine last said of the socket. */
    socket: undefined,
    nowMs: 0,
    tally: EMPTY_TALLY,
    /** Each attempt, with the chip that it was really of. */
    attempts: [],
    events: [],
  };
  const status = () => ({ ...world.tally, sampleSize, unfinished: [], inHand: [], holds: [] });
  const store = (verdict, named, chip, overrule = null) => {
    const counts = verdict !== "error";
    let serial = named;
    for (let number = world.tally.tested + 1; serial === null && counts; number++)
      if (!world.attempts.some((each) => each.serial === `#${number}`)) serial = `#${number}`;
    const earlier = world.attempts.filter((each) => serial !== null && each.serial === serial);
    const attempt = { verdict, serial, overrule, result: null, simulated: true, chip };
    world.tally = tallyAfter({ tally: world.tally }, earlier, attempt);
    world.attempts.push(attempt);
    return { attempt, standing: standingOf([...earlier, attempt]), status: status() };
  };
  const ports = {
    async test(serial, { overrule, mayBeEmpty }) {
      const { chip, benchFaultIsDue, stopIsDue } = world;
      Object.assign(world, { benchFaultIsDue: false, stopIsDue: false, nowMs: world.nowMs + 400 });
      if (stopIsDue) throw new SegbenchError("interrupted", "Interrupted.");
      if (!chip && mayBeEmpty) throw new SegbenchError("empty-socket", "No segment is driven.");
      const verdict = !chip || benchFaultIsDue ? "error" : verdictOn(chip);
      const recorded = store(verdict, serial, chip, verdict === "pass" ? overrule : null);
      const error = chip ? undefined : { kind: "empty-socket" };
      return { ...recorded, attempt: { ...recorded.attempt, result: {}, error } };
    },
    recordFailed: async (serial) => store("fail", serial, world.inHand),
    async serialsLike(serial) {
      await world.whileStoreIsAway?.();
      const serials = new Set(world.attempts.flatMap((each) => each.serial ?? []));
      return [...serials].filter((each) => twinKey(each) === twinKey(serial));
    },
    name: async () => undefined,
    setAside: async () => undefined,
    drop: async () => undefined,
    isTaken: async (serial) => world.attempts.some((each) => each.serial === serial && each.verdict !== "error"),
    senseSocket: senses ? async () => (world.chip ? ["LD", "BI", "a", "f"] : []) : undefined,
    lot: new LotStanding(status(), { read: async () => status(), isComplete: sampleSize && isSampleDrawn }),
    showSocket: (socket) => Object.assign(world, { socket }),
    now: () => world.nowMs,
    emit: (event) => world.events.push(event),
  };
  const memory = new BenchMemory();
  memory.resumeIfBlank(earlier, status());
  memory.autoStart.isOn = auto;
  const machine = new OperatorMachine(ports, memory, settings);
  const wait = async (ms) => {
    for (const end = world.nowMs + ms; world.nowMs < end; world.nowMs += 40) {
      await machine.lookAtSocket();
      await machine.startIfDue();
    }
  };
  let chips = 0;
  return Object.assign(world, {
    machine,
    memory,
    wait,
    type: (text) => machine.handle({ type: "entry", text }),
    async remove() {
      world.chip = null;
      await wait(senses ? 240 : 3000);
    },
    async insert(chip) {
      world.chip = world.inHand = chip.id ? chip : { ...chip, id: ++chips };
      await wait(400);
    },
    async swapFor(chip) {
      await world.remove();
      await world.insert(chip);
    },
    /** Each part's serial and how it stands. */
    parts: () =>
      [...new Set(world.attempts.flatMap(({ serial }) => serial ?? []))].map(
        (serial) => `${serial} ${standingOf(world.attempts.filter((each) => each.serial === serial)) ?? "unsettled"}`,
      ),
  });
}

export const [GOOD, BAD, SLOW] = [{ isBad: false }, { isBad: true }, { isInconclusive: true }];
export const [OUT, BUTTON] = [Symbol("take the chip out"), { type: "start" }];

/** Steps are chips to swap in, actions, lines to scan, `OUT`, or functions of the world. */
export async function play(steps, settings) {
  const world = operatorWorld(settings);
  for (const step of steps) {
    if (step === OUT) await world.remove();
    else if (typeof step === "function") await step(world);
    else if (typeof step === "string") await world.type(step);
    else await (step.type ? world.machine.handle(step) : world.swapFor(step));
  }
  return world;
}

export const notices = ({ events }) => events.flatMap(({ type, text }) => (type === "notice" ? text : []));
