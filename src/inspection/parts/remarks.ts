/** What is known against a part that is kept all the same. Whoever has only the keep list must still learn of it. */
import { TRAITS } from "../../likeness/traits.js";
import type { LotStatus } from "../lot.js";
import type { Outlier } from "../screening/record.js";
import { errorsSinceResult, type PartEvidence } from "./evidence.js";

function figureOf({ trait, value, median }: Outlier): string {
  const { label, unit } = TRAITS[trait];
  return `its ${label} is ${value} ${unit}, against a median of ${median} ${unit}`;
}

const bySerial = (outliers: readonly Outlier[] = []): Map<string, Outlier> =>
  new Map(outliers.map((outlier) => [outlier.serial, outlier]));

/** Gives the function that remarks on each such part of the lot. */
export function remarker(status: LotStatus): (serial: string, evidence: PartEvidence) => string[] {
  const outliers = bySerial(status.screening?.outliers);
  const aloneOnBench = bySerial(status.screening?.aloneOnBench);
  const unrepeated = new Set(status.unrepeated);
  return (serial, evidence) => {
    const [outlier, alone] = [outliers.get(serial), aloneOnBench.get(serial)];
    const overrule = evidence.setbacks.findLast((each) => each.overrule !== null)?.overrule;
    return [
      unrepeated.has(serial) && "it once gave wrong readings that did not repeat",
      outlier && `it is an outlier: ${figureOf(outlier)}`,
      alone && `it may be odd: ${figureOf(alone)}, but it had another bench or calibration than the others`,
      overrule && `its failure was overruled: ${overrule}`,
      evidence.setbacks.findLast(({ resemblance }) => resemblance)?.resemblance?.message,
      errorsSinceResult(evidence).includes("empty-socket") && "a later test found no chip, as it would with a dead one",
      status.benchesInDoubt.length > 0 && "a bench that tested this lot is in doubt, so its pass may be wrong",
    ].flatMap((remark) => remark || []);
  };
}
