/**
 * Measures the VDD capacitor, the pull-up, the input thresholds and the bandgap. The feed resistor is the only
 * standard: it gives the capacitor, and the capacitor gives the pull-up. All inputs are low, so a chip may be in place.
 */
import { type Bounds, contains, middle, overlap, relativeError, withErrors } from "../../bounds.js";
import type { BoardFigures } from "../../hardware/calibration.js";
import type { Fixture } from "../../hardware/fixture.js";
import {
  ADC_STEPS,
  convert,
  drive,
  NEVER_FOUND,
  NS_PER_CLOCK,
  type Probe,
  type ProbeScript,
  pause,
  READ_OVERHEAD_CLOCKS,
  set,
} from "../../hardware/probe.js";
import { FALLS_AT, FEED_OHMS, PULL_UP_OHMS, RISES_AT, THRESHOLD_MISMATCH } from "./tolerances.js";

/** Nine time constants of the feed and the largest capacitor. */
const FEED_SETTLES_US = 300;
const DISCHARGE_LOOPS = 85;
const DISCHARGE_NS = (3 * DISCHARGE_LOOPS + 1) * NS_PER_CLOCK;
const HEAD_START_US = 200;
const LIFT_US = 500;
/** The firmware's own time from one step to the next, during which the pull-up is on too. */
const STEP_OVERHEAD_US = 7;
const SAMPLES = 4;
const BANDGAP_SAMPLES = 16;
/** The converter's errors, and a ceramic capacitor's change with its voltage. */
const TIME_CONSTANT_ERROR = 0.025;
const LIFT_ERROR = 0.035;

/** With less, VDD would collapse between two samples. With more, it is not full again in the time that it is given. */
const USABLE_CAPACITOR_NF: Bounds = { low: 40, high: 160 };
/** The ATmega's range, and a tenth to spare. A pull-up outside it was measured against a wrong feed resistor. */
const PLAUSIBLE_PULL_UP_OHMS: Bounds = { low: 0.9 * PULL_UP_OHMS.low, high: 1.1 * PULL_UP_OHMS.high };
/** The discharge empties any capacitor up to this, so they all read alike. */
const LEAST_READABLE_NF = 15;

/** What the fixture should have let the board measure, but was out of range. The message says what to do. */
export interface BoardFault {
  readonly of: "capacitor" | "pull-up";
  readonly message: string;
}

/** With a fault, the figures that hang on it are the ATmega's sheet's, which are wide but hold. */
export interface MeasuredBoard extends BoardFigures {
  readonly fault?: BoardFault;
}

const SHEET_FIGURES: BoardFigures = { pullUpOhms: PULL_UP_OHMS, risesAt: RISES_AT, fallsAt: FALLS_AT };

const shareOf = (sum: number, count: number): number => sum / count / ADC_STEPS;

/** The bandgap, as a share of the board's supply. */
export async function measureBandgapShare(probe: Probe): Promise<number> {
  // The bandgap is a weak source, and the first conversions after choosing it read wrong.
  const [[, sum = 0] = []] = await probe([[drive(0), convert("bandgap", 4), convert("bandgap", BANDGAP_SAMPLES)]]);
  return shareOf(sum, BANDGAP_SAMPLES);
}

/** Drains the full capacitor for a known time, and reads what is left. */
async function measureFeedNs(probe: Probe): Promise<number> {
  const script: ProbeScript = [
    drive(0),
    pause(FEED_SETTLES_US),
    { action: "pulse", line: "power", high: false, loops: DISCHARGE_LOOPS },
    convert("sense", 2),
  ];
  const [[sum = 0] = []] = await probe([script]);
  return DISCHARGE_NS / -Math.log(Math.min(0.99, Math.max(0.01, shareOf(sum, 2))));
}

