/** What an inspector watches while a lot is tested. Each look reads little, however large the lot has grown. */
import type { Attempt } from "../inspection/lot.js";
import { FindingsTally, type RankedFinding } from "../inspection/ranked-findings.js";
import { attemptsOfPart, latestAttempts, setbacksOfLot } from "../inspection/store/attempts.js";
import type { Database } from "../inspection/store/database.js";
import { type StoredLot, stateRowOf } from "../inspection/store/tallies.js";

/** Enough to reach back past the retests and the empty sockets of a few parts. */
const ATTEMPTS_PER_PART = 4;

export class LotWatch {
  private readonly database: Database;
  private readonly stored: StoredLot;
  private readonly findings = new FindingsTally();
  private talliedUpTo = 0;
  private lastLook: Promise<unknown> = Promise.resolve();

  constructor(database: Database, stored: StoredLot) {
    this.database = database;
    this.stored = stored;
  }

  /** Each part's attempts in order, and the part that was tested last first. */
  latestParts(count: number): Promise<Attempt[][]> {
    const { id } = this.stored;
    return this.database.read(async (transaction) => {
      const latest = await latestAttempts(transaction, id, count * ATTEMPTS_PER_PART);
      const serials = [...new Set(latest.flatMap(({ serial }) => serial ?? []))].slice(0, count);
      const parts: Attempt[][] = [];
      for (const serial of serials) parts.push(await attemptsOfPart(transaction, id, serial));
      return parts;
    });
  }

  attemptsOf(serial: string): Promise<Attempt[]> {
    return this.database.read((transaction) => attemptsOfPart(transaction, this.stored.id, serial));
  }

  /** Looks take turns, since each goes on from where the last one ended. */
  rankedFindings(): Promise<RankedFinding[]> {
    const look = this.lastLook.then(async () => {
      const { read } = this.database;
      const range = await read((transaction) => stateRowOf(transaction, this.stored.id));
      for await (const attempt of setbacksOfLot(read, range, { afterId: this.talliedUpTo })) this.findings.add(attempt);
      this.talliedUpTo = range.lastAttemptId;
      return this.findings.ranked();
    });
    this.lastLook = look.catch(() => {});
    return look;
  }
}
