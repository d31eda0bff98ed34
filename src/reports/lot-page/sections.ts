/** The lot report's sections. */

import { describeInputs } from "../../chip/signals.js";
import { wiresOf } from "../../hardware/fixture.js";
import { countedSerials, partsDrawn } from "../../inspection/counting.js";
import {
  type Attempt,
  electricalOf,
  type LotRecord,
  type LotStatus,
  measurementsOf,
  partOfLot,
} from "../../inspection/lot.js";
import { risks } from "../../inspection/plan.js";
import { upperBoundPercent } from "../../inspection/statistics.js";
import { planSentence, statusRemarks } from "../lot-text.js";
import { type Content, type Markup, markup } from "../markup.js";
import { calibrationLine } from "../run-text.js";
import { count, percent, toneOf } from "../wording.js";
import { electricalChart, timingChart } from "./distributions.js";
import { digitCells, operatingCurve } from "./drawings.js";

const CONFIDENCE = 0.95;

const distinct = (values: readonly (string | undefined)[]): string[] =>
  [...new Set(values)].filter((value) => value !== undefined);
const when = (time: string): string => time.slice(0, 19).replace("T", " ");

function facts(entries: readonly (readonly [string, Content])[]): Markup {
  return markup`<table class="facts">${entries.map(([name, value]) => markup`<tr><th>${name}</th><td>${value || "not given"}</td></tr>`)}</table>`;
}

function rows(id: string, headings: readonly string[], body: readonly Markup[]): Markup {
  return markup`<table class="rows" id="${id}"><thead><tr>${headings.map((heading) => markup`<th>${heading}</th>`)}</tr></thead>
<tbody>${body.map((cells) => markup`<tr>${cells}</tr>\n`)}</tbody></table>`;
}

/** Of each part, the latest attempt that `wanted` picks. */
function latest(attempts: readonly Attempt[], wanted: (attempt: Attempt) => boolean): Attempt[] {
  return [...new Map(attempts.filter(wanted).map((attempt) => [attempt.serial, attempt])).values()];
}

/** An unsettled part may be bad, so the bound takes it to be. */
function estimateOf(status: LotStatus): string {
  const { tested, failed, unsettled, lotSize } = status;
  if (tested === lotSize) return `Every part was tested: ${percent(failed / lotSize)} of the lot failed.`;
  const sample = { lotSize, sampleSize: Math.min(lotSize, partsDrawn(status)) };
  const bad = Math.min(sample.sampleSize, failed + unsettled.length);
  const bound = Math.ceil(100 * upperBoundPercent(bad, sample, CONFIDENCE) - 1e-9) / 100;
  const atWorst = unsettled.length ? ", with the unsettled parts taken as bad" : "";
  return `If they were drawn at random, at most ${bound}% of the lot is bad, with ${100 * CONFIDENCE}% confidence (upper bound, hypergeometric${atWorst}).`;
}

export function disposition({ lot, status }: LotRecord): Markup {
  const { tested, failed, unsettled, lotSize, sampleSize, verdict, holds } = status;
  const part = partOfLot(lot);
  const more =
    unsettled.length > 0 && `, and ${count(unsettled.length)} more ${unsettled.length === 1 ? "is" : "are"} unsettled`;
  return markup`<div class="disposition ${toneOf(verdict)}" id="disposition"><strong>${verdict.toUpperCase()}</strong>
<p>${count(failed)} of ${count(tested, "tested part")} failed${more}. The plan takes a sample of ${count(sampleSize)} and allows ${status.accept}.
${tested > 0 && estimateOf(status)}</p>${holds.map(({ message }) => markup`<p class="remark"><b>Held:</b> ${message}</p>`)}
${statusRemarks(status).map((remark) => markup`<p class="remark"><b>Warning:</b> ${remark}</p>`)}</div>
${facts([
  ["Part", [part.marking, part.maker].filter(Boolean).join(", from ")],
  ["Limits", part.limits?.sheet ?? "none: there is no sheet for this part"],
  ["Lot size", count(lotSize)],
  ["Supplier", lot.supplier],
  ["Purchase order", lot.purchaseOrder],
  ["Date code", lot.dateCode],
  ["Lot code", lot.lotCode],
  [
    "Tests",
    [
      "function",
      lot.timing && "timing against the data sheet",
      lot.electrical && "leakage, drive and protection diodes",
      lot.reference &&
        `comparison with the ${count(lot.reference.parts.length, "reference part")} of "${lot.reference.name}"`,
    ]
      .filter(Boolean)
      .join("; "),
  ],
])}`;
}

