/** Which fingerprints one bench made. A bench that was rewired, recalibrated or fed otherwise counts as another. */

import { DELAY_NAMES } from "../../chip/datasheet.js";
import { mean } from "../../numbers/arithmetic.js";
import type { MeasureResult } from "../../results/records.js";

export interface BenchMarks {
  /** The station, the port and the calibration. */
  readonly place: string;
  /** What the wires were taken to add to a delay. */
  readonly wiresNs: number;
  /** These come with the electrical figures. The last follows the supply. */
  readonly capacitorNf?: number;
  readonly pullUpOhms?: number;
  readonly bandgapShare?: number;
}

/** To take one bench for two only blunts the screening. To take two for one could hold an honest lot. */
const SAME_WITHIN = { capacitorNf: 0.03, pullUpOhms: 0.03, bandgapShare: 0.008 } as const;
const BOARD_FIGURES = Object.keys(SAME_WITHIN) as (keyof typeof SAME_WITHIN)[];
const SAME_WIRES_NS = 8;

export function marksOfBench(station: string, result: MeasureResult): BenchMarks {
  const { port, calibration, profile, correctedProfile, signature } = result;
  const added = DELAY_NAMES.map((name) => (profile?.timing[name] ?? 0) - (correctedProfile?.timing[name] ?? 0));
  return {
    place: [station, port, calibration?.matches ? calibration.at : ""].join("\n"),
    wiresNs: Math.round(mean(added)),
    ...signature?.bench,
  };
}

function isOneBench(one: BenchMarks, other: BenchMarks): boolean {
  if (one.place !== other.place || Math.abs(one.wiresNs - other.wiresNs) > SAME_WIRES_NS) return false;
  return BOARD_FIGURES.every((figure) => {
    const [own, others] = [one[figure], other[figure]];
    return own === undefined || others === undefined || Math.abs(own - others) <= SAME_WITHIN[figure] * others;
  });
}

/** Each bench is known by its first fingerprint that has the board's figures. */
export function byBench<Each extends { readonly bench: BenchMarks }>(fingerprints: readonly Each[]): Each[][] {
  const benches: { marks: BenchMarks; readonly fingerprints: Each[] }[] = [];
  for (const fingerprint of fingerprints) {
    const known = benches.findLast(({ marks }) => isOneBench(fingerprint.bench, marks));
    if (known && known.marks.bandgapShare === undefined) known.marks = fingerprint.bench;
    if (known) known.fingerprints.push(fingerprint);
    else benches.push({ marks: fingerprint.bench, fingerprints: [fingerprint] });
  }
  return benches.map((bench) => bench.fingerprints);
}
