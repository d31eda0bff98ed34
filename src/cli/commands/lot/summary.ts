import type { LotStatus } from "../../../inspection/lot.js";
import { SCHEMA } from "../../../results/records.js";

/** For commands that succeed whatever the lot's verdict: a `verdict` field always goes with its exit code. */
export function lotSummary({ verdict, ...status }: LotStatus): object {
  return { schema: SCHEMA, ...status, disposition: verdict };
}
