/** An open store of either kind, and its transactions. It waits for a lock or for a server without blocking. */
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import { SegbenchError } from "../../errors/error.js";
import type { Access, Engine } from "./engine.js";
import { explainStoreError, requireKnownVersion, troubleOf } from "./errors.js";
import { hasTable, type Queries, STORE_VERSION, type Tables } from "./tables.js";
import { REPORTED_AFTER_MS, type Waiting } from "./waiting.js";

const LONGEST_PAUSE_MS = 250;

export interface Transaction {
  readonly queries: Queries;
  /** Only a transaction that reads can find an older version. */
  readonly version: number;
  has(table: keyof Tables): boolean;
}

export interface Writing extends Transaction {
  readonly token: string;
  /** Take this before reading what is to be changed. Writers on a server run side by side. */
  lock(name: string): Promise<void>;
}

/** Runs work that only reads: in a transaction of its own, or in one that is under way. */
export type Reader = <Result>(work: (transaction: Transaction) => Promise<Result>) => Promise<Result>;

export const within =
  (transaction: Transaction): Reader =>
  (work) =>
    work(transaction);

export class Database {
  readonly engine: Engine;
  private readonly waiting: Waiting;
  /** The store has one connection, so its transactions take turns. */
  private lastInLine: Promise<unknown> = Promise.resolve();
  private readonly callsUnderWay = new Set<Promise<unknown>>();
  private closing: Promise<void> | undefined;
  private isClosed = false;

  constructor(engine: Engine, waiting: Waiting) {
    this.engine = engine;
    this.waiting = waiting;
  }

  /** What `work` reads is of one moment. It is run again after a lock or a lost server. */
  readonly read: Reader = (work) => this.inTurn(() => this.transact("read", work));

  /**
   * What `work` writes is on the disk when this returns, and is there once. If the answer to a commit is lost, the next
   * try finds out by the token whether it went through, and runs `work` again only if it did not.
   */
  write<Result>(work: (writing: Writing) => Promise<Result>): Promise<Result> {
    const token = randomUUID();
    let sent: { readonly result: Result } | undefined;
    const writeOnce = async (transaction: Transaction): Promise<Result> => {
      const { queries, version } = transaction;
      if (version < STORE_VERSION)
        throw new SegbenchError("usage", `${this.engine.name} was opened with \`readOnly\`, and is left as it is.`);
      // This waits for an earlier try whose commit is still on its way.
      const claim = queries.insertInto("commits").values({ token });
      const claimed = await claim.onConflict((conflict) => conflict.doNothing()).executeTakeFirstOrThrow();
      if (sent && claimed.numInsertedOrUpdatedRows === 0n) return sent.result;
      sent = undefined;
      sent = { result: await work({ ...transaction, token, lock: (name) => this.engine.lock(queries, name) }) };
      return sent.result;
    };
    const mayBeStored = (): boolean => sent !== undefined && !this.engine.canRepeatCommit;
    return this.inTurn(() => this.transact("write", writeOnce), mayBeStored);
  }

  /** Makes the tables, or brings them up to date. Gives the version that they had. */
  upgrade(): Promise<number> {
    return this.inTurn(() =>
      this.transact("upgrade", async ({ queries, version }) => {
        if (version < STORE_VERSION) await this.engine.migrate(queries, version); // or another station was quicker
        return version;
      }),
    );
  }

  get isOpen(): boolean {
    return this.closing === undefined;
  }

  requireOpen(): void {
    if (this.closing) throw this.closedError();
  }

  /** For a user's call, which may take several transactions, and test a part between them. `close` waits for it. */
  async keepOpenFor<Result>(call: () => Promise<Result>): Promise<Result> {
    this.requireOpen();
    const underWay = call();
    this.callsUnderWay.add(underWay);
    try {
      return await underWay;
    } finally {
      this.callsUnderWay.delete(underWay);
    }
  }

  close(): Promise<void> {
    this.closing ??= this.closeWhenDone();
    return this.closing;
  }

  private async closeWhenDone(): Promise<void> {
    await Promise.allSettled(this.callsUnderWay);
    this.isClosed = true;
    await this.lastInLine;
    await this.engine.close();
  }

  private closedError(): SegbenchError {
    return new SegbenchError("usage", `The store ${this.engine.name} is closed.`);
  }

  private inTurn<Result>(transact: () => Promise<Result>, mayBeStored?: () => boolean): Promise<Result> {
    if (this.isClosed) return Promise.reject(this.closedError());
    const done = this.lastInLine.then(() => this.retrying(transact));
    this.lastInLine = done.catch(() => {});
    return this.inWords(done, mayBeStored);
  }

  private inWords<Result>(work: Promise<Result>, mayBeStored?: () => boolean): Promise<Result> {
    return work.catch((error: unknown) => {
      throw explainStoreError(this.engine, error, { mayBeStored: mayBeStored?.() });
    });
  }

  private async retrying<Result>(attempt: () => Promise<Result>): Promise<Result> {
    const { engine, waiting } = this;
    const calledAt = performance.now();
    let firstFailedAt: number | undefined;
    for (let pauseMs = 4; ; pauseMs = Math.min(LONGEST_PAUSE_MS, 1.3 * pauseMs)) {
      try {
        const result = await attempt();
        waiting.end();
        return result;
      } catch (error) {
        const trouble = troubleOf(engine, error);
        if (trouble !== "locked" && trouble !== "unreachable") {
          waiting.end();
          throw error;
        }
        firstFailedAt ??= performance.now();
        if (!waiting.mayGoOn(performance.now() - firstFailedAt)) throw error;
        if (performance.now() - calledAt >= REPORTED_AFTER_MS) waiting.report(trouble);
      }
      await sleep(pauseMs * Math.random()); // at random, so that waiting benches do not keep in step
    }
  }

  private transact<Result>(
    purpose: Access | "upgrade",
    work: (transaction: Transaction) => Promise<Result>,
  ): Promise<Result> {
    const { engine } = this;
    return engine.queries.connection().execute(async (queries) => {
      const commit = (): Promise<unknown> => sql`COMMIT`.execute(queries);
      try {
        // Asked every time, since another station may upgrade the store while this one has it open.
        const version = await engine.begin(queries, purpose);
        requireKnownVersion(engine.name, version);
        const result = await work({ queries, version, has: (table) => hasTable(version, table) });
        await (engine.canRepeatCommit ? this.inWords(this.retrying(commit)) : commit());
        return result;
      } catch (error) {
        // The error may have ended the transaction, or the connection.
        await sql`ROLLBACK`.execute(queries).catch(() => {});
        throw error;
      }
    });
  }
}
