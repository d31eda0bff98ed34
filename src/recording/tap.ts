/** A driver whose every answer goes through a tap, which may note it down or give it from a recording. */
import { createHash } from "node:crypto";
import type { Input, Segment } from "../chip/signals.js";
import type { AtSpeed } from "../hardware/at-speed.js";
import type { Driver } from "../hardware/driver.js";

/** `ask` puts the question to the real bench. */
export interface Tap {
  atOnce<Answer>(question: string, ask: () => Answer): Answer;
  later<Answer>(question: string, ask: () => Promise<Answer>): Promise<Answer>;
  /** For an answer that comes in pieces, and may end in an error after some of them. */
  inPieces<Item>(
    question: string,
    onItems: (items: ArrayLike<Item>) => void,
    ask: (onItems: (items: ArrayLike<Item>) => void) => Promise<void>,
  ): Promise<void>;
}

const DIGEST_CHARACTERS = 10;

/** A call's name, and a digest of what it was given. */
function questionOf(call: string, ...given: readonly unknown[]): string {
  if (given.length === 0) return call;
  const digest = createHash("sha256");
  for (const each of given) digest.update(each instanceof Uint8Array ? each : JSON.stringify([each]));
  return `${call} ${digest.digest("base64url").slice(0, DIGEST_CHARACTERS)}`;
}

function tapped<Given extends unknown[], Answer>(
  tap: Tap,
  call: string,
  ask: (...given: Given) => Promise<Answer>,
): (...given: Given) => Promise<Answer> {
  return (...given) => tap.later(questionOf(call, ...given), () => ask(...given));
}

function tappedAtSpeed(atSpeed: AtSpeed, tap: Tap): AtSpeed {
  // It follows from the wiring, and is asked for every cycle.
  const skews = new Map<string, number>();
  const skewClocks = (input: Input, segment: Segment): number => {
    const question = `skewClocks ${input} ${segment}`;
    const skew = skews.get(question) ?? tap.atOnce(question, () => atSpeed.skewClocks(input, segment));
    skews.set(question, skew);
    return skew;
  };
  return {
    skewClocks,
    replay: tapped(tap, "replay", atSpeed.replay.bind(atSpeed)),
    readEarly: (cycles, onReadings, options) =>
      tap.inPieces<Parameters<typeof onReadings>[0][number]>(
        questionOf("readEarly", cycles, options.alsoSettled),
        (readings) => onReadings(Array.from(readings)),
        (onItems) => atSpeed.readEarly(cycles, onItems, options),
      ),
  };
}

export function tappedDriver(driver: Driver, tap: Tap): Driver {
  const { identity, defaultSuite, blindSpots, canClimb, calibration, mostLinePf, hasChecksums } = driver;
  const { sampleTiming, probe, atSpeed, readSegmentVolts, audit } = driver;
  return {
    ...{ identity, defaultSuite, blindSpots, canClimb, calibration, mostLinePf, hasChecksums },
    sampleTiming: sampleTiming && tapped(tap, "sampleTiming", sampleTiming),
    probe: probe && tapped(tap, "probe", probe),
    atSpeed: atSpeed && tappedAtSpeed(atSpeed, tap),
    readSegmentVolts: readSegmentVolts && tapped(tap, "readSegmentVolts", readSegmentVolts),
    audit: audit && tapped(tap, "audit", audit),
    get baud() {
      return tap.atOnce("baud", () => driver.baud);
    },
    now: () => tap.atOnce("now", () => driver.now()),
    timestamp: () => tap.atOnce("timestamp", () => driver.timestamp()),
    rest: tapped(tap, "rest", (ms) => driver.rest(ms)),
    powerUp: tapped(tap, "powerUp", () => driver.powerUp()),
    powerDown: tapped(tap, "powerDown", () => driver.powerDown()),
    readSupply: tapped(tap, "readSupply", () => driver.readSupply()),
    surveyLink: tapped(tap, "surveyLink", () => driver.surveyLink()),
    apply: (vectors, onReadings, options = {}) =>
      tap.inPieces<number>(
        questionOf("apply", vectors, options.tellUndriven, options.extraSettleUs),
        (readings) => onReadings(Uint16Array.from(readings)),
        (onItems) => driver.apply(vectors, onItems, options),
      ),
    // No test goes by what these answer.
    allowForDelay: (limitNs) => driver.allowForDelay(limitNs),
    wake: () => driver.wake(),
    takeButtonPress: () => driver.takeButtonPress(),
    showVerdict: (verdict) => driver.showVerdict(verdict),
    close: () => driver.close(),
  };
}
