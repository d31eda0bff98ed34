/** What the comparison adds to the lot report's style. */
import { Markup } from "../markup.js";

export const COMPARISON_STYLE = new Markup(`
@media screen { .running { display: none } }
#findings { border: 2px solid; padding: 2mm 4mm; margin-bottom: 3mm }
#findings p { margin: 1.5mm 0 }
#findings .lead { font-size: 12pt; font-weight: bold }
#cautions { font-size: 9pt; margin: 0; padding-left: 5mm }
.plot { display: block; font-size: 9.5px; margin-top: 2mm }
.heading { font-weight: bold; font-size: 8.5px } .supplier, .absent { fill: #555 } .absent { text-anchor: middle; font-size: 8px }
.panel { fill: #f3f4f6 } .rule { stroke: #e2e4e8; stroke-width: 0.6 } .plot .grid { stroke: #c9cdd2; stroke-width: 0.6 }
.guide { fill: #b5dcbe; stroke: #126b2f; stroke-width: 0.5; stroke-dasharray: 2 2 }
.range { stroke: #1b1f24; fill: none } .median { fill: #1f5fa8 } .odd { stroke: #b3261e; stroke-width: 1.5 }
.mixed { color: #b3261e; fill: #b3261e; font-weight: bold }
.key { margin: 0; break-after: avoid } .key span { white-space: nowrap; margin-right: 4mm }
#lots th, #medians th { white-space: normal; overflow-wrap: normal; vertical-align: bottom }
#lots td, #medians td { min-width: 11mm } #lots td:nth-child(-n + 3), #medians td:first-child { min-width: 24mm }
#lots tbody { break-inside: avoid } #lots tbody tr:first-child { border: 0 }
#medians .section { break-after: avoid } #medians .section th { background: #eceef1; padding-left: 1mm }
#medians small:not(.mixed) { color: #555 } #medians td { line-height: 1.2; padding-block: 2px }
`);
