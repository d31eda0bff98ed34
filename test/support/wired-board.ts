/** The stand-in's pins, converter and clock, on the virtual bench's circuit. Its waits are the firmware's. */
import { bitOf, INPUTS, LD, SEGMENTS } from "../../src/chip/signals.js";
import { ATMEGA328P, mapPins } from "../../src/hardware/fixture.js";
import { converterOn } from "../../src/virtual/board/adc.js";
import { SimulatedChip } from "../../src/virtual/chip/chip.js";
import { parseChip } from "../../src/virtual/chip/defects.js";
import { parseComponents } from "../../src/virtual/circuit/components.js";
import { Socket } from "../../src/virtual/circuit/socket.js";

export const CLOCK_US = 0.0625;
/** From a cycle's last write to its first reading. */
export const SETTLE_NS = 2281;
const CONVERSION_US = 105;
const UNO_PIN_COUNT = 22;
/** A sense wire that is crossed with another may be on a digital pin. */
const ANY_PIN_FOR_SENSE = { ...ATMEGA328P, analog: [...ATMEGA328P.analog, ...ATMEGA328P.digital] };
const MODES = {
  floating: { output: false, high: false },
  "pulled-up": { output: false, high: true },
  low: { output: true, high: false },
  high: { output: true, high: true },
};

/** The circuit of an Uno with this fixture, and the chip and the components of the description. */
export function socketFor(description, fixture, wiring = {}) {
  const chip = new SimulatedChip(parseChip(description));
  return new Socket(
    mapPins({ ...fixture, ...wiring }, ANY_PIN_FOR_SENSE),
    UNO_PIN_COUNT,
    chip,
    parseComponents(description, fixture.seriesOhms),
  );
}

export class WiredBoard {
  nowNs = 0;
  vector = 0;
  isPowered = false;
  /** What every cycle waits on top of the firmware's own time. */
  extraSettleUs = 0;

  /** `wiring` is how the bench is really wired, where that is not as `fixture` says. */
  constructor(description, fixture, wiring) {
    this.socket = socketFor(description, fixture, wiring);
    const wires = mapPins(fixture, ATMEGA328P);
    this.converter = converterOn(this.socket);
    this.numbers = new Map([
      ...INPUTS.map((input, bit) => [input, wires.inputs[bit]]),
      ...SEGMENTS.map((segment, bit) => [segment, wires.segments[bit]]),
      ["power", wires.power],
      ["sense", wires.sense],
    ]);
    this.set(["power", ...INPUTS], "low");
  }

  wait(us) {
    this.nowNs += 1000 * us;
  }

  insert(description) {
    this.socket.insert(new SimulatedChip(parseChip(description)), this.nowNs);
  }

  /** Sets the lines in one write, to one mode or to the mode that a function gives for each. */
  set(lines, mode) {
    for (const line of lines) {
      const { output, high } = MODES[typeof mode === "string" ? mode : mode(line)];
      const number = this.numbers.get(line);
      const pin = this.socket.pins[number];
      if (pin?.output !== output || pin?.high !== high) this.socket.setPin(number, output, high, this.nowNs);
    }
    this.socket.settle(this.nowNs);
  }

  /** An output's level, or an input's pull-up. */
  toggle(line) {
    const number = this.numbers.get(line);
    const { output, high } = this.socket.pins[number];
    this.socket.setPin(number, output, !high, this.nowNs);
    this.socket.settle(this.nowNs);
  }

  /** A reading sees the pins as they were 1.5 clocks before a gap from a write is over. */
  waitToRead(gap) {
    this.wait(Math.max(0, gap - 1.5) * CLOCK_US);
  }

  level(line) {
    return this.socket.level(this.numbers.get(line), this.nowNs);
  }

  segmentLevels() {
    return SEGMENTS.reduce((levels, segment, bit) => levels | (this.level(segment) << bit), 0);
  }

  setInputs(vector) {
    this.vector = vector;
    this.set(INPUTS, (input) => (vector & bitOf(input) ? "high" : "low"));
  }

  settle() {
    this.wait(SETTLE_NS / 1000 + this.extraSettleUs);
  }

  /** LD falls first and rises last. */
  cycle(vector) {
    if ((vector ^ this.vector) & LD) {
      this.setInputs((vector & LD ? vector : this.vector) & ~LD);
      this.wait(5 * CLOCK_US + this.extraSettleUs);
    }
    this.setInputs(vector);
    this.settle();
  }

  /** One conversion, whose sample is taken now. */
  sample(line, againstBandgap = false) {
    const { socket, nowNs } = this;
    const volts = line === "bandgap" ? socket.components.bandgapVolts : socket.volts(this.numbers.get(line), nowNs);
    return this.converter(volts, !againstBandgap, nowNs);
  }

  /** The firmware throws its first conversion away. */
  sumOfConversions(line, count, againstBandgap = false) {
    this.sample(line, againstBandgap);
    let sum = 0;
    for (let left = count; left > 0; left--) {
      this.wait(CONVERSION_US);
      sum += this.sample(line, againstBandgap);
    }
    this.wait(CONVERSION_US - 12);
    return sum;
  }
}
