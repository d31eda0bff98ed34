/** Good chips whose electrical figures are drawn from a seed, so that each interval has a truth to hold. */
import { INPUTS } from "../../src/chip/signals.js";
import { seededRandom } from "../../src/numbers/random.js";
import { SHEETS, sheetVddOf, typicalMilliamps } from "./sheet-figures.js";

export function drawnChip(chip, seed) {
  const random = seededRandom(1000 + seed);
  const between = (least, most) => Number((least + (most - least) * random()).toFixed(4));
  const { supply, input, leastDrive } = SHEETS[chip];
  const [leak, inputLeak, drive] = [between(0, supply - input), between(0.01, input), between(leastDrive, 1.5)];
  const thresholds = Object.fromEntries(INPUTS.map((name) => [name, between(0.3, 0.7)]));
  const words = Object.entries(thresholds).map(([name, share]) => `threshold=${name}:${share}`);
  const description = `${chip} leak=${leak} input-leak=D:${inputLeak} input-leak=BI:-${inputLeak} drive=${drive} ${words.join(" ")}`;
  return { chip, description, leak, inputLeak, drive, thresholds };
}

/** Every electrical interval of a result that does not hold the chip's true figure, in words. */
export function missedFigures({ chip, leak, inputLeak, drive, thresholds }, { electrical }) {
  const threshold = (pin) => thresholds[pin] * sheetVddOf(chip);
  const truths = {
    "supply-current": () => leak + inputLeak,
    "input-leakage": (pin) => (pin === "D" || pin === "BI" ? inputLeak : 0),
    "source-current": (_, { atVolts }) => drive * typicalMilliamps(chip, "source", atVolts),
    "sink-current": (_, { atVolts }) => drive * typicalMilliamps(chip, "sink", atVolts),
    "switching-capacitance": () => SHEETS[chip].switchingPf,
    "input-low-voltage": threshold,
    "input-high-voltage": threshold,
    "cutoff-voltage": () => (chip === "MM74HC4543" ? 0.8 : 1.5),
  };
  return Object.entries(truths).flatMap(([name, truthOf]) => {
    const figure = electrical.find((each) => each.name === name);
    if (!figure) return `${name} was not measured`;
    return Object.entries(figure.pins ?? { VDD: figure }).flatMap(([pin, { low, high }]) => {
      const truth = truthOf(pin, figure);
      return low <= truth && truth <= (high ?? truth) ? [] : `${name} of ${pin}: ${low} to ${high}, not ${truth}`;
    });
  });
}
