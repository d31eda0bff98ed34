/** An open store. The library exports it as an InspectionStore. */

import { mixtureIn } from "../checks/reference/one-die.js";
import { SegbenchError } from "../errors/error.js";
import { type Message, messageIn } from "../errors/message.js";
import { tidyText } from "../input/values.js";
import type { BenchHistory, BenchSummary } from "../inspection/benches/history.js";
import type { LotComparison } from "../inspection/comparison/record.js";
import { earlierLotsAmong } from "../inspection/earlier-lots.js";
import { adviceOnOpening, earlierDeliveries, type SupplierRecord, statusesOfSource } from "../inspection/history.js";
import type { LotStatus } from "../inspection/lot.js";
import { historyByName, listBenches } from "../inspection/store/bench-histories.js";
import type { Database } from "../inspection/store/database.js";
import { insertLot, requireLot } from "../inspection/store/lots.js";
import { openDatabase } from "../inspection/store/open.js";
import type { LotPage } from "../inspection/store/outcomes.js";
import {
  historyOf,
  listLots,
  lotsOfDelivery,
  lotsRelatedTo,
  pageOfLots,
  supplierNames,
} from "../inspection/store/search.js";
import { message } from "../messages/message.js";
import type { CompareLotsOptions } from "../options/comparison.js";
import type { LotOptions } from "../options/lot.js";
import type { DamagedLot, HistoryFilter, LotFilter } from "../options/search.js";
import type { StoreOptions } from "../options/store.js";
import { checkOptions } from "./arguments.js";
import type { InspectionStore } from "./inspection-types.js";
import { OpenLot } from "./lot.js";
import { compareLots } from "./lot-comparison.js";
import { describeDelivery, describeLot } from "./lot-options.js";
import { ReferenceSets } from "./reference-sets.js";
import { optionsBeyondLot } from "./unused-options.js";

/** A script that has not asked to hear of damaged lots must not overlook one. */
function reportDamage(damaged: readonly DamagedLot[], { onDamagedLot }: Pick<LotFilter, "onDamagedLot">): void {
  if (onDamagedLot) for (const lot of damaged) onDamagedLot(lot);
  else if (damaged.length > 0) throw new SegbenchError("bad-file", damaged.map(({ message }) => message).join("\n"));
}

export class Store implements InspectionStore {
  readonly database: Database;
  readonly references: ReferenceSets;

  constructor(database: Database) {
    this.database = database;
    this.references = new ReferenceSets(database);
  }

  static async open(given?: StoreOptions): Promise<Store> {
    const { db, readOnly, ...waitOptions } = checkOptions("openStore", given);
    return new Store(await openDatabase(db, readOnly ? "read" : "write", waitOptions));
  }

  openLot(name: string | undefined, given: LotOptions): Promise<OpenLot> {
    return this.database.keepOpenFor(() => this.addLot(name, given));
  }

  private async addLot(name: string | undefined, given: LotOptions): Promise<OpenLot> {
    const options = checkOptions("openLot", given);
    const { lot, part, cautions } = await describeLot(name, options);
    const reference = options.reference === undefined ? null : await this.references.forLot(options.reference, part);
    const related = await lotsRelatedTo(this.database, lot);
    const mixture = reference && mixtureIn(reference);
    const byStore = [
      ...(mixture ? [message("lot-with-mixed-references", { mixture })] : []),
      ...adviceOnOpening(lot, related),
    ];
    const earlierLots = lot.screen ? earlierLotsAmong(statusesOfSource(lot, related)) : [];
    const whole = { ...lot, reference, earlierLots, cautions: [...lot.cautions, ...byStore] };
    const { twins, ...stored } = await insertLot(this.database, whole);
    const nearly = twins.map((twin) => message("lot-of-like-name", { lot: twin }));
    const unused = optionsBeyondLot(given, stored.lot).map(messageIn);
    return new OpenLot(this.database, stored, [...cautions, ...unused, ...nearly, ...byStore]);
  }

  async lot(name: string): Promise<OpenLot> {
    const { database } = this;
    return new OpenLot(
      database,
      await database.keepOpenFor(() => requireLot(database, tidyText("The lot's name", name))),
    );
  }

  lots(given?: LotFilter): Promise<LotStatus[]> {
    return this.database.keepOpenFor(async () => {
      // Scripts use this as a callback, which may be passed anything, so what is no object counts as no filter.
      const filter = checkOptions("lots", typeof given === "object" ? given : undefined);
      const { lots, damaged } = await listLots(this.database, filter);
      reportDamage(damaged, filter);
      return lots;
    });
  }

  history(given?: HistoryFilter): Promise<SupplierRecord[]> {
    return this.database.keepOpenFor(async () => {
      const filter = checkOptions("history", given);
      const { suppliers, withoutSupplier, damaged } = await historyOf(this.database, filter);
      reportDamage(damaged, filter);
      filter.onWithoutSupplier?.(withoutSupplier);
      return suppliers;
    });
  }

  compareLots(lots: readonly string[], given?: CompareLotsOptions): Promise<LotComparison> {
    return this.database.keepOpenFor(() => compareLots(this.database, lots, given));
  }

  benches(): Promise<BenchSummary[]> {
    return this.database.keepOpenFor(() => listBenches(this.database));
  }

  benchHistory(name: string): Promise<BenchHistory> {
    return this.database.keepOpenFor(async () => historyByName(this.database, tidyText("The bench's name", name)));
  }

  lotPage(filter: LotFilter, size: number, before?: number): Promise<LotPage> {
    return pageOfLots(this.database, filter, size, before);
  }

  /** The warnings of that kind which opening such a lot would give. */
  async earlierDeliveries(given: LotOptions): Promise<Message[]> {
    const delivery = await describeDelivery(checkOptions("openLot", given));
    return earlierDeliveries(delivery, await lotsOfDelivery(this.database, delivery));
  }

  supplierNames(): Promise<string[]> {
    return supplierNames(this.database);
  }

  close(): Promise<void> {
    return this.database.close();
  }
}

export async function usingStore<Result>(
  options: StoreOptions,
  work: (store: Store) => Promise<Result>,
): Promise<Result> {
  const store = await Store.open(options);
  try {
    return await work(store);
  } finally {
    await store.close();
  }
}
