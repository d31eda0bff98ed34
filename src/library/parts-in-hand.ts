/** The parts of one lot that this program has begun, and that have not given a result yet. */
import { twinKey } from "../input/twins.js";
import { drawsPart } from "../inspection/counting.js";
import type { Attempt, BegunPart, LotStatus } from "../inspection/lot.js";
import { attemptsOfPart } from "../inspection/store/attempts.js";
import { type Beginning, beginPart, changeBegunPart } from "../inspection/store/beginning.js";
import { type HeldPart, openRows, readBegunParts } from "../inspection/store/begun-parts.js";
import type { Database } from "../inspection/store/database.js";
import { type Holder, letGo, newHolder } from "../inspection/store/holders.js";
import { serialsLike } from "../inspection/store/serials.js";
import type { StoredLot } from "../inspection/store/tallies.js";

export class PartsInHand {
  private readonly database: Database;
  private readonly stored: StoredLot;
  private readonly holders = new Map<string, Holder>();
  /** The serials of the tests that are under way, of which the store may know nothing. */
  private readonly underTest = new Map<object, string>();

  constructor(database: Database, stored: StoredLot) {
    this.database = database;
    this.stored = stored;
  }

  /** Gives nothing in a lot that does not keep begun parts, and nor do the three below. */
  async begin(part: Omit<BegunPart, "serial" | "at"> & Pick<Attempt, "serial">): Promise<Beginning | undefined> {
    if (!this.stored.lot.rules.keepsBegunParts) return undefined;
    const holder = (part.serial !== null && this.holders.get(part.serial)) || newHolder();
    try {
      const beginning = await beginPart(this.database, this.stored, { ...part, at: new Date().toISOString() }, holder);
      if (beginning.isOpen) this.holders.set(beginning.serial, holder);
      else letGo(holder);
      return beginning;
    } catch (error) {
      letGo(holder);
      throw error;
    }
  }

  /** The part is unfinished from now on. */
  setAside(serial: string): Promise<LotStatus | undefined> {
    this.forget(serial);
    return this.change(serial, (part) => ({ ...part, holder: null }));
  }

  /** Takes back a serial that was only given. A part whose test was begun is set aside instead. */
  drop(serial: string): Promise<LotStatus | undefined> {
    this.forget(serial);
    return this.change(serial, (part) => (part.wasTried ? { ...part, holder: null } : undefined));
  }

  /** For a test that found no chip to begin on. */
  undo({ serial, before }: Beginning): Promise<LotStatus | undefined> {
    if (!before) this.forget(serial);
    return this.change(serial, () => before);
  }

  /** For a part of which the store needs to hear no more. */
  forget(serial: string): void {
    const holder = this.holders.get(serial);
    if (holder) letGo(holder);
    this.holders.delete(serial);
  }

  async whileTesting<Result>(serial: string | undefined, test: () => Promise<Result>): Promise<Result> {
    if (serial !== undefined) this.underTest.set(test, serial);
    try {
      return await test();
    } finally {
      this.underTest.delete(test);
    }
  }

  /** Whoever began them. The oldest first. */
  async begunParts(): Promise<HeldPart[]> {
    const { id } = this.stored;
    const rows = await this.database.read((transaction) => openRows(transaction, [id, id]));
    return readBegunParts(rows.map(({ content }) => content));
  }

  /** The lot's serials that are this one, or differ from it only by a slip. */
  async serialsLike(serial: string): Promise<string[]> {
    const withoutAttempt = [...this.underTest.values(), ...(await this.begunParts()).map((part) => part.serial)];
    return [
      ...(await this.database.read((transaction) => serialsLike(transaction, this.stored.id, serial))),
      ...withoutAttempt.filter((each) => twinKey(each) === twinKey(serial)),
    ];
  }

  /** Whether a chip of this serial has given a result, has been failed by hand, or is being tested now. */
  async isTaken(serial: string): Promise<boolean> {
    if ([...this.underTest.values()].includes(serial)) return true;
    const begun = (await this.begunParts()).find((part) => part.serial === serial);
    if (begun) return begun.isInHand && begun.wasTried;
    const attempts = await this.database.read((transaction) => attemptsOfPart(transaction, this.stored.id, serial));
    return attempts.some(drawsPart);
  }

  private async change(serial: string, change: Parameters<typeof changeBegunPart>[3]): Promise<LotStatus | undefined> {
    const { database, stored } = this;
    return stored.lot.rules.keepsBegunParts && changeBegunPart(database, stored, serial, change);
  }
}
