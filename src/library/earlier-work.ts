/** What a bench had done on a lot before it was stopped, as far as it bears on the chip that may still be in its socket. */
import { isNamedAfterPort } from "../hardware/bench-name.js";
import { isPortThere } from "../hardware/discovery.js";
import type { Attempt, BegunPart } from "../inspection/lot.js";
import type { EarlierWork } from "../inspection/operator/memory.js";
import type { RunResult } from "../results/records.js";
import { identityOf } from "./identity.js";
import type { OperateOptions } from "./inspection-options.js";
import type { Session } from "./session.js";

/** A part that was in the socket of one of this station's benches. */
interface Sighting {
  readonly serial: string;
  readonly at: string;
  readonly port?: string;
  readonly benchName?: string;
}

/** The tested parts, and then those that were cut short. Of each, the newest comes first. */
function sightingsAt(station: string, attempts: readonly Attempt[], unfinished: readonly BegunPart[]): Sighting[] {
  const tested = attempts.flatMap((attempt) => {
    const { serial, at } = attempt;
    const { port, benchName }: Partial<Pick<RunResult, "port" | "benchName">> = attempt.result ?? attempt.bench ?? {};
    return serial !== null && attempt.station === station ? { serial, at, port, benchName } : [];
  });
  const cutShort = unfinished
    .filter((part) => part.wasTried && part.station === station)
    .map(({ serial, at, bench }) => ({ serial, at, benchName: bench ?? undefined }));
  return [...tested, ...cutShort.reverse()];
}

function isOnBenchOf(session: Session, { port, benchName }: Sighting): boolean {
  return port === session.boardDriver.identity.port || (benchName === session.name && !session.simulated);
}

/** A port says nothing of its board: one that is plugged in again may get another, and two boards may trade theirs. */
function mayBeOnBoardOf(session: Session, { port, benchName }: Sighting): boolean {
  if (session.simulated || (port === undefined && benchName === undefined)) return false;
  return benchName === undefined || isNamedAfterPort(benchName) || isNamedAfterPort(session.name);
}

/** The parts of two ports can all look like one bench's own, if a link to the one port now leads to the other. */
function areOnSeveralPorts(sightings: readonly Sighting[]): boolean {
  const names = sightings.flatMap(({ benchName }) => benchName ?? []);
  return new Set(names.filter(isNamedAfterPort)).size > 1;
}

/** The first of the sightings that is this bench's own, or was on a port which has gone. */
async function likeliestOf(session: Session, sightings: readonly Sighting[]): Promise<Sighting | undefined> {
  const portsThere = new Set<string>();
  for (const sighting of sightings) {
    const { port } = sighting;
    if (isOnBenchOf(session, sighting)) return sighting;
    if (port === undefined || portsThere.has(port)) continue;
    if (!(await isPortThere(port))) return sighting;
    portsThere.add(port);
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
  const isOwn = (sighting: Sighting): boolean => isOnBenchOf(session, sighting);
  const sightings = sightingsAt(station, recent, unfinished).filter(
    (sighting) => isOwn(sighting) || mayBeOnBoardOf(session, sighting),
  );
  const likeliest = await likeliestOf(session, sightings);
  // A simulated bench is new when it is opened, so an earlier part cannot still be in its socket.
  const since = session.feeder ? options.simulatedSince : "";
  const serialIfStillIn = (sighting?: Sighting): string | undefined =>
    sighting && since !== undefined && sighting.at >= since ? sighting.serial : undefined;

  // A script names its parts by itself, and cannot be asked which chip is in. So it is given no guess.
  if (options.scripted) return { lastSerial: likeliest && isOwn(likeliest) ? serialIfStillIn(likeliest) : undefined };

  const begun = unfinished.findLast((part) => part.station === station && part.bench === session.name);
  const isOwed = begun !== undefined && begun.at >= (sightings.find(isOwn)?.at ?? "");
  return {
    lastSerial: serialIfStillIn(likeliest ?? sightings[0]),
    begun: isOwed ? begun : undefined,
    mayBeAnyPart: !sightings.every(isOwn) || areOnSeveralPorts(sightings),
  };
}
