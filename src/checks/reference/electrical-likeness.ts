/** Whether a chip's switching capacitance and drive are like those of known-good parts. Leakage plays no part. */

import { message } from "../../messages/message.js";
import { mean, toThreeFigures } from "../../numbers/arithmetic.js";
import { spanOf } from "../../numbers/bounds.js";
import type { ElectricalComparison, ElectricalFigure, ElectricalSignature, Finding } from "../../results/records.js";
import { figureRow } from "../table.js";

/**
 * How many times more or less than the references' mean a chip may have. Honest parts spread by ±15% in capacitance and
 * by ±20% in drive, and the references may all lie at the other end of that: factors of 1.35 and 1.5. The rest is for
 * the measurement. Between two benches their resistors' tolerances come on top, and they weigh most on the sink current.
 */
const COMPARED = [
  { name: "switching-capacitance", field: "switchingPf", sameBench: 1.47, otherBench: 1.65 },
  { name: "source-current", field: "sourceMilliamps", sameBench: 1.62, otherBench: 2.4 },
  { name: "sink-current", field: "sinkMilliamps", sameBench: 2.5, otherBench: 6 },
] as const;
/** References that scatter further than that widen the margin, to this much beyond the outermost. */
const BEYOND_OUTERMOST = 1.1;
/**
 * Two measurements of one bench agree this closely, and those of two benches hardly ever do in all their figures.
 * The pull-up's margin is the widest, since some stored sets have that figure 5% low.
 */
const SAME_BENCH_WITHIN = { capacitorNf: 0.03, pullUpOhms: 0.07, bandgapShare: 0.03 };

export function isSameBench(one: ElectricalSignature, other: ElectricalSignature): boolean {
  return (["capacitorNf", "pullUpOhms", "bandgapShare"] as const).every(
    (figure) => Math.abs(one.bench[figure] - other.bench[figure]) <= SAME_BENCH_WITHIN[figure] * other.bench[figure],
  );
}

/** A figure is compared where the suspect and at least `fewest` references have it. */
export function compareSignatures(
  suspect: ElectricalSignature,
  references: readonly ElectricalSignature[],
  fewest: number,
): ElectricalComparison[] {
  const bench = references.every((reference) => isSameBench(suspect, reference)) ? "sameBench" : "otherBench";
  return COMPARED.flatMap((figure): ElectricalComparison[] => {
    const value = suspect[figure.field];
    const values = references.flatMap((reference) => reference[figure.field] ?? []);
    if (value === undefined || values.length < fewest) return [];
    const { low, high } = spanOf(values);
    const allowedLow = toThreeFigures(Math.min(mean(values) / figure[bench], low / BEYOND_OUTERMOST));
    const allowedHigh = toThreeFigures(Math.max(mean(values) * figure[bench], high * BEYOND_OUTERMOST));
    const { name } = figure;
    const matches = value >= allowedLow && value <= allowedHigh;
    return [
      {
        name,
        unit: figureRow(name)?.unit as ElectricalFigure["unit"],
        suspect: value,
        referenceLow: low,
        referenceHigh: high,
        allowedLow,
        allowedHigh,
        matches,
      },
    ];
  });
}

export function electricalDifference(comparison: ElectricalComparison): Finding {
  const { name, unit, suspect, referenceLow, referenceHigh, allowedLow, allowedHigh } = comparison;
  const references = { low: referenceLow, high: referenceHigh };
  const allowed = { low: allowedLow, high: allowedHigh };
  return {
    kind: figureRow(name)?.kind ?? "unexplained",
    signals: [],
    ...message("figure-unlike-references", { name, unit, suspect, references, allowed }),
  };
}
