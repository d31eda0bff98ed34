/** The scale on which a figure of several lots is drawn. It takes in zero, so that a small difference looks small. */
import type { ComparedTrait } from "../budget/likeness.js";
import type { Sample } from "../inspection/comparison/record.js";

export interface FigureScale {
  readonly ticks: readonly number[];
  /** From 0 at the scale's low end to 1 at its high end. */
  readonly shareOf: (value: number) => number;
}

/** Keeps a mark at the highest value off the edge. */
const HEADROOM = 1.08;

export function figureScale(samples: readonly Sample[], trait: ComparedTrait, mostSteps: number): FigureScale {
  const groups = samples.flatMap(({ main, oddGroups }) => [main, ...oddGroups]);
  const spreads = groups.flatMap((group) => group?.figures[trait] ?? []);
  const low = HEADROOM * spreads.reduce((least, spread) => Math.min(least, spread.low), 0);
  const high = HEADROOM * spreads.reduce((most, spread) => Math.max(most, spread.high), 0) || 1;
  const decade = 10 ** Math.floor(Math.log10((high - low) / mostSteps));
  const step = decade * ([1, 2, 5].find((multiple) => (high - low) / (multiple * decade) <= mostSteps) ?? 10);
  const [first, last] = [Math.ceil(low / step), Math.floor(high / step)];
  return {
    ticks: Array.from({ length: last - first + 1 }, (_, index) => Number(((first + index) * step).toPrecision(3))),
    shareOf: (value) => (value - low) / (high - low),
  };
}