export function plan({ lot }: LotRecord): Markup {
  const body = risks(lot.plan).map(
    (risk) =>
      markup`<td class="whole">${risk.percentBad}% bad (${count(risk.badParts, "part")})</td><td>${percent(risk.chanceOfAccepting)}</td>`,
  );
  return markup`<h2>Sampling plan</h2><div class="pair"><div><p>${planSentence(lot.plan)}</p><p class="note">Plan: ${lot.plan.basis}.</p>
${rows("risks", ["A lot that is", "Chance of accepting"], body)}</div>${operatingCurve(lot.plan)}</div>`;
}

export function defects({ attempts, failedSerials }: LotRecord): Content {
  const standing = new Set<string | null>(failedSerials);
  const failures = latest(attempts, ({ verdict, serial }) => verdict === "fail" && standing.has(serial));
  if (failures.length === 0) return markup`<h2>Defects</h2><p>No part stands failed.</p>`;
  const kindOf = ({ result }: Attempt): string => result?.findings[0]?.kind ?? "recorded by the operator";
  const ranked = distinct(failures.map(kindOf))
    .map((kind) => ({ kind, parts: failures.filter((failure) => kindOf(failure) === kind).length }))
    .sort((one, other) => other.parts - one.parts)
    .map(
      ({ kind, parts }) => markup`<td>${kind}</td><td>${count(parts)}</td><td>${percent(parts / failures.length)}</td>`,
    );
  const parts = failures.map(({ serial, cause, result }) => {
    const [first] = result?.mismatches ?? [];
    const evidence = first
      ? markup`<td class="whole">${describeInputs(first.inputs)}<br>cycle ${first.cycle}; ${count(result?.mismatchCount ?? 0)} differ</td>${digitCells(first)}`
      : markup`<td colspan="3">${result ? "none: the digits were right" : "none: failed on the operator's word"}</td>`;
    return markup`<td>${serial}</td><td>${cause}</td>${evidence}`;
  });
  return markup`<h2>Defects</h2>${rows("defects", ["Kind", "Parts", "Share"], ranked)}
<h2>Failed parts</h2>${rows("failed-parts", ["Serial", "Cause", "First wrong cycle", "Expected", "Observed"], parts)}
<p class="note">Red: lit wrongly. Pink: dark wrongly. Dashed: not driven.</p>`;
}

export function unsettledParts({ attempts, status }: LotRecord): Content {
  if (status.unsettled.length === 0) return false;
  const causes = new Map(
    latest(attempts, ({ verdict }) => verdict === "inconclusive").map(({ serial, cause }) => [serial, cause]),
  );
  const body = status.unsettled.map(
    (serial) =>
      markup`<td>${serial}</td><td>${causes.get(serial) ?? "An earlier release gave this part no serial: see the attempt of that number."}</td>`,
  );
  return markup`<h2>Unsettled parts</h2>${rows("unsettled-parts", ["Serial", "Why it neither passed nor failed"], body)}`;
}

export function timing({ lot, attempts }: LotRecord): Content {
  const parts = latest(attempts, (attempt) => measurementsOf(attempt).length > 0).map(measurementsOf);
  const unresolved = distinct(parts.flat().map(({ name, verdict }) => (verdict === "unresolved" ? name : undefined)));
  return (
    parts.length > 0 &&
    markup`<h2>Timing</h2>${timingChart(parts.flat(), lot.reference?.parts.flatMap((part) => part.measurements) ?? [])}
<p class="note">Blue: the intervals measured on ${count(parts.length, "part")}, taller where more parts share one. Red: the data sheet's limit.
${lot.reference && "Green: the range of the reference parts. Matching them is no proof of origin."}
${unresolved.length > 0 && `Unresolved, because the interval straddles the limit or the sheet gives none: ${unresolved.join(", ")}.`}</p>`
  );
}

