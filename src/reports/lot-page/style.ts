import { Markup } from "../markup.js";

export const CHART_STYLE = new Markup(`
.axis { stroke: #555; fill: none } .grid { stroke: #ddd } .curve { stroke: #1f5fa8; stroke-width: 2; fill: none }
.parts { fill: #1f5fa8 } .references { fill: #cfe8d4; stroke: #126b2f } .limit { stroke: #b3261e; stroke-width: 2 }
.failing { fill: #b3261e; fill-opacity: 0.12 } .limit-label { fill: #b3261e; font-weight: bold; paint-order: stroke; stroke: #fff; stroke-width: 4; stroke-linejoin: round }
.die { fill: #777; fill-opacity: 0.13; stroke: #888 } .die.marked { fill: #126b2f; stroke: #126b2f; stroke-width: 1.5 }
.group { fill: none } .outlier { fill: none; stroke: #1b1f24 }
.points { stroke: #fff; stroke-width: 0.6 } .serial { font-weight: bold; paint-order: stroke; stroke: #fff; stroke-width: 2.5 }
`);

export const STYLE = new Markup(`
@page { margin: 15mm; @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 8pt sans-serif } }
* { box-sizing: border-box; print-color-adjust: exact }
body { font: 10pt/1.4 system-ui, sans-serif; color: #1b1f24; background: #fff; max-width: 190mm; margin: 0 auto; padding: 4mm }
/* Space after the last line could spill onto a page of its own, which would not get the heading. */
@media print { body { padding-block: 0 } tbody td > :last-child { margin-bottom: 0 } }
h1 { font-size: 17pt; margin: 2mm 0 3mm }
h2 { font-size: 12pt; margin: 7mm 0 2mm; border-bottom: 1px solid #999; break-after: avoid }
h1, td, p, li { overflow-wrap: anywhere }
table { border-collapse: collapse; width: 100% }
th, td { text-align: left; vertical-align: top; padding: 1px 8px 1px 0 }
table.sheet { table-layout: fixed }
.sheet > * > tr > td { padding: 0 }
.rows { font-size: 8.5pt }
.rows tr { break-inside: avoid; border-bottom: 1px solid #ddd }
.rows td { min-width: 17mm }
.rows th, .facts th, .whole { white-space: nowrap }
.facts { break-inside: avoid }
.facts th { font-weight: normal; color: #555; width: 36mm }
.running { color: #555; font-size: 8.5pt; margin: 0 0 2mm; max-height: 2.8em; overflow: hidden }
.simulated { background: #ffe9a8; border: 2px solid #8a6500; font-weight: bold; text-align: center; padding: 1.5mm; margin: 0 0 3mm }
.disposition { border: 2px solid; padding: 3mm 4mm; margin-bottom: 4mm }
.disposition strong { font-size: 20pt; display: block }
.disposition p { color: #1b1f24; margin: 1mm 0 0 }
.disposition .remark { background: #ffe9a8; padding: 1mm 2mm }
.good { color: #126b2f } .bad { color: #b3261e } .doubt { color: #8a6500 }
.pair { display: grid; grid-template-columns: 1fr 1fr; gap: 6mm; break-inside: avoid }
.note { color: #555; font-size: 8.5pt }
svg { font: 9px sans-serif; max-width: 100%; break-inside: avoid }
${CHART_STYLE.source}
#defects td { min-width: 12mm } #defects td:first-child { width: 45% }
.together { break-inside: avoid } #groups th { white-space: normal; overflow-wrap: normal }
.digit path { stroke-width: 3; fill: none }
.lit { stroke: #1b1f24 } .dark { stroke: #e6e6e6 } .undriven { stroke: #c77700; stroke-dasharray: 2 1.5 }
.wrong.lit { stroke: #b3261e } .wrong.dark { stroke: #f6c9c5 }
.sign { display: grid; grid-template-columns: 2fr 2fr 1fr; gap: 8mm; margin-top: 16mm; break-inside: avoid }
.sign div { border-top: 1px solid; font-size: 8.5pt }
`);
