/** What the commands that read a whole lot share. */
import { setFlagsFromString } from "node:v8";
import type { ExportableSnapshot } from "../../../inspection/store/outcomes.js";
import type { Context, Outcome } from "../../command.js";
import { type StoreFlags, withStore } from "../../options/store.js";

/**
 * A document makes much garbage and keeps little. On a computer with memory to spare, V8 would let the heap grow to four
 * times what is in use before it sweeps. That is the whole process's setting, so the library leaves it alone.
 */
export function sweepMemoryEarly(): void {
  setFlagsFromString("--heap-growing-percent=50");
}

/** The status that a command prints is of the same moment as its document. */
export function withSnapshot(
  flags: StoreFlags & { lot: string },
  context: Context,
  work: (snapshot: ExportableSnapshot) => Promise<Outcome>,
): Promise<Outcome> {
  sweepMemoryEarly();
  return withStore(flags, "read", context, async (store) => work(await (await store.lot(flags.lot)).snapshot()));
}
