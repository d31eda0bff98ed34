/** Where the store is, for every command that needs it. Its libraries are loaded only here, and only then. */
import type { Store } from "../../library/store.js";
import { type Context, textOption } from "../command.js";
import { printNote } from "../terminal/output.js";
import { clearProgress } from "../terminal/progress.js";

export const STORE_OPTIONS = {
  db: textOption("The store: a file, or a postgres:// address [default: $SEGBENCH_DB, else in your data folder]"),
} as const;

export interface StoreFlags {
  readonly db?: string;
  readonly longestWaitMs?: number;
}

export function tellOfWait(message: string | null): void {
  clearProgress();
  printNote(message === null ? "The store is back." : `${message} Ctrl-C ends the wait.`);
}

export async function withStore<Result>(
  { db, longestWaitMs }: StoreFlags,
  access: "read" | "write",
  { signal }: Pick<Context, "signal">,
  work: (store: Store) => Promise<Result>,
): Promise<Result> {
  const { usingStore } = await import("../../library/store.js");
  return usingStore({ db, readOnly: access === "read", signal, longestWaitMs, onWait: tellOfWait }, work);
}
