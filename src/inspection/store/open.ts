/** Opens a store of either kind. Its library is loaded only here, and only then. */

import type { WaitOptions } from "../../options/store.js";
import type { Database } from "./database.js";
import type { Access } from "./engine.js";
import { locate, requireDefaultStoreLocation } from "./location.js";
import { STORE_VERSION } from "./tables.js";
import { mendEveryTally } from "./tallies.js";

/** The tables change in one short transaction. The lots are then counted one by one, while other stations go on. */
async function bringUpToDate(database: Database): Promise<Database> {
  try {
    const isCurrent = await database.read(async ({ version }) => version === STORE_VERSION);
    if (!isCurrent && (await database.upgrade()) < STORE_VERSION) await mendEveryTally(database);
    return database;
  } catch (error) {
    await database.close();
    throw error;
  }
}

/** A store that is only to be read is left as it is, whatever its version. */
export async function openDatabase(given: string | undefined, access: Access, options: WaitOptions): Promise<Database> {
  const location = locate(given ?? requireDefaultStoreLocation());
  const database =
    location.kind === "server"
      ? await (await import("./postgres/engine.js")).openPostgres(location.address, access, options)
      : await (await import("./sqlite/engine.js")).openSqlite(location.path, access, options);
  return access === "write" ? bringUpToDate(database) : database;
}

export async function openDatabaseInMemory(): Promise<Database> {
  const sqlite = await import("./sqlite/engine.js");
  return bringUpToDate(await sqlite.openSqlite(sqlite.IN_MEMORY, "write", {}));
}
