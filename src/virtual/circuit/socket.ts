/**
 * The fixture as a circuit, between the board's pins and the simulated chip. Nothing is worked out until a pin moves
 * or is read, and then only the events that have come due: an input crossing its threshold, an output switching,
 * VDD moving far enough to matter, or a step of a capacitor or a supply that is not ideal. Units are as in line.ts.
 */
import { INPUTS, SEGMENTS } from "../../chip/signals.js";
import type { PinMap } from "../../hardware/fixture.js";
import { seededRandom } from "../../numbers/random.js";
import type { SimulatedChip } from "../chip/chip.js";
import { BoardPin, type Solution } from "./board-pin.js";
import type { Components } from "./components.js";
import { inParallel, Line, NO_SOURCE, type Source, sourceToward } from "./line.js";
import { DIODE_VOLTS, diodePad, type Load, leakingPad, leakKohms, outputPad, type Pad, UNCONNECTED } from "./pads.js";
import { RAIL_STEP_NS, Rail } from "./rail.js";
import { UsbSupply } from "./usb-supply.js";

const NEVER = Number.POSITIVE_INFINITY;
const BOARD_PIN_PF = 8;
const CHIP_PIN_PF = 5;
/**
 * The lines are worked out again whenever VDD has moved a step. Just above the transistors' threshold their current changes
 * quickly, so a step is then a share of what is left.
 */
const RAIL_STEP = { mostVolts: 0.08, leastVolts: 0.005, shareAboveThreshold: 0.15 };
/** The chip's logic works from here up. It keeps its state down to its transistors' threshold. */
const WAKES_AT_VOLTS = 2.2;
/** What a chip does to VDD when it is not seated properly. A reversed one is a diode from pin 16 to pin 8. */
const MISSEATED = { absent: NO_SOURCE, reversed: sourceToward(0.8, 0.01), shorted: sourceToward(0, 0.001) };

export class Socket {
  /** By Arduino number. */
  readonly pins: readonly BoardPin[];
  readonly wires: PinMap;
  readonly components: Components;
  readonly supply: UsbSupply;
  chip: SimulatedChip;
  buttonDown = false;
  private readonly rail: Rail;
  private readonly feedKohms: number;
  private readonly feedPin: BoardPin | undefined;
  private readonly sensePin: BoardPin | undefined;
  /** What each of the board's pins leaks. */
  private readonly pinLeak: Source;
  private readonly signalPins: readonly BoardPin[];
  private readonly inputPins: readonly BoardPin[];
  private readonly segmentPins: readonly BoardPin[];
  private readonly outputLevels: (number | undefined)[] = [];
  private inputLevels = 0;
  private awake = false;
  /** The supply for which the lines were last worked out. */
  private vdd = 0;
  private vss = 0;
  /** The board's supply during the rail's present step. */
  private vcc: number;
  private railStepsAt = NEVER;
  private railMovesAt = NEVER;
  private chipMovesAt = NEVER;
  private nextEventAt = NEVER;
  private now = 0;

  constructor(wires: PinMap, pinCount: number, chip: SimulatedChip, components: Components) {
    const random = seededRandom(components.seed);
    const kohmsNear = (ohms: number, percent: number): number =>
      (Math.max(1, ohms) / 1000) * (1 + (percent / 100) * (2 * random() - 1));
    const { tolerancePercent } = components;
    const signals = [...wires.inputs, ...wires.segments];
    this.pins = Array.from({ length: pinCount }, (_, number) => {
      const pad = signals.indexOf(number);
      const [boardPf, socketPf] = wireCapacitances(components, pad);
      const ohms = components.lineOhms[pad] ?? components.seriesOhms;
      const line = new Line(kohmsNear(ohms, tolerancePercent), BOARD_PIN_PF + boardPf, socketPf);
      return new BoardPin(line, kohmsNear(components.pullUpOhms, tolerancePercent / 2), pad);
    });
    this.wires = wires;
    this.components = components;
    this.chip = chip;
    this.rail = new Rail(components);
    this.supply = new UsbSupply(components);
    this.vcc = components.vcc;
    this.feedKohms = kohmsNear(components.feedOhms, tolerancePercent);
    this.feedPin = this.pins[wires.power ?? -1];
    this.sensePin = this.pins[wires.sense ?? -1];
    this.pinLeak = sourceToward(0, (1e6 * components.vcc) / Math.max(1e-3, components.leakNanoamps));
    this.signalPins = signals.flatMap((number) => this.pins[number] ?? []);
    this.inputPins = this.signalPins.slice(0, INPUTS.length);
    this.segmentPins = this.signalPins.slice(INPUTS.length);
    for (const pin of this.pins) pin.source = this.sourceOf(pin);
    this.insert(chip, 0);
  }

