/**
 * A golden chip is kept to be measured again and again. It does not change, so whatever moves is the bench. Its figures
 * are those that the board saw, with no calibration in them, so that calibrating again cannot hide a drift.
 */
import type { BenchFinding } from "../../bench/finding.js";
import { BANDGAP_VOLTS } from "../../budget/board.js";
import { GOLDEN_DRIFT } from "../../budget/decisions.js";
import type { Message } from "../../errors/message.js";
import { message } from "../../messages/message.js";
import { mean, toThreeFigures } from "../../numbers/arithmetic.js";
import { middle } from "../../numbers/bounds.js";
import type { Figures } from "../measure-figures.js";

export type GoldenFigureName = keyof typeof GOLDEN_DRIFT;

/** Each figure that the bench could measure, by its name. */
export type GoldenValues = Readonly<Partial<Record<GoldenFigureName, number>>>;

export interface GoldenChip {
  readonly serial: string;
  /** Its first record on this bench. Without one, this is the first. */
  readonly first?: GoldenValues;
}

export interface GoldenFigure {
  readonly name: GoldenFigureName;
  readonly unit: string;
  readonly value: number;
  readonly first: number;
  readonly allowedLow: number;
  readonly allowedHigh: number;
  readonly matches: boolean;
}

export interface GoldenResult {
  readonly serial: string;
  /** There was nothing to compare with, so this shows no absence of drift. */
  readonly isFirst: boolean;
  readonly figures: readonly GoldenFigure[];
  /** Those of the first record that this check could not measure. A drift in them goes unseen. */
  readonly unmeasured: readonly GoldenFigureName[];
}

const delaysIn = ({ notes }: Figures): number[] | undefined =>
  notes.survey?.profile ? Object.values(notes.survey.profile.segments) : undefined;

function ofDelays(pick: (delays: number[]) => number): (figures: Figures) => number | undefined {
  return (figures) => {
    const delays = delaysIn(figures);
    return delays && pick(delays);
  };
}

const FIGURES: Record<GoldenFigureName, { unit: string; valueIn: (figures: Figures) => number | undefined }> = {
  "mean-delay": { unit: "ns", valueIn: ofDelays(mean) },
  "slowest-segment": { unit: "ns", valueIn: ofDelays((delays) => Math.max(...delays)) },
  "source-current": { unit: "mA", valueIn: ({ signature }) => signature?.sourceMilliamps },
  "sink-current": { unit: "mA", valueIn: ({ signature }) => signature?.sinkMilliamps },
  "switching-capacitance": { unit: "pF", valueIn: ({ signature }) => signature?.switchingPf },
  "board-supply": {
    unit: "V",
    valueIn: ({ conditions: { bandgapShare } }) => bandgapShare && middle(BANDGAP_VOLTS) / bandgapShare,
  },
};

function figureOf(name: GoldenFigureName, measured: number, first = toThreeFigures(measured)): GoldenFigure {
  const { share, least } = GOLDEN_DRIFT[name];
  const allowed = Math.max(share * first, least);
  const [value, allowedLow, allowedHigh] = [measured, first - allowed, first + allowed].map(toThreeFigures) as [
    number,
    number,
    number,
  ];
  const matches = allowedLow <= value && value <= allowedHigh;
  return { name, unit: FIGURES[name].unit, value, first, allowedLow, allowedHigh, matches };
}

/** A figure that the first record lacks, as one of older firmware does, is left out. */
export function compareWithFirst({ serial, first }: GoldenChip, measured: Figures): GoldenResult {
  const names = Object.keys(FIGURES) as GoldenFigureName[];
  const figures = names.flatMap((name) => {
    const value = FIGURES[name].valueIn(measured);
    return value === undefined || (first && first[name] === undefined) ? [] : figureOf(name, value, first?.[name]);
  });
  const unmeasured = names.filter((name) => first?.[name] !== undefined && !figures.some((each) => each.name === name));
  return { serial, isFirst: first === undefined, figures, unmeasured };
}

export function adviceOnGolden({ serial, unmeasured: names }: GoldenResult): Message[] {
  return names.length > 0 ? [message("golden-figures-unmeasured", { serial, names })] : [];
}

export function driftIn({ serial, figures }: GoldenResult): BenchFinding[] {
  return figures
    .filter(({ matches }) => !matches)
    .map(({ name, unit, value, first }) => ({
      kind: "drift",
      signals: [],
      ...message("golden-chip-drifted", { serial, name, unit, value, first }),
    }));
}
