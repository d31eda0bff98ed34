/** The station's benches and its store, and the pages that watch them. */

import { SegbenchError } from "../errors/error.js";
import type { Fixture } from "../hardware/fixture.js";
import type { PortListing } from "../hardware/public-types.js";
import type { LotStatus, Recorded } from "../inspection/lot.js";
import type { StoreAccess } from "../library/bench-log.js";
import { LOOK_FOR_BOARDS_MS } from "../library/kept-bench.js";
import type { OpenLot } from "../library/lot.js";
import { Store } from "../library/store.js";
import type { Lab } from "../scpi/lab.js";
import { type BenchSource, type Boards, OWN_BOARDS } from "./bench-place.js";
import { lotViewOf } from "./lot-views.js";
import { type Page, Pages } from "./pages.js";
import { PendingMoves } from "./pending-moves.js";
import { findBoardsAgain } from "./plugged-boards.js";
import { StationBench } from "./station-bench.js";
import type { LotView, StationView } from "./views.js";

const MOST_SIMULATED_BENCHES = 8;

export interface StationSettings {
  /** With none, the station uses every board that is or gets plugged in. */
  readonly sources: readonly BenchSource[];
  /** The names of those benches, in their order. With no sources, the first is for a board that is plugged in alone. */
  readonly names?: readonly string[];
  readonly fixture: Fixture;
  readonly db?: string;
  /** In place of `db`: the store of the demo, which the station closes when it ends. */
  readonly demoStore?: Store;
  /** This computer's, unless given. */
  readonly boards?: Boards;
}

export class Station {
  readonly settings: StationSettings;
  readonly pages = new Pages(() => {
    for (const { inspection } of this.benches.values()) inspection?.followPages();
  });
  private readonly benches = new Map<string, StationBench>();
  /** The boards that the station found by itself, as each was last listed. */
  private readonly listings = new Map<StationBench, PortListing>();
  private readonly lots = new Map<string, LotView>();
  private readonly moves = new PendingMoves();
  private readonly openLots = new Map<string, OpenLot>();
  private readonly closing = new AbortController();
  private opened: Promise<Store> | undefined;
  private storeWait: string | null = null;
  private lookTimer: NodeJS.Timeout | undefined;
  private isBroadcastDue = false;
  private benchesAdded = 0;
  private setsVersion = 0;

  constructor(settings: StationSettings) {
    this.settings = settings;
    this.opened = settings.demoStore && Promise.resolve(settings.demoStore);
    for (const [index, source] of settings.sources.entries())
      void this.addBench(source, settings.names?.[index]).connection.connect();
    void this.lookForBoards();
  }

  get view(): StationView {
    const benches = [...this.benches.values()].map((bench) => bench.view);
    const { storeWait, setsVersion } = this;
    return { benches, lots: Object.fromEntries(this.lots), moves: this.moves.view, storeWait, setsVersion };
  }

  /** As scripts see it. */
  get lab(): Lab {
    return {
      benches: () => [...this.benches.values()].map(({ lent }) => lent),
      lot: (name) => this.lot(name),
      noteRecorded: (recorded) => this.noteRecorded(recorded),
    };
  }

  /**
   * Opened when it is first needed, so that the rest works where the store does not. Work that is under way outwaits any
   * outage. New requests are refused meanwhile, or they would pile up and take all of the browser's connections.
   */
  store(): Promise<Store> {
    if (this.storeWait !== null) return Promise.reject(new SegbenchError("storage", this.storeWait));
    const onWait = (message: string | null): void => {
      this.storeWait = message;
      this.broadcast();
    };
    const options = {
      db: this.settings.db,
      signal: this.closing.signal,
      longestWaitMs: Number.POSITIVE_INFINITY,
      onWait,
    };
    this.opened ??= Store.open(options).catch((error: unknown) => {
      this.opened = undefined;
      throw error;
    });
    return this.opened;
  }

  /** The benches share each open lot, which knows the serials that they are testing and need not be read anew. */
  async lot(name: string): Promise<OpenLot> {
    const store = await this.store();
    const read = this.openLots.get(name) ?? (await store.lot(name));
    const lot = this.openLots.get(read.details.name) ?? read;
    this.openLots.set(lot.details.name, lot);
    return lot;
  }

  /** Tells every page and every bench how the lot stands now. */
  noteStatus(status: LotStatus): LotView {
    const view = lotViewOf(status);
    this.lots.set(status.lot, view);
    this.tellBenches(status);
    this.broadcast();
    return view;
  }

