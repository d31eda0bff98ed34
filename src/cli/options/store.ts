/** Where the store is, for every command that needs it. Its libraries are loaded only here, and only then. */
import type { Store } from "../../library/store.js";
import { STORE_OPTIONS } from "../../options/store.js";
import type { Context } from "../command.js";
import { printNote } from "../terminal/output.js";
import { clearProgress } from "../terminal/progress.js";
import { type Flags, flagsOf, optionsFrom } from "./flags.js";

export const STORE_FLAGS = flagsOf(STORE_OPTIONS);

export type StoreFlags = Flags & { readonly longestWaitMs?: number };

export function tellOfWait(message: string | null): void {
  clearProgress();
  printNote(message === null ? "The store is back." : `${message} Ctrl-C ends the wait.`);
}

export async function withStore<Result>(
  flags: StoreFlags,
  access: "read" | "write",
  { signal }: Pick<Context, "signal">,
  work: (store: Store) => Promise<Result>,
): Promise<Result> {
  const { usingStore } = await import("../../library/store.js");
  const waiting = { signal, longestWaitMs: flags.longestWaitMs, onWait: tellOfWait };
  return usingStore({ ...optionsFrom(STORE_OPTIONS, flags), readOnly: access === "read", ...waiting }, work);
}
