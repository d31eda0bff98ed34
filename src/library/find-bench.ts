/** Which bench a board is, and what its store knows of it. */
import { existsSync } from "node:fs";
import { defaultBenchName } from "../hardware/bench-name.js";
import type { Cable } from "../hardware/port.js";
import { validateText } from "../input/values.js";
import { type BenchAddress, benchKey, doubtOf, withDoubtsOf } from "../inspection/benches/check.js";
import type { KnownBench } from "../inspection/store/bench-checks.js";
import type { Transaction } from "../inspection/store/database.js";
import { defaultStoreLocation, locate } from "../inspection/store/location.js";
import { message } from "../messages/message.js";
import type { Caution } from "../results/records.js";
import {
  BenchLog,
  isStoreTrouble,
  type KnownOfBench,
  NOTHING_KNOWN,
  passingAddress,
  type StoreAccess,
} from "./bench-log.js";

/** A test outside a lot needs no store, and so waits little for one. */
const LONGEST_WAIT_MS = { read: 2500, write: 10_000 };

export type Board = Pick<Cable, "path" | "simulated" | "serialNumber" | "benchName">;

/** It opens the store for each use, and loads no library for a file that is not there. */
export function storeAt(db: string | undefined, signal?: AbortSignal): StoreAccess {
  return async (access, work) => {
    const where = db ?? defaultStoreLocation();
    const location = where === undefined ? undefined : locate(where);
    const isAbsent = !location || (location.kind === "file" && !existsSync(location.path));
    if (access === "read" && isAbsent) return undefined;
    const { usingStore } = await import("./store.js");
    const options = { db, readOnly: access === "read", longestWaitMs: LONGEST_WAIT_MS[access] };
    return usingStore({ ...options, signal: access === "read" ? signal : undefined }, ({ database }) => work(database));
  };
}

function addressOf(board: Board, name: string | undefined): BenchAddress {
  const { simulated } = board;
  const ownName = name ?? defaultBenchName(board);
  const key = benchKey(ownName, simulated);
  return { name: ownName, simulated, key, place: simulated ? key : benchKey(defaultBenchName(board), simulated) };
}

/** A port may have another board by now, so what another name had there is only mentioned. */
function cautionsOfOtherName(other: KnownBench, own: KnownOfBench, hasCalibration: boolean): Caution[] {
  const { name: bench, standing } = other;
  const fault = doubtOf(withDoubtsOf({ ...own.standing, fault: null, drift: null }, standing, bench));
  if (fault && !doubtOf(own.standing)) return [{ kind: "failed-check", ...message("other-name-in-doubt", { fault }) }];
  const isForgone = hasCalibration && own.calibrations.length === 0;
  return isForgone ? [{ kind: "calibration", ...message("calibrated-under-other-name", { bench }) }] : [];
}

/** A board with a serial number keeps the name that it was last checked under. A port passes on no name, but its doubts. */
async function lookUp(
  transaction: Transaction,
  board: Board,
  name: string | undefined,
): Promise<{ address: BenchAddress; known: KnownOfBench }> {
  const records = await import("../inspection/store/bench-checks.js");
  const { place } = addressOf(board, name);
  const keptName = board.serialNumber && (await records.latestOfBench(transaction, "place", place))?.name;
  const address = addressOf(board, name ?? (keptName || undefined));

  const standing = await records.wholeStandingOf(transaction, address);
  const known = { standing, calibrations: await records.calibrationsOfBench(transaction, address.key), cautions: [] };

  const other = await records.otherNameAt(transaction, address);
  if (!other) return { address, known };
  const hasCalibration = name === undefined && (await records.calibrationsOfBench(transaction, other.key)).length > 0;
  return { address, known: { ...known, cautions: cautionsOfOtherName(other, known, hasCalibration) } };
}

export interface BenchWhereabouts {
  readonly name: string | undefined;
  readonly store: StoreAccess;
  /** Whether a simulated bench without a name puts its checks on record too, although no later one goes by them. */
  readonly keepsSimulated?: boolean;
}

export async function openLog(
  board: Board,
  { name: given, store, keepsSimulated }: BenchWhereabouts,
): Promise<BenchLog> {
  const name = given === undefined ? undefined : validateText("The bench's name", given);
  if (board.simulated && name === undefined)
    return new BenchLog(
      passingAddress(board.benchName ?? board.path, true),
      NOTHING_KNOWN,
      keepsSimulated ? store : undefined,
    );
  try {
    const found = await store("read", ({ read }) => read((transaction) => lookUp(transaction, board, name)));
    return new BenchLog(found?.address ?? addressOf(board, name), found?.known, store);
  } catch (error) {
    if (!isStoreTrouble(error)) throw error;
    const unread = message("bench-record-unread", { reason: error.message.split("\n")[0] ?? "" });
    return new BenchLog(addressOf(board, name), { ...NOTHING_KNOWN, unread }, store);
  }
}
