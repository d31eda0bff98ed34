/** The two jobs of Set up that measure the bench: its calibration and its check. */
import type * as z from "zod";
import { SegbenchError } from "../errors/error.js";
import { option, phrase } from "../errors/phrase.js";
import { readDecimal } from "../input/typed-numbers.js";
import type { Session } from "../library/session.js";
import type { CallOptions } from "../options/chip-tests.js";
import { calibrateForm, type doctorForm } from "./forms.js";
import { text } from "./requests.js";
import { saveCalibration } from "./saved-calibrations.js";
import type { StationBench } from "./station-bench.js";
import type { CalibrateResult, DoctorResult } from "./views.js";
import { cautionsOnPage, checkUpOnPage } from "./wording.js";

export const calibrateRequest = calibrateForm.extend({ vcc: text });

function voltsFrom(typed: string): number | undefined {
  const volts = readDecimal(typed.replace(/\s*V$/i, ""));
  if (typed.trim() === "" || volts !== undefined) return volts;
  throw new SegbenchError("usage", phrase`${option("vcc")} must be a number such as 4.93, not "${typed}".`);
}

export async function calibrateBench(
  bench: StationBench,
  { vcc, ...asked }: z.infer<typeof calibrateRequest>,
  session: Session,
): Promise<CalibrateResult> {
  const result = await session.calibrate({ ...asked, vcc: voltsFrom(vcc) });
  bench.calibration.noteCalibrated();
  bench.outcomes.forget("doctor"); // its warnings went by the calibration before
  if ("port" in bench.source) await saveCalibration(result.fixture, bench.source.port);
  return cautionsOnPage(result);
}

export async function checkBench(
  bench: StationBench,
  asked: z.infer<typeof doctorForm>,
  session: Session,
  options: CallOptions,
): Promise<DoctorResult> {
  const result = await session.doctor({ ...options, ...asked });
  bench.calibration.noteMeasured(result.calibration);
  return checkUpOnPage(result);
}
