/**
 * What is known of the calibration of the board that is plugged in now. A port may have another board at each opening, so
 * a calibration counts as this board's only once it was made on it, or a measurement has found that it fits.
 */
import { whyForeign } from "../bench/calibration-validity.js";
import { messageOf } from "../errors/error.js";
import { type Calibration, dueAtOf } from "../hardware/calibration.js";
import type { Session } from "../library/session.js";
import type { CalibrationStatus } from "../results/records.js";
import { savedCalibration, useNewestCalibration } from "./saved-calibrations.js";
import type { BenchView } from "./views.js";

type CalibrationView = Pick<BenchView, "calibratedAt" | "calibrationDueAt" | "calibrationFits" | "calibrationWarning">;

export class BenchCalibration {
  private fits: boolean | null = null;
  private warning: string | null = null;

  viewOf(session: Session | undefined): CalibrationView {
    const driver = session?.boardDriver;
    const calibration = driver?.calibration;
    if (!calibration) {
      const calibrationWarning = session ? this.warning : null;
      return { calibratedAt: null, calibrationDueAt: null, calibrationFits: null, calibrationWarning };
    }
    return {
      calibratedAt: calibration.at,
      calibrationDueAt: dueAtOf(calibration),
      calibrationFits: whyForeign(driver.identity, calibration) ? false : this.fits,
      calibrationWarning: this.warning,
    };
  }

  /** For a board that has just been opened. A simulated one has no port. */
  async load(session: Session, port: string | undefined): Promise<void> {
    this.fits = null;
    this.warning = null;
    useNewestCalibration(session, port === undefined ? undefined : await this.savedFor(port));
  }

  noteCalibrated(): void {
    this.fits = true;
    this.warning = null;
  }

  noteMeasured(status: CalibrationStatus | null | undefined): void {
    this.fits = status?.matches ?? this.fits;
  }

  /** A bench works without a calibration, so a file that cannot be read must not keep it out of use. */
  private async savedFor(port: string): Promise<Calibration | undefined> {
    try {
      return await savedCalibration(port);
    } catch (error) {
      this.warning = `The calibration that was saved for this port cannot be read, and is not used. Calibrate replaces it.\n${messageOf(error)}`;
      return undefined;
    }
  }
}
