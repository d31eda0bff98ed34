/** The SQLite file, and the only module that knows the SQLite library. */
import { closeSync, existsSync, mkdirSync, openSync, readSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import Libsql from "libsql";
import { messageOf, SegbenchError } from "../../errors.js";
import { APPLICATION_ID, MIGRATIONS } from "./schema.js";

/** How long to wait for another bench's transaction. */
const BUSY_MS = 30_000;
/** A larger store is checked page by page only before it is written to. */
const ALWAYS_CHECKED_BYTES = 32 * 2 ** 20;

type Value = string | number | null;

function refusal(path: string, why: string): SegbenchError {
  return new SegbenchError("bad-file", `${path} ${why}. It was left untouched.`);
}

/** Reads the header itself, because SQLite may change a file, by recovering its journal, just by opening it. */
function requireOurs(path: string): void {
  if (!statSync(path).isFile()) throw refusal(path, "is not a file");
  const header = Buffer.alloc(100);
  const file = openSync(path, "r");
  const length = readSync(file, header);
  closeSync(file);
  if (length === 0) return;
  if (header.toString("latin1", 0, 16) !== "SQLite format 3\0" || header.readUInt32BE(68) !== APPLICATION_ID) {
    throw refusal(path, "is not a segbench store");
  }
  const version = header.readUInt32BE(60);
  if (version > MIGRATIONS.length) {
    throw refusal(
      path,
      `has store version ${version}, from a newer segbench; this one reads up to version ${MIGRATIONS.length}`,
    );
  }
}

/** Node's own recursive mkdir never returns for a path under /proc. */
function makeFolder(path: string): void {
  if (existsSync(path) || dirname(path) === path) return;
  makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    if (!existsSync(path)) throw error; // another bench may just have made it
  }
}

function explain(path: string, error: unknown): SegbenchError {
  if (error instanceof SegbenchError) return error;
  const reason = messageOf(error);
  if (error instanceof SyntaxError || /malformed|not a database|no such (table|column)|corrupt/i.test(reason)) {
    return refusal(path, `is damaged (${reason})`);
  }
  return new SegbenchError(
    "storage",
    `Cannot use the store ${path}: ${reason}.\nAll that was shown before is in it. Check the disk's space and the file's permissions.`,
  );
}

export class Database {
  private readonly path: string;
  private readonly connection: Libsql.Database;
  private readonly statements = new Map<string, Libsql.Statement<[Value[]]>>();

  private constructor(path: string, file: string) {
    this.path = path;
    this.connection = new Libsql(file);
  }

  /** A store that is only to be read is not created: it reads as empty. */
  static open(path: string, access: "read" | "write"): Database {
    let database: Database | undefined;
    try {
      const exists = existsSync(path);
      if (exists) requireOurs(path);
      else if (access === "write") makeFolder(dirname(resolve(path)));
      // An absolute path, since the library takes some others for addresses of servers.
      database = new Database(path, exists || access === "write" ? resolve(path) : ":memory:");
      database.prepare(exists && (access === "write" || statSync(path).size <= ALWAYS_CHECKED_BYTES));
      return database;
    } catch (error) {
      database?.close();
      throw explain(path, error);
    }
  }

  rows<Row>(sql: string, ...values: Value[]): Row[] {
    return this.guarded(() => this.statement(sql).all(values) as Row[]);
  }

  /** The JSON in the column `content` of each row. */
  contents<Content>(sql: string, ...values: Value[]): Content[] {
    return this.guarded(() => this.rows<{ content: string }>(sql, ...values).map((row) => JSON.parse(row.content)));
  }

  run(sql: string, ...values: Value[]): void {
    this.guarded(() => this.statement(sql).run(values));
  }

  /** One that writes waits for its turn first, so what it reads stays true. It is on the disk when this returns. */
  transaction<Result>(access: "read" | "write", work: () => Result): Result {
    return this.guarded(() => {
      this.connection.exec(access === "write" ? "BEGIN IMMEDIATE" : "BEGIN");
      try {
        const result = work();
        this.connection.exec("COMMIT");
        return result;
      } catch (error) {
        if (this.connection.inTransaction) this.connection.exec("ROLLBACK");
        throw error;
      }
    });
  }

  close(): void {
    this.connection.close();
  }

  /** The rollback journal, not WAL, so that the store is always one file that can be copied. */
  private prepare(checkPages: boolean): void {
    this.connection.exec(`PRAGMA busy_timeout = ${BUSY_MS}; PRAGMA synchronous = EXTRA; PRAGMA foreign_keys = ON`);
    const [check] = checkPages ? this.rows<{ quick_check: string }>("PRAGMA quick_check(1)") : [];
    if (check && check.quick_check !== "ok")
      throw refusal(this.path, `is damaged (${check.quick_check.split("\n").at(-1)})`);
    const version = (): number => this.rows<{ user_version: number }>("PRAGMA user_version")[0]?.user_version ?? 0;
    if (version() === MIGRATIONS.length) return;
    this.transaction("write", () => {
      for (const migration of MIGRATIONS.slice(version())) this.connection.exec(migration);
      this.connection.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${MIGRATIONS.length}`);
    });
  }

  private statement(sql: string): Libsql.Statement<[Value[]]> {
    const statement = this.statements.get(sql) ?? this.connection.prepare<[Value[]]>(sql);
    this.statements.set(sql, statement);
    return statement;
  }

  private guarded<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw explain(this.path, error);
    }
  }
}
