/** Makes the entries of a bench's record, and reads a golden chip's first one. */
import { randomUUID } from "node:crypto";
import type { CalibrateResult } from "../bench/calibrate.js";
import type { DoctorResult } from "../checks/doctor/doctor.js";
import type { GoldenValues } from "../checks/doctor/golden.js";
import { identifyPart } from "../checks/limits/identify.js";
import { SegbenchError } from "../errors/error.js";
import { type Message, sentencesOf } from "../errors/message.js";
import type { BenchAddress, BenchCheck } from "../inspection/benches/check.js";
import type { Identity } from "../options/identity.js";
import { VERSION } from "../package/version.js";
import type { DoctorCall } from "./bench-calls.js";
import type { BenchLog } from "./bench-log.js";

function basicsOf({ name: bench, simulated }: BenchAddress, who: Required<Identity>) {
  return { id: randomUUID(), at: new Date().toISOString(), bench, simulated, ...who, version: VERSION };
}

export function checkOfDoctor(
  address: BenchAddress,
  who: Required<Identity>,
  { golden }: DoctorCall,
  result: DoctorResult,
): BenchCheck {
  const { verdict, findings } = result;
  return { kind: golden ? "golden" : "doctor", verdict, ...basicsOf(address, who), findings, result };
}

export function checkOfCalibration(
  address: BenchAddress,
  who: Required<Identity>,
  result: CalibrateResult,
): BenchCheck {
  return { kind: "calibration", verdict: result.verdict, ...basicsOf(address, who), findings: [], result };
}

export async function firstRecordOf(log: BenchLog, { golden }: DoctorCall): Promise<GoldenValues | undefined> {
  const first = golden && (await log.firstGoldenCheck(golden.serial));
  if (!golden || first?.kind !== "golden") return undefined;
  const { measuredAs, golden: record } = first.result;
  if (measuredAs && identifyPart(measuredAs).name !== golden.part.name) {
    const was = `The golden chip ${golden.serial} is on record as ${measuredAs}, and not as ${golden.part.marking}.`;
    throw new SegbenchError("usage", `${was}\nAnother chip needs a serial of its own.`);
  }
  return record && Object.fromEntries(record.figures.map(({ name, value }) => [name, value]));
}

export function withWarnings<Result extends DoctorResult | CalibrateResult>(result: Result, more: Message[]): Result {
  const cautions = [...result.cautions, ...more];
  return { ...result, cautions, warnings: sentencesOf(cautions) };
}
