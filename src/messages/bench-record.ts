/** A bench in doubt, and what that means for the lots that it has tested. */
import { describeSignal, type Signal } from "../chip/signals.js";
import type { Message } from "../errors/message.js";
import { listOfSerials, type Sentences, utcDay } from "./sentence.js";

export interface DoubtOfLot {
  readonly bench: string;
  readonly at: string;
  /** Its last good check before that. */
  readonly since: string | null;
  readonly parts: number;
  readonly fault: Message;
  readonly excused: readonly string[];
}

/** The code of a fault, which the bench may have taken over from its other name. */
const causeOf = ({ code, params }: Message): string =>
  code === "doubt-on-this-port" ? (params as { fault: Message }).fault.code : code;

const standingAfter = (fault: Message): string =>
  causeOf(fault) === "contact-lost-twice" ? "is in doubt" : "failed its last check";

function excusedSentence(excused: readonly string[]): string {
  if (excused.length === 0) return "";
  const [parts, them] = excused.length === 1 ? ["part", "it"] : ["parts", "them"];
  return (
    ` That may be why ${parts} ${listOfSerials(excused)} failed, which does not count against the supplier. ` +
    `Test ${them} again on a sound bench, with an overrule.`
  );
}

export const BENCH_RECORD = {
  "takes-no-parts": ({ fault }: { fault: Message }, words) =>
    `This bench ${standingAfter(fault)}, and takes no parts until ${words.doctor} passes with ` +
    `${causeOf(fault) === "golden-chip-drifted" ? "its golden" : "a good"} chip.\n${words.say(fault)}`,
  "failed-last-check": ({ fault }: { fault: Message }, words) =>
    `This bench ${standingAfter(fault)}, so a fault may be its own and not the chip's: ${words.say(fault)}`,
  "contact-lost-twice": ({ signal }: { signal: Signal }) =>
    `Two parts in a row failed as a lost contact on ${describeSignal(signal)} would. Look at the socket and that wire.`,
  "doubt-on-this-port": ({ bench, fault }: { bench: string; fault: Message }, words) =>
    `That was as "${bench}": ${words.say(fault)}`,
  "other-name-in-doubt": ({ fault }: { fault: Message }, words) =>
    `The last bench on this port is in doubt. If this is the same one, its results are too. ${words.say(fault)}`,
  "calibrated-under-other-name": ({ bench }: { bench: string }) =>
    `The bench "${bench}" was calibrated on this port. If this is the same one, give that name to use its calibration.`,
  "lot-of-bench-in-doubt": ({ bench, at, since, parts, fault, excused }: DoubtOfLot, words) =>
    `The bench "${bench}" came into doubt on ${utcDay(at)}. It had tested ${parts} of this lot's parts ` +
    `${since === null ? "with no good check on record" : `since its last good check, of ${utcDay(since)}`}. ` +
    `${words.say(fault).replace("\n", " ")}${excusedSentence(excused)}`,
  "bench-record-unread": ({ reason }: { reason: string }) =>
    `The bench's record was not read, so neither its calibration nor its last check is known: ${reason}`,
  "check-not-recorded": ({ reason }: { reason: string }) => `This is not in the bench's record: ${reason}`,
  "no-such-bench": ({ name }: { name: string }, words) =>
    `There is no record of a bench "${name}".${words.listStored("bench")}`,
} satisfies Sentences;
