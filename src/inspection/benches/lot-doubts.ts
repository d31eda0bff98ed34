/** What a lot is told of its benches, and the doubts that are left of that. They warn, and change no verdict. */
import type { DoubtOfLot } from "../../messages/bench-record.js";

interface Raised extends DoubtOfLot {
  readonly event: "raised";
  readonly benchKey: string;
  /** With the bench's key, it tells one spell of doubt from the next. */
  readonly sinceAttemptId: number;
  /** A good check lifts such a doubt, once the failures that it may explain have been tested again. */
  readonly onlySuspects: boolean;
}

export type DoubtEvent =
  | Raised
  | { readonly event: "checked"; readonly benchKey: string }
  /** A part whose failure was excused has failed again, or its failure was overruled. */
  | { readonly event: "retested"; readonly serial: string };

type Doubt = Raised & { readonly isCheckedSince: boolean };

/** A second failed check of one spell is told only if it excuses more parts, or finds a fault where the first suspected one. */
function withRaised(doubts: readonly Doubt[], raised: Raised): Doubt[] {
  const ofSpell = doubts.filter(
    (each) => each.benchKey === raised.benchKey && each.sinceAttemptId === raised.sinceAttemptId,
  );
  const [first] = ofSpell;
  const newlyExcused = raised.excused.filter((serial) => !excusedIn(ofSpell).includes(serial));
  if (!first || (newlyExcused.length > 0 && !first.onlySuspects))
    return [...doubts, { ...raised, excused: newlyExcused, isCheckedSince: false }];
  const telling = first.onlySuspects && !raised.onlySuspects ? raised : first;
  const merged = {
    ...telling,
    parts: raised.parts,
    excused: [...first.excused, ...newlyExcused],
    isCheckedSince: false,
  };
  return doubts.map((each) => (each === first ? merged : each));
}

function doubtsAfter(doubts: readonly Doubt[], told: DoubtEvent): Doubt[] {
  if (told.event === "raised") return withRaised(doubts, told);
  if (told.event === "checked")
    return doubts.map((doubt) => (doubt.benchKey === told.benchKey ? { ...doubt, isCheckedSince: true } : doubt));
  return doubts.map((doubt) => ({ ...doubt, excused: doubt.excused.filter((serial) => serial !== told.serial) }));
}

/** `events` are in order. With `benchKey`, only the doubts of that bench. */
export function standingDoubts(events: readonly DoubtEvent[], benchKey?: string): DoubtOfLot[] {
  return events
    .reduce(doubtsAfter, [])
    .filter((doubt) => !(doubt.onlySuspects && doubt.isCheckedSince && doubt.excused.length === 0))
    .filter((doubt) => benchKey === undefined || doubt.benchKey === benchKey)
    .map(({ bench, at, since, parts, fault, excused }) => ({ bench, at, since, parts, fault, excused }));
}

export function excusedIn(doubts: readonly DoubtOfLot[]): string[] {
  return [...new Set(doubts.flatMap(({ excused }) => excused))];
}
