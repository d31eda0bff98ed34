/**
 * A store on a PostgreSQL server, in a schema of its own. Every setting and lock lasts for one transaction only, since a
 * pooler such as PgBouncer may give the next one another session.
 */
import { Kysely, PostgresDialect, sql } from "kysely";
import pg from "pg";
import { SegbenchError } from "../../../errors/error.js";
import type { WaitOptions } from "../../../options/store.js";
import { Database, type Transaction } from "../database.js";
import type { Access, Engine } from "../engine.js";
import { withoutPasswords } from "../location.js";
import { type Queries, STORE_VERSION, type Tables } from "../tables.js";
import { Waiting } from "../waiting.js";
import { parseAddress } from "./address.js";
import { ServerConnection } from "./connection.js";
import { POSTGRES_MIGRATIONS } from "./migrations.js";
import { serversOf } from "./servers.js";
import { classify, NO_RIGHT, remedy } from "./troubles.js";

/** "SEGB". With a second number it is not the lock that the second release takes for a whole session, and may hold for good. */
const SETUP_LOCK = `${0x53454742}, 0`;
/** For an upgrade and a copy, whose statements may take long, and which are costly to begin again. */
const LONG_PATIENCE_MS = 120_000;

/**
 * The server ends the transaction of a station that stalls, and so frees its locks. A wait for a lock is cut short and
 * begun again, so that a silent server is never just a locked one.
 */
const TIME_LIMITS = "SET LOCAL idle_in_transaction_session_timeout = '5s'; SET LOCAL lock_timeout = '2s'";
const BEGIN = {
  read: `BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${TIME_LIMITS}`,
  write: `BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL synchronous_commit = on; ${TIME_LIMITS}`,
};
/** An upgrade waits for this lock. It comes before the query, which fixes the moment that a reader sees. */
const READ_VERSION =
  "LOCK TABLE segbench.store_version IN ACCESS SHARE MODE; SELECT version FROM segbench.store_version";
const VERSION_TABLE = "pg_catalog.pg_tables WHERE schemaname = 'segbench' AND tablename = 'store_version'";

async function firstRow<Row>(queries: Queries, statements: string): Promise<Row | undefined> {
  return (await sql.raw<Row>(statements).execute(queries)).rows[0];
}

async function exists(queries: Queries, rows: string): Promise<boolean> {
  return (await firstRow(queries, `SELECT 1 FROM ${rows}`)) !== undefined;
}

async function versionAfter(queries: Queries, statements: string): Promise<number> {
  return (await firstRow<{ version: number }>(queries, `${statements}; ${READ_VERSION}`))?.version ?? 0;
}

async function runMigrations(queries: Queries, fromVersion: number): Promise<void> {
  const run = (statements: string): Promise<unknown> => firstRow(queries, statements);
  if (fromVersion > 0) {
    // As the tables' owner, or an administrator's upgrade would leave new tables that the owner may not use.
    await run(`SELECT set_config('role', tableowner, true) FROM ${VERSION_TABLE}`);
    await run("LOCK TABLE segbench.store_version IN ACCESS EXCLUSIVE MODE");
  } else if (!(await exists(queries, "pg_catalog.pg_namespace WHERE nspname = 'segbench'"))) {
    // Even with IF NOT EXISTS, this would need the right to make schemas.
    await run("CREATE SCHEMA segbench");
  }
  for (const { version, statements } of POSTGRES_MIGRATIONS) if (version > fromVersion) await run(statements);
  await run(`UPDATE segbench.store_version SET version = ${STORE_VERSION}`);
}

function mayNotMigrate(name: string, fromVersion: number, reason: string): SegbenchError {
  const [state, step] =
    fromVersion > 0
      ? [`has store version ${fromVersion}, and this user may not upgrade it`, "as the owner of its tables"]
      : [
          "has no tables yet, and this user may not make them",
          "as a user who owns the database or its schema segbench",
        ];
  return new SegbenchError(
    "storage",
    `${name} ${state} (${reason}).\nRun \`segbench store check --repair\` once, ${step}.`,
  );
}

