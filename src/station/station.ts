/** The station's benches and its store, and the pages that watch them. */
import { SegbenchError } from "../errors.js";
import { listPorts } from "../hardware/discovery.js";
import type { Fixture } from "../hardware/fixture.js";
import type { LotStatus } from "../inspection/lot.js";
import { Store } from "../library/store.js";
import { statusNotes, statusRemarks } from "../reports/lot-text.js";
import { type BenchSource, StationBench } from "./station-bench.js";
import type { LotView, StationView } from "./views.js";

const LOOK_FOR_BOARDS_MS = 1000;
const MOST_SIMULATED_BENCHES = 8;

export interface StationSettings {
  /** With none, the station uses every board that is or gets plugged in. */
  readonly sources: readonly BenchSource[];
  readonly fixture: Fixture;
  readonly db?: string;
}

export const lotViewOf = (status: LotStatus): LotView => ({
  ...status,
  remarks: [...statusNotes(status), ...statusRemarks(status)],
});

export class Station {
  readonly settings: StationSettings;
  private readonly benches = new Map<string, StationBench>();
  private readonly lots = new Map<string, LotView>();
  private readonly pages = new Map<string, (view: StationView) => void>();
  private readonly closing = new AbortController();
  private opened: Promise<Store> | undefined;
  private storeWait: string | null = null;
  private lookTimer: NodeJS.Timeout | undefined;
  private isBroadcastDue = false;
  private benchesAdded = 0;

  constructor(settings: StationSettings) {
    this.settings = settings;
    for (const source of settings.sources) void this.addBench(source).connect();
    void this.lookForBoards();
  }

  get view(): StationView {
    const benches = [...this.benches.values()].map((bench) => bench.view);
    return { benches, lots: Object.fromEntries(this.lots), storeWait: this.storeWait };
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

  bench(id: string): StationBench {
    const bench = this.benches.get(id);
    if (bench) return bench;
    throw new SegbenchError("usage", "That bench has gone.");
  }

  async addSimulatedBench(): Promise<void> {
    if (this.view.benches.filter(({ simulated }) => simulated).length >= MOST_SIMULATED_BENCHES)
      throw new SegbenchError("usage", `A station has at most ${MOST_SIMULATED_BENCHES} simulated benches.`);
    await this.addBench({ virtual: "" }).connect();
  }

  isWatchedBy(pageId: string): boolean {
    return this.pages.has(pageId);
  }

  /** Returns a function to call when the page has gone, which cuts the power of any chip that it was driving. */
  watch(pageId: string, show: (view: StationView) => void): () => void {
    this.pages.set(pageId, show);
    show(this.view);
    return () => {
      if (this.pages.get(pageId) !== show) return; // the page has connected again already
      this.pages.delete(pageId);
      for (const bench of this.benches.values()) void bench.powerDown(pageId);
    };
  }

  async close(): Promise<void> {
    this.closing.abort();
    clearTimeout(this.lookTimer);
    await Promise.all([...this.benches.values()].map((bench) => bench.close()));
    await (await this.opened?.catch(() => undefined))?.close();
  }

  private addBench(source: BenchSource): StationBench {
    const bench = new StationBench(String(++this.benchesAdded), source, this.settings.fixture, {
      changed: () => this.broadcast(),
      recorded: (status) => this.lots.set(status.lot, lotViewOf(status)),
    });
    this.benches.set(bench.id, bench);
    return bench;
  }

  private async followPluggedBoards(): Promise<void> {
    const plugged = new Set((await listPorts()).flatMap(({ path, board }) => (board ? path : [])));
    for (const bench of this.benches.values()) {
      const isUnplugged = "port" in bench.source && !plugged.delete(bench.source.port);
      // One that feeds a lot stays in sight, and resumes when it is back.
      if (!isUnplugged || bench.inspection || bench.view.job) continue;
      this.benches.delete(bench.id);
      void bench.close();
      this.broadcast();
    }
    for (const port of plugged) this.addBench({ port });
  }

  private async lookForBoards(): Promise<void> {
    if (this.settings.sources.length === 0) await this.followPluggedBoards().catch(() => {}); // the next look may work
    if (this.closing.signal.aborted) return;
    for (const bench of this.benches.values()) if (bench.isAway) void bench.connect();
    this.lookTimer = setTimeout(() => void this.lookForBoards(), LOOK_FOR_BOARDS_MS);
  }

  /** Changes that come together are sent as one. */
  private broadcast(): void {
    if (this.isBroadcastDue) return;
    this.isBroadcastDue = true;
    setImmediate(() => {
      this.isBroadcastDue = false;
      const { view } = this;
      for (const show of this.pages.values()) show(view);
    });
  }
}
