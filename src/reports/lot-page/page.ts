/** A lot as one self-contained HTML page that prints well. It comes in pieces, since its long tables have no bound. */
import { verdictOrHeld } from "../../inspection/held.js";
import type { LotSnapshot } from "../../inspection/lot.js";
import { digestOfRecords } from "../../inspection/records-digest.js";
import { type Markup, markup } from "../markup.js";
import { SHEET_END, sheetOpening } from "../sheet.js";
import { checksOfBenches } from "./benches.js";
import { type Digest, digestOf } from "./digest.js";
import * as findings from "./findings.js";
import { screening } from "./screening.js";
import { digestTag, sealed } from "./seal.js";
import * as section from "./sections.js";
import { everyAttempt, traceability } from "./trace.js";

function runningHead({ lot, status }: Digest): string {
  const { name, markedPart, supplier, purchaseOrder } = lot;
  const items = [`Lot ${name}`, `marked as ${markedPart.marking}`, supplier, purchaseOrder && `order ${purchaseOrder}`];
  return [...items, verdictOrHeld(status)].filter(Boolean).join(" · ");
}

async function* piecesOf(snapshot: LotSnapshot): AsyncGenerator<Markup> {
  const { lot, status } = snapshot;
  const digest = await digestOf(snapshot);
  const records = await digestOfRecords(snapshot);
  const title = `Lot ${lot.name}: ${status.verdict}`;
  yield markup`${sheetOpening({ title, runningHead: runningHead(digest), simulated: status.simulated, meta: digestTag(records) })}
<h1>Incoming inspection of lot ${lot.name}</h1>
${section.disposition(digest)}
${findings.summary(digest)}
${section.description(digest)}
${section.decisions(snapshot)}
`;
  yield* findings.partByPart(digest);
  yield markup`${screening(digest)}
${section.plan(digest)}
${section.timing(digest)}
${section.electrical(digest)}
${section.notTested(digest)}
${traceability(digest, records)}
${checksOfBenches(await snapshot.benchChecks())}
<div class="sign" id="signature"><div>Approved by</div><div>Signature</div><div>Date</div></div>
`;
  yield* everyAttempt(snapshot, digest);
  yield SHEET_END;
}

async function* textOf(snapshot: LotSnapshot): AsyncGenerator<string> {
  for await (const { source } of piecesOf(snapshot)) yield source;
}

export function lotPage(snapshot: LotSnapshot): AsyncGenerator<string> {
  return sealed(textOf(snapshot));
}
