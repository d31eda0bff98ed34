/** Which board pin goes to which pin of the socket. */
import { RESISTOR_TOLERANCE } from "../budget/fixture.js";
import { INPUTS, type Input, SEGMENTS, type Segment } from "../chip/signals.js";
import { SegbenchError } from "../errors/error.js";
import { type Bounds, withErrors } from "../numbers/bounds.js";
import type { Calibration } from "./calibration.js";

/** Through less resistance, a high output that is held low would exceed the 10 mA that the sheets allow a pin. */
export const LEAST_SAFE_OHMS = 470;

/** As printed on the board. */
export type PinName = `${"D" | "A"}${number}`;

export interface Fixture {
  readonly name?: string;
  readonly inputs: Readonly<Record<Input, PinName>>;
  readonly segments: Readonly<Record<Segment, PinName>>;
  /** Absent where VDD is tied to 5 V. */
  readonly power?: PinName;
  readonly sense?: PinName;
  readonly button?: PinName;
  readonly seriesOhms: number;
  readonly calibration?: Calibration;
}

export type Wire = Input | Segment | "power" | "sense" | "button";

export function wiresOf(fixture: Fixture): [Wire, PinName][] {
  const { inputs, segments, power, sense, button } = fixture;
  const wires: [Wire, PinName | undefined][] = [
    ...INPUTS.map((input): [Wire, PinName] => [input, inputs[input]]),
    ...SEGMENTS.map((segment): [Wire, PinName] => [segment, segments[segment]]),
    ["power", power],
    ["sense", sense],
    ["button", button],
  ];
  return wires.filter((wire): wire is [Wire, PinName] => wire[1] !== undefined);
}

/** Whether the bench discharges the segment lines. Through over 2200 Ω an output would not win its line back in time. */
export function mayDischarge({ seriesOhms }: Fixture): boolean {
  return seriesOhms >= LEAST_SAFE_OHMS && seriesOhms <= 2200;
}

export function seriesOhmsOf({ seriesOhms }: Fixture): Bounds {
  return withErrors(seriesOhms, RESISTOR_TOLERANCE);
}

export function analogSegments({ segments }: Fixture): Segment[] {
  return SEGMENTS.filter((segment) => segments[segment].startsWith("A"));
}

export function wiringOnly({ calibration: _, ...wiring }: Fixture): Fixture {
  return wiring;
}

/** The same for two fixtures that load the chip alike. */
export function wiringKey(fixture: Fixture): string {
  const wires = wiresOf({ ...fixture, button: undefined }).map((wire) => wire.join("="));
  return `${wires.join(" ")} ohms=${fixture.seriesOhms}`;
}

export function sameWiring(one: Fixture, other: Fixture): boolean {
  return wiringKey(one) === wiringKey(other);
}

/** What a board has, by Arduino pin number. */
export interface BoardPins {
  readonly name: string;
  readonly digital: readonly number[];
  /** The pin number of A0, A1 and so on. */
  readonly analog: readonly number[];
}

/** A fixture on a particular board, in pin numbers. `inputs` and `segments` are in bit order. */
export interface PinMap {
  readonly inputs: readonly number[];
  readonly segments: readonly number[];
  readonly power?: number;
  readonly sense?: number;
  readonly button?: number;
  readonly mayDischarge: boolean;
}

function pinNumber(name: PinName, board: BoardPins): number | undefined {
  return name.startsWith("A") ? board.analog[Number(name.slice(1))] : Number(name.slice(1));
}

export function mapPins(fixture: Fixture, board: BoardPins): PinMap {
  const numbers = new Map<Wire, number>();
  for (const [wire, name] of wiresOf(fixture)) {
    const number = pinNumber(name, board);
    const refuse = (why: string): SegbenchError =>
      new SegbenchError("bad-file", `The fixture puts ${wire} on ${name}, ${why}.`);
    if (number === undefined || !(wire === "sense" ? board.analog : board.digital).includes(number)) {
      throw refuse(`but ${board.name} has no ${wire === "sense" ? "analog" : "digital"} pin ${name}`);
    }
    const rival = [...numbers].find(([, taken]) => taken === number);
    if (rival) throw refuse(`which on ${board.name} is the pin that ${rival[0]} uses`);
    numbers.set(wire, number);
  }
  return {
    inputs: INPUTS.flatMap((input) => numbers.get(input) ?? []),
    segments: SEGMENTS.flatMap((segment) => numbers.get(segment) ?? []),
    power: numbers.get("power"),
    sense: numbers.get("sense"),
    button: numbers.get("button"),
    mayDischarge: mayDischarge(fixture),
  };
}

/** A6 and A7, on the Nano, reach only the ADC. */
export const ATMEGA328P: BoardPins = {
  name: "an Uno or Nano",
  digital: Array.from({ length: 18 }, (_, index) => 2 + index),
  analog: Array.from({ length: 8 }, (_, index) => 14 + index),
};
