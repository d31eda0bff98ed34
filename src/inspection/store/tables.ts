/** The store's tables, which are the same in a file and on a server. Each `content` is JSON, kept as text. */
import type { Generated, Kysely } from "kysely";

export const STORE_VERSION = 4;

export interface Tables {
  reference_sets: { name: string; content: string };
  lots: { id: Generated<number>; name: string; content: string };
  attempts: {
    id: Generated<number>;
    lot_id: number;
    serial: string | null;
    verdict: string;
    /** 0 or 1, as is `simulated`: binding a boolean would abort libsql. */
    overrules: number;
    simulated: number | null;
    content: string;
    /** That of its commit. A trigger refuses a new attempt that has none. */
    token: string | null;
    /** The key of the bench that gave its result. */
    bench: string | null;
  };
  /** Each bench's checks and calibrations, in order. */
  bench_checks: {
    id: Generated<number>;
    /** The check's own id. */
    token: string;
    bench: string;
    place: string;
    kind: string;
    /** The key of the golden chip's serial, in a check that passed with one. */
    golden: string | null;
    /** The store's last attempt by then, or 0. */
    last_attempt_id: number;
    /** How the bench stood afterwards. */
    standing: string;
    content: string;
  };
  /** What each lot was told of its benches, in order. */
  lot_doubts: { id: Generated<number>; lot_id: number; content: string };
  /** Each part as it was last begun. `is_open` is 1 until it gives a result, or its serial is taken back. */
  begun_parts: { lot_id: number; serial: string; is_open: number; content: string };
  withdrawals: { lot_id: number; content: string };
  /** What people made of a lot, in order. */
  decisions: { id: Generated<number>; lot_id: number; content: string };
  /** A token for each transaction that wrote, by which it is found again if the answer to its commit was lost. */
  commits: { token: string };
  /** These three follow from the attempts. They save reading a lot's attempts again for each part. */
  lot_tallies: { lot_id: number; content: string; seal: string | null };
  serials: { lot_id: number; twin_key: string; serial: string };
  /** Of screened lots only. `number` counts a lot's fingerprints from 0. */
  fingerprints: { lot_id: number; number: number; content: string };
  /** Version 2's name for `lot_tallies`. It is now a view that refuses whoever uses it. */
  tallies: { lot_id: number; content: string };
}

/** The store versions that have each table. An empty store has version 0. */
const VERSIONS: Readonly<Record<keyof Tables, { readonly first: number; readonly last?: number }>> = {
  reference_sets: { first: 1 },
  lots: { first: 1 },
  attempts: { first: 1 },
  withdrawals: { first: 2 },
  serials: { first: 2 },
  tallies: { first: 2, last: 2 },
  lot_tallies: { first: 3 },
  decisions: { first: 3 },
  fingerprints: { first: 3 },
  commits: { first: 3 },
  bench_checks: { first: 4 },
  lot_doubts: { first: 4 },
  begun_parts: { first: 4 },
};

export function hasTable(version: number, table: keyof Tables): boolean {
  const { first, last = STORE_VERSION } = VERSIONS[table];
  return first <= version && version <= last;
}

/**
 * What an upgraded store tells a station of an earlier release that is still running. Those know nothing of holds, and
 * would accept a lot that is held. They take the words "unable to open" for a fault of the store, and not for a bug.
 */
export const OUTDATED_STATION =
  "a newer segbench has upgraded it, and this one is now unable to open its lots. Update segbench, and test this part again";

export type Queries = Kysely<Tables>;
