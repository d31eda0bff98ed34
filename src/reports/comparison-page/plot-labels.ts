/** What stands at the left of a row of the plot. SVG does not wrap text, so it is cut to its room. */
import stringWidth from "string-width";
import type { ComparedLot, Sample } from "../../inspection/comparison/record.js";
import { type Markup, markup } from "../markup.js";

/** In the widths of a Latin letter. */
const ROOM = 25;
const MIXED = " mixed";
const LEAST_FOR_SUPPLIER = 4;

/** Lots' names often differ only at their ends, so it is the middle that goes. The tables have every name whole. */
function shortened(text: string, room: number): string {
  const letters = [...text];
  if (stringWidth(text) <= room) return text;
  while (stringWidth(letters.join("")) >= room) letters.splice(letters.length >> 1, 1);
  letters.splice(letters.length >> 1, 0, "…");
  return letters.join("");
}

export function drawRowLabel({ name, supplier, oddParts }: Sample & Partial<ComparedLot>, y: number): Markup {
  const mixed = oddParts.length > 0 ? MIXED : "";
  const shown = shortened(name, ROOM - mixed.length);
  const left = ROOM - mixed.length - stringWidth(shown);
  const source =
    supplier && left > LEAST_FOR_SUPPLIER && markup`<tspan class="supplier"> ${shortened(supplier, left)}</tspan>`;
  return markup`<text x="4" y="${y + 3}">${shown}${source}${mixed && markup`<tspan class="mixed">${mixed}</tspan>`}</text>`;
}