  /** Whether the board feeds the chip, or has let go of a VDD that is still up. */
  get powered(): boolean {
    const feed = this.feedPin;
    return !feed || (feed.output ? feed.high : this.rail.voltsAt(this.now) > WAKES_AT_VOLTS);
  }

  insert(chip: SimulatedChip, now: number): void {
    this.advance(now);
    this.chip = chip;
    this.awake = false;
    chip.runOn(this.components.vcc);
    for (const { line, pad, solutions } of this.signalPins) {
      solutions.fill(undefined);
      line.socketPf = wireCapacitances(this.components, pad)[1] + (this.makesContact(pad) ? CHIP_PIN_PF : 0);
    }
    this.followRail();
    this.planNextEvent();
  }

  setPin(number: number, output: boolean, high: boolean, now: number): void {
    const pin = this.pins[number];
    if (!pin) return;
    this.advance(now);
    pin.output = output;
    pin.high = high;
    if (pin === this.sensePin) {
      pin.source = this.sourceOf(pin);
      this.level(number, now);
    } else this.solveLine(pin);
  }

  /** Call after the pins of one write are set. */
  settle(_now: number): void {
    if (this.chip.design.ungrounded) this.followRail();
    else this.solveRail();
    this.planNextEvent();
  }

  /** The level that the chip drives on a pin's wire, if any. */
  chipOutput(number: number, now: number): number | undefined {
    this.advance(now);
    return this.outputLevels[this.wires.segments.indexOf(number)];
  }

  /** What the board reads on a pin. */
  level(number: number, now: number): number {
    const pin = this.pins[number];
    if (!pin) return 0;
    if (pin.output) return Number(pin.high);
    if (number === this.wires.button && this.buttonDown) return 0;
    return Number(this.trigger(pin, this.volts(number, now)));
  }

  /** At the board's pin. */
  volts(number: number, now: number): number {
    this.advance(now);
    if (number === this.wires.sense || number === this.wires.power) return this.rail.voltsAt(now);
    const line = this.pins[number]?.line;
    line?.advance(now);
    return line?.boardVolts ?? 0;
  }

  private trigger(pin: BoardPin, volts: number): boolean {
    const { risesAt, fallsAt } = this.components;
    pin.readsHigh = volts > this.vcc * (pin.readsHigh ? fallsAt : risesAt);
    return pin.readsHigh;
  }

  private sourceOf(pin: BoardPin): Source {
    if (!pin.output && !pin.high) return this.pinLeak;
    const feedKohms = pin === this.feedPin ? this.feedKohms : 0;
    const ownKohms = pin.output ? this.components.pinOhms / 1000 : pin.pullUpKohms;
    return inParallel(this.pinLeak, sourceToward(pin.high ? this.vcc : 0, ownKohms + feedKohms));
  }

  private makesContact(pad: number): boolean {
    const { seating, noContact } = this.chip.design;
    return pad >= 0 && seating === "proper" && !((noContact >> pad) & 1);
  }

  /** A short across the supply stops the logic, and leaves the diodes as they are. */
  private hasDiode(pad: number): boolean {
    const { seating, noDiode } = this.chip.design;
    return (this.makesContact(pad) || (pad >= 0 && seating === "shorted")) && !((noDiode >> pad) & 1);
  }

