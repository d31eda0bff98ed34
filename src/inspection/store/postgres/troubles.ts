/** What a server's errors come to. The codes are those of "PostgreSQL Error Codes" in its manual. */
import pg from "pg";
import type { Trouble } from "../engine.js";
import { LinkError, Silence, TlsRefusal } from "./connection.js";

export const NO_RIGHT = "42501";
const READ_ONLY = "25006";

/** A deadlock, a wait for a lock that was cut short, or a row or table that another station has just made. */
const LOCKED = /^(40|55P03|23505)/;
/** A server that is starting or stopping, that is full, or that has ended a transaction which stalled. */
const AWAY = /^(57P|53300|25P03)/;
/** PgBouncer gives the one code 08P01 to all that it refuses, whether that may pass or not. */
const CONNECTION_FAULT = /^08/;
const POOLER_WILL_NOT = /not allowed|authentication|no such|unsupported|SSL required/i;
const POOLER_IS_BUSY = /no more connections|timeout/i;
const DAMAGED = /^(42P01|42703|XX)/;
const OF_THE_QUERY = /^(42|22|23|P0)/;
/** These are of the server's set-up: a right is lacking, a table is in the way, or its encoding lacks a character. */
const OF_THE_SETUP = [NO_RIGHT, "42P07", "22P05"];

/** Until the server has been reached once, a link that fails at once is more likely a wrong address than an outage. */
export function classify(error: unknown, wasReached: boolean): Trouble {
  if (error instanceof Silence) return "unreachable";
  if (error instanceof LinkError) return wasReached ? "unreachable" : "storage";
  if (error instanceof TlsRefusal) return "storage";
  if (!(error instanceof pg.DatabaseError)) return "bug";
  const { code = "", message } = error;
  if (LOCKED.test(code)) return "locked";
  if (AWAY.test(code)) return "unreachable";
  if (CONNECTION_FAULT.test(code)) {
    const mayPass = wasReached ? !POOLER_WILL_NOT.test(message) : POOLER_IS_BUSY.test(message);
    return mayPass ? "unreachable" : "storage";
  }
  if (DAMAGED.test(code)) return "damaged";
  return OF_THE_QUERY.test(code) && !OF_THE_SETUP.includes(code) ? "bug" : "storage";
}

export function remedy(error: unknown): string {
  if (error instanceof TlsRefusal)
    return "Check the address's sslmode, and that its sslrootcert is the certificate that signed the server's.";
  if (error instanceof pg.DatabaseError && error.code === NO_RIGHT)
    return "Ask the server's administrator for that right on the schema segbench and its tables.";
  if (error instanceof pg.DatabaseError && error.code === READ_ONLY)
    return "This server or this role only reads. Use the primary server, and a role that may write.";
  return "Check that the server runs and can be reached, and the address and the password. The lot then resumes.";
}
