/** Reference sets in the store. */

import { parseStoredSet, type ReferenceSet } from "../../checks/reference/set.js";
import { SegbenchError } from "../../errors/error.js";
import { message } from "../../messages/message.js";
import type { Database, Transaction } from "./database.js";
import { parseContent } from "./errors.js";

const storedSet = (row: { content: string }): ReferenceSet => parseStoredSet(parseContent(row));

async function setNamed({ queries, has }: Transaction, name: string): Promise<ReferenceSet | undefined> {
  if (!has("reference_sets")) return undefined;
  const row = await queries.selectFrom("reference_sets").select("content").where("name", "=", name).executeTakeFirst();
  return row && storedSet(row);
}

export function noSuchSet(name: string): never {
  throw new SegbenchError("usage", message("no-such-reference-set", { name }));
}

export async function listSets(database: Database): Promise<ReferenceSet[]> {
  const rows = await database.read(async ({ queries, has }) =>
    has("reference_sets") ? queries.selectFrom("reference_sets").selectAll().execute() : [],
  );
  return rows.sort((one, other) => (one.name < other.name ? -1 : 1)).map(storedSet);
}

export function findSet(database: Database, name: string): Promise<ReferenceSet | undefined> {
  return database.read((transaction) => setNamed(transaction, name));
}

export async function requireSet(database: Database, name: string): Promise<ReferenceSet> {
  return (await findSet(database, name)) ?? noSuchSet(name);
}

/** `change` gets the set as it is at that moment, if there is one. The set that it gives back, if any, is stored. */
export function updateSet<Changed extends { readonly set?: ReferenceSet }>(
  database: Database,
  name: string,
  change: (set: ReferenceSet | undefined) => Changed,
): Promise<Changed> {
  return database.write(async (writing) => {
    await writing.lock(name);
    const changed = change(await setNamed(writing, name));
    if (!changed.set) return changed;
    const content = JSON.stringify(changed.set);
    storedSet({ content }); // one that could not be read back would stop every listing of the sets
    await writing.queries
      .insertInto("reference_sets")
      .values({ name, content })
      .onConflict((conflict) => conflict.column("name").doUpdateSet({ content }))
      .execute();
    return changed;
  });
}

export function removeSet(database: Database, name: string): Promise<ReferenceSet> {
  return database.write(async (writing) => {
    await writing.lock(name);
    const set = (await setNamed(writing, name)) ?? noSuchSet(name);
    await writing.queries.deleteFrom("reference_sets").where("name", "=", name).execute();
    return set;
  });
}
