/** A reference set as it enters a comparison. One that is no guide for a chip is none for a lot. */
import { OF_ONE_DIE } from "../../budget/likeness.js";
import { FEWEST_REFERENCES } from "../../checks/reference/compare.js";
import { diesAmong } from "../../checks/reference/one-die.js";
import type { ReferencePart, ReferenceSet } from "../../checks/reference/set.js";
import { byBench } from "../../likeness/benches.js";
import { fingerprintOf } from "../../likeness/fingerprint.js";
import { mediansOf } from "../../likeness/traits.js";
import type { WhyNotCompared } from "../../messages/comparison.js";
import { oddPartOf, partGroupOf } from "./groups.js";
import type { Entry } from "./lot-entry.js";
import type { OddPart, PartGroup } from "./record.js";

export interface ReferenceEntry extends Entry {
  /** The names of the lots that gave it parts. */
  readonly fromLots: ReadonlySet<string>;
}

function groupOf(parts: readonly ReferencePart[]): PartGroup {
  const fingerprints = parts.map(fingerprintOf);
  return partGroupOf(parts.length, fingerprints, mediansOf(fingerprints));
}

function whyNotCompared({ parts }: ReferenceSet, dies: number): WhyNotCompared | null {
  if (dies > 1) return "mixed";
  if (parts.length < FEWEST_REFERENCES) return "too-few-parts";
  // A lot's times are without its wires' share, which would then be taken for a difference between the parts.
  return parts.every(({ correctedProfile }) => correctedProfile) ? null : "times-with-wires";
}

export function entryOfReference(set: ReferenceSet): ReferenceEntry {
  const { name, part, marking = part, simulated, parts } = set;
  const dies = diesAmong(parts);
  const [largest = [], second = []] = dies;
  const hasMain = largest.length > second.length;
  const oddDies = hasMain ? dies.slice(1) : dies;
  const asOdd = (member: ReferencePart): OddPart =>
    oddPartOf(member.serial ?? String(parts.indexOf(member) + 1), fingerprintOf(member));
  const [firstBench, otherBench] = byBench(parts.map(fingerprintOf), OF_ONE_DIE.oneBench);
  return {
    sample: {
      ...{ name, part, marking, simulated, measured: parts.length },
      main: hasMain ? groupOf(largest) : null,
      oddGroups: oddDies.map(groupOf),
      oddParts: oddDies.flat().map(asOdd),
      notCompared: whyNotCompared(set, dies.length),
    },
    bench: otherBench ? undefined : firstBench?.[0]?.bench,
    isElectrical: parts.every(({ signature }) => signature),
    fromLots: new Set(parts.flatMap(({ lot }) => lot ?? [])),
  };
}
