/** Who tested the lot on which benches, and every attempt. */
import type { Attempt, LotSnapshot } from "../../inspection/lot.js";
import { failureOf } from "../../inspection/parts/failures.js";
import { digestAsText, type RecordsDigest } from "../../inspection/records-digest.js";
import { type Content, type Markup, markup } from "../markup.js";
import { rewordingOf } from "../rewording.js";
import { count, toneOf } from "../wording.js";
import { benchOf, keyOfBench } from "./benches.js";
import type { Digest } from "./digest.js";
import { facts, rows, TABLE_END, tableHead, tableRow, when } from "./tables.js";
import { REPORT_WORDS } from "./words.js";

const list = (values: ReadonlySet<string>): Content => [...values].map((value) => markup`<div>${value}</div>`);

export function traceability({ lot, status, trace, benches, overrules }: Digest, records: RecordsDigest): Markup {
  const benchRows = [...benches.values()].map(
    ({ name, station, port, firmware, fixture, calibrations }, index) =>
      markup`<td>${index + 1}</td><td>${name}</td><td>${station}, ${port}</td><td>${firmware}</td><td>${fixture}</td><td>${list(calibrations)}</td>`,
  );
  return markup`<h2>Traceability</h2>${facts([
    ["Opened", `${when(lot.openedAt)} UTC`],
    ["Operators", list(trace.operators)],
    ["Stations", list(trace.stations)],
    ["Suites", list(trace.suites)],
    ["Software", list(trace.versions)],
    [
      "Attempts",
      `${count(status.attempts)}, of which ${count(status.notCounted)} neither passed nor failed and ${count(overrules)} overruled a failure`,
    ],
    [
      "Digest of the records",
      markup`<code id="records-digest">${digestAsText(records)}</code><div class="note">Whoever keeps the lot's records can check this report against them.</div>`,
    ],
  ])}${benches.size > 0 && rows("benches", ["Bench", "Name", "Station and port", "Firmware", "Fixture", "Calibration"], benchRows)}`;
}

/** Its number is that in the table of benches. */
function benchCells(attempt: Attempt, benches: Digest["benches"]): Markup {
  const bench = benchOf(attempt);
  if (!bench) return markup`<td>${attempt.station}</td><td>no bench was used</td>`;
  const number = [...benches.keys()].indexOf(keyOfBench(bench)) + 1;
  return markup`<td>${number}: ${bench.station}, ${bench.port}</td><td>${attempt.result && bench.calibration}</td>`;
}

function remarksOn(attempt: Attempt): string {
  const { verdict, cause, overrule, result } = attempt;
  if (verdict === "fail") return failureOf(attempt).kind ?? String(cause);
  const sentences = [cause ?? [], verdict === "pass" ? (result?.warnings ?? []) : []].flat();
  const reworded = sentences.length > 0 ? sentences.map(rewordingOf(attempt, REPORT_WORDS)) : [];
  // An error's further lines are advice for whoever stands at the bench.
  if (verdict === "error") return reworded[0]?.split("\n")[0] ?? "";
  return [overrule ? `overrules its failure: ${overrule}` : [], reworded].flat().join(" ");
}

function attemptCells(attempt: Attempt, { benches, parts }: Digest): Markup {
  const { at, serial, verdict, operator } = attempt;
  const isOddPass = verdict === "pass" && serial !== null && parts.get(serial)?.isOdd;
  const outcome = isOddPass ? "pass, but odd" : verdict;
  return markup`<td class="whole">${when(at)}</td><td>${serial}</td><td class="whole ${toneOf(outcome)}">${outcome}</td><td>${operator}</td>${benchCells(attempt, benches)}<td>${remarksOn(attempt)}</td>`;
}

export async function* everyAttempt({ attempts }: LotSnapshot, digest: Digest): AsyncGenerator<Markup> {
  yield markup`<h2>Every attempt</h2><p class="note">A part counts once. Its failure stands unless overruled. An unsettled part stays in the sample. An error of the bench is held against no part.</p>
${tableHead("attempts", ["Time (UTC)", "Serial", "Verdict", "Operator", "Bench", "Calibration", "Remark"])}`;
  for await (const attempt of attempts()) yield tableRow(attemptCells(attempt, digest));
  yield TABLE_END;
}
