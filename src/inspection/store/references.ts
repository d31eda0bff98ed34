/** Reference sets in the store. */
import { parseReferenceSet, type ReferenceSet } from "../../checks/reference/set.js";
import { SegbenchError } from "../../errors.js";
import type { Database } from "./database.js";

const stored = (content: unknown): ReferenceSet => parseReferenceSet(content, "A stored reference set");

export function listSets(database: Database): ReferenceSet[] {
  return database.contents("SELECT content FROM reference_sets ORDER BY name").map(stored);
}

export function findSet(database: Database, name: string): ReferenceSet | undefined {
  return database.contents("SELECT content FROM reference_sets WHERE name = ?", name).map(stored)[0];
}

export function requireSet(database: Database, name: string): ReferenceSet {
  const set = findSet(database, name);
  if (set) return set;
  throw new SegbenchError(
    "usage",
    `There is no reference set "${name}". \`segbench reference list\` shows those there are.`,
  );
}

/** `change` gets the set as it is at that moment, if there is one. */
export function updateSet(
  database: Database,
  name: string,
  change: (set: ReferenceSet | undefined) => ReferenceSet,
): ReferenceSet {
  return database.transaction("write", () => {
    const set = change(findSet(database, name));
    database.run("INSERT OR REPLACE INTO reference_sets (name, content) VALUES (?, ?)", name, JSON.stringify(set));
    return set;
  });
}

export function removeSet(database: Database, name: string): ReferenceSet {
  return database.transaction("write", () => {
    const set = requireSet(database, name);
    database.run("DELETE FROM reference_sets WHERE name = ?", name);
    return set;
  });
}