/** Rows that bring their own ids do not move the counters. */
async function moveCounters(queries: Queries): Promise<void> {
  for (const table of ["lots", "attempts", "decisions", "bench_checks", "lot_doubts"].map(
    (name) => `segbench.${name}`,
  )) {
    const next = sql`(SELECT coalesce(max(id), 0) + 1 FROM ${sql.raw(table)})`;
    await sql`SELECT setval(pg_get_serial_sequence(${table}, 'id'), ${next}, false)`.execute(queries);
  }
}

function engineOn(connection: ServerConnection, name: string): Engine {
  let hasTables = false;
  let wasReached = false;
  const findTables = async (queries: Queries): Promise<boolean> => {
    hasTables ||= await exists(queries, VERSION_TABLE);
    wasReached = true;
    return hasTables;
  };
  return {
    name,
    remedy,
    classify: (error) => classify(error, wasReached),
    queries: new Kysely<Tables>({ dialect: new PostgresDialect({ pool: connection }) }).withSchema("segbench"),
    canRepeatCommit: false,
    async begin(queries, purpose) {
      if (purpose === "upgrade") {
        await firstRow(queries, `${BEGIN.write}; SELECT pg_advisory_xact_lock(${SETUP_LOCK})`);
        return (await findTables(queries)) ? versionAfter(queries, "") : 0;
      }
      if (await findTables(queries)) return versionAfter(queries, BEGIN[purpose]);
      await firstRow(queries, BEGIN[purpose]);
      return 0;
    },
    async lock(queries, lockName) {
      await sql`SELECT pg_advisory_xact_lock(hashtext(${lockName}))`.execute(queries);
    },
    async migrate(queries, fromVersion) {
      connection.patienceMs = LONG_PATIENCE_MS;
      await runMigrations(queries, fromVersion).catch((error: unknown) => {
        const hasNoRight = error instanceof pg.DatabaseError && error.code === NO_RIGHT;
        throw hasNoRight ? mayNotMigrate(name, fromVersion, error.message) : error;
      });
    },
    async prepareForCopy(queries) {
      connection.patienceMs = LONG_PATIENCE_MS;
      await firstRow(
        queries,
        `SET LOCAL idle_in_transaction_session_timeout = ${LONG_PATIENCE_MS};
         LOCK TABLE segbench.lots, segbench.reference_sets, segbench.bench_checks IN EXCLUSIVE MODE`,
      );
      return () => moveCounters(queries);
    },
    checkPages: async () => {},
    close: () => connection.end(),
  };
}

/** SQL_ASCII converts nothing, and so gives any text back. What is in another encoding already may still be read. */
async function requireUnicode({ queries, version }: Transaction, access: Access, name: string): Promise<void> {
  const { server_encoding: encoding = "" } =
    (await firstRow<{ server_encoding: string }>(queries, "SHOW server_encoding")) ?? {};
  if (["UTF8", "SQL_ASCII"].includes(encoding) || (access === "read" && version > 0)) return;
  throw new SegbenchError(
    "storage",
    `The database ${name} is in ${encoding}, and a store needs UTF-8, for names in any script.\n` +
      "Make another with `createdb --encoding UTF8 --template template0`. `segbench store copy` moves any records there.",
  );
}

export async function openPostgres(address: string, access: Access, options: WaitOptions): Promise<Database> {
  const name = withoutPasswords(address);
  const settings = parseAddress(address);
  const waiting = new Waiting(name, options);
  const connection = new ServerConnection(serversOf(settings), settings.target_session_attrs, waiting);
  const database = new Database(engineOn(connection, name), waiting);
  try {
    await database.read((transaction) => requireUnicode(transaction, access, name));
    return database;
  } catch (error) {
    await database.close();
    throw error;
  }
}
