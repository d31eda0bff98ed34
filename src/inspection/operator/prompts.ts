/** What the operator is asked to do next, while no question is open and no test runs. */
import type { Prompt } from "./events.js";
import type { LastPart } from "./last-part.js";

export interface Situation {
  readonly last: LastPart | undefined;
  readonly waitingSerial: string | undefined;
  readonly needsReseating: boolean;
  readonly isSampleComplete: boolean;
}

export function nextStep({ last, waitingSerial, needsReseating, isSampleComplete }: Situation): Omit<Prompt, "id"> {
  const settle = last?.outcome === "unsettled" && `part ${last.serial}: retest it, or fail it by hand.`;
  if (needsReseating) {
    const part = waitingSerial === undefined ? "the part" : `part ${waitingSerial}`;
    return { kind: "reseat", text: `Reseat ${part}, and test it again.` };
  }
  if (waitingSerial !== undefined) return { kind: "insert", text: `Insert part ${waitingSerial}.` };
  if (!isSampleComplete)
    return { kind: "insert", text: settle ? `Insert a part, or settle ${settle}` : "Insert a part." };
  return settle ? { kind: "insert", text: `Settle ${settle}` } : { kind: "complete", text: "The sample is complete." };
}
