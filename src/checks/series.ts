/** Measures one chip several times. Each repeat is judged by itself, and no mean can make up for one that did not pass. */
import { isError } from "../errors/error.js";
import { requireInteger } from "../input/values.js";
import { mean, standardDeviation } from "../numbers/arithmetic.js";
import { amended } from "../results/conclusion.js";
import { figuresIn } from "../results/figures.js";
import type { FigureStatistics, MeasureResult, SeriesResult } from "../results/records.js";
import type { Verdict } from "../results/verdict.js";
import { INTERRUPTED } from "./not-tested.js";

/** That takes most of a day. */
const MOST_REPEATS = 30_000;

export const requireRepeats = (repeats: number): number =>
  requireInteger("The number of repeats", repeats, 1, MOST_REPEATS);

const SEVERITY: Readonly<Record<Verdict, number>> = { pass: 0, inconclusive: 1, fail: 2 };

type Estimates = Pick<FigureStatistics, "name" | "unit"> & { readonly values: number[] };

const toSixFigures = (value: number): number => Number(value.toPrecision(6));

function statisticsOf({ name, unit, values }: Estimates): FigureStatistics {
  const count = values.length;
  if (count === 0) return { name, unit, count, mean: null, standardDeviation: null, least: null, most: null };
  const [least, most] = [Math.min(...values), Math.max(...values)];
  // Equal values have no scatter, whatever their sum is rounded to.
  const scatter = least === most ? 0 : toSixFigures(standardDeviation(values));
  return {
    name,
    unit,
    count,
    mean: toSixFigures(mean(values)),
    standardDeviation: count > 1 ? scatter : null,
    least,
    most,
  };
}

function addEstimates(byName: Map<string, Estimates>, result: MeasureResult): void {
  for (const { name, unit, estimate } of figuresIn(result)) {
    const estimates = byName.get(name) ?? { name, unit, values: [] };
    if (estimate !== null) estimates.values.push(estimate);
    byName.set(name, estimates);
  }
}

/** `measureOnce` is told which repeat it makes, counting from 1. With `resultOnAbort`, an abort gives the repeats so far. */
export async function measureSeries(
  repeats: number,
  measureOnce: (repeat: number) => Promise<MeasureResult>,
  resultOnAbort = false,
): Promise<SeriesResult> {
  const verdicts: Verdict[] = [];
  const estimates = new Map<string, Estimates>();
  const measureNext = async (): Promise<{ result: MeasureResult; repeat: number }> => {
    const repeat = verdicts.length + 1;
    const result = await measureOnce(repeat);
    verdicts.push(result.verdict);
    addEstimates(estimates, result);
    return { result, repeat };
  };
  let worst = await measureNext();
  const soFar = (): SeriesResult => ({
    ...worst.result,
    series: { verdicts, shown: worst.repeat, figures: [...estimates.values()].map(statisticsOf) },
  });
  try {
    while (verdicts.length < repeats) {
      const next = await measureNext();
      if (SEVERITY[next.result.verdict] > SEVERITY[worst.result.verdict]) worst = next;
    }
    return soFar();
  } catch (error) {
    if (!resultOnAbort || !isError(error, "interrupted")) throw error;
    return amended({ ...soFar(), interrupted: true }, { checks: [INTERRUPTED] });
  }
}
