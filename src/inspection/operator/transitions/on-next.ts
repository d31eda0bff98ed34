/** The transitions that change what the next test is for. The store is told, so that no named part is lost without a trace. */
import { isNamed, type NextTest } from "../next-test.js";
import { type Idle, idle } from "../states.js";
import { notify, type OperatorContext } from "./context.js";

function lossOf({ serial, wasNew, overrule, setback }: NextTest, isUnsettled: boolean): string {
  if (overrule !== undefined) return `The overrule of part ${serial} was dropped, and its failure stands.`;
  if (!wasNew) return `Part ${serial} was not tested again.`;
  const loss = setback ? `Part ${serial} has no result.` : `No chip was tested as part ${serial}.`;
  return isUnsettled ? `${loss} It stays in the sample until it is tested or failed.` : loss;
}

/** `how` is `drop` where the operator takes the serial back, and `setAside` where something else takes its place. */
export async function giveUpNext(
  context: OperatorContext,
  { next }: Idle,
  how: "drop" | "setAside" = "setAside",
): Promise<Idle> {
  const { ports, memory } = context;
  if (!isNamed(next)) return idle();
  if (next.wasNew) ports.lot.announce(await ports[how](next.serial));
  // An operator who only scans would otherwise not know why nothing happened.
  const mayBeDead = how === "setAside" && next.wasNew && !next.setback && memory.chip.socket.isEmpty;
  const hint = mayBeDead ? " A dead or reversed chip looks like an empty socket: scan it, and start its test." : "";
  notify(context, lossOf(next, ports.lot.status.unfinished.includes(next.serial)) + hint);
  return idle();
}

/** Whatever the next test was for gives way, unless it is the same part. Then its reason and its setback still hold. */
export async function makeWayFor<Test extends NextTest>(
  context: OperatorContext,
  from: Idle,
  test: Test,
): Promise<Test> {
  if (from.next?.serial === test.serial) return { ...from.next, doubtsChipAt: undefined, ...test };
  await giveUpNext(context, from);
  return test;
}

/** Only one test waits at a time, so that no serial that was passed over can go to a later chip. */
export async function waitFor(context: OperatorContext, from: Idle, test: NextTest): Promise<Idle> {
  const { ports } = context;
  // First, since the lot may refuse the part, and the one that waited must then go on waiting.
  const mustTellStore = isNamed(test) && test.wasNew && test.begunAtAttempt === undefined;
  const begun = mustTellStore ? await ports.name(test.serial) : undefined;
  ports.lot.announce(begun?.status);
  const named = begun?.isOpen ? { ...test, begunAtAttempt: begun.status.attempts } : test;
  return idle(await makeWayFor(context, from, named));
}

/** For a chip that is not the one in the socket. A start asks again unless that one has been seen to come out. */
export function waitForAnotherChip(context: OperatorContext, from: Idle, test: NextTest): Promise<Idle> {
  return waitFor(context, from, { ...test, doubtsChipAt: context.memory.chip.socket.removals });
}

export async function waitForSwap(context: OperatorContext, from: Idle, last: string, test: NextTest): Promise<Idle> {
  const waiting = await waitFor(context, from, test);
  const then = context.memory.autoStart.isOn ? "" : ", and then start the test";
  notify(context, `Part ${last} is still in the socket. Swap it for ${test.serial}${then}.`);
  return waiting;
}