  private padOn({ pad, line }: BoardPin, source: Source, level: number | undefined): Pad {
    if (!this.makesContact(pad) && !this.hasDiode(pad)) return UNCONNECTED;
    const { vdd, vss, chip } = this;
    const load: Load = { volts: source.current / source.conductance, kohms: line.seriesKohms + 1 / source.conductance };
    const segment = pad - INPUTS.length;
    const transistor = level === undefined ? undefined : chip.transistors[segment]?.[level];
    if (transistor) return outputPad(transistor, level === 1, vdd, vss, load);
    if (this.hasDiode(pad) && load.volts > vdd + DIODE_VOLTS) return diodePad(vdd, load);
    const microamps = segment < 0 ? chip.design.inputLeakMicroamps[pad] : 0;
    return microamps ? leakingPad(microamps, vdd, load) : UNCONNECTED;
  }

  private solutionFor(pin: BoardPin): Solution {
    const { vcc, vdd, vss } = this;
    const level = pin.pad < INPUTS.length ? undefined : this.outputLevels[pin.pad - INPUTS.length];
    const known = pin.solutions[pin.setting(level)];
    if (known !== undefined && known.vcc === vcc && known.vdd === vdd && known.vss === vss) return known;
    const source = this.sourceOf(pin);
    const { onLine, onRail } = this.padOn(pin, source, level);
    const solution = { vcc, vdd, vss, source, response: pin.line.responseTo(source, onLine), onRail };
    pin.solutions[pin.setting(level)] = solution;
    return solution;
  }

  private solveLine(pin: BoardPin): void {
    const { line, pad } = pin;
    line.advance(this.now);
    this.trigger(pin, line.boardVolts);
    // A floating line follows a falling VDD down through its diode.
    const ceiling = this.vdd + DIODE_VOLTS;
    if (line.socketVolts > ceiling && !pin.high && this.hasDiode(pad)) line.boardVolts = line.socketVolts = ceiling;
    const { source, response, onRail } = this.solutionFor(pin);
    line.follow(this.now, response);
    pin.source = source;
    pin.onRail = onRail;
    if (pad < 0 || pad >= INPUTS.length) return;
    const threshold = (this.chip.design.inputThresholds[pad] ?? 0) * Math.max(this.vdd, WAKES_AT_VOLTS);
    const willTurn = response.socketFinalVolts > threshold !== Boolean((this.inputLevels >> pad) & 1);
    pin.crossesAt = willTurn ? line.socketCrossesAt(threshold) : NEVER;
  }

  private chipOnRail(): Source {
    const { seating } = this.chip.design;
    if (seating === "proper") return sourceToward(0, leakKohms(this.chip.leakMicroamps));
    return this.powered ? MISSEATED[seating] : NO_SOURCE;
  }

  private solveRail(switchedPf = 0): void {
    const feed = this.feedPin?.source ?? sourceToward(this.vcc, 1e-6);
    const sense = this.sensePin?.source ?? NO_SOURCE;
    let { conductance, current } = inParallel(inParallel(feed, sense), this.chipOnRail());
    for (const { onRail } of this.signalPins) {
      conductance += onRail.conductance;
      current += onRail.current;
    }
    this.rail.connect(this.now, { conductance, current }, switchedPf);
    this.railMovesAt = this.rail.leavesAt(this.vdd, this.railStepVolts());
  }

  private railStepVolts(): number {
    const { mostVolts, leastVolts, shareAboveThreshold } = RAIL_STEP;
    if (!this.awake) return mostVolts;
    return Math.min(mostVolts, Math.max(leastVolts, shareAboveThreshold * (this.vdd - this.chip.thresholdVolts)));
  }

