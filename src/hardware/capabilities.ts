/** What a bench can do, by name. Results list these names, so one that has been published must not change. */
import { SEGMENTS, type Segment } from "../chip/signals.js";
import type { Driver } from "./driver.js";
import { analogSegments, type Fixture, LEAST_SAFE_OHMS, mayDischarge } from "./fixture.js";

const OF_DRIVER = {
  /** Is quick enough to make the standard suite its default. */
  "standard-suite": ({ defaultSuite }) => defaultSuite === "standard",
  /** Reads soon enough after a write to notice an output that is right but late. */
  "late-outputs": ({ blindSpots }) => !blindSpots?.["late-outputs"],
  /** Looks for undriven outputs in every cycle, and so finds one that is open on some codes only. */
  "partly-open-outputs": ({ blindSpots }) => !blindSpots?.["partly-open-outputs"],
  /** Times its pins to the clock. */
  timing: ({ sampleTiming }) => sampleTiming !== undefined,
  /** Reads each cycle as early as the sheet allows, and replays vectors at full speed. */
  "at-speed": ({ atSpeed }) => atSpeed !== undefined,
  /** Works single lines, for the analog measurements. */
  probe: ({ probe }) => probe !== undefined,
  /** Lets an input climb slowly, to find its threshold. */
  climb: ({ canClimb }) => canClimb === true,
  /** Reads the voltage of a segment that is on an analog pin. */
  "segment-volts": ({ readSegmentVolts }) => readSegmentVolts !== undefined,
} satisfies Record<string, (driver: Driver) => boolean>;

export type AnalogSegment = `analog-${Segment}`;

/** One entry for each segment, under the name of the capability that puts it on an analog pin. */
export function perAnalogSegment<Value>(entryFor: (segment: Segment) => Value): Record<AnalogSegment, Value> {
  const entries = SEGMENTS.map((segment) => [`analog-${segment}`, entryFor(segment)]);
  return Object.fromEntries(entries) as Record<AnalogSegment, Value>;
}

const OF_FIXTURE = {
  /** The board switches VDD. */
  "switched-supply": ({ power }) => power !== undefined,
  /** It also reads VDD back, and so knows the current that the chip draws. */
  "supply-sensing": ({ power, sense }) => power !== undefined && sense !== undefined,
  /** The series resistors let it discharge a segment's line, which tells an open output from a high one. */
  discharge: mayDischarge,
  /** They are large enough to hold a high output low without harm. */
  "series-resistors": ({ seriesOhms }) => seriesOhms >= LEAST_SAFE_OHMS,
  ...perAnalogSegment((segment) => (fixture: Fixture) => analogSegments(fixture).includes(segment)),
} satisfies Record<string, (fixture: Fixture) => boolean>;

export type DriverCapability = keyof typeof OF_DRIVER;
export type FixtureCapability = keyof typeof OF_FIXTURE;
export type Capability = DriverCapability | FixtureCapability;

const FIXTURE_CAPABILITIES = Object.keys(OF_FIXTURE) as FixtureCapability[];
const CAPABILITIES = [...(Object.keys(OF_DRIVER) as DriverCapability[]), ...FIXTURE_CAPABILITIES];

const isOfDriver = (capability: Capability): capability is DriverCapability => capability in OF_DRIVER;

export function can(driver: Driver, capability: Capability): boolean {
  return isOfDriver(capability) ? OF_DRIVER[capability](driver) : OF_FIXTURE[capability](driver.identity.fixture);
}

export function capabilitiesOfFixture(fixture: Fixture): FixtureCapability[] {
  return FIXTURE_CAPABILITIES.filter((capability) => OF_FIXTURE[capability](fixture));
}

/** The driver's come first, and then its fixture's. */
export function capabilitiesOf(driver: Driver): Capability[] {
  return CAPABILITIES.filter((capability) => can(driver, capability));
}
