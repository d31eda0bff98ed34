/** The store's tables. A released migration is never edited: a change is a new one at the end. */

/** "SEGB", in the file's header. */
export const APPLICATION_ID = 0x53454742;

const appendOnly = (table: string): string =>
  ["UPDATE", "DELETE"]
    .map(
      (verb) =>
        `CREATE TRIGGER ${table}_no_${verb.toLowerCase()} BEFORE ${verb} ON ${table} BEGIN SELECT RAISE(ABORT, '${table} are never edited or deleted'); END;`,
    )
    .join("\n");

/** The nth takes a store from version n - 1 to version n. */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE reference_sets (
     name    TEXT PRIMARY KEY,
     content TEXT NOT NULL      -- JSON, as exported
   ) STRICT;

   CREATE TABLE lots (
     id      INTEGER PRIMARY KEY,
     name    TEXT NOT NULL UNIQUE,
     content TEXT NOT NULL      -- JSON: part, plan, supplier and so on
   ) STRICT;

   CREATE TABLE attempts (
     id        INTEGER PRIMARY KEY,
     lot_id    INTEGER NOT NULL REFERENCES lots (id),
     serial    TEXT,
     verdict   TEXT NOT NULL CHECK (verdict IN ('pass', 'fail', 'inconclusive', 'error')),
     overrules INTEGER NOT NULL,
     simulated INTEGER,
     content   TEXT NOT NULL    -- JSON: the whole attempt, with its result
   ) STRICT;

   -- Answers every count without reading an attempt.
   CREATE INDEX attempts_by_part ON attempts (lot_id, serial, verdict, overrules, simulated);

   ${appendOnly("lots")}
   ${appendOnly("attempts")}`,
];