export function electrical({ lot, attempts }: LotRecord): Content {
  const parts = latest(attempts, (attempt) => electricalOf(attempt).length > 0).map(electricalOf);
  const references = lot.reference?.parts.flatMap((part) => part.electrical ?? []) ?? [];
  return (
    parts.length > 0 &&
    markup`<h2>Electrical figures</h2>${electricalChart(parts.flat(), references)}
<p class="note">Blue: the intervals measured on ${count(parts.length, "part")}, each of its worst pin or state. Red: the limit, which is
the most for a leak and the least for a drive current. ${references.length > 0 && "Green: the range of the reference parts."}
An interval that reaches the right edge goes on beyond it.</p>`
  );
}

export function notTested({ attempts, status }: LotRecord): Markup {
  // A failed part's test ends early, which says nothing of how the others were tested.
  const passes = attempts.filter(({ verdict }) => verdict === "pass");
  const items = distinct((passes.length ? passes : attempts).flatMap(({ result }) => result?.notTested ?? []));
  const tried = distinct(attempts.map(({ serial }) => serial ?? undefined));
  const drawn = new Set([...countedSerials(attempts), ...status.unsettled]);
  const abandoned = tried.filter((serial) => !drawn.has(serial));
  const untested = status.lotSize - partsDrawn(status);
  return markup`<h2>Not tested</h2><ul id="not-tested">${untested > 0 && markup`<li>the other ${count(untested, "part")} of the lot</li>`}
${abandoned.length > 0 && markup`<li>among them, tried but never counted: ${abandoned.join(", ")}</li>`}
${items.map((item) => markup`<li>${item.replaceAll("`", "")}</li>`)}</ul>`;
}

export function traceability({ lot, attempts, status }: LotRecord): Markup {
  const benches = attempts.flatMap(({ result, bench }) => result ?? bench ?? []);
  const list = (values: readonly (string | undefined)[]): Content =>
    distinct(values).map((value) => markup`<div>${value}</div>`);
  const fixtures = benches.map(
    ({ fixture }) =>
      fixture &&
      `${wiresOf(fixture)
        .map((wire) => wire.join("="))
        .join(" ")}, ${fixture.seriesOhms} Ω`,
  );
  return markup`<h2>Traceability</h2>${facts([
    ["Opened", `${when(lot.openedAt)} UTC`],
    ["Operators", list(attempts.map(({ operator }) => operator))],
    ["Stations", list(attempts.map(({ station }) => station))],
    [
      "Benches",
      list(benches.map(({ firmware, driver, port }) => firmware && `${firmware} (${driver} driver) on ${port}`)),
    ],
    ["Fixtures", list(fixtures)],
    [
      "Calibration",
      list(benches.map(({ calibration }) => (calibration === undefined ? undefined : calibrationLine(calibration)))),
    ],
    ["Suites", list(benches.map(({ suite }) => suite))],
    ["Software", list(attempts.map(({ version }) => `segbench ${version}`))],
    [
      "Attempts",
      `${count(status.attempts)}, of which ${count(status.notCounted)} neither passed nor failed and ${count(attempts.filter(({ overrule }) => overrule).length)} overruled a failure`,
    ],
  ])}`;
}

export function everyAttempt({ attempts }: LotRecord): Markup {
  const body = attempts.map(({ at, serial, verdict, operator, station, cause, overrule, result }) => {
    const note = overrule
      ? `overrules its failure: ${overrule}`
      : verdict === "fail" && result
        ? result.findings[0]?.kind
        : cause;
    const remarks = [note, ...(verdict === "pass" ? (result?.warnings ?? []) : [])].filter(Boolean).join(" ");
    return markup`<td class="whole">${when(at)}</td><td>${serial}</td><td class="whole ${toneOf(verdict)}">${verdict}</td><td>${operator}</td><td>${station}</td><td>${remarks}</td>`;
  });
  return markup`<h2>Every attempt</h2><p class="note">A part counts once. Its failure stands unless overruled. An inconclusive part stays in the sample until it is settled. Errors of the bench do not count.</p>
${rows("attempts", ["Time (UTC)", "Serial", "Verdict", "Operator", "Station", "Remark"], body)}`;
}
