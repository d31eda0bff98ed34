/** Lists of lots and of suppliers, for a terminal. */
import type { LotStatus } from "../inspection/lot.js";
import { localDay } from "../inspection/lot-filter.js";
import type { History, LotList } from "../inspection/store/outcomes.js";
import { describeAction } from "./decision-text.js";
import { paragraphs, table } from "./text.js";
import { count, dieChangeLines, excusedLines } from "./wording.js";

const damageIn = ({ damaged }: Pick<LotList, "damaged">): string[] => damaged.map(({ message }) => message);

function remarksOn({ holds, decision, simulated, warnings, flagged, benchesInDoubt }: LotStatus): string {
  const remarks = [
    holds.length > 0 && "held",
    decision && describeAction(decision),
    benchesInDoubt.length > 0 && "bench in doubt",
    simulated && "simulated",
    warnings.length + flagged.length > 0 && "with warnings",
  ];
  return remarks.filter(Boolean).join(", ");
}

export function lotListText(list: LotList, isFiltered: boolean): string {
  if (list.lots.length + list.damaged.length === 0)
    return isFiltered ? "No lot matches." : "There are no lots. `segbench lot open` starts one.";
  const rows = list.lots.map((each) => [
    each.lot,
    localDay(each.openedAt),
    each.supplier ?? "",
    each.marking,
    `${each.tested} of ${each.sampleSize}`,
    each.failed,
    each.verdict,
    remarksOn(each),
  ]);
  const headings = ["lot", "opened (local)", "supplier", "part", "tested", "failed", "disposition"];
  return [table([headings, ...rows], ""), ...damageIn(list)].join("\n");
}

export function historyText(history: History): string {
  const { suppliers, withoutSupplier } = history;
  const headings = [
    "supplier",
    "part",
    "lots",
    "accepted",
    "rejected",
    "held",
    "parts tested",
    "failed",
    "inspection due",
  ];
  const rows = suppliers.map((each) => [
    each.supplier,
    each.part,
    each.lots,
    each.accepted,
    each.rejected,
    each.held,
    each.tested,
    each.failed,
    each.inspection,
    each.simulated ? "simulated" : "",
  ]);
  return paragraphs(
    rows.length > 0 ? table([headings, ...rows], "") : "No such supplier has a lot on record.",
    suppliers.flatMap(({ advice }) => advice ?? []).join("\n"),
    suppliers.flatMap(dieChangeLines).join("\n"),
    suppliers.flatMap(excusedLines).join("\n"),
    withoutSupplier > 0 && `Left out: ${count(withoutSupplier, "lot")} that \`lot open\` was given no --supplier for.`,
    damageIn(history).join("\n"),
  );
}
