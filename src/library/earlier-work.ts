/** What a bench had done on a lot before it was stopped, as far as it bears on the chip that may still be in its socket. */
import type { Attempt, BegunPart } from "../inspection/lot.js";
import type { EarlierWork } from "../inspection/operator/memory.js";
import { identityOf } from "./identity.js";
import type { OperateOptions } from "./inspection-options.js";
import type { Session } from "./session.js";

/** `recent` has the newest first, and `unfinished` the oldest. */
export function earlierWorkOf(
  session: Session,
  options: OperateOptions,
  recent: readonly Attempt[],
  unfinished: readonly BegunPart[],
): EarlierWork {
  const { station } = identityOf(options);
  const isOfThisBench = (attempt: Attempt): boolean => {
    const { port, benchName } = attempt.result ?? attempt.bench ?? {};
    const isNamedSo = benchName === session.name && !session.simulated;
    return attempt.station === station && (port === session.boardDriver.identity.port || isNamedSo);
  };
  const last = recent.find((attempt) => attempt.serial !== null && isOfThisBench(attempt));
  const begun = unfinished.findLast((part) => part.station === station && part.bench === session.name);
  // A script names its parts by itself, and cannot be asked which chip is in.
  const isOwed = begun !== undefined && begun.at >= (last?.at ?? "") && !options.scripted;
  // A simulated bench is new when it is opened, so an earlier part cannot still be in its socket.
  const since = session.feeder ? options.simulatedSince : "";
  const mayStillBeIn = last !== undefined && since !== undefined && last.at >= since;
  return { lastSerial: mayStillBeIn ? (last.serial ?? undefined) : undefined, begun: isOwed ? begun : undefined };
}
