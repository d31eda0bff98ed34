/** A functional test's result, for a terminal. */

import { describeInputs } from "../chip/signals.js";
import { utcDay } from "../messages/sentence.js";
import type { CalibrationStatus, CompareResult, Cycle, Finding, RunResult } from "../results/records.js";
import { drawDigit } from "./digit.js";
import { type Paint, paintVerdict, paragraphs, SIMULATED } from "./text.js";
import { count } from "./wording.js";

const MISMATCHES_DRAWN = 3;

type AnyResult = RunResult | CompareResult;

export function drawCycle({ cycle, inputs, expected, observed }: Cycle): string {
  const left = [`cycle ${cycle}`, describeInputs(inputs), ""];
  const digit = (label: string, levels: string | null): string[] =>
    drawDigit(levels ?? String(inputs.ph).repeat(7), inputs.ph).map(
      (row, index) => `${([label, levels ?? "unknown"][index] ?? "").padEnd(9)}${row}`,
    );
  const [wanted, seen] = [digit("expected", expected), digit("observed", observed)];
  return left.map((text, row) => `  ${text.padEnd(27)}${wanted[row]}     ${seen[row]}`.trimEnd()).join("\n");
}

export function findingLines(findings: readonly Pick<Finding, "alternative" | "message">[]): string {
  return findings
    .map(({ alternative, message }) => `  ${alternative ? "or, fitting as well:" : "also:"} ${message}`)
    .join("\n");
}

/** The verdict and its cause, then the other findings and the warnings. */
export function headline(result: AnyResult, passed: string, paint: Paint): string {
  const [first, ...others] = result.findings;
  const cause =
    first?.message ??
    (result.verdict === "inconclusive" ? "not enough evidence" : result.mismatchCount ? "wrong readings" : passed);
  return [
    `${paintVerdict(result.verdict, paint)}  ${result.marking ?? result.part}${result.simulated ? " (simulated)" : ""}  ${cause}`,
    findingLines(others),
    ...result.warnings.map((warning) => `  ${paint("doubt", "warning:")} ${warning}`),
  ]
    .filter(Boolean)
    .join("\n");
}

export function mismatchSection({ mismatches, mismatchCount, cycles }: AnyResult): string {
  if (mismatchCount === 0) return "";
  return paragraphs(
    `  ${count(mismatchCount)} of ${count(cycles, "cycle")} differ`,
    ...mismatches.slice(0, MISMATCHES_DRAWN).map(drawCycle),
  );
}

export function calibrationLine(calibration: CalibrationStatus | null): string {
  if (!calibration) return "The bench is not calibrated.";
  const use = calibration.matches ? "and still matches" : "but that was not used";
  return `The bench was calibrated on ${utcDay(calibration.at)}, ${use}.`;
}

function tagLines({ tags = {} }: AnyResult): string[] {
  const pairs = Object.entries(tags).map(([name, value]) => `${name}=${value}`);
  return pairs.length > 0 ? [`Tags: ${pairs.join(", ")}`] : [];
}

export function footer(result: AnyResult, paint: Paint, notTested = result.notTested): string {
  const { suite, seed, durationMs, firmware, port, baud } = result;
  const lines = [
    `${suite}${seed === undefined ? "" : `, seed ${seed}`}: ${(durationMs / 1000).toFixed(2)} s with ${firmware} on ${port} at ${count(baud)} baud`,
    calibrationLine(result.calibration),
    ...tagLines(result),
    "Not tested:",
    ...notTested.map((item) => `  ${item}`),
  ];
  return paragraphs(paint("faint", lines.join("\n")), result.simulated && paint("doubt", SIMULATED));
}

function speedLines({ atSpeed, stress }: RunResult): string {
  if (!stress) return atSpeed ? "  Every cycle was read as soon as the sheet allows on this bench." : "";
  const { cycles, cyclesPerSecond, readAfterNs, transitionsReached, transitions, lowestSupplyPercent } = stress;
  return [
    `  The board compared ${count(cycles, "cycle")} at ${count(cyclesPerSecond)} a second, each after ${readAfterNs} ns.`,
    `  They reached ${count(transitionsReached)} of the ${count(transitions)} single-input transitions.`,
    ...(lowestSupplyPercent === null ? [] : [`  VDD was at least ${lowestSupplyPercent}% of the board's supply.`]),
  ].join("\n");
}

export function runText(result: RunResult, paint: Paint): string {
  const doubt =
    !result.simulated &&
    result.mismatchCount > 0 &&
    "If other chips fail alike, suspect the wiring: run `segbench doctor` with a good one.";
  return paragraphs(
    headline(result, result.cycles === 1 ? "the one cycle matches" : `all ${count(result.cycles)} cycles match`, paint),
    speedLines(result),
    mismatchSection(result),
    doubt,
    footer(result, paint),
  );
}
