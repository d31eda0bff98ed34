import type { LotStatus } from "./lot.js";

/** A held lot is undecided too, but a list or a badge has room for one word. The station's page uses this as well. */
export function verdictOrHeld({ holds, verdict }: Pick<LotStatus, "holds" | "verdict">): LotStatus["verdict"] | "held" {
  return holds.length > 0 ? "held" : verdict;
}
