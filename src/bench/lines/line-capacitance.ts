/** Measures a line's capacitance by how long its pull-up takes to lift it, and on which side of the resistor it lies. */

import { BOARD_PIN_PF, PIN_OHMS, PULL_UP_MISMATCH } from "../../budget/board.js";
import { ONE_CLOCK_PULSE_NS } from "../../budget/methods.js";
import { NS_PER_CLOCK } from "../../budget/nominal.js";
import type { Signal } from "../../chip/signals.js";
import type { BoardFigures, LineCapacitance } from "../../hardware/calibration.js";
import { type Fixture, seriesOhmsOf } from "../../hardware/fixture.js";
import {
  drive,
  NEVER_FOUND,
  type Probe,
  type ProbeScript,
  type ProbeStep,
  pause,
  READ_OVERHEAD_CLOCKS,
  set,
} from "../../hardware/probe.js";
import { type Bounds, middle, relativeError } from "../../numbers/bounds.js";

const LINE_SETTLES_US = 6;
/** The firmware takes up to this long from letting go of a line to turning its pull-up on. */
export const FLOATS_BEFORE_LIFT_US = 14;
/** For a line that its pull-up never lifts: it is shorted, leaks heavily, or is far too long. */
export const UNLIFTED: LineCapacitance = {
  totalPf: { low: BOARD_PIN_PF, high: 1000 },
  socketSidePf: { low: 0, high: 1000 - BOARD_PIN_PF },
};

function timeToRise(line: Signal, before: readonly ProbeStep[]): ProbeStep {
  return { action: "search", before, toggle: line, watch: line, high: true };
}

/**
 * The second search starts from a high line that was pulled low for one clock. That empties the board's end at once,
 * but the socket's end only in part. What is left spreads over the whole line, and gives the pull-up a head start.
 */
function scriptFor(line: Signal): ProbeScript {
  const pulse: ProbeStep = { action: "pulse", line, high: false, loops: 0 };
  return [
    drive(0),
    timeToRise(line, [set(line, "low"), pause(LINE_SETTLES_US), set(line, "floating")]),
    timeToRise(line, [set(line, "high"), pause(LINE_SETTLES_US), pulse]),
  ];
}

function nanosecondsOf(gap: number): Bounds {
  const high = Math.max(0, gap - READ_OVERHEAD_CLOCKS) * NS_PER_CLOCK;
  return { low: Math.max(0, high - NS_PER_CLOCK), high };
}

/** The capacitance behind the resistor that keeps this much charge, counted in picofarads, through the pulse. */
function socketSideKeeping(keptPf: number, ohms: number, pulseNs: number, mostPf: number): number {
  for (let pf = 0; pf < mostPf; pf++) if (pf * Math.exp((-1000 * pulseNs) / (ohms * (pf + 1e-9))) >= keptPf) return pf;
  return mostPf;
}

function capacitanceFrom(
  fromEmpty: number,
  afterPulse: number,
  board: BoardFigures,
  fixture: Fixture,
): LineCapacitance {
  if (fromEmpty === NEVER_FOUND) return UNLIFTED;
  const timeConstants = -Math.log(1 - middle(board.risesAt));
  const thresholdError = -Math.log(1 - board.risesAt.high) / timeConstants - 1;
  const error = Math.hypot(PULL_UP_MISMATCH, thresholdError);
  const rise = nanosecondsOf(fromEmpty);
  const picofarads = (ns: number, ohms: number): number => (1000 * ns) / ohms / timeConstants;
  const scale = Math.hypot(relativeError(board.pullUpOhms), error);
  const ohms = middle(board.pullUpOhms);
  const totalPf = {
    low: Math.max(BOARD_PIN_PF / 2, picofarads(rise.low, ohms * (1 + scale))),
    high: Math.max(BOARD_PIN_PF, picofarads(rise.high, ohms * (1 - scale))),
  };

  const headStart = nanosecondsOf(afterPulse);
  const shareKept = (savedNs: number): number => 1 - Math.exp((-timeConstants * savedNs) / Math.max(1, middle(rise)));
  const leastKeptPf = totalPf.low * shareKept(rise.low - headStart.high);
  // A line that reads high at once may have kept any amount.
  const mostKeptPf = headStart.low === 0 ? totalPf.high : totalPf.high * shareKept(rise.high - headStart.low);
  const series = seriesOhmsOf(fixture);
  const mostPf = totalPf.high - BOARD_PIN_PF / 2;
  return {
    totalPf,
    socketSidePf: {
      low: Math.max(
        0,
        socketSideKeeping(leastKeptPf, series.high + PIN_OHMS.high, ONE_CLOCK_PULSE_NS.low, totalPf.low) - 1,
      ),
      high: socketSideKeeping(mostKeptPf, series.low + PIN_OHMS.low, ONE_CLOCK_PULSE_NS.high, mostPf),
    },
  };
}

/** Inputs can be measured with a powered chip in place. Segments need an empty socket. */
export async function measureLines<Line extends Signal>(
  probe: Probe,
  lines: readonly Line[],
  board: BoardFigures,
  fixture: Fixture,
): Promise<Record<Line, LineCapacitance>> {
  const gaps = await probe(lines.map(scriptFor));
  const entries = lines.map((line, index) => {
    const [fromEmpty = NEVER_FOUND, afterPulse = NEVER_FOUND] = gaps[index] ?? [];
    return [line, capacitanceFrom(fromEmpty, Math.min(fromEmpty, afterPulse), board, fixture)];
  });
  return Object.fromEntries(entries);
}