/** Lets the sense pin's pull-up charge the capacitor. An equal wait without it shows what a chip takes meanwhile. */
async function measurePullUpNs(probe: Probe): Promise<number> {
  const lift = (us: number): ProbeScript => [set("sense", "pulled-up"), pause(us), set("sense", "floating")];
  const read = convert("sense", SAMPLES);
  const drained = [drive(0), set("power", "low"), pause(FEED_SETTLES_US), set("power", "floating")];
  const script = [...drained, ...lift(HEAD_START_US), read, ...lift(LIFT_US), read, pause(LIFT_US), read];
  const [sums = []] = await probe([script]);
  const [before = 0, after = 0, later = 0] = sums.map((sum) => shareOf(sum, SAMPLES));
  const leaked = (Math.max(0, after - later) * (before + after)) / (after + later);
  return (1000 * (LIFT_US + STEP_OVERHEAD_US)) / Math.log((1 - before) / (1 - after - leaked));
}

/** Times VDD to each threshold of the sense pin, on its known curve through the feed. */
async function measureThresholds(probe: Probe, feedNs: number): Promise<Pick<BoardFigures, "risesAt" | "fallsAt">> {
  const searchFor = (high: boolean): ProbeScript => [
    drive(0),
    {
      action: "search",
      before: [set("power", high ? "low" : "high"), pause(FEED_SETTLES_US)],
      toggle: "power",
      watch: "sense",
      high,
    },
  ];
  const [rising = NEVER_FOUND, falling = NEVER_FOUND] = (await probe([searchFor(true), searchFor(false)])).flat();
  if (rising === NEVER_FOUND || falling === NEVER_FOUND) return SHEET_FIGURES;
  const remaining = (gap: number): number => Math.exp((-(gap - READ_OVERHEAD_CLOCKS) * NS_PER_CLOCK) / feedNs);
  const around = (share: number): Bounds => ({ low: share - THRESHOLD_MISMATCH, high: share + THRESHOLD_MISMATCH });
  return { risesAt: around(1 - remaining(rising)), fallsAt: around(remaining(falling)) };
}

export function capacitorAdvice(nanofarads: number): string {
  const value =
    nanofarads > LEAST_READABLE_NF
      ? `about ${Math.round(nanofarads)} nF`
      : `at most ${LEAST_READABLE_NF} nF, or missing`;
  return `The capacitor on VDD is ${value}. Fit 100 nF from pin 16 to pin 8, and check that the feed is 220 Ω.`;
}

const PULL_UP_FAULT: BoardFault = {
  of: "pull-up",
  message:
    "The board's pull-up does not measure as an ATmega's 20 to 50 kΩ. Check that the feed is 220 Ω, and the sense wire and the capacitor.",
};

/** Needs the power on. */
export async function measureBoard(probe: Probe, { power, sense }: Fixture): Promise<MeasuredBoard> {
  if (power === undefined || sense === undefined) return SHEET_FIGURES;
  const feedNs = await measureFeedNs(probe);
  const capacitorNf = {
    low: (feedNs * (1 - TIME_CONSTANT_ERROR)) / FEED_OHMS.high,
    high: (feedNs * (1 + TIME_CONSTANT_ERROR)) / FEED_OHMS.low,
  };
  const nanofarads = middle(capacitorNf);
  if (!contains(USABLE_CAPACITOR_NF, nanofarads))
    return { ...SHEET_FIGURES, capacitorNf, fault: { of: "capacitor", message: capacitorAdvice(nanofarads) } };
  // The Nano's A6 and A7 have neither a pull-up nor a digital input.
  if (sense === "A6" || sense === "A7") return { ...SHEET_FIGURES, capacitorNf };
  const ohms = (await measurePullUpNs(probe)) / (feedNs / middle(FEED_OHMS));
  const pullUpOhms = withErrors(ohms, relativeError(FEED_OHMS), LIFT_ERROR);
  const { risesAt, fallsAt } = await measureThresholds(probe, feedNs);
  if (!overlap(pullUpOhms, PLAUSIBLE_PULL_UP_OHMS))
    return { capacitorNf, pullUpOhms: PULL_UP_OHMS, risesAt, fallsAt, fault: PULL_UP_FAULT };
  return { capacitorNf, pullUpOhms, risesAt, fallsAt };
}
