/** The tables of a store in a file. A released migration is never edited: a change is a new one at the end. */
import { OUTDATED_STATION } from "../tables.js";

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
export const SQLITE_MIGRATIONS: readonly string[] = [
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

  `ALTER TABLE attempts ADD COLUMN token TEXT;
   CREATE UNIQUE INDEX attempts_by_token ON attempts (token);
   CREATE INDEX attempts_in_order ON attempts (lot_id, id);

   CREATE TABLE withdrawals (lot_id INTEGER PRIMARY KEY REFERENCES lots (id), content TEXT NOT NULL) STRICT;
   ${appendOnly("withdrawals")}

   CREATE TABLE tallies (lot_id INTEGER PRIMARY KEY REFERENCES lots (id), content TEXT NOT NULL) STRICT;
   CREATE TABLE serials (
     lot_id   INTEGER NOT NULL REFERENCES lots (id),
     twin_key TEXT NOT NULL,
     serial   TEXT NOT NULL,
     PRIMARY KEY (lot_id, twin_key, serial)
   ) STRICT;`,

  `CREATE TABLE commits (token TEXT PRIMARY KEY) STRICT, WITHOUT ROWID;

   CREATE TABLE decisions (id INTEGER PRIMARY KEY, lot_id INTEGER NOT NULL REFERENCES lots (id), content TEXT NOT NULL) STRICT;
   CREATE INDEX decisions_in_order ON decisions (lot_id, id);
   ${appendOnly("decisions")}

   CREATE TABLE fingerprints (
     lot_id  INTEGER NOT NULL REFERENCES lots (id),
     number  INTEGER NOT NULL,
     content TEXT NOT NULL,
     PRIMARY KEY (lot_id, number)
   ) STRICT, WITHOUT ROWID;
   CREATE INDEX serials_in_any_lot ON serials (twin_key);

   ALTER TABLE tallies RENAME TO lot_tallies;
   ALTER TABLE lot_tallies ADD COLUMN seal TEXT;

   -- Stops the first release.
   CREATE TRIGGER attempts_need_token BEFORE INSERT ON attempts WHEN NEW.token IS NULL
     BEGIN SELECT RAISE(ABORT, '${OUTDATED_STATION}'); END;

   -- Stops the second, which reads a tally before it shows or stores anything. A view cannot RAISE, so it fails on a
   -- bad path, which the error quotes.
   CREATE VIEW tallies AS SELECT json_extract('{}', '${OUTDATED_STATION}') AS lot_id, '' AS content;
   CREATE TRIGGER tallies_no_insert INSTEAD OF INSERT ON tallies BEGIN SELECT RAISE(ABORT, '${OUTDATED_STATION}'); END;`,

  // A lot also keeps its rules from here on. The version alone stops release 0.3.0, which would screen it by its own.
  `ALTER TABLE attempts ADD COLUMN bench TEXT;
  CREATE INDEX attempts_by_bench ON attempts (bench, id, lot_id) WHERE bench IS NOT NULL;

  CREATE TABLE bench_checks (
    id              INTEGER PRIMARY KEY,
    token           TEXT NOT NULL UNIQUE,
    bench           TEXT NOT NULL,
    place           TEXT NOT NULL,
    kind            TEXT NOT NULL,
    golden          TEXT,
    last_attempt_id INTEGER NOT NULL,
    standing        TEXT NOT NULL,
    content         TEXT NOT NULL
  ) STRICT;
  CREATE INDEX bench_checks_in_order ON bench_checks (bench, id);
  CREATE INDEX bench_checks_by_place ON bench_checks (place, id);
  ${appendOnly("bench_checks")}

  CREATE TABLE lot_doubts (id INTEGER PRIMARY KEY, lot_id INTEGER NOT NULL REFERENCES lots (id), content TEXT NOT NULL) STRICT;
  CREATE INDEX lot_doubts_in_order ON lot_doubts (lot_id, id);
  ${appendOnly("lot_doubts")}

  CREATE TABLE begun_parts (
    lot_id  INTEGER NOT NULL REFERENCES lots (id),
    serial  TEXT NOT NULL,
    is_open INTEGER NOT NULL,
    content TEXT NOT NULL,
    PRIMARY KEY (lot_id, serial)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX begun_parts_open ON begun_parts (is_open, lot_id) WHERE is_open = 1;`,
];
