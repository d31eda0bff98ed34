/** The fingerprint that one attempt gives of one part. */
import { type Fingerprint, fingerprintOf } from "../../likeness/fingerprint.js";
import type { TestResult } from "../../results/records.js";

export interface PartFingerprint extends Required<Fingerprint> {
  readonly serial: string;
}

interface TestedPart {
  readonly serial: string | null;
  readonly station: string;
  readonly result: TestResult | null;
}

/** Undefined where the part did not work well enough to be timed. */
export function fingerprintOfAttempt({ serial, station, result }: TestedPart): PartFingerprint | undefined {
  if (serial === null || !result || !("profile" in result) || !result.profile || !result.correctedProfile)
    return undefined;
  const { port, calibration, profile } = result;
  const { values, scatterPf, bench } = fingerprintOf({ ...result, profile });
  const place = [station, port, calibration?.matches ? calibration.at : ""].join("\n");
  return { serial, values, scatterPf, bench: { place, ...bench } };
}

export const serialsOf = (fingerprints: readonly PartFingerprint[]): string[] => [
  ...new Set(fingerprints.map(({ serial }) => serial)),
];
