/** The one rule for which tray a part goes in. docs/inspection.md has the same table. */
import { drawsPart, partVerdict, standingOf } from "../counting.js";
import type { Attempt, AttemptOutline, Bin, LotStatus } from "../lot.js";

/** What a lot holds against its parts, or in their favour, beyond their own tests. */
export interface Marks {
  /** Those that the screening finds unlike the others, or unlike their marking. */
  readonly odd: ReadonlySet<string>;
  /** Those whose failure a bench's fault explains. */
  readonly excused: ReadonlySet<string>;
}

export function marksOf({ screening, excused }: Pick<LotStatus, "screening" | "excused">): Marks {
  return {
    odd: new Set([...(screening?.odd ?? []), ...(screening?.unlike?.serials ?? [])]),
    excused: new Set(excused),
  };
}

/** What a part's own tests last said of it. It is `error` as long as none has given a result. */
export function lastVerdictOf(attempts: readonly AttemptOutline[]): Attempt["verdict"] {
  const attempt = attempts.findLast(drawsPart);
  return attempt ? partVerdict({ attempt, standing: standingOf(attempts) }) : "error";
}

/** Odd comes before unsettled, since no retest makes an odd part one to keep. */
export function binOf(serial: string, verdict: Attempt["verdict"], { odd, excused }: Marks): Bin {
  if (verdict === "fail" && !excused.has(serial)) return "failed";
  if (odd.has(serial)) return "odd";
  return verdict === "pass" ? "keep" : "unsettled";
}
