/** The doctor's result, for a terminal. */

import type { ComponentFigures } from "../bench/components.js";
import { FULL_SCALE_MILLIVOLTS } from "../bench/supply/supply-noise.js";
import type { DoctorResult } from "../checks/doctor/doctor.js";
import { INPUTS, SEGMENTS, type Signal } from "../chip/signals.js";
import type { RateTrial } from "../hardware/driver.js";
import { describeSupplyNoise } from "../messages/bench.js";
import { calibrationLine, findingLines } from "./run-text.js";
import { type Paint, paintVerdict, paragraphs, SIMULATED, table } from "./text.js";
import { count } from "./wording.js";

export function componentRows({ capacitor, restlessMillivolts }: ComponentFigures): string[][] {
  if (!capacitor || restlessMillivolts === null) return [];
  const { nanofarads, biasPercent, soakPercent } = capacitor;
  return [
    [
      "capacitor",
      `about ${nanofarads} nF, ${biasPercent}% less at 5 V, and a dielectric absorption of ${soakPercent}% in each decade of time`,
    ],
    ["ripple and wander", describeSupplyNoise(restlessMillivolts, restlessMillivolts === FULL_SCALE_MILLIVOLTS)],
  ];
}

function remarkOnRate({ baud, sent, intact, carriesLongest }: RateTrial, bestBaud: number | null): string {
  const lostOnlyLongest = carriesLongest === false && intact === sent - 1;
  if (lostOnlyLongest) return "loses bytes in the longest answers, as a genuine Uno does beyond 500,000 baud";
  return baud === bestBaud ? "best" : "";
}

function resistorsText({ resistors }: DoctorResult): string {
  if (!resistors) return "not measured";
  const spanOfGroup = (signals: readonly Signal[]): string => {
    const known = signals.flatMap((signal) => resistors[signal] ?? []);
    return known.length > 0 ? `${count(Math.min(...known))} to ${count(Math.max(...known))} Ω` : "not reached";
  };
  return `inputs ${spanOfGroup(INPUTS)}, segments ${spanOfGroup(SEGMENTS)}, feed ${count(resistors.VDD ?? 0)} Ω`;
}

function goodChipText({ measuredAs }: DoctorResult): string {
  if (measuredAs === undefined) return "not measured";
  const limits =
    measuredAs === null ? "the most lenient sheets. --part holds it to its own" : `its sheet, as ${measuredAs}`;
  return `measured against ${limits}`;
}

function goldenText({ golden, verdict }: DoctorResult): string {
  if (!golden) return "";
  const { serial, isFirst, figures } = golden;
  const rows = figures.map(({ name, unit, value, allowedLow, allowedHigh, matches }) => [
    name,
    `${value} ${unit}`,
    ...(isFirst ? [] : [`${allowedLow} to ${allowedHigh} ${unit}`, matches ? "matches" : "drifted"]),
  ]);
  const firstTime =
    verdict === "pass"
      ? `This is the first record of the golden chip ${serial} on this bench, so there was nothing to compare it with.`
      : `The golden chip ${serial} gets its first record from a check that passes.`;
  return `${isFirst ? firstTime : `The golden chip ${serial}, against its first record:`}\n${table(rows)}`;
}

export function doctorText(result: DoctorResult, paint: Paint): string {
  const { findings, link, bestBaud, supplyMicroamps, firmware, port } = result;
  const [first, ...others] = findings;
  const rows = link.map((trial) => [
    `${count(trial.baud)} baud`,
    [`${trial.intact} of ${trial.sent} messages intact`, remarkOnRate(trial, bestBaud)].filter(Boolean).join(": "),
  ]);
  return paragraphs(
    [
      `${paintVerdict(result.verdict, paint)}  ${first?.message ?? "the bench is sound: all 14 signal wires work"}`,
      findingLines(others),
      ...result.warnings.map((warning) => `  ${paint("doubt", "warning:")} ${warning}`),
    ]
      .filter(Boolean)
      .join("\n")
      .trimEnd(),
    table([
      ["bench", result.benchName ?? port],
      ["board", `${firmware} on ${port} at ${count(result.baud)} baud`],
      ...rows,
      ["supply", supplyMicroamps === null ? "not measured" : `under ${supplyMicroamps + 10} µA at rest`],
      ["resistors", resistorsText(result)],
      ...componentRows(result),
      ["the good chip", goodChipText(result)],
    ]),
    goldenText(result),
    calibrationLine(result.calibration),
    result.simulated && paint("doubt", SIMULATED),
  );
}
