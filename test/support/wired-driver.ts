/**
 * A driver that works the virtual bench's circuit with the firmware's timing, but without a CPU in between, for studies
 * that take hundreds of benches. The tests on the emulator show that the firmware does the same.
 */
import { bitOf, INPUTS, LD, SEGMENTS } from "../../src/chip/signals.js";
import { ATMEGA328P, mapPins, wiringOnly } from "../../src/hardware/fixture.js";
import { loadFixture } from "../../src/hardware/fixture-file.js";
import { mostLinePf } from "../../src/hardware/settling.js";
import { converterOn } from "../../src/virtual/board/adc.js";
import { SimulatedChip } from "../../src/virtual/chip/chip.js";
import { parseChip } from "../../src/virtual/chip/defects.js";
import { parseComponents } from "../../src/virtual/circuit/components.js";
import { Socket } from "../../src/virtual/circuit/socket.js";

const STANDARD = await loadFixture("uno");
const CLOCK = 62.5;
const MODES = {
  floating: { output: false, high: false },
  "pulled-up": { output: false, high: true },
  low: { output: true, high: false },
  high: { output: true, high: true },
};

export function wiredDriver(description, fixture = STANDARD) {
  const components = parseComponents(description, fixture.seriesOhms);
  const map = mapPins(fixture, ATMEGA328P);
  const socket = new Socket(map, 22, new SimulatedChip(parseChip(description)), components);
  const converter = converterOn(socket);
  const numbers = { power: map.power, sense: map.sense };
  for (const [bit, input] of INPUTS.entries()) numbers[input] = map.inputs[bit];
  for (const [bit, segment] of SEGMENTS.entries()) numbers[segment] = map.segments[bit];
  let now = 0;
  let vector = 0;
  let powered = false;

  const pinsByLine = new Map(Object.entries(numbers).map(([line, number]) => [line, socket.pins[number]]));
  const pinOf = (line) => pinsByLine.get(line);
  const wait = (ns) => {
    now += ns;
  };
  const setLines = (lines, mode) => {
    for (const line of lines) {
      const { output, high } = MODES[typeof mode === "string" ? mode : mode(line)];
      const pin = pinOf(line);
      if (pin?.output !== output || pin?.high !== high) socket.setPin(numbers[line], output, high, now);
    }
    socket.settle(now);
  };
  const toggle = (line) => {
    socket.setPin(numbers[line], pinOf(line).output, !pinOf(line).high, now);
    socket.settle(now);
  };
  const level = (line) => socket.level(numbers[line], now);
  const readSegments = () => SEGMENTS.reduce((levels, segment, bit) => levels | (level(segment) << bit), 0);
  const setInputs = (next) => {
    vector = next;
    setLines(INPUTS, (input) => (next & bitOf(input) ? "high" : "low"));
  };
  const change = (next, extraUs = 0) => {
    if ((next ^ vector) & LD) {
      setInputs((next & LD ? next : vector) & ~LD);
      wait(5 * CLOCK + 1000 * extraUs);
    }
    setInputs(next);
  };
  const cycle = (next, extraUs = 0) => {
    change(next, extraUs);
    wait(2281 + 1000 * extraUs);
  };
  const restore = () => {
    setLines([...SEGMENTS, "sense"], "floating");
    const wasMoved = !pinOf("power")?.output || pinOf("power").high !== powered;
    setLines(["power"], powered ? "high" : "low");
    wait(wasMoved ? 150_000 : 5000);
    setInputs(vector);
    wait(5000);
  };
  const convert = (line, againstBandgap = false) =>
    converter(line === "bandgap" ? components.bandgapVolts : socket.volts(numbers[line], now), !againstBandgap, now);

  const steps = {
    drive(step) {
      restore();
      cycle(step.vector);
    },
    set: ({ line, mode }) => setLines([line], mode),
    pause: ({ us }) => wait(1000 * us),
    read: ({ line }) => level(line),
    pulse({ line, high, loops }) {
      const released = high ? "pulled-up" : "floating";
      setLines([line], released);
      wait(2900);
      setLines([line], high ? "high" : "low");
      wait((3 * loops + 1) * CLOCK);
      setLines([line], released);
      wait(4500);
      setLines([line], "floating");
    },
    convert({ line, count, againstBandgap }) {
      let sum = 0;
      for (let left = count; left > 0; left--) {
        wait(112_000);
        sum += convert(line, againstBandgap);
      }
      wait(100_000);
      return sum;
    },
    search({ before, toggle: toggled, watch, high }) {
      let [least, most] = [1, 767];
      while (least < most) {
        run(before);
        const gap = (least + most) >> 1;
        toggle(toggled);
        wait(Math.max(0, gap - 1.5) * CLOCK);
        if (level(watch) === Number(high)) most = gap;
        else least = gap + 1;
        wait(3000);
      }
      return least;
    },
    climb({ line, watch, waitUs }) {
      const discharge = () => {
        setLines([line], "low");
        wait(1000 * (7 + waitUs));
      };
      discharge();
      const atRest = level(watch);
      for (let clocks = 1; clocks <= 255; clocks++) {
        setLines([line], "floating");
        wait(6000);
        toggle(line);
        wait(Math.max(0, waitUs ? clocks : clocks - 1.5) * CLOCK);
        if (waitUs) toggle(line);
        wait(waitUs && 1000 * (waitUs + 1));
        const hasChanged = level(watch) !== atRest;
        wait(1000);
        discharge();
        if (hasChanged) return clocks;
      }
      return 767;
    },
    until({ line, high, units }) {
      setLines([line], "floating");
      let us = 0;
      for (let step = 1; us < 128 * units && level(line) !== Number(high); step = 1 + (us >> 9)) {
        wait(1000 * step);
        us += step;
      }
      return us;
    },
    droop({ toggle: toggled, deepestSteps, samples }) {
      let [count, drop, sum, sumOfSums] = [0, 0, 0, 0];
      for (; count < samples && drop < deepestSteps; count++) {
        wait(6000);
        drop = 1023 - convert("sense");
        wait(54_000);
        for (let edge = 0; edge < 2; edge++, wait(2000)) if (toggled) toggle(toggled);
        sum += drop;
        sumOfSums += sum;
      }
      return [count, sum, sumOfSums];
    },
  };
  function run(script) {
    return script.flatMap((step) => {
      const results = steps[step.action](step);
      wait(14_000);
      return results ?? [];
    });
  }
  const probe = async (scripts) =>
    scripts.map((script) => {
      const results = run(script);
      restore();
      return results;
    });

  /** With the pull-ups on before and after. */
  const readTellingZ = () => {
    const first = readSegments();
    setLines(SEGMENTS, "low");
    wait(5 * CLOCK);
    setLines(SEGMENTS, "floating");
    wait(6.5 * CLOCK);
    const undriven = first ^ readSegments();
    setLines(SEGMENTS, "pulled-up");
    wait(9000);
    return (first & ~undriven) | (undriven << 8);
  };
  const underPullUps = (work) => {
    setLines(SEGMENTS, "pulled-up");
    wait(5000);
    const result = work();
    setLines(SEGMENTS, "floating");
    return result;
  };
  const shot = ({ setupVectors, first, second }, gap, extraUs) => {
    for (const next of setupVectors) cycle(next, extraUs);
    setInputs(vector ^ bitOf(first));
    wait(Math.max(0, second === "read" ? gap - 1.5 : gap) * CLOCK);
    if (second !== "read") {
      setInputs(vector ^ bitOf(second));
      wait(2281 + 1000 * extraUs);
    }
    const levels = readSegments();
    wait(4000 + 1000 * extraUs);
    return levels;
  };
  const switchSupply = async (on) => {
    cycle(0);
    powered = on;
    setLines(["power"], on ? "high" : "low");
    wait(1e6);
  };
  restore();

  return {
    identity: { simulated: true, driver: "native", firmware: "none", port: "wired", fixture: wiringOnly(fixture) },
    calibration: fixture.calibration,
    baud: 0,
    defaultSuite: "quick",
    hasChecksums: true,
    mostLinePf: mostLinePf(2281, fixture.seriesOhms, true),
    probe,
    canClimb: true,
    insert: (chip) => socket.insert(new SimulatedChip(parseChip(chip)), now),
    allowForDelay() {},
    now: () => now / 1e6,
    rest: async (ms) => wait(ms * 1e6),
    powerUp: () => switchSupply(false).then(() => switchSupply(true)),
    powerDown: () => switchSupply(false),
    async readSupply() {
      wait(200_000);
      return convert("sense");
    },
    async apply(vectors, onReadings, { extraSettleUs } = {}) {
      const read = (next) => {
        cycle(next, extraSettleUs);
        return readTellingZ();
      };
      onReadings(underPullUps(() => Uint16Array.from(vectors, read)));
    },
    sampleTiming: async (experiment, gaps, repeats, extraUs) =>
      gaps.flatMap((gap) => Array.from({ length: repeats }, () => shot(experiment, gap, extraUs))),
  };
}
