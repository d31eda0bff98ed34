/** For `run --at-speed`: applies vectors as a driver does, but takes each reading as soon as the sheet allows. */

import { type Reading, segmentsIn, UNKNOWN } from "../../chip/signals.js";
import type { AtSpeed, EarlyReading } from "../../hardware/at-speed.js";
import type { Driver } from "../../hardware/driver.js";
import { message } from "../../messages/message.js";
import type { Finding } from "../../results/records.js";
import { keyOf } from "../../vectors/stretches.js";
import { type Change, followChanges, MOST_SUSPECTS, segmentsNotArrived } from "./changes.js";
import type { Deadlines } from "./deadlines.js";

export class EarlyReader {
  /** The first of the changes that were right in the end, but late. */
  readonly suspects = new Map<number, Change>();
  /** Whether any reading was still wrong after the usual wait. */
  hasWrongReadings = false;
  private lateSegments = 0;
  private readonly atSpeed: AtSpeed;
  private readonly deadlines: Deadlines;
  private readonly changeTo = followChanges();

  constructor(atSpeed: AtSpeed, deadlines: Deadlines) {
    this.atSpeed = atSpeed;
    this.deadlines = deadlines;
  }

  readonly apply: Driver["apply"] = (vectors, onReadings, { signal } = {}) => {
    const changes = Array.from(vectors, (vector) => this.deadlines.limitedPartOf(this.changeTo(vector)));
    const cycles = changes.map((change) => ({
      vector: change.to,
      gap: this.deadlines.latestGap(change, "failingGap", this.atSpeed),
    }));
    let next = 0;
    const handOver = (readings: EarlyReading[]): void =>
      onReadings(Uint16Array.from(readings, (reading) => this.observed(changes[next++] as Change, reading)));
    return this.atSpeed.readEarly(cycles, handOver, { alsoSettled: true, signal });
  };

  /** For late cycles that cannot be timed, because they change several inputs or are late only now and then. */
  untimedFinding(): Finding {
    const signals = segmentsIn(this.lateSegments);
    return { kind: "timing", signals, ...message("late-at-speed", { segments: signals }) };
  }

  private observed(change: Change, { early, settled = 0 }: EarlyReading): Reading {
    if (change.expected !== UNKNOWN && settled !== change.expected) this.hasWrongReadings = true;
    if (settled !== change.expected || early === undefined) return settled;
    const late = segmentsNotArrived(change, early);
    this.lateSegments |= late;
    if (late && this.suspects.size < MOST_SUSPECTS) this.suspects.set(keyOf(change), change);
    return settled ^ late;
  }
}
