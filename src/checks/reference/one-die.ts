/** Whether the parts of a reference set, and a chip beside them, are of one die. */

import { OF_ONE_PROCESS, WITHIN_CORNERS } from "../../budget/likeness.js";
import type { Message } from "../../errors/message.js";
import { byBench } from "../../likeness/benches.js";
import { fingerprintOf, type TimedChip } from "../../likeness/fingerprint.js";
import { groupsAmong } from "../../likeness/groups.js";
import { message } from "../../messages/message.js";
import { compareWithParts, differencesIn } from "./comparisons.js";
import type { ReferencePart, ReferenceSet } from "./set.js";

/** The largest first. Two groups are further apart than the corners of one process. */
export function diesAmong(parts: readonly ReferencePart[]): ReferencePart[][] {
  const fingerprints = parts.map((part) => ({ ...fingerprintOf(part), part }));
  const groups = groupsAmong(byBench(fingerprints, OF_ONE_PROCESS.oneBench), OF_ONE_PROCESS);
  return groups.map((group) => [...group].map(({ part }) => part)).sort((one, other) => other.length - one.length);
}

/** What to say of a set whose parts are of several dies. Undefined for any other. */
export function mixtureIn({ name, parts }: ReferenceSet): Message | undefined {
  const [main = [], second] = diesAmong(parts);
  if (!second) return undefined;
  const usual = new Set(second.length < main.length ? main : []);
  const members = parts.flatMap((part, index) => (usual.has(part) ? [] : index + 1));
  return message("references-mixed", { set: name, members, hasMainGroup: usual.size > 0 });
}

/** What to say of a set that can tell dies apart by their timing alone. Undefined for any other. */
export function lackOfElectricalIn({ name, parts }: ReferenceSet): Message | undefined {
  return parts.some(({ signature }) => signature) ? undefined : message("references-lack-electrical", { set: name });
}

export function isWithinProcess(chip: TimedChip, parts: readonly ReferencePart[]): boolean {
  return differencesIn(compareWithParts(chip, parts, WITHIN_CORNERS)).length === 0;
}
