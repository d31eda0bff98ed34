/** The pages that watch the station, and which lot each of them shows. */
import type { StationView } from "./views.js";

export interface Page {
  readonly show: (view: StationView) => void;
  /** Null while it shows no lot. Undefined for a program that never says, and gets every verdict anyway. */
  lot: string | null | undefined;
}

export class Pages {
  private readonly byId = new Map<string, Page>();
  private readonly onChange: () => void;

  constructor(onChange: () => void) {
    this.onChange = onChange;
  }

  has(pageId: string): boolean {
    return this.byId.has(pageId);
  }

  anyShows(lot: string): boolean {
    return [...this.byId.values()].some((page) => page.lot === undefined || page.lot === lot);
  }

  add(pageId: string, page: Page): void {
    this.byId.set(pageId, page);
    this.onChange();
  }

  /** False if the page has connected again already. */
  remove(pageId: string, page: Page): boolean {
    if (this.byId.get(pageId) !== page) return false;
    this.byId.delete(pageId);
    this.onChange();
    return true;
  }

  turnTo(pageId: string, lot: string | null): void {
    const page = this.byId.get(pageId);
    if (page) page.lot = lot;
    this.onChange();
  }

  show(view: StationView): void {
    for (const page of this.byId.values()) page.show(view);
  }
}
