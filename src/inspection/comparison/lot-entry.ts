/** A lot as it enters a comparison: sorted into groups as screening does it, whether it was screened or not. */
import type { BenchMarks } from "../../likeness/benches.js";
import type { WhyNotCompared } from "../../messages/comparison.js";
import type { Lot, LotSnapshot } from "../lot.js";
import { FEWEST_SCREENED, screeningRulesFor } from "../rules.js";
import { fingerprintOfAttempt, type PartFingerprint } from "../screening/fingerprint.js";
import { isTie, rankedGroups, screen } from "../screening/screening.js";
import { oddPartOf, partGroupOf } from "./groups.js";
import type { ComparedLot, Sample } from "./record.js";

/** A sample, with what tells its bench. */
export interface Entry<Kind extends Sample = Sample> {
  readonly sample: Kind;
  /** Absent where it was measured on several. */
  readonly bench?: BenchMarks;
  /** The station, the port and the calibration. A reference set keeps none. */
  readonly place?: string;
  /** Whether the electrical tests were made, which measure the board too. */
  readonly isElectrical: boolean;
}

export interface LotEntry extends Entry<ComparedLot> {
  readonly isScreened: boolean;
  readonly isUnlikeMarking: boolean;
}

type Grouped = Pick<Sample, "measured" | "main" | "oddGroups" | "oddParts"> & Pick<Entry, "bench">;

const NO_FIGURES: Grouped = { measured: 0, main: null, oddGroups: [], oddParts: [] };

async function fingerprintsOf({ lot, status, attempts }: LotSnapshot): Promise<PartFingerprint[]> {
  const fingerprints: PartFingerprint[] = [];
  if (status.verdict === "void" || !lot.timing) return fingerprints;
  for await (const attempt of attempts()) {
    const fingerprint = fingerprintOfAttempt(attempt);
    if (fingerprint) fingerprints.push(fingerprint);
  }
  return fingerprints;
}

function grouped({ markedPart, rules, plan }: Lot, fingerprints: readonly PartFingerprint[]): Grouped {
  if (fingerprints.length === 0) return NO_FIGURES;
  const ownRules = rules.screening ?? screeningRulesFor(plan.sampleSize);
  const seen = screen(markedPart, ownRules, fingerprints);
  const ranked = rankedGroups(markedPart, ownRules, fingerprints);
  const groups = ranked.map((group) => partGroupOf(group.parts, group.fingerprints, group.medians));
  const [first, second] = ranked;
  const firstOdd = first && isTie(first, second) ? 0 : 1;
  const odd = ranked.slice(firstOdd).flatMap((group) => group.fingerprints);
  const oncePerPart = new Map(odd.map((fingerprint) => [fingerprint.serial, fingerprint]));
  return {
    measured: seen.parts,
    main: firstOdd === 0 ? null : (groups[0] ?? null),
    oddGroups: groups.slice(firstOdd),
    oddParts: [...oncePerPart].map(([serial, fingerprint]) => oddPartOf(serial, fingerprint)),
    bench: seen.groups[0]?.bench,
  };
}

function whyNotCompared({ lot, status }: LotSnapshot, { measured, main }: Grouped): WhyNotCompared | null {
  if (status.verdict === "void") return "void";
  if (measured === 0) return lot.timing ? "no-figures" : "not-timed";
  if (status.benchesInDoubt.length > 0) return "bench-in-doubt";
  if (measured < FEWEST_SCREENED) return "too-few-parts";
  if (!main) return "no-main-group";
  return main.parts < FEWEST_SCREENED ? "too-few-alike" : null;
}

/** It reads the lot's attempts once, and holds only their fingerprints meanwhile. */
export async function entryOfLot(snapshot: LotSnapshot): Promise<LotEntry> {
  const { lot, status } = snapshot;
  const fingerprints = await fingerprintsOf(snapshot);
  const { bench, ...groups } = grouped(lot, fingerprints);
  const { part, marking, simulated, supplier, dateCode, openedAt, tested, failed, decision } = status;
  const sample: ComparedLot = {
    ...{ name: lot.name, part, marking, simulated, supplier, dateCode, openedAt, tested, failed, decision },
    disposition: status.verdict,
    isHeld: status.holds.length > 0,
    ...groups,
    notCompared: whyNotCompared(snapshot, groups),
  };
  return {
    sample,
    bench,
    place: fingerprints[0]?.bench.place,
    isElectrical: lot.electrical,
    isScreened: lot.screen,
    isUnlikeMarking: sample.notCompared === null && Boolean(status.screening?.unlike),
  };
}
