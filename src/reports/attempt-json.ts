/** One part's test in a lot, as a JSON document. */
import { partVerdict } from "../inspection/counting.js";
import type { Recorded } from "../inspection/lot.js";
import { SCHEMA } from "../results/records.js";

/** Its `verdict` is the part's, over all its attempts. */
export function attemptDocument(recorded: Recorded): object {
  const { result, bench, verdict: attemptVerdict, ...attempt } = recorded.attempt;
  return {
    schema: SCHEMA,
    ...bench,
    ...result,
    ...attempt,
    verdict: partVerdict(recorded),
    attemptVerdict,
    bin: recorded.bin,
    binCause: recorded.binCause,
    moves: recorded.moves,
    lot: recorded.status,
  };
}
