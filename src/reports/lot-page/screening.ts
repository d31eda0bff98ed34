/** The lot report's section on screening: the picture, and each group's figures. */

import type { Lot } from "../../inspection/lot.js";
import { diesOfMarking } from "../../inspection/screening/known-dies.js";
import type { Screening } from "../../inspection/screening/record.js";
import { rankedGroups } from "../../inspection/screening/screening.js";
import { type Fingerprint, serialsOf, TRAIT_NAMES, TRAITS } from "../../inspection/screening/traits.js";
import { listOfSerials } from "../../messages/sentence.js";
import { type Content, type Markup, markup } from "../markup.js";
import { count } from "../wording.js";
import type { Digest } from "./digest.js";
import { groupSymbol, screeningChart } from "./screening-chart.js";
import { CHART_STYLE } from "./style.js";
import { rows } from "./tables.js";

const percentOf = (share: number): string => `±${Math.round(100 * share)}%`;

export function pictureKey(groups: number): string {
  const frames = groups > 1 ? "Each group is framed in its own colour. " : "";
  return (
    `Each point is a part. ${frames}An outlier is ringed. A shaded box is where a sheet's typical figures put its die, ` +
    `${percentOf(TRAITS.rise.spread)}, and green is this lot's marking. A band is a die whose sheet gives no capacitance. Typical figures are no promise.`
  );
}

function pictureOf(lot: Lot, { outliers }: Screening, groups: ReturnType<typeof rankedGroups>, style?: Markup): Markup {
  const picture = {
    groups: groups.map((group) => group.fingerprints),
    outliers: outliers.map(({ serial }) => serial),
    marked: diesOfMarking(lot.markedPart),
  };
  return screeningChart(picture, style);
}

/** The picture alone, as an SVG file for a screen. */
export function screeningPicture(lot: Lot, seen: Screening, fingerprints: readonly Fingerprint[]): string {
  const style = markup`<style>svg { font: 11px sans-serif }${CHART_STYLE}</style>`;
  return pictureOf(lot, seen, rankedGroups(lot, fingerprints), style).source;
}

export function screening({ lot, status, fingerprints }: Digest): Content {
  if (!lot.screen) return false;
  if (!status.screening || fingerprints.length === 0)
    return markup`<h2>Screening</h2><p>No part has given figures to compare.</p>`;
  const { parts, benches, unlike } = status.screening;
  const groups = rankedGroups(lot, fingerprints);
  const body = groups.map((group, index) => {
    const figures = TRAIT_NAMES.map((name) => {
      const median = group.medians[name];
      return markup`<td class="whole">${median === undefined ? "none" : `${median} ${TRAITS[name].unit}`}</td>`;
    });
    const members = groups.length === 1 ? `all ${count(group.parts)}` : listOfSerials(serialsOf(group.fingerprints));
    return markup`<td class="whole">${groupSymbol(index)} ${index + 1}</td><td>${members}</td>${figures}`;
  });
  const seen = groups.length === 1 ? "They form one group" : `They fall into ${groups.length} groups`;
  return markup`<section class="together"><h2>Screening</h2>
<p>${count(parts, "part")} gave figures, on ${benches} ${benches === 1 ? "bench" : "benches"}. ${seen}${unlike && ", grossly unlike their marking"}.
This shows how the parts compare, and not where they come from.</p>
${pictureOf(lot, status.screening, groups)}
<p class="note">${pictureKey(groups.length)}</p></section>
${rows("groups", ["Group", "Parts", ...TRAIT_NAMES.map((name) => TRAITS[name].label.replace(/^./, (first) => first.toUpperCase()))], body)}
<p class="note">The figures are each group's medians. One lot is assumed to lie within ${percentOf(TRAITS.rise.spread)} of its middle in times and capacitance, and
${percentOf(TRAITS.source.spread)} in drive. Groups are further apart than that in at least one figure, beyond what the benches can account for.</p>`;
}
