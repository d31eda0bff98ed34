/** The comparison's table of what each lot is, and of what it is like. */
import { pairFinder } from "../../inspection/comparison/clusters.js";
import type { ComparedLot, LotComparison } from "../../inspection/comparison/record.js";
import { inProse, MOST_LOTS_NAMED } from "../../messages/comparison-words.js";
import { dayOf, dispositionOf } from "../comparison-wording.js";
import { tableHead } from "../lot-page/tables.js";
import { type Markup, markup } from "../markup.js";
import { count } from "../wording.js";

const HEADINGS = ["Lot", "Supplier", "Marking", "Date code", "Opened (UTC)", "Parts measured", "Failed", "Disposition"];

/** Gives the function that says what one lot is like. */
function likenessIn({ clusters, pairs, againstReference }: LotComparison): (lot: ComparedLot) => string {
  const pairOf = pairFinder(pairs);
  const likeReference = new Set(againstReference.flatMap(({ lot, isAlike }) => (isAlike ? lot : [])));
  const areAllNamed = clusters.flat().length <= MOST_LOTS_NAMED;
  return ({ name, notCompared, oddParts }) => {
    if (notCompared || pairs.length + againstReference.length === 0) return "Not compared.";
    const ofEachCluster = clusters.flatMap((cluster, index) => {
      const others = cluster.filter((other) => other !== name);
      const alike = others.filter((other) => pairOf(name, other)?.isAlike);
      if (areAllNamed || alike.length <= 1) return alike;
      return `${alike.length === others.length ? "all" : alike.length} of cluster ${index + 1}`;
    });
    const like = [...(likeReference.has(name) ? ["the reference set"] : []), ...ofEachCluster];
    const subject = oddParts.length > 0 ? "Its main parts are like" : "Like";
    return `${subject} ${inProse(like) || "none of the others"}.`;
  };
}

export function lotsTable(comparison: LotComparison): Markup {
  const { lots, reference } = comparison;
  const likenessOf = likenessIn(comparison);
  const body = lots.map((lot) => {
    const { name, supplier, marking, dateCode, openedAt, measured, tested, failed, oddParts } = lot;
    return markup`<tbody><tr><td rowspan="2"><b>${name}</b></td><td>${supplier ?? "not given"}</td><td>${marking}</td><td>${dateCode ?? "not given"}</td>
<td class="whole">${dayOf(openedAt)}</td><td>${count(measured)}${oddParts.length > 0 && markup`, <span class="mixed">mixed</span>`}</td>
<td class="whole">${count(failed)} of ${count(tested)}</td><td>${dispositionOf(lot)}</td></tr>
<tr><td class="note" colspan="${HEADINGS.length - 1}">${likenessOf(lot)}</td></tr></tbody>\n`;
  });
  return markup`${tableHead("lots", HEADINGS)}</tbody>${body}</table>${
    reference &&
    markup`<p class="note">The reference set "${reference.name}" is ${count(reference.measured, "part")} marked ${reference.marking}, which the inspector takes to be good.</p>`
  }`;
}
