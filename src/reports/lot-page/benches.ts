/** The bench behind an attempt, and its checks, in the words of the report. */

import { type Fixture, wiresOf } from "../../hardware/fixture.js";
import type { CheckAroundLot } from "../../inspection/benches/history.js";
import type { Attempt } from "../../inspection/lot.js";
import { inWords } from "../../messages/message.js";
import type { CalibrationStatus } from "../../results/records.js";
import { outcomeOfCheck, remarkOnCheck } from "../bench-record.js";
import { type Content, markup } from "../markup.js";
import { toneOf } from "../wording.js";
import { rows, when } from "./tables.js";
import { REPORT_WORDS } from "./words.js";

export type BenchInWords = Readonly<
  Record<"name" | "station" | "port" | "firmware" | "fixture" | "calibration", string>
>;

/** A bench with every calibration that it gave results under. */
export interface UsedBench extends BenchInWords {
  readonly calibrations: Set<string>;
}

function describeFixture(fixture: Fixture): string {
  const wires = wiresOf(fixture).map((wire) => wire.join("="));
  return `${fixture.name ? `${fixture.name}: ` : ""}${wires.join(" ")}, ${fixture.seriesOhms} Ω`;
}

/** An attempt's `bench` may leave it open. */
function describeCalibration(calibration: CalibrationStatus | null | undefined): string {
  if (!calibration) return calibration === null ? "none" : "not recorded";
  const made = `${when(calibration.at)} UTC`;
  if (calibration.matches) return made;
  return `not used: that of ${made} ${calibration.matches === null ? "could not be checked" : "no longer matched"}`;
}

/** Undefined where no bench was reached. */
export function benchOf({ station, result, bench }: Attempt): BenchInWords | undefined {
  const { firmware, driver, port, benchName, fixture, calibration } = bench ?? result ?? {};
  if (port === undefined) return undefined;
  return {
    name: benchName ?? "not recorded",
    station,
    port,
    firmware: `${firmware} (${driver} driver)`,
    fixture: fixture ? describeFixture(fixture) : "not recorded",
    calibration: describeCalibration(calibration),
  };
}

const NO_CHECK = { before: "no check on record", during: "", after: "no check yet" };

export function checksOfBenches(checks: readonly CheckAroundLot[]): Content {
  const body = checks.map(({ bench, when: order, check }) => {
    const cells = check
      ? markup`<td class="whole">${when(check.at)}</td><td>${check.kind}</td><td class="whole ${toneOf(outcomeOfCheck(check))}">${outcomeOfCheck(check)}</td><td>${check.operator}</td><td>${remarkOnCheck({ ...check, findings: check.findings.map((fault) => inWords(fault, REPORT_WORDS)) })}</td>`
      : markup`<td colspan="5">${NO_CHECK[order]}</td>`;
    return markup`<td>${bench}</td><td class="whole">${order} the lot</td>${cells}`;
  });
  const headings = ["Bench", "When", "Time (UTC)", "Kind", "Verdict", "Operator", "Remark"];
  // Simulated benches that differ in their settings go by one name.
  const distinct = [...new Map(body.map((row) => [row.source, row])).values()];
  return body.length > 0 && markup`<h2>Checks of the benches</h2>${rows("bench-checks", headings, distinct)}`;
}

/** Its calibration is left out, since an attempt without a result does not know that. */
export const keyOfBench = ({ calibration: _, ...bench }: BenchInWords): string => Object.values(bench).join("\n");

export function noteBench(benches: Map<string, UsedBench>, attempt: Attempt): void {
  const bench = benchOf(attempt);
  if (!bench) return;
  const used = benches.get(keyOfBench(bench)) ?? { ...bench, calibrations: new Set() };
  if (attempt.result) used.calibrations.add(bench.calibration);
  benches.set(keyOfBench(bench), used);
}
