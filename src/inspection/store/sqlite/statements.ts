/**
 * The SQLite library cannot finish a statement. Each one keeps its file open, even after the connection is closed, until
 * it is collected as garbage and the event loop has had a turn.
 */
import { setImmediate as nextTurn } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

type CollectGarbage = (options: { readonly type: "minor" }) => void;

let collectGarbage: CollectGarbage | undefined;

/** V8 hands its collector only to contexts that are made while this flag is set. */
function obtainCollector(): CollectGarbage {
  if (globalThis.gc) return globalThis.gc;
  setFlagsFromString("--expose-gc");
  const collector: CollectGarbage = runInNewContext("gc");
  setFlagsFromString("--no-expose-gc");
  return collector;
}

/** Statements die young, so a minor collection finds them. That takes about a millisecond, however large the heap. */
export async function releaseStatements(): Promise<void> {
  collectGarbage ??= obtainCollector();
  collectGarbage({ type: "minor" });
  await nextTurn();
}
