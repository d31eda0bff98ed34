/** A store in a file, and the only module that knows the SQLite library. */
import { existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { Kysely, type SqliteDatabase, SqliteDialect } from "kysely";
import type Libsql from "libsql";
import { messageOf, SegbenchError } from "../../../errors/error.js";
import type { WaitOptions } from "../../../options/store.js";
import { sqliteDoesNotLoad } from "../../../package/native-builds.js";
import { Database } from "../database.js";
import type { Access, Engine, Trouble } from "../engine.js";
import { explainStoreError, leftUntouched } from "../errors.js";
import { withoutPasswords } from "../location.js";
import { STORE_VERSION, type Tables } from "../tables.js";
import { Waiting } from "../waiting.js";
import { makeFolder, requireStoreFile } from "./file.js";
import { APPLICATION_ID, SQLITE_MIGRATIONS } from "./migrations.js";
import { releaseStatements } from "./statements.js";

export const IN_MEMORY = Symbol("a store that lasts until it is closed");
const MEMORY_FILE = ":memory:";
/** A larger store is checked page by page only before it is written to. */
const ALWAYS_CHECKED_BYTES = 32 * 2 ** 20;
const remedy = (): string => "Check the disk's space and the file's permissions.";
/**
 * SQLite's own wait for a lock would block the process, and a bench that hears nothing cuts its power. The rollback
 * journal keeps the store one file that can be copied. On macOS only `fullfsync` gets a commit past the drive's cache.
 */
const SETTINGS = "PRAGMA busy_timeout = 0; PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON; PRAGMA foreign_keys = ON";

async function loadLibrary(): Promise<typeof Libsql> {
  try {
    return (await import("libsql")).default;
  } catch (error) {
    throw new SegbenchError("storage", sqliteDoesNotLoad(error));
  }
}

/**
 * Both take their lock at once. A writer does so that what it reads stays true. A reader does so that no prepared query
 * ever meets a lock: the library leaves such a query open until it is collected as garbage, the connection then keeps its
 * read lock between transactions, and another bench's commit waits for it.
 */
const BEGIN = {
  read: "BEGIN; SELECT count(*) FROM sqlite_master",
  write: "BEGIN IMMEDIATE",
  upgrade: "BEGIN IMMEDIATE",
};

/** The files that this process has open. Closing any other handle on such a file would drop SQLite's locks on it. */
const openFiles = new Map<Libsql.Database, string>();

function classify(error: unknown): Trouble {
  const { code = "", syscall } = error as NodeJS.ErrnoException;
  const reason = messageOf(error);
  if (/^SQLITE_(BUSY|LOCKED)/.test(code) || /database is locked/.test(reason)) return "locked";
  if (/malformed|not a database|no such (table|column)|corrupt/i.test(reason)) return "damaged";
  const isOfTheDisk =
    /^SQLITE_(FULL|IOERR|CANTOPEN|READONLY|PERM|NOMEM|PROTOCOL)/.test(code) || /unable to open/i.test(reason);
  return isOfTheDisk || syscall ? "storage" : "bug";
}

function forKysely(connection: Libsql.Database): SqliteDatabase {
  return {
    close: () => connection.close(),
    prepare(text) {
      const givesRows = /^\s*select\b|\breturning "\w+"$/i.test(text);
      const statement = (): Libsql.Statement => connection.prepare(text);
      return {
        reader: givesRows,
        all: (values) => statement().all(values),
        iterate: (values) => statement().iterate(values),
        run(values) {
          if (values.length > 0) return statement().run(values);
          connection.exec(text);
          return { changes: 0, lastInsertRowid: 0 };
        },
      };
    },
  };
}

function pragma(connection: Libsql.Database, name: string): unknown {
  return Object.values(connection.prepare(`PRAGMA ${name}`).all()[0] ?? {})[0];
}

/** A table that version 2 added, one that version 3 added, and so on. */
const FIRST_IN_LATER_VERSIONS = ["withdrawals", "commits", "bench_checks"];

/**
 * A station of the first release that starts just as the store is upgraded puts the version in its header back to 1. The
 * tables that later versions added tell the truth.
 */
function versionOf(connection: Libsql.Database): number {
  const stated = Number(pragma(connection, "user_version"));
  if (stated !== 1) return stated;
  const tables = connection.prepare("SELECT name FROM sqlite_master").pluck().all();
  return 1 + FIRST_IN_LATER_VERSIONS.filter((table) => tables.includes(table)).length;
}

function engineOn(connection: Libsql.Database, name: string): Engine {
  let hasSettings = false;
  return {
    name,
    classify,
    remedy,
    queries: new Kysely<Tables>({ dialect: new SqliteDialect({ database: forKysely(connection) }) }),
    // A file's commit waits for its readers to finish, and keeps new ones out meanwhile.
    canRepeatCommit: true,
    async begin(_, purpose) {
      if (!hasSettings) connection.exec(SETTINGS);
      hasSettings = true;
      connection.exec(BEGIN[purpose]);
      const version = versionOf(connection);
      const isHeaderBehind = pragma(connection, "user_version") !== version;
      if (isHeaderBehind && purpose !== "read") connection.exec(`PRAGMA user_version = ${version}`);
      return version;
    },
    // A writer has the whole file to itself.
    lock: async () => {},
    prepareForCopy: async () => async () => {},
    async migrate(_, fromVersion) {
      for (const migration of SQLITE_MIGRATIONS.slice(fromVersion)) connection.exec(migration);
      connection.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${STORE_VERSION}`);
    },
    async checkPages() {
      const check = String(pragma(connection, "quick_check(1)"));
      if (check !== "ok") throw leftUntouched(name, `is damaged (${check.split("\n").at(-1)})`);
    },
    async close() {
      openFiles.delete(connection);
      if (connection.open) connection.close();
      await releaseStatements();
    },
  };
}

/** Reading makes nothing: a missing store reads as an empty one. */
function fileToOpen(path: string, access: Access): string {
  // An absolute path, since the library takes some others for addresses of servers.
  const file = resolve(path);
  if (existsSync(file)) {
    if (![...openFiles.values()].includes(file)) requireStoreFile(path);
    return file;
  }
  if (access === "read") return MEMORY_FILE;
  makeFolder(dirname(file));
  return file;
}

export async function openSqlite(
  path: string | typeof IN_MEMORY,
  access: Access,
  options: WaitOptions,
): Promise<Database> {
  const name = path === IN_MEMORY ? "in memory" : withoutPasswords(path);
  let database: Database | undefined;
  try {
    const Library = await loadLibrary();
    const file = path === IN_MEMORY ? MEMORY_FILE : fileToOpen(path, access);
    const checksPages = existsSync(file) && (access === "write" || statSync(file).size <= ALWAYS_CHECKED_BYTES);
    const connection = new Library(file);
    openFiles.set(connection, file);
    const engine = engineOn(connection, name);
    database = new Database(engine, new Waiting(name, options));
    if (checksPages) await database.read(({ queries }) => engine.checkPages(queries));
    return database;
  } catch (error) {
    await database?.close();
    throw explainStoreError({ name, classify, remedy }, error);
  }
}
