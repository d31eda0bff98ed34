/** A comparison's lots and figures in words, for a terminal, its page and the station alike. */
import type { ComparedTrait } from "../budget/likeness.js";
import type { ComparedLot, Sample } from "../inspection/comparison/record.js";
import { COMPARED_TRAITS } from "../likeness/traits.js";
import { describeAction } from "./decision-text.js";

/** In UTC. */
export const dayOf = (time: string): string => time.slice(0, 10);

export function dispositionOf({ disposition, isHeld, decision }: ComparedLot): string {
  const words = [isHeld ? "held" : disposition, ...(decision ? [describeAction(decision)] : [])];
  return [...new Set(words)].join(", ");
}

/** Those that any of them has. */
export function figuresAmong(samples: readonly Sample[]): ComparedTrait[] {
  const groups = samples.flatMap(({ main, oddGroups }) => (main ? [main, ...oddGroups] : oddGroups));
  return COMPARED_TRAITS.filter((trait) => groups.some(({ figures }) => figures[trait]));
}

export function remarksOn({ oddParts, notCompared }: Sample): string[] {
  return [...(oddParts.length > 0 ? ["mixed"] : []), ...(notCompared ? ["not compared"] : [])];
}
