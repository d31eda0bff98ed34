/**
 * How far apart the figures of like chips may be. docs/likeness.md has the same tables. The spreads are assumed, since no
 * physical lot has been measured. The doubts were taken from simulated benches.
 */
import { NS_PER_CLOCK } from "./nominal.js";

export type ComparedTrait = "rise" | "fall" | "setup" | "switching" | "source" | "sink" | "cutoff";

/** How far a reading may be off. */
export interface ReadingDoubt {
  readonly share: number;
  /** In the figure's own unit. */
  readonly amount: number;
  /** In its reciprocal. A drive is read as a small resistance beside a large one, so a strong one is known least well. */
  readonly inverse?: number;
}

export interface Tolerance {
  /** Like chips lie within this share of their middle. */
  readonly spread: number;
  /** Against other readings of the same bench, and against those of another. */
  readonly sameBench: ReadingDoubt;
  readonly anyBench: ReadingDoubt;
  /** Readings that are no further apart than this always match. */
  readonly step?: number;
}

/** Two measurements of one bench agree this closely: its wires in ns, and the others as shares. */
export type BenchTolerance = Readonly<Record<"wiresNs" | "capacitorNf" | "pullUpOhms" | "bandgapShare", number>>;

/** One sense of "alike". It is plain data, so that a lot can keep it. A trait that it leaves out is not compared. */
export interface Likeness {
  readonly traits: Readonly<Partial<Record<ComparedTrait, Tolerance>>>;
  readonly oneBench: BenchTolerance;
  /** Release 0.3.0 took the upper of two middle values for their median. */
  readonly hasUpperMedians?: true;
}

/** The pull-up's margin is the widest, since some stored sets have that figure 5% low. */
const ONE_BENCH: BenchTolerance = { wiresNs: 8, capacitorNf: 0.03, pullUpOhms: 0.07, bandgapShare: 0.015 };

/** Two readings that straddle a clock's edge differ by a whole clock, give or take rounding. */
const ONE_CLOCK_APART_NS = NS_PER_CLOCK + 1;

// A time is known to half a clock. Between benches, the supply moves it by an eighth, and the wires add their share.
// biome-ignore format: a table
const DOUBTS = {
  time:      { sameBench: { share: 0.01, amount: 33 },              anyBench: { share: 0.13, amount: 51 } },
  switching: { sameBench: { share: 0.01, amount: 0 },               anyBench: { share: 0.09, amount: 0 } },
  source:    { sameBench: { share: 0.02, amount: 0, inverse: 0.04 }, anyBench: { share: 0.08, amount: 0, inverse: 0.25 } },
  sink:      { sameBench: { share: 0.02, amount: 0, inverse: 0.06 }, anyBench: { share: 0.12, amount: 0, inverse: 0.4 } },
  cutoff:    { sameBench: { share: 0.01, amount: 0.03 },            anyBench: { share: 0.06, amount: 0.08 } },
};

type Spreads = Readonly<Record<"time" | "switching" | "drive" | "cutoff", number>>;

function likenessWith({ time, switching, drive, cutoff }: Spreads): Likeness {
  const ofTime = { spread: time, ...DOUBTS.time };
  const traits = {
    rise: ofTime,
    fall: ofTime,
    setup: ofTime,
    switching: { spread: switching, ...DOUBTS.switching },
    source: { spread: drive, ...DOUBTS.source },
    sink: { spread: drive, ...DOUBTS.sink },
    cutoff: { spread: cutoff, ...DOUBTS.cutoff },
  };
  return { traits, oneBench: ONE_BENCH };
}

/** The standard deviation of a lot's parts, at the most. */
const LOT_SCATTER = 0.06;
/** The doubt in a time or in a capacitance is seldom all used up, and leaves about this much room for that scatter. */
const ROOM_IN_DOUBT = 0.035;

/** Parts of one lot. The extremes of a normal scatter lie further out in a larger sample, so the spread grows with that. */
export function ofOneLot(sampleSize: number): Likeness {
  const extreme = LOT_SCATTER * Math.sqrt(2 * Math.log(sampleSize) + 2.4);
  const atLeast = (least: number, room = 0): number => Number(Math.max(least, extreme - room).toFixed(3));
  const usual = atLeast(0.15, ROOM_IN_DOUBT);
  return likenessWith({ time: usual, switching: usual, drive: atLeast(0.2), cutoff: atLeast(0.15) });
}

/** One design, at any corner of its process. NXP's 74HC corners span delays of 0.74 to 1.35, and charges of 0.88 to 1.24. */
export const OF_ONE_PROCESS = likenessWith({ time: 0.29, switching: 0.2, drive: 0.29, cutoff: 0.28 });

const onOneBench = ([trait, tolerance]: [string, Tolerance]): [string, Tolerance] => [
  trait,
  { ...tolerance, anyBench: tolerance.sameBench },
];

/** For saying that a difference is no greater than that. The doubt between benches would excuse far too much. */
export const WITHIN_CORNERS: Likeness = {
  ...OF_ONE_PROCESS,
  traits: Object.fromEntries(Object.entries(OF_ONE_PROCESS.traits).map(onOneBench)),
};

/** A mean of many times is finer than one of them, and a median of several parts is too. */
const MEAN_TIME: Tolerance = {
  spread: 0.15,
  step: ONE_CLOCK_APART_NS,
  sameBench: { share: 0.02, amount: 0 },
  anyBench: { share: 0.08, amount: 12 },
};

/** A chip or a lot, against the median of known parts of its die. */
export const OF_ONE_DIE: Likeness = {
  oneBench: ONE_BENCH,
  traits: {
    ...likenessWith({ time: 0.15, switching: 0.18, drive: 0.2, cutoff: 0.2 }).traits,
    rise: MEAN_TIME,
    fall: MEAN_TIME,
    switching: { spread: 0.18, sameBench: DOUBTS.switching.sameBench, anyBench: { share: 0.06, amount: 0 } },
  },
};

const HALF_A_CLOCK = { share: 0, amount: ONE_CLOCK_APART_NS / 2 };
/** One of a chip's times, against what its overall speed predicts. */
export const OF_PROPORTIONS: Tolerance = { spread: 0.04, sameBench: HALF_A_CLOCK, anyBench: HALF_A_CLOCK };

const repeating = (amount: number): Tolerance => {
  const doubt = { share: 0.01, amount };
  return { spread: 0, sameBench: doubt, anyBench: doubt };
};

/** The same chip, measured again. */
export const OF_ONE_CHIP: Likeness = {
  oneBench: ONE_BENCH,
  traits: {
    rise: repeating(8),
    fall: repeating(8),
    switching: repeating(0),
    source: repeating(0),
    cutoff: repeating(0),
  },
};

/** What tells a die of a 74HC process from one of the B series. */
export interface HcSigns {
  /** Between the 0.92 V of NXP's slow corner and the 1.2 V of the lowest B-series model. Both read a little high on a ceramic. */
  readonly cutoffUnderVolts: number;
  /** Between the 81 ns of that corner and an HEF4543B's typical 180 ns, each read half a clock towards the other. */
  readonly dataDelayUnderNs: number;
}

export const HC_SIGNS: HcSigns = { cutoffUnderVolts: 1.12, dataDelayUnderNs: 140 };
