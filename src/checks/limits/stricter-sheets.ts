/** For a code that several makers use, and that was judged by the more lenient limits: what one maker's own sheet forbids. */

import { isUsersOwn } from "../../chip/limits.js";
import type { MarkedPart } from "../../chip/marking.js";
import { sheetsFor } from "../../chip/parts.js";
import { message } from "../../messages/message.js";
import type { Caution } from "../../results/records.js";
import { type Figure, type Limit, limitIn } from "../figures/figure.js";
import { figureRow } from "../table.js";
import { limitsOf } from "./catalogue.js";

/** With the allowances that the figure got against its own limit. */
function wouldFail(figure: Figure, { value, atVolts }: Limit, bound: "min" | "max"): boolean {
  const { low, high, limit, failsFrom } = figure;
  if (bound === "min") return high !== null && high < value && atVolts === figure.atVolts;
  const allowance = failsFrom !== undefined && limit !== null ? failsFrom - limit : 0;
  return low > value + allowance;
}

export function stricterSheetCautions({ marking, maker, limits }: MarkedPart, figures: readonly Figure[]): Caution[] {
  if (maker !== null || !limits || isUsersOwn(limits)) return [];
  return sheetsFor(marking).flatMap((sheet): Caution[] => {
    const beyond = figures.flatMap((figure) => {
      const row = figureRow(figure.name);
      const limit = row && limitIn(limitsOf(sheet), row);
      const isBeyond = limit && figure.verdict !== "fail" && wouldFail(figure, limit, row.bound);
      return isBeyond ? { name: figure.name, unit: figure.unit, limit: limit.value } : [];
    });
    const { maker: about } = sheet;
    return beyond.length > 0
      ? [{ kind: "stricter-sheet", about, ...message("would-fail-sheet", { maker: about, beyond }) }]
      : [];
  });
}