  /** A bench that shows this part's verdict must not keep one that no longer stands. */
  noteRecorded(recorded: Recorded): void {
    this.moves.note(recorded);
    this.noteStatus(recorded.status);
    for (const { inspection } of this.benches.values()) inspection?.noteRecorded(recorded);
  }

  noteMoved(lot: string, version: number): void {
    this.moves.dismiss(lot, version);
    this.broadcast();
  }

  tellBenches(status: LotStatus): void {
    for (const { inspection } of this.benches.values()) inspection?.noteStatus(status);
  }

  async releaseBenches(lot: string): Promise<void> {
    const feeding = [...this.benches.values()].filter(({ inspection }) => inspection?.view.lot === lot);
    await Promise.all(feeding.map((bench) => bench.leaveLot()));
  }

  noteSetsChanged(): void {
    this.setsVersion++;
    this.broadcast();
  }

  bench(id: string): StationBench {
    const bench = this.benches.get(id);
    if (bench) return bench;
    throw new SegbenchError("usage", "That bench has gone.");
  }

  async addSimulatedBench(): Promise<void> {
    if (this.view.benches.filter(({ simulated }) => simulated).length >= MOST_SIMULATED_BENCHES)
      throw new SegbenchError("usage", `A station has at most ${MOST_SIMULATED_BENCHES} simulated benches.`);
    await this.addBench({ virtual: "" }).connection.connect();
  }

  /** Returns a function to call when the page has gone, which cuts the power of any chip that it was driving. */
  watch(pageId: string, page: Page): () => void {
    this.pages.add(pageId, page);
    page.show(this.view);
    return () => {
      if (this.pages.remove(pageId, page)) for (const bench of this.benches.values()) void bench.powerDown(pageId);
    };
  }

  async close(): Promise<void> {
    this.closing.abort();
    clearTimeout(this.lookTimer);
    await Promise.all([...this.benches.values()].map((bench) => bench.close()));
    await (await this.opened?.catch(() => undefined))?.close();
  }

  private addBench(source: BenchSource, name?: string): StationBench {
    const store: StoreAccess = async (_, work) => work((await this.store()).database);
    const { fixture, boards = OWN_BOARDS } = this.settings;
    const place = { id: String(++this.benchesAdded), source, fixture, name, store, boards };
    const bench = new StationBench(place, {
      changed: () => this.broadcast(),
      recorded: (recorded) => this.noteRecorded(recorded),
      lotRead: (status) => void this.noteStatus(status),
      isShown: (lot) => this.pages.anyShows(lot),
    });
    this.benches.set(bench.id, bench);
    return bench;
  }

  /** Gives the benches whose boards are not there, though another board may have their port. */
  private async followPluggedBoards(): Promise<StationBench[]> {
    const plugged = (await (this.settings.boards ?? OWN_BOARDS).list()).filter(({ board }) => board);
    const found = findBoardsAgain([...this.listings.values()], plugged);
    const missing: StationBench[] = [];
    for (const [bench, before] of [...this.listings]) {
      const listing = found.get(before);
      if (listing) this.listings.set(bench, listing);
      if (listing && listing.path !== before.path) this.moveBench(bench, listing.path);
      // One that feeds a lot stays in sight, and resumes when it is back.
      if (!listing && (bench.inspection || bench.view.job)) missing.push(bench);
      else if (!listing) this.removeBench(bench);
    }
    const added = plugged.filter((listing) => ![...found.values()].includes(listing));
    const name = added.length === 1 && this.listings.size === 0 ? this.settings.names?.[0] : undefined;
    for (const listing of added) this.listings.set(this.addBench({ port: listing.path }, name), listing);
    return missing;
  }

  private moveBench(bench: StationBench, port: string): void {
    bench.source = { port };
    this.broadcast();
  }

  private removeBench(bench: StationBench): void {
    this.benches.delete(bench.id);
    this.listings.delete(bench);
    void bench.close();
    this.broadcast();
  }

  private async lookForBoards(): Promise<void> {
    const findsOwnBoards = this.settings.sources.length === 0;
    // If the listing fails, the next one may work.
    const missing = findsOwnBoards ? await this.followPluggedBoards().catch(() => [...this.listings.keys()]) : [];
    if (this.closing.signal.aborted) return;
    for (const bench of this.benches.values())
      if (bench.isAway && !missing.includes(bench)) void bench.connection.connect();
    this.lookTimer = setTimeout(() => void this.lookForBoards(), LOOK_FOR_BOARDS_MS);
  }

  /** Changes that come together are sent as one. */
  private broadcast(): void {
    if (this.isBroadcastDue) return;
    this.isBroadcastDue = true;
    setImmediate(() => {
      this.isBroadcastDue = false;
      this.pages.show(this.view);
    });
  }
}
