/** The bench behind an attempt, in the words of the report. */

import { type Fixture, wiresOf } from "../../hardware/fixture.js";
import type { Attempt } from "../../inspection/lot.js";
import type { CalibrationStatus } from "../../results/records.js";
import { when } from "./tables.js";

export type BenchInWords = Readonly<Record<"station" | "port" | "firmware" | "fixture" | "calibration", string>>;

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
  const { firmware, driver, port, fixture, calibration } = bench ?? result ?? {};
  if (port === undefined) return undefined;
  return {
    station,
    port,
    firmware: `${firmware} (${driver} driver)`,
    fixture: fixture ? describeFixture(fixture) : "not recorded",
    calibration: describeCalibration(calibration),
  };
}

export const keyOfBench = (bench: BenchInWords): string => Object.values(bench).join("\n");
