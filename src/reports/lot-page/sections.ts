/** The lot report's sections. */

import { partsDrawn } from "../../inspection/counting.js";
import type { Lot, LotSnapshot } from "../../inspection/lot.js";
import { risks } from "../../inspection/plan.js";
import { upperBoundPercent } from "../../inspection/statistics.js";
import { listOfSerials } from "../../messages/sentence.js";
import { LOT_FIELDS, listFields } from "../../options/lot-fields.js";
import { figureOfTime } from "../../results/figures.js";
import { describeAction, describeSorting } from "../decision-text.js";
import { planSentence, statusNotes, statusRemarks } from "../lot-text.js";
import { type Content, type Markup, markup } from "../markup.js";
import { count, countsOfBins, percent, toneOf } from "../wording.js";
import type { Digest } from "./digest.js";
import { electricalChart, timingChart } from "./distributions.js";
import { operatingCurve } from "./drawings.js";
import { facts, rows, when } from "./tables.js";

const CONFIDENCE = 0.95;

/** Exact where the sample is the whole lot. Otherwise a bound, which takes every part that is not kept to be bad. */
function estimateOf({ status, bins }: Digest): string {
  const { unfinished, lotSize } = status;
  const sampleSize = Math.min(lotSize, partsDrawn(status));
  if (sampleSize === lotSize) {
    const all = unfinished.length > 0 ? "Every part is accounted for" : "Every part was tested";
    return `${all}: ${percent(bins.failed / lotSize)} of the lot failed. The counts are exact: ${countsOfBins(bins)}.`;
  }
  const bad = Math.max(0, sampleSize - bins.keep);
  const bound = Math.ceil(100 * upperBoundPercent(bad, { lotSize, sampleSize }, CONFIDENCE) - 1e-9) / 100;
  const doubted = (["odd", "unsettled"] as const).filter((bin) => bins[bin] > 0).join(" and ");
  const atWorst = doubted && `, with the ${doubted} parts taken as bad`;
  return `If they were drawn at random, at most ${bound}% of the lot is bad, with ${100 * CONFIDENCE}% confidence (upper bound, hypergeometric${atWorst}).`;
}

function decisionRule({ timing, electrical, rules: { guardBands, areGuardBandsLater } }: Lot): string {
  if (!timing && !electrical)
    return "A part fails if any cycle differs from the truth table, or if it draws a gross current.";
  const [usual, unknown] = [guardBands.usual, guardBands.onUnknownSupply].map((share) => `${Math.round(100 * share)}%`);
  return (
    "A part fails if a figure's whole interval is beyond its limit twice running, and passes if every figure's interval is " +
    `within its limit, or its best estimate is within by a guard band of ${usual} (${unknown} for a time on an uncalibrated supply, and none for the sink current). ` +
    "Any other part is inconclusive, except that a limit finer than the bench can resolve is doubted only if the estimate " +
    "is beyond it by more than that resolution." +
    (areGuardBandsLater
      ? " Parts that release 0.3.0 or an earlier one tested passed instead if they read like typical ones."
      : "")
  );
}

/** As the plan counts them. A part can count as passed or as failed, and yet be set aside. */
function tallySentences({ status, parts }: Digest): string {
  const { tested, failed, unsettled } = status;
  const are = (number: number): string => (number === 1 ? "is" : "are");
  if (tested === 0)
    return `No part has passed or failed${unsettled.length > 0 ? `, and ${count(unsettled.length)} ${are(unsettled.length)} unsettled` : ""}.`;
  const more = unsettled.length > 0 ? `, and ${count(unsettled.length)} more ${are(unsettled.length)} unsettled` : "";
  const setAside = [...parts.values()].filter(
    ({ bin, standing }) => bin === "unsettled" && (standing === "pass" || standing === "fail"),
  ).length;
  const since =
    setAside > 0
      ? ` Of the tested parts, ${count(setAside)} ${are(setAside)} set aside as unsettled, for the cause given below.`
      : "";
  return `${count(failed)} of ${count(tested, "tested part")} failed${more}.${since}`;
}

export function disposition(digest: Digest): Markup {
  const { status } = digest;
  const { tested, sampleSize, verdict, holds } = status;
  return markup`<div class="disposition ${toneOf(verdict)}" id="disposition"><strong>${verdict.toUpperCase()}${holds.length > 0 && ": HELD"}${status.decision?.sorting && ", AND SORTED"}</strong>
<p>${tallySentences(digest)} The plan takes a sample of ${count(sampleSize)} and allows ${status.accept}.
${tested > 0 && estimateOf(digest)}</p>${holds.map(({ message }) => markup`<p class="remark"><b>Held:</b> ${message}</p>`)}
${statusNotes(status).map((note) => markup`<p>${note}</p>`)}
${statusRemarks(status).map((remark) => markup`<p class="remark"><b>Warning:</b> ${remark}</p>`)}</div>`;
}

