/** The firmware's EARLY and REPLAY commands (docs/protocol.md). */

import { ADC_STEPS, NS_PER_CLOCK } from "../../budget/nominal.js";
import { bitOf, INPUTS, type Input, SEGMENTS, type Segment } from "../../chip/signals.js";
import { SegbenchError } from "../../errors/error.js";
import { message } from "../../messages/message.js";
import { type AtSpeed, type EarlyCycle, type EarlyReading, type Replayed, type Stretch, UNTIMED } from "../at-speed.js";
import type { PinMap } from "../fixture.js";
import { Command, decodeReadings, wide, wideAt } from "./frame.js";
import type { Link } from "./link.js";
import { streamBatches } from "./stream.js";

/** What a replayed cycle takes: at most this much beyond its gap, and no less than the shortest. */
const REPLAY_CLOCKS = { beyondGap: 11, shortest: 24 };
const MISMATCH_SEPTETS = 4;
/** After the list of mismatches: their number, the laps and the supply, in two septets each. */
const COUNT_SEPTETS = 6;

/** The firmware writes and reads port B (D8 to D13), then C (A0 to A5), then D (D2 to D7). */
function portOrderOf(pin = 0): number {
  if (pin < 8) return 2;
  return pin < 14 ? 0 : 1;
}

function malformed(command: string): SegbenchError {
  return new SegbenchError("link", message("answer-of-wrong-length", { command }));
}

export class NativeAtSpeed implements AtSpeed {
  private readonly pins: PinMap;
  private readonly readyLink: () => Link;

  /** `readyLink` gives the current session, with the firmware set to its usual waits. */
  constructor(pins: PinMap, readyLink: () => Link) {
    this.pins = pins;
    this.readyLink = readyLink;
  }

  skewClocks(input: Input, segment: Segment): number {
    const writtenBeforeLast = 2 - portOrderOf(this.pins.inputs[INPUTS.indexOf(input)]);
    return writtenBeforeLast + portOrderOf(this.pins.segments[SEGMENTS.indexOf(segment)]);
  }

  readonly readEarly: AtSpeed["readEarly"] = (cycles, onReadings, { alsoSettled, signal }) => {
    const link = this.readyLink();
    const send = async (batch: readonly EarlyCycle[]): Promise<EarlyReading[]> => {
      const payload = [Number(alsoSettled), ...batch.flatMap(({ vector, gap }) => [vector, gap])];
      const readings = decodeReadings((await link.request(Command.early, payload)).body);
      let taken = 0;
      const takeIf = (isThere: boolean): number | undefined => (isThere ? readings[taken++] : undefined);
      const read = batch.map(({ gap }) => ({ early: takeIf(gap !== UNTIMED), settled: takeIf(alsoSettled) }));
      if (taken !== readings.length) throw malformed(Command.early);
      return read;
    };
    return streamBatches(link, cycles.length, {
      batchSize: () => (link.batch - 1) >> 1,
      send: (from, to) => send(cycles.slice(from, to)),
      onAnswer: onReadings,
      signal,
    });
  };

  async replay({ start, vectors, expected }: Stretch, laps: number, gap: number): Promise<Replayed> {
    const steps = vectors.flatMap((vector, step) => {
      const changed = vector ^ (vectors[step - 1] ?? start);
      return [INPUTS.findIndex((input) => bitOf(input) === changed), expected[step] ?? 0];
    });
    const cycleNs = Math.max(REPLAY_CLOCKS.shortest, gap + REPLAY_CLOCKS.beyondGap) * NS_PER_CLOCK;
    const busyMs = (laps * vectors.length * cycleNs) / 1e6;
    const { payload } = await this.readyLink().request(Command.replay, [start, gap, ...wide(laps), ...steps], busyMs);

    const countsAt = payload.length - COUNT_SEPTETS;
    if (countsAt < 0 || countsAt % MISMATCH_SEPTETS) throw malformed(Command.replay);
    const mismatches = Array.from({ length: countsAt / MISMATCH_SEPTETS }, (_, index) => {
      const at = index * MISMATCH_SEPTETS;
      const [step = 0, levels = 0] = payload.subarray(at + 2);
      return { cycle: wideAt(payload, at) * vectors.length + step, levels };
    });
    return {
      mismatches,
      mismatchCount: wideAt(payload, countsAt),
      cycles: wideAt(payload, countsAt + 2) * vectors.length,
      supplyShare: this.pins.sense === undefined ? undefined : wideAt(payload, countsAt + 4) / (ADC_STEPS - 1),
    };
  }
}
