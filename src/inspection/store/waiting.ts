/** How long a store is waited for, and who is told of it. */
import type { WaitOptions } from "../../options/store.js";

/** A shorter wait is an ordinary one, and nobody is told. */
export const REPORTED_AFTER_MS = 3000;
const USUAL_LONGEST_WAIT_MS = 60_000;

/** What a store can keep a call waiting for. */
export type StoreObstacle = "locked" | "unreachable";

export class Waiting {
  private readonly storeName: string;
  private readonly options: WaitOptions;
  private reported: string | null = null;

  constructor(storeName: string, options: WaitOptions) {
    this.storeName = storeName;
    this.options = options;
  }

  get isAborted(): boolean {
    return this.options.signal?.aborted ?? false;
  }

  mayGoOn(waitedMs: number): boolean {
    return !this.isAborted && waitedMs < (this.options.longestWaitMs ?? USUAL_LONGEST_WAIT_MS);
  }

  report(obstacle: StoreObstacle): void {
    const state = obstacle === "locked" ? "is locked by another station" : "does not answer";
    this.tell(`The store ${this.storeName} ${state}. Work goes on by itself when it is back.`);
  }

  end(): void {
    this.tell(null);
  }

  private tell(message: string | null): void {
    if (message === this.reported) return;
    this.reported = message;
    this.options.onWait?.(message);
  }
}
