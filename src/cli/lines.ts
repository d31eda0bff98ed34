/** Standard input, a line at a time. */
import { createInterface, type Interface } from "node:readline";

export class Lines {
  ended = false;
  private readonly reader: Interface;
  private readonly signal: AbortSignal;
  private waiting: string[] = [];
  private wake = (): void => {};

  constructor(signal: AbortSignal) {
    this.signal = signal;
    this.reader = createInterface({
      input: process.stdin,
      terminal: false,
      crlfDelay: Number.POSITIVE_INFINITY,
      signal,
    });
    this.reader.on("line", (line) => {
      // Pausing keeps a long pipe from being read into memory.
      if (this.waiting.push(line.trim()) > 1000) this.reader.pause();
      this.wake();
    });
    this.reader.on("close", () => {
      this.ended = true;
      this.wake();
    });
  }

  /** Undefined at the end of input, after an abort, or when the time is up. */
  async next(timeoutMs?: number): Promise<string | undefined> {
    if (this.waiting.length === 0 && !this.ended) {
      this.reader.resume();
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        if (timeoutMs !== undefined) timer = setTimeout(resolve, timeoutMs);
      });
      clearTimeout(timer);
    }
    return this.signal.aborted ? undefined : this.waiting.shift();
  }

  /** On a terminal, forgets any bare Enter that is pressed during `work`. */
  async ignoringEnter<Result>(work: () => Promise<Result>): Promise<Result> {
    const earlier = this.waiting.length;
    const result = await work();
    if (process.stdin.isTTY) this.waiting = this.waiting.filter((line, index) => index < earlier || line !== "");
    return result;
  }

  close(): void {
    this.reader.close();
    process.stdin.destroy();
  }
}
