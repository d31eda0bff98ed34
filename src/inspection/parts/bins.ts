/** The one rule for which tray a part goes in. docs/inspection.md has the same table. */
import type { Attempt, Bin, LotStatus } from "../lot.js";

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

export interface OwnFindings {
  /** What the part's own tests last said of it. It is `error` as long as none has given a result. */
  readonly verdict: Attempt["verdict"];
  /** Whether any of them saw a 74HC die under a B-series marking, which takes no screening. */
  readonly isHcDie: boolean;
  /** Whether it has been found reversed or shorted since. */
  readonly mayBeDamaged: boolean;
}

/** Odd comes before unsettled, since no retest makes an odd part one to keep. */
export function binOf(serial: string, { verdict, isHcDie, mayBeDamaged }: OwnFindings, { odd, excused }: Marks): Bin {
  if (verdict === "fail" && !excused.has(serial)) return "failed";
  if (isHcDie || odd.has(serial)) return "odd";
  return verdict === "pass" && !mayBeDamaged ? "keep" : "unsettled";
}
