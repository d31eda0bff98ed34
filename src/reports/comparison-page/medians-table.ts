/** The comparison's table of medians and spreads. A mixed lot's odd parts have rows of their own. */
import type { ComparedTrait } from "../../budget/likeness.js";
import type { FigureSpread, PartGroup, Sample } from "../../inspection/comparison/record.js";
import { TRAITS } from "../../likeness/traits.js";
import { capitalised, listOfSerials } from "../../messages/sentence.js";
import { figuresAmong } from "../comparison-wording.js";
import { TABLE_END, tableHead, tableRow } from "../lot-page/tables.js";
import { type Content, type Markup, markup } from "../markup.js";
import { count } from "../wording.js";
import type { Section } from "./layout.js";

/** The plot shows the parts of any further ones. */
const MOST_ODD_GROUPS = 4;

function spreadCell(spread: FigureSpread | undefined): Markup {
  if (!spread) return markup`<td class="note">no figure</td>`;
  const { median, low, high } = spread;
  return markup`<td class="whole"><b>${median}</b>${low < high && markup`<br><small>${low} to ${high}</small>`}</td>`;
}

function rowsOf({ name, main, oddGroups, oddParts }: Sample, traits: readonly ComparedTrait[]): Content {
  const rowOf = (which: Content, { parts, figures }: PartGroup): Markup =>
    tableRow(
      markup`<td><b>${name}</b>${which}</td><td>${count(parts)}</td>${traits.map((trait) => spreadCell(figures[trait]))}`,
    );
  const across = (cell: Content): Markup => markup`<td class="note" colspan="${traits.length + 1}">${cell}</td>`;
  if (oddGroups.length === 0)
    return main ? rowOf(false, main) : tableRow(markup`<td><b>${name}</b></td>${across("no figures")}`);
  const which = (words: string): Markup => markup`<br><small class="mixed whole">mixed: ${words}</small>`;
  const left = oddGroups.length - MOST_ODD_GROUPS;
  const serials = listOfSerials(oddParts.map(({ serial }) => serial));
  return [
    main && rowOf(which("main parts"), main),
    oddGroups
      .slice(0, MOST_ODD_GROUPS)
      .map((group, index) => rowOf(which(main ? "odd parts" : `kind ${index + 1}`), group)),
    tableRow(
      markup`<td></td>${across([`Odd parts of ${name}: ${serials}.`, left > 0 && ` Only the plot has the ${count(left, "smallest group")} of them.`])}`,
    ),
  ];
}

export function mediansTable(sections: readonly Section[]): Markup {
  const traits = figuresAmong(sections.flatMap(({ samples }) => samples));
  const headings = traits.map((trait) => `${capitalised(TRAITS[trait].label)}, ${TRAITS[trait].unit}`);
  const body = sections.map(({ title, samples }) => [
    markup`<tr class="section"><th colspan="${traits.length + 2}">${title}</th></tr>`,
    samples.map((sample) => rowsOf(sample, traits)),
  ]);
  return markup`${tableHead("medians", ["Lot", "Parts", ...headings])}${body}${TABLE_END}`;
}
