/** A lot as one self-contained HTML page that prints well. */
import type { LotRecord } from "../../inspection/lot.js";
import { markup } from "../markup.js";
import { SIMULATED } from "../text.js";
import * as section from "./sections.js";
import { STYLE } from "./style.js";

export function lotPage(record: LotRecord): string {
  const { lot, status } = record;
  // A table's head is repeated on every printed page, and unlike a fixed box it keeps its room.
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${status.simulated && "SIMULATED: "}Lot ${lot.name}: ${status.verdict}</title><style>${STYLE}</style></head>
<body><table class="sheet">
<thead><tr><td>${status.simulated && markup`<p class="simulated">${SIMULATED}</p>`}</td></tr></thead>
<tbody><tr><td>
<h1>Incoming inspection of lot ${lot.name}</h1>
${section.disposition(record)}
${section.plan(record)}
${section.defects(record)}
${section.unsettledParts(record)}
${section.timing(record)}
${section.electrical(record)}
${section.notTested(record)}
${section.traceability(record)}
<div class="sign" id="signature"><div>Approved by</div><div>Signature</div><div>Date</div></div>
${section.everyAttempt(record)}
</td></tr></tbody></table></body></html>
`.source;
}
