/** Sends a long job as many requests, with enough of them under way that the board never waits. */
import { throwIfAborted } from "../../errors/error.js";
import type { Link } from "./link.js";

interface Job<Answer> {
  /** Asked anew for each request, since a bad line makes it shrink. */
  readonly batchSize: () => number;
  /** Sends the items from `from` up to, but not with, `to`. */
  readonly send: (from: number, to: number) => Promise<Answer>;
  /** Called in the order of the requests. */
  readonly onAnswer: (answer: Answer) => void;
  readonly signal: AbortSignal | undefined;
}

export async function streamBatches<Answer>(link: Link, itemCount: number, job: Job<Answer>): Promise<void> {
  const underWay: Promise<Answer>[] = [];
  for (let next = 0; ; ) {
    throwIfAborted(job.signal);
    while (next < itemCount && underWay.length <= link.window) {
      const end = Math.min(itemCount, next + job.batchSize());
      const answer = job.send(next, end);
      answer.catch(() => {}); // if the link fails, the oldest request says so, and this one is never awaited
      underWay.push(answer);
      next = end;
    }
    const oldest = underWay.shift();
    if (!oldest) return;
    job.onAnswer(await oldest);
  }
}
