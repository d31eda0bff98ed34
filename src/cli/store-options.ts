/** Where the store is, for every command that needs it. SQLite is loaded only here, and only then. */
import { join } from "node:path";
import envPaths from "env-paths";
import { SegbenchError } from "../errors.js";
import type { Database } from "../inspection/store/database.js";
import { textOption } from "./command.js";

export const STORE_OPTIONS = { db: textOption("The store [default: $SEGBENCH_DB, else in your data folder]") } as const;

export interface StoreFlags {
  readonly db?: string;
}

export function storePath({ db }: StoreFlags): string {
  if (db === "") throw new SegbenchError("usage", "--db is empty.");
  return db ?? (process.env.SEGBENCH_DB || join(envPaths("segbench", { suffix: "" }).data, "segbench.db"));
}

export async function withStore<Result>(
  flags: StoreFlags,
  access: "read" | "write",
  work: (database: Database) => Result | Promise<Result>,
): Promise<Result> {
  const { Database } = await import("../inspection/store/database.js");
  const database = Database.open(storePath(flags), access);
  try {
    return await work(database);
  } finally {
    database.close();
  }
}
