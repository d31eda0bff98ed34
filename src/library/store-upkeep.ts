/** Work on a store as a whole: copying it, and checking it. */
import { existsSync } from "node:fs";
import { SegbenchError } from "../errors/error.js";
import { checkDatabase } from "../inspection/store/check.js";
import { copyDatabase, requireEmpty } from "../inspection/store/copy.js";
import { locate, requireDefaultStoreLocation } from "../inspection/store/location.js";
import type { Copied, StoreCheck } from "../inspection/store/outcomes.js";
import type { CheckOptions } from "../options/store.js";
import { checkOptions } from "./arguments.js";
import type { CopyOptions } from "./inspection-options.js";
import { usingStore } from "./store.js";

/** Elsewhere a missing file reads as an empty store, but here that would pass for work well done. */
function requireExisting(db: string, what: string): void {
  const location = locate(db);
  if (location.kind === "file" && !existsSync(location.path))
    throw new SegbenchError("bad-file", `The store to ${what} does not exist.`);
}

export async function copyStore(from: string, to: string, given?: CopyOptions): Promise<Copied> {
  if (typeof from !== "string" || typeof to !== "string")
    throw new SegbenchError("usage", "copyStore takes two stores, each a file's path or a postgres:// address.");
  const { onProgress, ...wait } = checkOptions("copyStore", given);
  requireExisting(from, "copy from");
  return usingStore({ ...wait, db: from, readOnly: true }, async (source) => {
    // Before it is opened for writing, which would upgrade a store that is then refused.
    await usingStore({ ...wait, db: to, readOnly: true }, ({ database }) =>
      database.read((transaction) => requireEmpty(transaction, database.engine.name)),
    );
    return usingStore({ ...wait, db: to }, (target) =>
      copyDatabase(source.database, target.database, { signal: wait.signal, onProgress }),
    );
  });
}

export async function checkStore(given?: CheckOptions): Promise<StoreCheck> {
  const { repair = false, db = requireDefaultStoreLocation(), ...wait } = checkOptions("checkStore", given);
  requireExisting(db, "check");
  return usingStore({ ...wait, db, readOnly: !repair }, ({ database }) =>
    checkDatabase(database, { repair, signal: wait.signal }),
  );
}
