/** Wiring and the doctor's result, for a terminal. */

import type { ComponentFigures } from "../bench/components.js";
import { FULL_SCALE_MILLIVOLTS } from "../bench/supply/supply-noise.js";
import { FEED_RESISTOR_OHMS } from "../budget/nominal.js";
import type { DoctorResult } from "../checks/doctor/doctor.js";
import { INPUTS, PINS, SEGMENTS, type Signal } from "../chip/signals.js";
import type { RateTrial } from "../hardware/driver.js";
import { type Fixture, type PinName, wiresOf } from "../hardware/fixture.js";
import { NEVER_FABRICATED, type SHIELD_FILES } from "../hardware/shield.js";
import { oneLine } from "../input/visible.js";
import { describeSupplyNoise } from "../messages/bench.js";
import { calibrationLine, findingLines } from "./run-text.js";
import { type Paint, paintVerdict, paragraphs, SIMULATED, table } from "./text.js";
import { count } from "./wording.js";

export interface Connection {
  readonly signal: string;
  readonly chipPin: number | null;
  readonly boardPin: PinName | "GND" | "5V";
  readonly through: string;
}

export function connections(fixture: Fixture): Connection[] {
  const series = fixture.seriesOhms ? `${fixture.seriesOhms} Ω` : "wire";
  const wired = wiresOf(fixture).map(([signal, boardPin]): Connection => {
    if (signal === "power") return { signal: "VDD", chipPin: PINS.VDD, boardPin, through: `${FEED_RESISTOR_OHMS} Ω` };
    if (signal === "sense") return { signal, chipPin: PINS.VDD, boardPin, through: "wire" };
    if (signal === "button") return { signal, chipPin: null, boardPin, through: "push button to GND" };
    return { signal, chipPin: PINS[signal], boardPin, through: series };
  });
  const rail: Connection[] = fixture.power
    ? []
    : [{ signal: "VDD", chipPin: PINS.VDD, boardPin: "5V", through: "wire" }];
  const ground: Connection = { signal: "VSS", chipPin: PINS.VSS, boardPin: "GND", through: "wire" };
  return [...rail, ...wired, ground].sort((one, other) => (one.chipPin ?? 17) - (other.chipPin ?? 17));
}

export function wiringText(fixture: Fixture): string {
  const rows = connections(fixture).map(({ signal, chipPin, boardPin, through }) => [
    chipPin ?? "",
    signal,
    boardPin,
    through,
  ]);
  return paragraphs(
    fixture.name && oneLine(fixture.name),
    table([["chip pin", "signal", "board pin", "through"], ...rows]),
    "Put a 100 nF film capacitor from pin 16 to pin 8, at the socket. Pin 14 is g and pin 15 is f.",
    fixture.seriesOhms > 0 &&
      "Put the inputs' resistors at the socket and the segments' at the board, with separate wires under 15 cm.",
    !fixture.power && "VDD is always live: unplug the board before you change the chip.",
  );
}

/** `shield` has the places of its files, and whether it is wired as the fixture that was shown. */
export function shieldText(
  shield: Record<keyof typeof SHIELD_FILES, string> & { readonly isWiredSo: boolean },
): string {
  const offer = shield.isWiredSo
    ? "In place of a breadboard, you can order this fixture as a shield for an Uno R3."
    : "The standard fixture, which is not this one, can be ordered as a shield for an Uno R3.";
  const files = table([
    ["for the board house", shield.gerbers],
    ["parts list", shield.partsList],
    ["picture", shield.picture],
    ["assembly", shield.steps],
  ]);
  return `${offer}\n${NEVER_FABRICATED}\n${files}`;
}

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
      ["board", `${firmware} on ${port} at ${count(result.baud)} baud`],
      ...rows,
      ["supply", supplyMicroamps === null ? "not measured" : `under ${supplyMicroamps + 10} µA at rest`],
      ["resistors", resistorsText(result)],
      ...componentRows(result),
      ["the good chip", goodChipText(result)],
    ]),
    calibrationLine(result.calibration),
    result.simulated && paint("doubt", SIMULATED),
  );
}
