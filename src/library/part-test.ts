/** One test of one part of a lot, from its admission to its record, however it ends. */
import { isError, SegbenchError } from "../errors/error.js";
import { outcomeOf } from "../inspection/attempts.js";
import type { Recorded } from "../inspection/lot.js";
import type { Beginning } from "../inspection/store/beginning.js";
import type { PartTestOptions } from "../options/attempt.js";
import { amended } from "../results/conclusion.js";
import type { Caution, TestResult } from "../results/records.js";
import { type AttemptBook, circumstancesOf, intentOf } from "./attempt-book.js";
import { requireFinished } from "./bench-calls.js";
import { isStoreTrouble } from "./bench-log.js";
import { showTray } from "./lamp.js";
import { runTestsOfLot } from "./lot-tests.js";
import type { Session } from "./session.js";

/** What an operator's loop knows and needs besides, since it watches the socket. */
interface Follower {
  /** An empty socket then means that the chip came out during its test. */
  readonly hasSeenChip?: boolean;
  /** Called before the socket gets power. What it throws ends the test. */
  readonly onBegun?: (beginning: Beginning | undefined) => void;
}

export type TestPlan = PartTestOptions & Follower & { readonly cautions?: readonly Caution[] };

export const isBenchInDoubt = (error: unknown): boolean => isError(error, "wiring") && error.code === "takes-no-parts";

/** A bench in doubt is refused before any attempt is made. */
export function isBenchFault(error: unknown): error is SegbenchError {
  if (isBenchInDoubt(error)) return false;
  return error instanceof SegbenchError && !isError(error, "usage", "bad-file", "storage", "interrupted");
}

async function resultOf({ lot }: AttemptBook, session: Session, plan: TestPlan): Promise<TestResult> {
  const { onProgress } = plan;
  const tested = await session.withDriver(plan, (signal) =>
    runTestsOfLot(session.boardDriver, lot, { signal, onProgress }),
  );
  const tagged = { ...requireFinished(tested), tags: circumstancesOf(plan).tags ?? {} };
  return amended(tagged, { cautions: [...(plan.cautions ?? []), ...session.log.cautions] });
}

/** The part stays begun without this write, and is unfinished once nobody holds it. So the test's own error comes first. */
function ignoreStoreTrouble(error: unknown): void {
  if (!isStoreTrouble(error) && !isError(error, "interrupted")) throw error;
}

/** A fault of the bench goes on record, and anything else is thrown again. */
async function endWithoutResult(
  book: AttemptBook,
  { error, begun, plan }: { readonly error: unknown; readonly begun: Beginning | undefined; readonly plan: TestPlan },
  session: Session,
): Promise<Recorded> {
  const isEmpty = isError(error, "empty-socket");
  const isRecorded = isBenchFault(error) && !(isEmpty && plan.rejectIfEmpty);
  // A dead chip looks like an empty socket, so a part that was named stays in the sample.
  const wasNoPart = isEmpty && !plan.hasSeenChip && (plan.serial === undefined || !isRecorded);
  if (begun?.isOpen && wasNoPart) await book.inHand.undo(begun);
  else if (begun?.isOpen && !isRecorded) await book.inHand.setAside(begun.serial).catch(ignoreStoreTrouble);
  if (!isRecorded) throw error;
  const serial = wasNoPart ? undefined : (begun?.serial ?? plan.serial);
  return book.recordBenchFault(error, { ...plan, serial }, session.boardDriver.identity);
}

/** The part is on record as begun before its socket has power, so that not even a killed program loses it. */
async function testAndRecord(book: AttemptBook, session: Session, plan: TestPlan): Promise<Recorded> {
  const { simulated, boardDriver } = session;
  const { serial: named, overrule } = intentOf(plan);
  const circumstances = circumstancesOf(plan);
  const bench = await book.admit(session, { serial: named, overrule });
  let begun: Beginning | undefined;
  try {
    // A board that does not answer begins no part.
    await session.withDriver(plan, () => boardDriver.showVerdict("none"));
    begun = await book.inHand.begin({
      ...circumstances,
      serial: named,
      simulated,
      bench: session.name,
      wasTried: true,
    });
    plan.onBegun?.(begun);
    const outcome = outcomeOf(await resultOf(book, session, plan));
    const serial = begun?.serial ?? named;
    const recorded = await book.append({ ...outcome, serial, simulated, overrule }, circumstances, bench);
    if (recorded.benchDoubt) session.log.noteDoubt(recorded.benchDoubt);
    showTray(session, recorded);
    return recorded;
  } catch (error) {
    return endWithoutResult(book, { error, begun, plan }, session);
  }
}

export function testPart(book: AttemptBook, session: Session, plan: TestPlan): Promise<Recorded> {
  return book.keepOpenFor(() => book.inHand.whileTesting(plan.serial, () => testAndRecord(book, session, plan)));
}