export function description({ lot }: Digest): Markup {
  const part = lot.markedPart;
  return markup`<h2>The lot</h2>${facts([
    ["Part", `marked as ${part.marking}${part.maker ? `, a type of ${part.maker}` : ""}`],
    ["Limits", part.limits?.sheet ?? "none: there is no sheet for this part"],
    ["Lot size", count(lot.plan.lotSize)],
    ...listFields(LOT_FIELDS).map(([name, { label }]): [string, string | null | undefined] => [label, lot[name]]),
    [
      "Tests",
      [
        "function",
        lot.timing && "timing against the data sheet",
        lot.electrical && "leakage, drive and protection diodes",
        lot.thresholds && "input thresholds",
        lot.screen && "screening for a mixed or remarked lot",
        lot.reference &&
          `comparison with the ${count(lot.reference.parts.length, "reference part")} of "${lot.reference.name}"`,
      ]
        .filter(Boolean)
        .join("; "),
    ],
    ["Decision rule", decisionRule(lot)],
  ])}`;
}

export function decisions({ decisions: made }: LotSnapshot): Content {
  if (made.length === 0) return false;
  const body = made.map((decision) => {
    const { at, operator, reason, finding, holds, sorting } = decision;
    const heldFor = holds.map(({ kind, serials }) =>
      kind === "unlike-marking" ? kind : `${kind}: ${listOfSerials(serials)}`,
    );
    return markup`<td class="whole">${when(at)}</td><td>${operator}</td><td>${describeAction(decision)}${sorting && `, with ${describeSorting(sorting)}`}</td><td>${reason}</td><td>${finding}${heldFor.length > 0 && ` (${heldFor.join("; ")})`}</td>`;
  });
  return markup`<h2>Decisions</h2>${rows("decisions", ["Time (UTC)", "By", "The lot is", "Reason", "By its tests alone, it was"], body)}`;
}

export function plan({ lot }: Digest): Markup {
  const body = risks(lot.plan).map(
    (risk) =>
      markup`<td class="whole">${risk.percentBad}% bad (${count(risk.badParts, "part")})</td><td>${percent(risk.chanceOfAccepting)}</td>`,
  );
  return markup`<h2>Sampling plan</h2><div class="pair"><div><p>${planSentence(lot.plan)}</p><p class="note">Plan: ${lot.plan.basis}.</p>
${rows("risks", ["A lot that is", "Chance of accepting"], body)}</div>${operatingCurve(lot.plan)}</div>`;
}

export function timing({ lot, timing: spreads }: Digest): Content {
  const references = lot.reference?.parts.flatMap((part) => part.measurements.map(figureOfTime)) ?? [];
  const { parts, unresolved } = spreads;
  return (
    parts > 0 &&
    markup`<h2>Timing</h2>${timingChart(spreads, references)}
<p class="note">Blue: the intervals measured on ${count(parts, "part")}, taller where more parts share one. Red: the data sheet's limit, shaded on the failing side.
${lot.reference && "Green: the range of the reference parts. Matching them is no proof of origin."}
${unresolved.size > 0 && `Neither passed nor failed, because the interval straddles the limit or the sheet gives none: ${[...unresolved].join(", ")}.`}</p>`
  );
}

export function electrical({ lot, electrical: spreads }: Digest): Content {
  const references = lot.reference?.parts.flatMap((part) => part.electrical ?? []) ?? [];
  return (
    spreads.parts > 0 &&
    markup`<h2>Electrical figures</h2>${electricalChart(spreads, references)}
<p class="note">Blue: the intervals measured on ${count(spreads.parts, "part")}, each of its worst pin or state. Red: the limit,
shaded on the failing side. ${references.length > 0 && "Green: the range of the reference parts."}
An interval that reaches the right edge goes on beyond it.</p>`
  );
}

export function notTested({ status, parts, notTested: items }: Digest): Markup {
  const abandoned = [...parts.values()].flatMap(({ serial, standing }) => (standing === "not counted" ? serial : []));
  const untested = status.lotSize - partsDrawn(status);
  return markup`<h2>Not tested</h2><ul id="not-tested">${untested > 0 && markup`<li>the other ${count(untested, "part")} of the lot</li>`}
${abandoned.length > 0 && markup`<li>among them, tried but never counted: ${abandoned.join(", ")}</li>`}
${[...new Set(items.values())].map((item) => markup`<li>${item}</li>`)}</ul>`;
}
