/** Keeps an output from destroying a store, a checklist that was gone through by hand, or an input of the command. */
import { type BigIntStats, closeSync, fstatSync, openSync, readSync, realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { SegbenchError } from "../../errors/error.js";
import { defaultStoreLocation } from "../../inspection/store/location.js";

const STANDARD_INPUT = 0;
const SQLITE_HEADER = "SQLite format 3\0";
const QUALIFICATION_HEADER = '{"format":"segbench-qualification"';

function unlessItFails<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch {
    return undefined; // what cannot be looked at is not there to be destroyed
  }
}

/** On Windows a file's id does not fit a double. Some network drives give every file the id 0. */
export function isSameFile(one: BigIntStats | undefined, other: BigIntStats | undefined): boolean {
  return one?.isFile() === true && one.ino !== 0n && one.ino === other?.ino && one.dev === other.dev;
}

const statsOf = (path: string): BigIntStats | undefined => unlessItFails(() => statSync(path, { bigint: true }));

function namesSameFile(path: string, other: string): boolean {
  const canonical = (each: string): string => unlessItFails(() => realpathSync.native(each)) ?? resolve(each);
  const isDevice = statsOf(path)?.isFile() === false;
  return !isDevice && (canonical(path) === canonical(other) || isSameFile(statsOf(path), statsOf(other)));
}

function beginsWith(path: string, text: string): boolean {
  if (!statsOf(path)?.isFile()) return false;
  const header = Buffer.alloc(text.length);
  unlessItFails(() => {
    const descriptor = openSync(path, "r");
    readSync(descriptor, header);
    closeSync(descriptor);
  });
  return header.toString("latin1") === text;
}

const isDatabase = (path: string): boolean => beginsWith(path, SQLITE_HEADER);

/** `inUse` are the command's other files. */
export function requireSafeToOverwrite(path: string, inUse: readonly (string | undefined)[]): void {
  const refusal = (what: string): SegbenchError =>
    new SegbenchError("usage", `${path} is ${what}. Writing it would destroy it.`);
  if (path === "") throw new SegbenchError("usage", "The name of the file to write is empty.");
  if (path === "-") throw new SegbenchError("usage", "- stands for standard input. Name a file to write.");
  const defaultStore = defaultStoreLocation();
  const isDefaultStore = defaultStore !== undefined && namesSameFile(path, defaultStore);
  // SQLite would play a file by the name of a store's journal back into that store.
  const isJournal = isDatabase(path.replace(/-(journal|wal|shm)$/, ""));
  if (isDatabase(path) || isJournal || isDefaultStore) throw refusal("a store");
  if (beginsWith(path, QUALIFICATION_HEADER)) throw refusal("a bench's checklist");
  if (inUse.some((other) => other !== undefined && namesSameFile(path, other))) throw refusal("named twice");
  if (
    isSameFile(
      statsOf(path),
      unlessItFails(() => fstatSync(STANDARD_INPUT, { bigint: true })),
    )
  )
    throw refusal("this command's standard input");
}
