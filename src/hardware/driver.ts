/** What a driver offers. Nothing above this folder knows which one it has. */

import type { Input, Segment, Vector } from "../chip/signals.js";
import { SegbenchError } from "../errors/error.js";
import { message } from "../messages/message.js";
import type { AtSpeed } from "./at-speed.js";
import type { Calibration } from "./calibration.js";
import type { Fixture } from "./fixture.js";
import type { Probe } from "./probe.js";

export type DriverName = "native" | "firmata";

/** Goes into every result. */
export interface BenchIdentity {
  readonly simulated: boolean;
  readonly driver: DriverName;
  readonly firmware: string;
  readonly port: string;
  /** Absent from what 0.3.0 or earlier stored. */
  readonly benchName?: string;
  /** The wiring, without its calibration. */
  readonly fixture: Fixture;
}

export interface ApplyOptions {
  /** Tell 0 and 1 from Z on every line, even where the driver finds that slow. */
  readonly tellUndriven?: boolean;
  /** Wait this much longer after each step of a vector. */
  readonly extraSettleUs?: number;
  readonly signal?: AbortSignal;
}

/** One input toggles. An exact number of clocks later another does, or the segments are read. */
export interface Experiment {
  /** Applied first, as ordinary cycles. */
  readonly setupVectors: readonly [Vector, Vector, Vector];
  readonly first: Input;
  /** After a second input, the segments are read once they have settled. */
  readonly second: Input | "read";
}

/** Returns the segment levels of `repeats` shots for each gap in turn. Gaps are in clocks. */
export type SampleTiming = (
  experiment: Experiment,
  gaps: readonly number[],
  repeats: number,
  extraSettleUs: number,
) => Promise<number[]>;

export interface RateTrial {
  readonly baud: number;
  readonly sent: number;
  readonly intact: number;
  /** Whether the adapter carried the longest run of answers that a chip can cause. Absent where that was not tried. */
  readonly carriesLongest?: boolean;
}

export interface Driver {
  readonly identity: BenchIdentity;
  readonly baud: number;
  /** The suite that takes about a second. */
  readonly defaultSuite: "quick" | "standard";
  /** What this driver cannot test, by the name of the check. */
  readonly blindSpots?: Readonly<Record<string, string>>;
  /** Only where the board can time its pins. */
  readonly sampleTiming?: SampleTiming;
  /** Only where the board can work single lines, for the analog measurements. */
  readonly probe?: Probe;
  /** Whether `probe` has the step that finds an input's threshold. */
  readonly canClimb?: boolean;
  /** Only where the board can read early and replay. */
  readonly atSpeed?: AtSpeed;
  /** Where the board can do it: the voltage of a segment on an analog pin, with only the other segments pulled up. */
  readonly readSegmentVolts?: (segment: Segment) => Promise<number>;
  /** From the fixture file, or from calibrating this bench since. */
  calibration?: Calibration;
  /** Aborts when the board is unplugged. Absent where the port is not ours. */
  readonly gone?: AbortSignal;
  /** How often it has begun a new session between tests, after a reset or a lost link. Absent where it cannot. */
  readonly sessionsLost?: number;
  /** The most capacitance that a line may have, if no good part is to fail the functional test. */
  readonly mostLinePf: number;
  /** Without checksums, a wrong reading may be the link's doing, and counts only if it repeats. */
  readonly hasChecksums: boolean;
  /** Only on a link without checksums: throws unless every pin is as it was set. */
  readonly audit?: () => Promise<void>;

  /** Milliseconds on the board's clock. */
  now(): number;
  /** The date and time, in ISO form. It is asked of the driver so that a replay has those of its recording. */
  timestamp(): string;
  rest(ms: number): Promise<void>;
  /** Makes later cycles wait long enough for a part with this delay, if that is longer than any in the catalogue. */
  allowForDelay(limitNs: number): void;
  /** Between tests: begins a new session if the board has reset, or given up on a computer that slept. Throws if it cannot. */
  wake(): Promise<void>;
  /** From dead, with all inputs low. Throws, and leaves the socket dead, if the supply does not come up. */
  powerUp(): Promise<void>;
  /** VDD in steps of 1/1024 of the board's supply. Needs a sense wire. */
  readSupply(): Promise<number>;
  /** Hands over the readings in order, as they come. */
  apply(vectors: Uint8Array, onReadings: (readings: Uint16Array) => void, options?: ApplyOptions): Promise<void>;
  powerDown(): Promise<void>;
  /** Whether the fixture's button went down since the last call. */
  takeButtonPress(): Promise<boolean>;
  showVerdict(verdict: "pass" | "fail" | "none"): Promise<void>;
  surveyLink(): Promise<RateTrial[]>;
  /** Powers the socket down if it can, and lets go of the port. Never throws. */
  close(): Promise<void>;
}

export function requireTimingSupport({ sampleTiming, identity }: Driver): SampleTiming {
  if (sampleTiming) return sampleTiming;
  throw new SegbenchError("unsupported", message("firmata-cannot-time", { port: identity.port }));
}

export function requireProbe(driver: Driver): Probe {
  if (driver.probe) return driver.probe;
  throw firmwareTooOld(driver, "probe");
}

export function requireAtSpeedSupport(driver: Driver): AtSpeed {
  if (driver.atSpeed) return driver.atSpeed;
  throw firmwareTooOld(driver, "at-speed");
}

export function firmwareTooOld({ identity }: Driver, lacks: "probe" | "at-speed"): SegbenchError {
  const { firmware, port } = identity;
  return new SegbenchError("unsupported", message("firmware-too-old", { port, firmware, lacks }));
}

export async function readAll(
  driver: Driver,
  vectors: ArrayLike<Vector>,
  options?: ApplyOptions,
): Promise<Uint16Array> {
  const readings = new Uint16Array(vectors.length);
  let filled = 0;
  const collect = (part: Uint16Array): void => {
    readings.set(part, filled);
    filled += part.length;
  };
  await driver.apply(Uint8Array.from(vectors), collect, options);
  return readings;
}
