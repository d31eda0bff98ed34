/**
 * An open bench's record. It is kept in the store that the bench was opened with, and in that of every lot which the bench
 * feeds. A bench works without any store, and then knows only what has happened since it was opened.
 */
import { randomUUID } from "node:crypto";
import { isError, SegbenchError } from "../errors/error.js";
import type { Message } from "../errors/message.js";
import type { Calibration } from "../hardware/calibration.js";
import { twinKey } from "../input/twins.js";
import {
  type BenchAddress,
  type BenchCheck,
  type BenchStanding,
  benchKey,
  doubtOf,
  NEW_BENCH,
  standingAfter,
} from "../inspection/benches/check.js";
import type { Database } from "../inspection/store/database.js";
import { message } from "../messages/message.js";
import type { Caution } from "../results/records.js";

/** Gives undefined, and does no work, where there is no store to read. */
export type StoreAccess = <Result>(
  access: "read" | "write",
  work: (database: Database) => Promise<Result>,
) => Promise<Result | undefined>;

/** What a store had of the bench when it was opened. */
export interface KnownOfBench {
  readonly standing: BenchStanding;
  /** The newest first. */
  readonly calibrations: readonly Calibration[];
  /** Of what another name had on its port. */
  readonly cautions: readonly Caution[];
  /** Why the store was not read. */
  readonly unread?: Message;
}

export const NOTHING_KNOWN: KnownOfBench = { standing: NEW_BENCH, calibrations: [], cautions: [] };

/** For a bench that is new each time it is opened. */
export function passingAddress(name: string, simulated: boolean): BenchAddress {
  const key = `${benchKey(name, simulated)} ${randomUUID()}`;
  return { name, simulated, key, place: key };
}

export const isStoreTrouble = (error: unknown): error is SegbenchError => isError(error, "storage", "bad-file");

async function recordIn(database: Database, address: BenchAddress, check: BenchCheck): Promise<void> {
  await (await import("../inspection/store/bench-recording.js")).recordCheck(database, address, check);
}

export class BenchLog {
  readonly address: BenchAddress;
  readonly known: KnownOfBench;
  private readonly store: StoreAccess | undefined;
  private readonly made: BenchCheck[] = [];
  private readonly storesOfLots = new Set<Database>();
  private standing: BenchStanding;

  constructor(address: BenchAddress, known = NOTHING_KNOWN, store?: StoreAccess) {
    this.address = address;
    this.known = known;
    this.store = store;
    this.standing = known.standing;
  }

  /** Why the bench takes no parts. Null if it does. */
  get doubt(): Message | null {
    return doubtOf(this.standing);
  }

  /** For each result. A check or a calibration of its own settles which bench this is. */
  get cautions(): Caution[] {
    const fault = this.doubt;
    if (fault) return [{ kind: "failed-check", ...message("failed-last-check", { fault }) }];
    return this.made.length > 0 ? [] : [...this.known.cautions];
  }

  /** For one that is on record already, in a lot's store or under another name. */
  noteDoubt(fault: Message): void {
    this.standing = { ...this.standing, fault };
  }

  /** A lot's store must have the checks that were made before the bench came to it, and gets all later ones. */
  async keepAlsoIn(database: Database): Promise<void> {
    if (this.storesOfLots.has(database)) return;
    for (const check of this.made) await recordIn(database, this.address, check);
    this.storesOfLots.add(database);
  }

  /** Gives a warning for each store that did not take the check. */
  async add(check: BenchCheck): Promise<Message[]> {
    this.made.push(check);
    this.standing = standingAfter(this.standing, check, 0);
    const record = (database: Database): Promise<void> => recordIn(database, this.address, check);
    const inLots = [...this.storesOfLots].filter(({ isOpen }) => isOpen).map((database) => () => record(database));
    const warnings: Message[] = [];
    for (const write of [() => this.store?.("write", record), ...inLots]) {
      try {
        await write();
      } catch (error) {
        if (!isStoreTrouble(error)) throw error;
        warnings.push(message("check-not-recorded", { reason: error.message.split("\n")[0] ?? "" }));
      }
    }
    return warnings;
  }

  /** It throws where the store cannot be read, since a drift would then go unseen. */
  async firstGoldenCheck(serial: string): Promise<BenchCheck | undefined> {
    const stored = await this.store?.("write", async ({ read }) => {
      const { firstGoldenCheck } = await import("../inspection/store/bench-checks.js");
      return read((transaction) => firstGoldenCheck(transaction, this.address.key, serial));
    });
    const isOfChip = ({ kind, verdict, result }: BenchCheck): boolean =>
      kind === "golden" && verdict === "pass" && twinKey(result.golden?.serial ?? "") === twinKey(serial);
    return stored ?? this.made.find(isOfChip);
  }

  requireSound(): void {
    const fault = this.doubt;
    if (fault) throw new SegbenchError("wiring", message("takes-no-parts", { fault }));
  }
}
