/** A fixture's wiring, for a terminal. */

import { FEED_RESISTOR_OHMS } from "../budget/nominal.js";
import { PINS } from "../chip/signals.js";
import { type Fixture, type PinName, wiresOf } from "../hardware/fixture.js";
import { NEVER_FABRICATED, type SHIELD_FILES } from "../hardware/shield.js";
import { oneLine } from "../input/visible.js";
import { paragraphs, table } from "./text.js";

export interface Connection {
  readonly signal: string;
  readonly chipPin: number | null;
  readonly boardPin: PinName | "GND" | "5V";
  readonly through: string;
}

export function connections(fixture: Fixture): Connection[] {
  const series = fixture.seriesOhms ? `${fixture.seriesOhms} Ω` : "wire";
  const wired = wiresOf(fixture).map(([signal, boardPin]): Connection => {
    if (signal === "power") return { signal: "VDD", chipPin: PINS.VDD, boardPin, through: `${FEED_RESISTOR_OHMS} Ω` };
    if (signal === "sense") return { signal, chipPin: PINS.VDD, boardPin, through: "wire" };
    if (signal === "button") return { signal, chipPin: null, boardPin, through: "push button to GND" };
    return { signal, chipPin: PINS[signal], boardPin, through: series };
  });
  const rail: Connection[] = fixture.power
    ? []
    : [{ signal: "VDD", chipPin: PINS.VDD, boardPin: "5V", through: "wire" }];
  const ground: Connection = { signal: "VSS", chipPin: PINS.VSS, boardPin: "GND", through: "wire" };
  return [...rail, ...wired, ground].sort((one, other) => (one.chipPin ?? 17) - (other.chipPin ?? 17));
}

export function wiringText(fixture: Fixture): string {
  const rows = connections(fixture).map(({ signal, chipPin, boardPin, through }) => [
    chipPin ?? "",
    signal,
    boardPin,
    through,
  ]);
  return paragraphs(
    fixture.name && oneLine(fixture.name),
    table([["chip pin", "signal", "board pin", "through"], ...rows]),
    "Put a 100 nF film capacitor from pin 16 to pin 8, at the socket. Pin 14 is g and pin 15 is f.",
    fixture.seriesOhms > 0 &&
      "Put the inputs' resistors at the socket and the segments' at the board, with separate wires under 15 cm.",
    !fixture.power && "VDD is always live: unplug the board before you change the chip.",
  );
}

/** `shield` has the places of its files, and whether it is wired as the fixture that was shown. */
export function shieldText(
  shield: Record<keyof typeof SHIELD_FILES, string> & { readonly isWiredSo: boolean },
): string {
  const offer = shield.isWiredSo
    ? "In place of a breadboard, you can order this fixture as a shield for an Uno R3."
    : "The standard fixture, which is not this one, can be ordered as a shield for an Uno R3.";
  const files = table([
    ["for the board house", shield.gerbers],
    ["parts list", shield.partsList],
    ["picture", shield.picture],
    ["assembly", shield.steps],
  ]);
  return `${offer}\n${NEVER_FABRICATED}\n${files}`;
}
