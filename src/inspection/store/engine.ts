/** All that differs between SQLite and PostgreSQL. */
import type { Queries } from "./tables.js";
import type { StoreObstacle } from "./waiting.js";

export type Access = "read" | "write";

/** An obstacle may pass, and is waited for. A `bug` is no fault of the store. */
export type Trouble = StoreObstacle | "damaged" | "storage" | "bug";

export interface Engine {
  /** For messages. It holds no password. */
  readonly name: string;
  readonly queries: Queries;
  /** Whether a commit that meets a lock can be tried again, without the rest of its transaction. */
  readonly canRepeatCommit: boolean;
  /** Begins a transaction, and gives the store's version, which holds until it ends. */
  begin(queries: Queries, purpose: Access | "upgrade"): Promise<number>;
  /** Keeps other writers that ask for the same name waiting, until this transaction ends. */
  lock(queries: Queries, name: string): Promise<void>;
  migrate(queries: Queries, fromVersion: number): Promise<void>;
  /** Keeps others from writing while a store is copied in, and returns what to do once its rows are there. */
  prepareForCopy(queries: Queries): Promise<() => Promise<void>>;
  /** Throws if the pages under the tables are damaged. A server looks after its own. */
  checkPages(queries: Queries): Promise<void>;
  classify(error: unknown): Trouble;
  remedy(error: unknown): string;
  close(): Promise<void>;
}
