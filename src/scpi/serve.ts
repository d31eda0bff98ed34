/** `segbench serve`: one bench and its store, as an instrument. */
import type { Store } from "../library/store.js";
import type { ListenAddress } from "../network/addresses.js";
import type { OpenOptions } from "../options/bench.js";
import type { Lab } from "./lab.js";
import { type BoardListener, LoneBench } from "./lone-bench.js";
import { type ScpiAccess, startScpiServer } from "./server.js";

export interface Instrument {
  readonly access: ScpiAccess;
  readonly benchName: string;
  readonly simulated: boolean;
  /** Powers the socket down. */
  close(): Promise<void>;
}

export async function serveBench(
  options: OpenOptions,
  address?: ListenAddress,
  onBoard: BoardListener = () => {},
): Promise<Instrument> {
  const bench = await LoneBench.open(options, onBoard);
  const closing = new AbortController();
  let opened: Promise<Store> | undefined;
  /** It is opened for the first lot, so that the rest works where there is no store. */
  const store = (): Promise<Store> => {
    opened ??= import("../library/store.js")
      .then(({ Store }) => Store.open({ db: options.db, signal: closing.signal }))
      .catch((error: unknown) => {
        opened = undefined;
        throw error;
      });
    return opened;
  };
  const lab: Lab = { benches: () => [bench], lot: async (name) => (await store()).lot(name) };
  const server = await startScpiServer(lab, address).catch(async (error: unknown) => {
    await bench.close();
    throw error;
  });
  return {
    access: server.access,
    benchName: bench.name,
    simulated: bench.simulated,
    async close() {
      server.close();
      closing.abort();
      await bench.close();
      await (await opened?.catch(() => undefined))?.close();
    },
  };
}
