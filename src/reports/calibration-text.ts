/** A calibration, for a terminal. */

import type { CalibrateResult } from "../bench/calibrate.js";
import { SIGNALS } from "../chip/signals.js";
import { dueAtOf } from "../hardware/calibration.js";
import { wiresOf } from "../hardware/fixture.js";
import { utcDay } from "../messages/sentence.js";
import type { Bounds } from "../numbers/bounds.js";
import { componentRows } from "./doctor-text.js";
import { type Paint, paintVerdict, paragraphs, SIMULATED, table } from "./text.js";

function span(bounds: Bounds | undefined, unit: string, decimals = 0, scale = 1): string {
  if (!bounds) return "not measured: that takes a switched supply and a sense wire";
  return `${(bounds.low * scale).toFixed(decimals)} to ${(bounds.high * scale).toFixed(decimals)} ${unit}`;
}

export function calibrationText(result: CalibrateResult, paint: Paint): string {
  const { fixture, warnings, simulated } = result;
  const { lines, capacitorNf, pullUpOhms, bandgapVolts, vcc } = fixture.calibration;
  const boardPins = new Map(wiresOf(fixture));
  const rows = SIGNALS.map((signal) => {
    const { totalPf, toGroundMicroamps, toSupplyMicroamps } = lines[signal];
    const nanoamps = Math.ceil(1000 * Math.max(toGroundMicroamps.high, toSupplyMicroamps.high));
    return [signal, boardPins.get(signal) ?? "", span(totalPf, "pF"), `up to ${nanoamps} nA`];
  });
  return paragraphs(
    [
      `${paintVerdict("pass", paint)}  the bench is calibrated${simulated ? " (simulated)" : ""}`,
      ...warnings.map((warning) => `  ${paint("doubt", "warning:")} ${warning}`),
    ].join("\n"),
    table([["line", "pin", "capacitance", "leakage"], ...rows]),
    table([
      ["bench", result.benchName ?? result.port],
      ["falls due", utcDay(dueAtOf(fixture.calibration))],
      ...componentRows(result),
      ["capacitance on VDD", span(capacitorNf, "nF")],
      ["pull-ups", span(pullUpOhms, "kΩ", 1, 0.001)],
      ["bandgap", span(bandgapVolts, "V", 3)],
      ["supply", vcc === undefined ? "unknown: measure the board's 5V pin, and give --vcc" : `${vcc} V`],
    ]),
    simulated && paint("doubt", SIMULATED),
  );
}
