/** Several lots on one self-contained HTML page that prints well, for a buyer and for a supplier. */
import type { LotComparison } from "../../inspection/comparison/record.js";
import { lotsCalled } from "../../messages/comparison-words.js";
import { minuteOf } from "../bench-record.js";
import { figuresAmong } from "../comparison-wording.js";
import { type Content, type Markup, markup } from "../markup.js";
import { SHEET_END, sheetOpening } from "../sheet.js";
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
  const made = `${minuteOf(madeAt)} UTC`;
  const runningHead = `${made}: Comparison of ${lotsCalled(lots.map(({ name }) => name))}`;
  return markup`${sheetOpening({ title, runningHead, simulated, ownStyle: COMPARISON_STYLE })}
<h1>${title}</h1>
${findings(comparison)}
${figures(comparison, sections)}
<h2>The lots</h2>${lotsTable(comparison)}
${method(figuresAmong(sections.flatMap(({ samples }) => samples)))}
<p class="note">Made at ${made} by segbench ${version}, a test bench for the 4543 BCD-to-7-segment decoder. All days are in UTC.</p>
${SHEET_END}`.source;
}
