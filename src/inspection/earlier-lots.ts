/** A screened lot against its supplier's earlier ones. Makers change dies too, so a difference holds nothing. */
import { OF_ONE_DIE, WITHIN_CORNERS } from "../budget/likeness.js";
import { areAlike, widestDifference } from "../likeness/distance.js";
import type { Fingerprint } from "../likeness/fingerprint.js";
import { message } from "../messages/message.js";
import { isSampleDrawn } from "./disposition.js";
import type { LotStatus } from "./lot.js";
import { FEWEST_SCREENED } from "./rules.js";
import { strayIn } from "./screening/findings.js";

const MOST_EARLIER_LOTS = 20;

/** Of a supplier's lots of one part, in order: the names of those that a lot opened now may come to be compared with. */
export function earlierLotsAmong(ofSource: readonly LotStatus[]): string[] {
  const mayServe = ({ tests, verdict }: LotStatus): boolean =>
    tests.includes("screen") && (verdict === "accepted" || verdict === "undecided");
  return ofSource
    .filter(mayServe)
    .slice(-MOST_EARLIER_LOTS)
    .map(({ lot }) => lot);
}

/** That of its main group, once there are parts enough. */
function fingerprintOfLot(status: LotStatus): Fingerprint | undefined {
  const { parts = 0, groups: [main] = [] } = status.screening ?? {};
  return main && (parts >= FEWEST_SCREENED || isSampleDrawn(status))
    ? { values: main.medians, bench: main.bench }
    : undefined;
}

/** `earlier` are the lots that it was opened with, as they stand now, and the oldest first. */
export function comparedWithEarlier(status: LotStatus, earlier: readonly LotStatus[]): LotStatus {
  const own = fingerprintOfLot(status);
  if (!own) return status;
  const guides = earlier.filter((other) => other.verdict === "accepted" && other.simulated === status.simulated);
  const unlike = guides.flatMap((other) => {
    const known = fingerprintOfLot(other);
    const difference = known && widestDifference(own, known, OF_ONE_DIE);
    return difference && difference.distance > 1 ? { name: other.lot, known, difference } : [];
  });
  const latest = unlike.at(-1);
  if (!latest) return status;
  const unlikeEarlier = unlike.map(({ name }) => name);
  const said = message("unlike-earlier-lots", {
    lots: unlikeEarlier,
    likeLots: guides.length - unlike.length,
    difference: strayIn(latest.difference),
    isWithinProcess: unlike.every(({ known }) => areAlike(own, known, WITHIN_CORNERS)),
  });
  return {
    ...status,
    unlikeEarlier,
    cautions: [said, ...status.cautions],
    warnings: [said.message, ...status.warnings],
  };
}
