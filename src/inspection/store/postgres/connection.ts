/**
 * The one connection that a store has to its server, made anew whenever it is lost. It takes the place of the client
 * library's pool, which can neither fall back from TLS nor tell a frozen server from a slow one.
 */
import type { Socket } from "node:net";
import type { PostgresPool, PostgresPoolClient } from "kysely";
import pg from "pg";
import { messageOf, SegbenchError } from "../../../errors/error.js";
import { REPORTED_AFTER_MS, type Waiting } from "../waiting.js";
import type { Server } from "./servers.js";

const LISTEN_EVERY_MS = 250;
/** A connection that is silent for this long is given up for a new one. A router may have forgotten it. */
const USUAL_PATIENCE_MS = 10_000;
/** Enough for a commit that is under way when the operator stops. */
const PATIENCE_ONCE_ABORTED_MS = 750;
/** An unused connection would hold one of a pooler's places. */
const LONGEST_IDLE_MS = 10_000;

/** What `target_session_attrs` asks of a server. */
const WANTED_SERVERS: Readonly<Record<string, string>> = {
  "read-write": "current_setting('transaction_read_only') = 'off'",
  "read-only": "current_setting('transaction_read_only') = 'on'",
  primary: "NOT pg_is_in_recovery()",
  standby: "pg_is_in_recovery()",
};

/** The link has failed, whereas a `pg.DatabaseError` is the server's own word. */
export class LinkError extends Error {}
export class Silence extends LinkError {}
/** One of the two sides will not have the other's TLS, so trying again is of no use. */
export class TlsRefusal extends Error {}

function ownError(error: unknown): Error {
  if (error instanceof pg.DatabaseError || error instanceof SegbenchError || error instanceof LinkError) return error;
  const { code = "" } = error as NodeJS.ErrnoException;
  const reason = messageOf(error) || code;
  const isOfTls = /CERT|SSL|TLS|CRL|SIGNATURE/.test(code) || /does not support SSL|certificate/.test(reason);
  return isOfTls ? new TlsRefusal(reason) : new LinkError(reason);
}

/**
 * Of the reasons why the tries failed, the one that says most. A try with the wrong kind of TLS is turned away before
 * its password is looked at, and a server that answers says more than one that is not there.
 */
function mostSpecificError(errors: readonly Error[]): Error | undefined {
  const isOfWrongTls = (error: Error): boolean =>
    /does not support SSL|no pg_hba\.conf entry|SSL required/.test(error.message);
  const rank = (error: Error): number => (error instanceof LinkError ? 1 : isOfWrongTls(error) ? 2 : 0);
  return errors.toSorted((one, other) => rank(one) - rank(other))[0];
}

const socketOf = (client: pg.Client): Socket => client.connection.stream as Socket;

export class ServerConnection implements PostgresPool {
  patienceMs = USUAL_PATIENCE_MS;
  private readonly servers: readonly Server[];
  private readonly wanted: string | undefined;
  private readonly waiting: Waiting;
  private client: pg.Client | undefined;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(servers: readonly Server[], targetSessionAttributes: string | undefined, waiting: Waiting) {
    this.servers = servers;
    this.wanted = WANTED_SERVERS[targetSessionAttributes ?? "any"];
    this.waiting = waiting;
  }

  /** For one transaction. The caller sees to it that there is only one at a time. */
  async connect(): Promise<PostgresPoolClient> {
    clearTimeout(this.idleTimer);
    this.patienceMs = USUAL_PATIENCE_MS;
    this.client ??= await this.firstThatAnswers();
    const { client } = this;
    socketOf(client).ref();
    // Several statements that are sent together give a list of results, and the last is the one that is wanted.
    const query = async (text: string, values: unknown[]): Promise<unknown> =>
      [await this.answerTo(client, client.query(text, values))].flat().at(-1);
    return { query: query as PostgresPoolClient["query"], release: () => this.rest() };
  }

  /** It does not wait for the server's goodbye, which a frozen one would never say. */
  async end(): Promise<void> {
    clearTimeout(this.idleTimer);
    const { client } = this;
    this.client = undefined;
    if (!client) return;
    void client.end();
    socketOf(client).once("finish", () => socketOf(client).destroy());
  }

  private rest(): void {
    if (this.client) socketOf(this.client).unref();
    this.idleTimer = setTimeout(() => void this.end(), LONGEST_IDLE_MS).unref();
  }

  private async firstThatAnswers(): Promise<pg.Client> {
    const errors: Error[] = [];
    for (const tries of this.servers) {
      for (const config of tries) {
        try {
          return await this.logIn(config);
        } catch (error) {
          errors.push(ownError(error));
          if (error instanceof Silence) break; // another kind of TLS would not wake it
        }
      }
    }
    throw mostSpecificError(errors);
  }

  private async logIn(config: pg.ClientConfig): Promise<pg.Client> {
    const client = new pg.Client(config);
    // Unheard, a connection that drops would end the process.
    client.on("error", () => this.drop(client));
    try {
      await this.answerTo(client, client.connect());
      if (!this.wanted) return client;
      const { rows } = await this.answerTo(client, client.query(`SELECT ${this.wanted} AS fits`));
      if (rows[0].fits) return client;
      throw new LinkError("the server is not of the kind that target_session_attrs asks for");
    } catch (error) {
      this.drop(client);
      throw error;
    }
  }

  private drop(client: pg.Client, error?: Error): void {
    if (this.client === client) this.client = undefined;
    socketOf(client).destroy(error);
  }

  /** Silence is counted in turns of a timer, so that a computer which was busy or asleep does not blame the server. */
  private async answerTo<Answer>(client: pg.Client, request: Promise<Answer>): Promise<Answer> {
    let { bytesRead } = socketOf(client);
    let silentMs = 0;
    let wasReported = false;
    const listening = setInterval(() => {
      silentMs = socketOf(client).bytesRead === bytesRead ? silentMs + LISTEN_EVERY_MS : 0;
      bytesRead = socketOf(client).bytesRead;
      wasReported ||= silentMs >= REPORTED_AFTER_MS;
      if (wasReported) this.waiting.report("unreachable");
      if (silentMs >= (this.waiting.isAborted ? PATIENCE_ONCE_ABORTED_MS : this.patienceMs))
        this.drop(client, new Silence("the server does not answer"));
    }, LISTEN_EVERY_MS);
    try {
      const answer = await request;
      if (wasReported) this.waiting.end();
      return answer;
    } catch (error) {
      if (!(error instanceof pg.DatabaseError)) this.drop(client);
      throw ownError(error);
    } finally {
      clearInterval(listening);
    }
  }
}
