/** The flags of every command that needs a bench. */
import { openBench } from "../../library/open.js";
import type { Session } from "../../library/session.js";
import type { Store } from "../../library/store.js";
import { OPEN_OPTIONS, type OpenOptions } from "../../options/bench.js";
import type { Context } from "../command.js";
import { clearProgress, showProgress } from "../terminal/progress.js";
import { type Flags, flagsOf, optionsFrom } from "./flags.js";

export const BENCH_FLAGS = flagsOf(OPEN_OPTIONS);

export type BenchFlags = Flags &
  Pick<OpenOptions, "virtualDefault"> & {
    /** Where the command has the store open already. */
    readonly openStore?: Pick<Store, "database">;
  };

/** The path or the name that --fixture gives. */
export const fixtureIn = (flags: Flags): string | undefined => optionsFrom(OPEN_OPTIONS, flags).fixture;

async function connectBench(flags: BenchFlags, { signal }: Context): Promise<Session> {
  const options = optionsFrom(OPEN_OPTIONS, flags);
  showProgress(options.virtual === undefined ? "Waiting for the board" : "Starting the simulated bench");
  try {
    const { openStore, virtualDefault } = flags;
    return await openBench(
      { ...options, signal, virtualDefault },
      openStore && { store: (_, work) => work(openStore.database) },
    );
  } finally {
    clearProgress();
  }
}

export async function withBench<Result>(
  flags: BenchFlags,
  context: Context,
  work: (session: Session) => Promise<Result>,
): Promise<Result> {
  const session = await connectBench(flags, context);
  try {
    return await work(session);
  } finally {
    clearProgress();
    await session.close();
  }
}
