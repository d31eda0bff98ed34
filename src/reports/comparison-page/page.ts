/** Several lots on one self-contained HTML page that prints well, for a buyer and for a supplier. */
import type { LotComparison } from "../../inspection/comparison/record.js";
import { lotsCalled } from "../../messages/comparison-words.js";
import { figuresAmong } from "../comparison-wording.js";
import { STYLE } from "../lot-page/style.js";
import { type Content, type Markup, markup } from "../markup.js";
import { SIMULATED } from "../text.js";
import { count } from "../wording.js";
import { type Section, sectionsOf } from "./layout.js";
import { lotsTable } from "./lots-table.js";
import { mediansTable } from "./medians-table.js";
import { method } from "./method.js";
import { plotBlocks } from "./plot.js";
import { plotKey } from "./plot-marks.js";
import { COMPARISON_STYLE } from "./style.js";

function findings({ findings: said, cautions }: LotComparison): Markup {
  const isLead = (code: string, index: number): boolean => index === 0 || code === "lots-alike";
  const sentences = said.map(
    ({ code, message }, index) => markup`<p${isLead(code, index) && markup` class="lead"`}>${message}</p>`,
  );
  return markup`<div id="findings">${sentences}</div><ul id="cautions">${cautions.map(({ message }) => markup`<li>${message}</li>`)}</ul>`;
}

function figures({ reference }: LotComparison, sections: readonly Section[]): Content {
  const guide = reference?.notCompared === null ? reference : undefined;
  const [first, ...further] = plotBlocks(sections, guide);
  if (!first) return false;
  const hasOdd = sections.some(({ samples }) => samples.some(({ oddParts }) => oddParts.length > 0));
  return markup`<div id="plot"><section class="together"><h2>Side by side</h2>${plotKey({ hasOdd, hasGuide: guide !== undefined })}${first}</section>${further}</div>
<h2>Medians and spreads</h2><p class="note key">Each median is in bold. Under it are the lowest and the highest reading, where those differ.</p>
${mediansTable(sections)}`;
}

export function comparisonPage(comparison: LotComparison): string {
  const { lots, reference, simulated, madeAt, version } = comparison;
  const sections = sectionsOf(comparison);
  const title = `Comparison of ${count(lots.length, "lot")}${reference ? " and a reference set" : ""}`;
  const made = `${madeAt.slice(0, 16).replace("T", " ")} UTC`;
  // A table's head is repeated on every printed page.
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${simulated && "SIMULATED: "}${title}</title><style>${STYLE}${COMPARISON_STYLE}</style></head>
<body><main><table class="sheet" role="presentation">
<thead><tr><td><p class="running">${made}: Comparison of ${lotsCalled(lots.map(({ name }) => name))}</p>
${simulated && markup`<p class="simulated">${SIMULATED}</p>`}</td></tr></thead>
<tbody><tr><td>
<h1>${title}</h1>
${findings(comparison)}
${figures(comparison, sections)}
<h2>The lots</h2>${lotsTable(comparison)}
${method(figuresAmong(sections.flatMap(({ samples }) => samples)))}
<p class="note">Made at ${made} by segbench ${version}, a test bench for the 4543 BCD-to-7-segment decoder. All days are in UTC.</p>
</td></tr></tbody></table></main></body></html>
`.source;
}
