/** The lot report's two kinds of table. */
import { type Content, type Markup, markup } from "../markup.js";

export const when = (time: string): string => time.slice(0, 19).replace("T", " ");

export function facts(entries: readonly (readonly [string, Content])[]): Markup {
  return markup`<table class="facts">${entries.map(([name, value]) => markup`<tr><th>${name}</th><td>${value || "not given"}</td></tr>`)}</table>`;
}

export function tableHead(id: string, headings: readonly string[]): Markup {
  return markup`<table class="rows" id="${id}"><thead><tr>${headings.map((heading) => markup`<th>${heading}</th>`)}</tr></thead>
<tbody>`;
}

export const tableRow = (cells: Markup): Markup => markup`<tr>${cells}</tr>\n`;
export const TABLE_END = markup`</tbody></table>`;

export function rows(id: string, headings: readonly string[], body: readonly Markup[]): Markup {
  return markup`${tableHead(id, headings)}${body.map(tableRow)}${TABLE_END}`;
}
