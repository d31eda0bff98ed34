/** A lot's parts, a row for each: for a terminal, and as a short CSV. */
import type { Bin } from "../inspection/lot.js";
import { type LotAccount, partsIn } from "../inspection/parts/account.js";
import { csvHeader, csvLine, type Row } from "./csv.js";
import { statusText } from "./lot-text.js";
import { type Paint, paragraphs, table } from "./text.js";
import { count, countsOfBins } from "./wording.js";

export function partListText(account: LotAccount, only: Bin | undefined, paint: Paint): string {
  const { status, bins, parts } = account;
  const rows = partsIn(account, only).map(({ serial, bin, cause }) => [serial, bin, cause ?? ""]);
  const untested = status.lotSize - parts.size;
  const ofRest = untested > 0 ? ` The other ${count(untested)} of the lot were not tested, and are in no bin.` : "";
  return paragraphs(
    rows.length > 0 ? table([["serial", "bin", "cause"], ...rows], "") : `No part is in ${only ? "that" : "any"} bin.`,
    parts.size > 0 && `Of ${count(parts.size, "part")}: ${countsOfBins(bins)}.${ofRest}`,
    statusText(status, paint),
  );
}

export function* partListCsv(account: LotAccount, only?: Bin): Generator<string> {
  const { lot, simulated, verdict: disposition } = account.status;
  const decision = account.status.decision?.action;
  const rowOf = ({ serial, bin, cause }: Row): Row => ({ serial, bin, cause, lot, disposition, decision, simulated });
  yield csvHeader(rowOf({}));
  for (const part of partsIn(account, only)) yield csvLine(rowOf({ ...part }));
}
