export const DAY_MS = 86_400_000;

/** segbench is not as old, so a computer that says so has lost its date. */
export const isBeforeSegbench = (time: string): boolean => new Date(time).getUTCFullYear() < 2025;

/** Time as the board lives it. An emulated board brings its own, so time-outs hold on a computer of any speed. */
export interface Clock {
  /** In milliseconds. */
  now(): number;
  /** Returns a function that cancels the call. */
  after(ms: number, call: () => void): () => void;
}

export const wallClock: Clock = {
  now: () => performance.now(),
  after(ms, call) {
    // After a stall, timers run before waiting input is read. The immediate lets that input in first.
    let immediate: NodeJS.Immediate | undefined;
    const timer = setTimeout(() => {
      immediate = setImmediate(call);
    }, ms);
    return () => {
      clearTimeout(timer);
      clearImmediate(immediate);
    };
  },
};

export function sleep(clock: Clock, ms: number): Promise<void> {
  return new Promise((resolve) => clock.after(ms, resolve));
}
