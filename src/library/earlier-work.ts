/** What a bench had done on a lot before it was stopped, as far as it bears on the chip that may still be in its socket. */
import { isPortThere } from "../hardware/discovery.js";
import type { Attempt, BegunPart } from "../inspection/lot.js";
import type { EarlierWork } from "../inspection/operator/memory.js";
import type { RunResult } from "../results/records.js";
import { identityOf } from "./identity.js";
import type { OperateOptions } from "./inspection-options.js";
import type { Session } from "./session.js";

const benchOf = (attempt: Attempt): Partial<Pick<RunResult, "port" | "benchName">> =>
  attempt.result ?? attempt.bench ?? {};

/** A board without a serial number comes back from another USB socket as another bench, perhaps with its chip still in. */
async function lastOnLostPort(ofStation: readonly Attempt[]): Promise<Attempt | undefined> {
  const seen = new Set<string>();
  for (const attempt of ofStation) {
    const { port } = benchOf(attempt);
    if (port === undefined || seen.has(port)) continue;
    seen.add(port);
    if (!(await isPortThere(port))) return attempt;
  }
  return undefined;
}

/** `recent` has the newest first, and `unfinished` the oldest. */
export async function earlierWorkOf(
  session: Session,
  options: OperateOptions,
  recent: readonly Attempt[],
  unfinished: readonly BegunPart[],
): Promise<EarlierWork> {
  const { station } = identityOf(options);
  const isOfThisBench = (attempt: Attempt): boolean => {
    const { port, benchName } = benchOf(attempt);
    const isNamedSo = benchName === session.name && !session.simulated;
    return port === session.boardDriver.identity.port || isNamedSo;
  };
  const ofStation = recent.filter((attempt) => attempt.serial !== null && attempt.station === station);
  const mayHaveMoved = !session.simulated && !options.scripted;
  const last = ofStation.find(isOfThisBench) ?? (mayHaveMoved ? await lastOnLostPort(ofStation) : undefined);
  const begun = unfinished.findLast((part) => part.station === station && part.bench === session.name);
  // A script names its parts by itself, and cannot be asked which chip is in.
  const isOwed = begun !== undefined && begun.at >= (last?.at ?? "") && !options.scripted;
  // A simulated bench is new when it is opened, so an earlier part cannot still be in its socket.
  const since = session.feeder ? options.simulatedSince : "";
  const mayStillBeIn = last !== undefined && since !== undefined && last.at >= since;
  return { lastSerial: mayStillBeIn ? (last.serial ?? undefined) : undefined, begun: isOwed ? begun : undefined };
}
