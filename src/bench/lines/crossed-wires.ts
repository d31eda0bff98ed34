/**
 * Finds crossed wires that keep a chip from working at all, so that no diagnosis of its logic could name them: an input's
 * with a segment's, and the sense wire with any other. Inputs are raised only by their pull-ups, which no output minds.
 */
import { INPUTS, type Input, SEGMENTS, type Segment, SIGNALS, type Signal } from "../../chip/signals.js";
import type { Driver } from "../../hardware/driver.js";
import { wiresOf } from "../../hardware/fixture.js";
import { drive, type LineName, type Probe, type ProbeStep, pause, set } from "../../hardware/probe.js";
import { message } from "../../messages/message.js";
import type { BenchFinding } from "../finding.js";
import { FEED_SETTLES_US } from "../supply/feed-pulses.js";

/** The weakest pull-up lifts a line of 600 pF in this time. */
const LIFT_US = 30;
/** Empties even such a line through its resistor. */
const DISCHARGE_US = 5;

const read = (line: LineName): ProbeStep => ({ action: "read", line });

export function crossedWires({ identity }: Driver, lines: readonly LineName[]): BenchFinding {
  const boardPins = new Map<string, string>(wiresOf(identity.fixture));
  const wires = lines.map((line) => ({ line, boardPin: boardPins.get(line) ?? "" }));
  const signals = lines.map((line) => (line === "power" || line === "sense" ? "VDD" : line));
  return { kind: "swapped", signals, ...message("wires-crossed", { wires }) };
}

/** The chip is blanked, and its input does not move, so a signal that is high now can only be following VDD. */
function whileFed(signal: Signal): ProbeStep[] {
  const blank = signal === "BI" ? [] : [set("BI", "pulled-up"), pause(LIFT_US)];
  const powered = [set("power", "high"), pause(FEED_SETTLES_US), ...blank, read(signal), read("sense")];
  return [drive(0), set(signal, "floating"), ...powered, set("BI", "low")];
}

/** Needs the power off. The signal whose wire is on VDD, while the sense wire is not. */
export async function signalOnSense(probe: Probe): Promise<Signal | undefined> {
  const levels = await probe(SIGNALS.map(whileFed));
  const following = SIGNALS.filter((_, index) => levels[index]?.join() === "1,0");
  // If it is BI's, nothing blanks the chip, and its lit segments follow too.
  return following.length === 1 ? following[0] : following.find((signal) => signal === "BI");
}

/** With every input high, BI and Ph take every output high. A line that is let go stays low unless an output is on it. */
async function linesOnOutputs(probe: Probe): Promise<Signal[]> {
  const allHigh = [drive(0), ...SIGNALS.map((signal) => set(signal, "pulled-up")), pause(LIFT_US)];
  const letGo = (signal: Signal): ProbeStep[] => [set(signal, "low"), pause(DISCHARGE_US), set(signal, "floating")];
  const levels = await probe(SIGNALS.map((signal) => [...allHigh, ...letGo(signal), pause(LIFT_US), read(signal)]));
  return SIGNALS.filter((_, index) => levels[index]?.[0] === 1);
}

/** Needs the power on. Where as many inputs' wires are on outputs as segments' wires are not: those inputs and segments. */
export async function inputsOnSegments(probe: Probe): Promise<(Input | Segment)[]> {
  const onOutputs = await linesOnOutputs(probe);
  const inputs = INPUTS.filter((input) => onOutputs.includes(input));
  const segments = SEGMENTS.filter((segment) => !onOutputs.includes(segment));
  return inputs.length === segments.length ? [...inputs, ...segments] : [];
}
