/** The lot report's section on screening: the picture, and each group's figures. */

import { typicalDiesOf } from "../../checks/limits/typical-dies.js";
import type { Lot } from "../../inspection/lot.js";
import { type PartFingerprint, serialsOf } from "../../inspection/screening/fingerprint.js";
import type { Screening } from "../../inspection/screening/record.js";
import { type RankedGroup, rankedGroups } from "../../inspection/screening/screening.js";
import { COMPARED_TRAITS, TRAITS } from "../../likeness/traits.js";
import { capitalised, listOfSerials } from "../../messages/sentence.js";
import { type Content, type Markup, markup } from "../markup.js";
import { count } from "../wording.js";
import type { Digest } from "./digest.js";
import { groupSymbol, screeningChart } from "./screening-chart.js";
import { CHART_STYLE } from "./style.js";
import { rows } from "./tables.js";

const MOST_MEMBERS_NAMED = 8;

const percentOf = (share = 0): string => `±${Math.round(100 * share)}%`;

export function pictureKey(groups: number): string {
  const frames = groups > 1 ? "Each group is framed in its own colour. " : "";
  return (
    `Each point is a part. ${frames}An outlier is ringed. A band is a sheet's typical delay, and green is this lot's ` +
    "marking. Typical figures are no promise, and no sheet gives the capacitance as it is read here."
  );
}

function groupsOf({ markedPart, rules }: Lot, fingerprints: readonly PartFingerprint[]): RankedGroup[] {
  return rules.screening ? rankedGroups(markedPart, rules.screening, fingerprints) : [];
}

function pictureOf(lot: Lot, { outliers }: Screening, groups: readonly RankedGroup[], style?: Markup): Markup {
  const picture = {
    groups: groups.map((group) => group.fingerprints),
    outliers: outliers.map(({ serial }) => serial),
    marked: typicalDiesOf(lot.markedPart),
  };
  return screeningChart(picture, style);
}

/** The picture alone, as an SVG file for a screen. */
export function screeningPicture(lot: Lot, seen: Screening, fingerprints: readonly PartFingerprint[]): string {
  const style = markup`<style>svg { font: 11px sans-serif }${CHART_STYLE}</style>`;
  return pictureOf(lot, seen, groupsOf(lot, fingerprints), style).source;
}

/** A large main group is told by what it lacks. */
function membersOf(group: RankedGroup, [main, second]: readonly RankedGroup[]): string {
  if (!second) return `all ${count(group.parts)}`;
  const isTheRest = group === main && group.parts > Math.max(second.parts, MOST_MEMBERS_NAMED);
  return isTheRest ? `the other ${count(group.parts)}` : listOfSerials(serialsOf(group.fingerprints));
}

export function screening({ lot, status, fingerprints }: Digest): Content {
  if (!lot.rules.screening) return false;
  if (!status.screening || fingerprints.length === 0)
    return markup`<h2>Screening</h2><p>No part has given figures to compare.</p>`;
  const { parts, benches, unlike } = status.screening;
  const groups = groupsOf(lot, fingerprints);
  const { traits } = lot.rules.screening.likeness;
  const compared = COMPARED_TRAITS.filter((name) => name in traits);
  const body = groups.map((group, index) => {
    const figures = compared.map((name) => {
      const median = group.medians[name];
      return markup`<td class="whole">${median === undefined ? "none" : `${median} ${TRAITS[name].unit}`}</td>`;
    });
    const members = membersOf(group, groups);
    return markup`<td class="whole">${groupSymbol(index)} ${index + 1}</td><td>${members}</td>${figures}`;
  });
  const seen = groups.length === 1 ? "They form one group" : `They fall into ${groups.length} groups`;
  return markup`<section class="together"><h2>Screening</h2>
<p>${count(parts, "part")} gave figures, on ${benches} ${benches === 1 ? "bench" : "benches"}. ${seen}${unlike && ", unlike their marking"}.
This shows how the parts compare, and not where they come from.</p>
${pictureOf(lot, status.screening, groups)}
<p class="note">${pictureKey(groups.length)}</p></section>
${rows("groups", ["Group", "Parts", ...compared.map((name) => capitalised(TRAITS[name].label))], body)}
<p class="note">The figures are each group's medians. One lot is assumed to lie within ${percentOf(traits.rise?.spread)} to ${percentOf(traits.source?.spread)} of its middle,
depending on the figure. Groups are further apart than that in at least one figure, beyond what the benches can account for.</p>`;
}
