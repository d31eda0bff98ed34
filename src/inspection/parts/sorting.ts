/** The decision to use a lot's good parts, and to return the rest. */
import { SegbenchError } from "../../errors/error.js";
import { whyNotSortable } from "../decision.js";
import type { Sorting } from "../lot.js";
import { type LotAccount, partsIn } from "./account.js";

export function sortingOf(account: LotAccount): Sorting {
  const { status, bins } = account;
  const refusal =
    whyNotSortable(status) ?? (bins.keep === 0 && "No part of this lot is to be kept. Return or scrap it.");
  if (refusal) throw new SegbenchError("usage", refusal);
  const returned = partsIn(account).flatMap(({ serial, bin }) => (bin === "keep" ? [] : serial));
  return { kept: bins.keep, returned, attempts: status.attempts };
}