  /** Without pin 8, the pull-ups' current leaves the die through the diodes and resistors of its low inputs. */
  private groundThroughInputs(): number {
    const pulledUp = this.segmentPins.filter((pin, index) => this.outputLevels[index] === 0 && pin.high);
    const milliamps = pulledUp.reduce((sum, pin) => sum + (this.components.vcc - 1) / pin.pullUpKohms, 0);
    const lowInputs = this.inputPins.filter((pin) => !pin.high);
    const conductance = lowInputs.reduce((sum, pin) => sum + 1 / pin.line.seriesKohms, 0);
    return DIODE_VOLTS + (conductance ? milliamps / conductance : 0);
  }

  private stepRail(): void {
    const { rail, supply, now, feedPin } = this;
    if (rail.isIdeal && supply.isSteady) return;
    rail.step(now);
    this.railStepsAt = now + RAIL_STEP_NS;
    this.vcc = supply.voltsAt(now + RAIL_STEP_NS / 2);
    if (feedPin?.high) feedPin.source = this.sourceOf(feedPin);
    this.solveRail();
  }

  private followRail(): void {
    const { chip, now } = this;
    this.stepRail();
    const wasAwake = this.awake;
    this.vdd = this.rail.voltsAt(now);
    this.awake =
      chip.design.seating === "proper" && this.vdd > Math.max(chip.thresholdVolts, wasAwake ? 0 : WAKES_AT_VOLTS);
    if (this.awake && !wasAwake) chip.wake(now, this.inputLevels);
    this.followOutputs();
    this.vss = chip.design.ungrounded && this.awake ? this.groundThroughInputs() : 0;
    for (const pin of this.signalPins) this.solveLine(pin);
    this.solveRail();
    if (this.sensePin) this.trigger(this.sensePin, this.vdd);
  }

  /** Returns the capacitance of the lines that go high, while VDD floats. The feed makes their charge good at once. */
  private followOutputs(): number {
    const { chip, now, awake, outputLevels } = this;
    let risingPf = 0;
    for (let index = 0; index < SEGMENTS.length; index++) {
      const level = awake ? chip.output(now, index) : undefined;
      const pin = this.segmentPins[index];
      if (level === outputLevels[index] || !pin) continue;
      if (level === 1 && outputLevels[index] === 0) risingPf += pin.line.boardPf + pin.line.socketPf;
      outputLevels[index] = level;
      this.solveLine(pin);
    }
    this.chipMovesAt = awake ? chip.nextChangeAfter(now) : NEVER;
    return this.feedPin?.output === false ? risingPf : 0;
  }

  /** Inputs that turn within a nanosecond of each other turn together. Returns the capacitance that they switch. */
  private followInputs(): number {
    const before = this.inputLevels;
    for (const pin of this.inputPins) {
      if (pin.crossesAt > this.now + 1) continue;
      this.inputLevels ^= 1 << pin.pad;
      pin.crossesAt = NEVER;
    }
    return this.awake && this.inputLevels !== before ? this.chip.drive(this.now, this.inputLevels) : 0;
  }

  private planNextEvent(): void {
    let next = Math.min(this.railStepsAt, this.railMovesAt, this.chipMovesAt);
    for (const { crossesAt } of this.inputPins) next = Math.min(next, crossesAt);
    this.nextEventAt = next;
  }

  private advance(until: number): void {
    while (this.nextEventAt <= until) {
      this.now = Math.max(this.now, this.nextEventAt);
      if (this.railMovesAt <= this.now) this.followRail();
      else if (this.railStepsAt <= this.now) this.stepRail();
      else {
        this.solveRail(this.followInputs() + this.followOutputs());
      }
      this.planNextEvent();
    }
    this.now = Math.max(this.now, until);
  }
}

/** Of a pin's wire: on the board's side of the resistor, and on the socket's. */
function wireCapacitances(components: Components, pad: number): [number, number] {
  const isOutput = pad >= INPUTS.length;
  const wirePf = pad < 0 ? 0 : isOutput ? components.outputWirePf : components.wirePf;
  const share = isOutput ? components.outputSocketShare : components.socketShare;
  return [wirePf * (1 - share), Math.max(0.1, wirePf * share)];
}
