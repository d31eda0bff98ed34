/** Takes a part's traits from one attempt. */
import { DELAY_NAMES, type DelayName } from "../../chip/datasheet.js";
import { mean } from "../../numbers/arithmetic.js";
import type { MeasureResult } from "../../results/records.js";
import type { Attempt } from "../lot.js";
import { marksOfBench } from "./benches.js";
import type { Fingerprint, TraitValues } from "./traits.js";

/** The interval of a switching capacitance covers the bench's tolerances. About this share of its width is scatter. */
const SCATTER_OF_INTERVAL = 0.08;

function valuesOf({ correctedProfile, signature, findings }: MeasureResult): TraitValues {
  const meanDelay = (edge: string): number | undefined => {
    const names = DELAY_NAMES.filter((name: DelayName) => name.endsWith(edge));
    return correctedProfile ? Math.round(mean(names.map((name) => correctedProfile.timing[name]))) : undefined;
  };
  // Such a defect has failed the part already, and is no sign of another die.
  const hasDefect = findings.some(({ kind }) => kind === "drive" || kind === "supply-current");
  return {
    rise: meanDelay("rise"),
    fall: meanDelay("fall"),
    setup: correctedProfile?.timing.setup,
    switching: findings.some(({ kind }) => kind === "supply-current") ? undefined : signature?.switchingPf,
    source: hasDefect ? undefined : signature?.sourceMilliamps,
    sink: hasDefect ? undefined : signature?.sinkMilliamps,
  };
}

/** Undefined where the part did not work well enough to be timed. */
export function fingerprintOf({ serial, station, result }: Attempt): Fingerprint | undefined {
  if (serial === null || !result || !("correctedProfile" in result) || !result.correctedProfile) return undefined;
  const measured = result as MeasureResult;
  const { low = 0, high = 0 } = measured.electrical.find(({ name }) => name === "switching-capacitance") ?? {};
  const scatterPf = Number((SCATTER_OF_INTERVAL * ((high ?? low) - low)).toFixed(1));
  return { serial, values: valuesOf(measured), scatterPf, bench: marksOfBench(station, measured) };
}
