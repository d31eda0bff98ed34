/** A chip's fingerprint: the few figures by which it is compared with a lot, a reference set or a sheet. */
import { DELAY_NAMES, type Edge } from "../chip/datasheet.js";
import { mean } from "../numbers/arithmetic.js";
import type { ElectricalFigure, ElectricalSignature, Finding, Measurement, Profile } from "../results/records.js";
import type { BenchMarks } from "./benches.js";
import type { TraitValues } from "./traits.js";

/** The interval of a switching capacitance covers the bench's tolerances. About this share of its width is scatter. */
const SCATTER_OF_INTERVAL = 0.08;

/** A lot's medians have these too. */
export interface Fingerprint {
  readonly values: TraitValues;
  /** A leak or a restless supply makes the switching capacitance scatter more. */
  readonly scatterPf?: number;
  /** Absent where there is no one bench. */
  readonly bench?: BenchMarks;
}

/** What a result and a reference part have in common. */
export interface TimedChip {
  readonly measurements: readonly Measurement[];
  readonly profile: Profile;
  readonly correctedProfile?: Profile | null;
  readonly electrical?: readonly ElectricalFigure[];
  readonly signature?: ElectricalSignature | null;
  readonly findings?: readonly Finding[];
}

function dataDelayOf({ measurements }: TimedChip): number | undefined {
  const estimates = measurements.flatMap(({ name, estimateNs }) => (name.startsWith("data-") && estimateNs) || []);
  return estimates.length > 0 ? Math.round(mean(estimates)) : undefined;
}

function valuesOf(chip: TimedChip): TraitValues {
  const { profile, correctedProfile, signature, findings = [] } = chip;
  const { timing } = correctedProfile ?? profile;
  const meanDelay = (edge: Edge): number =>
    Math.round(mean(DELAY_NAMES.filter((name) => name.endsWith(edge)).map((name) => timing[name])));
  // Such a defect has failed the part already, and is no sign of another die.
  const leaks = findings.some(({ kind }) => kind === "supply-current");
  const unspoilt = leaks || findings.some(({ kind }) => kind === "drive") ? undefined : signature;
  return {
    rise: meanDelay("rise"),
    fall: meanDelay("fall"),
    setup: timing.setup,
    switching: leaks ? undefined : signature?.switchingPf,
    source: unspoilt?.sourceMilliamps,
    sink: unspoilt?.sinkMilliamps,
    cutoff: unspoilt?.cutoffVolts,
    data: dataDelayOf(chip),
  };
}

function marksOfBench({ profile, correctedProfile, signature }: TimedChip): BenchMarks {
  const added = DELAY_NAMES.map((name) => profile.timing[name] - (correctedProfile ?? profile).timing[name]);
  return { wiresNs: Math.round(mean(added)), ...signature?.bench };
}

export function fingerprintOf(chip: TimedChip): Required<Fingerprint> {
  const { low = 0, high = 0 } = chip.electrical?.find(({ name }) => name === "switching-capacitance") ?? {};
  const scatterPf = Number((SCATTER_OF_INTERVAL * ((high ?? low) - low)).toFixed(1));
  return { values: valuesOf(chip), scatterPf, bench: marksOfBench(chip) };
}
