/** Which fingerprints one bench made. A bench that was rewired, recalibrated or fed otherwise counts as another. */

import type { BenchTolerance } from "../budget/likeness.js";

export interface BenchMarks {
  /** In a lot: the station, the port and the calibration. */
  readonly place?: string;
  /** What the wires were taken to add to a delay. */
  readonly wiresNs: number;
  /** These come with the electrical figures. The last follows the supply. */
  readonly capacitorNf?: number;
  readonly pullUpOhms?: number;
  readonly bandgapShare?: number;
}

const BOARD_FIGURES = ["capacitorNf", "pullUpOhms", "bandgapShare"] as const;

/** To take one bench for two only blunts a comparison. To take two for one could blame an honest part. */
export function isOneBench(
  one: BenchMarks | undefined,
  other: BenchMarks | undefined,
  within: BenchTolerance,
): boolean {
  if (!one || !other || one.place !== other.place) return false;
  const agreesIn = (figure: (typeof BOARD_FIGURES)[number]): boolean => {
    const [own, others] = [one[figure], other[figure]];
    return own === undefined || others === undefined || Math.abs(own - others) <= within[figure] * others;
  };
  return Math.abs(one.wiresNs - other.wiresNs) <= within.wiresNs && BOARD_FIGURES.every(agreesIn);
}

/** Each bench is known by its first fingerprint that has the board's figures. */
export function byBench<Each extends { readonly bench: BenchMarks }>(
  fingerprints: readonly Each[],
  within: BenchTolerance,
): Each[][] {
  const benches: { marks: BenchMarks; readonly fingerprints: Each[] }[] = [];
  for (const fingerprint of fingerprints) {
    const known = benches.findLast(({ marks }) => isOneBench(fingerprint.bench, marks, within));
    if (known && known.marks.bandgapShare === undefined) known.marks = fingerprint.bench;
    if (known) known.fingerprints.push(fingerprint);
    else benches.push({ marks: fingerprint.bench, fingerprints: [fingerprint] });
  }
  return benches.map((bench) => bench.fingerprints);
}
