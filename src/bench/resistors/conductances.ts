/**
 * Measures how quickly each line charges the capacitor on VDD: the power pin through the feed, and each signal through its
 * series resistor and the chip's protection diode. Every pulse brings about the same charge, so the capacitor drops out
 * of their ratios, whatever its kind. A diode carries 4 mA for 20 µs, so this is only for a chip that is known to be good.
 */
import { DIODE_VOLTS } from "../../budget/chip.js";
import { ADC_STEPS, BENCH_VOLTS } from "../../budget/nominal.js";
import { SEGMENTS, SIGNALS } from "../../chip/signals.js";
import { drive, type Probe, type ProbeScript, type ProbeStep, pause, set } from "../../hardware/probe.js";
import { mean } from "../../numbers/arithmetic.js";
import { middle } from "../../numbers/bounds.js";
import type { BenchLine } from "../finding.js";
import { clocksOf, FEED_SETTLES_US, loopsFor, READ_AT_ONCE, shareRead } from "../supply/feed-pulses.js";
import { groupsOf, repeated } from "../supply/scatter.js";

const LINES: readonly BenchLine[] = ["VDD", ...SIGNALS];
/** From 4 clocks to 256. The shortest comes first, in case a resistor is far too small. */
const TRIAL_LOOPS = [1, 5, 21, 85];
const READABLE_SHARE = 16 / ADC_STEPS;
/** A pulse takes VDD to half a volt, where even an HC part is still asleep. */
const AIMED_SHARE = 0.1;
/** A pulse through the feed first lifts VDD off the bottom of the converter's scale, by this share of such a rise. */
const HEAD_START = 0.2;
/** Under this, a rise is lost in the converter's noise. */
const LEAST_RISE = 4 / ADC_STEPS;
/** Over this, the capacitor is missing, or something else feeds it. */
const HIGHEST_START = 0.2;
const ROUNDS = 4;

/** In time constants for each clock. A line that hardly moves VDD is absent. */
export type Conductances = ReadonlyMap<BenchLine, number>;

/** The segments go low too, since a crossed wire may have put the feed on one of them. */
const EMPTY_CAPACITOR: readonly ProbeStep[] = [
  drive(0),
  ...SEGMENTS.map((segment) => set(segment, "low")),
  pause(FEED_SETTLES_US),
  ...[...SEGMENTS, "power" as const].map((line) => set(line, "floating")),
];

function pulse(line: BenchLine, loops: number): ProbeStep {
  return { action: "pulse", line: line === "VDD" ? "power" : line, high: true, loops };
}

async function sharesAfter(probe: Probe, pulses: readonly (readonly ProbeStep[])[]): Promise<number[]> {
  const scripts = pulses.map((steps): ProbeScript => [...EMPTY_CAPACITOR, ...steps, READ_AT_ONCE]);
  return (await probe(scripts)).map(shareRead);
}

/** For each line, the loops of the pulse that takes VDD as far as it is aimed, or else of the longest one. */
async function choosePulses(probe: Probe): Promise<Map<BenchLine, number>> {
  const chosen = new Map<BenchLine, number>();
  for (const loops of TRIAL_LOOPS) {
    const untried = LINES.filter((line) => !chosen.has(line));
    const shares = await sharesAfter(
      probe,
      untried.map((line) => [pulse(line, loops)]),
    );
    for (const [index, line] of untried.entries()) {
      const share = shares[index] ?? 0;
      if (share >= READABLE_SHARE) chosen.set(line, Math.max(1, loopsFor((clocksOf(loops) * AIMED_SHARE) / share)));
    }
  }
  return new Map(LINES.map((line) => [line, chosen.get(line) ?? loopsFor(Number.POSITIVE_INFINITY)]));
}

/** Each pulse is set against one of a single clock, so that the converter's offset and the pin's pull-up drop out. */
async function conductanceOf(
  probe: Probe,
  line: BenchLine,
  loops: number,
  headStart: ProbeStep,
): Promise<number | undefined> {
  const pulses = [0, loops].map((each) => [headStart, pulse(line, each)]);
  const shares = await sharesAfter(probe, repeated(pulses, ROUNDS));
  const [start = 0, end = 0] = groupsOf(shares, pulses.length).map(mean);
  const towards = line === "VDD" ? 1 : 1 - middle(DIODE_VOLTS) / BENCH_VOLTS;
  if (start > HIGHEST_START || end - start < LEAST_RISE || end >= towards) return undefined;
  return Math.log((towards - start) / (towards - end)) / (clocksOf(loops) - clocksOf(0));
}

/** Needs the power off. */
export async function measureConductances(probe: Probe): Promise<Conductances> {
  const pulses = await choosePulses(probe);
  const headStart = pulse("VDD", Math.floor(HEAD_START * (pulses.get("VDD") ?? 0)));
  const measured = await Promise.all([...pulses].map(([line, loops]) => conductanceOf(probe, line, loops, headStart)));
  return new Map(LINES.flatMap((line, index) => (measured[index] ? [[line, measured[index]]] : [])));
}
