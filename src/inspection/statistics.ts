/** Sampling without replacement from a lot of known size: the hypergeometric distribution, exactly. */

export interface Draw {
  readonly lotSize: number;
  readonly sampleSize: number;
}

/** The chance that a sample holds at most `most` of a lot's `bad` parts. */
export function chanceOfAtMost(most: number, bad: number, { lotSize, sampleSize }: Draw): number {
  const fewest = Math.max(0, sampleSize - (lotSize - bad));
  const highest = Math.min(bad, sampleSize);
  // Each term follows from the one before by a ratio. Logarithms keep large lots from overflowing.
  const logs = [0];
  // Stryker disable next-line EqualityOperator: one term more would be zero.
  for (let found = fewest; found < highest; found++) {
    const ratio = ((bad - found) * (sampleSize - found)) / ((found + 1) * (lotSize - bad - sampleSize + found + 1));
    logs.push((logs.at(-1) ?? 0) + Math.log(ratio));
  }
  const peak = logs.reduce((max, log) => Math.max(max, log));
  const sum = (terms: readonly number[]): number => terms.reduce((total, log) => total + Math.exp(log - peak), 0);
  return sum(logs.slice(0, Math.max(0, most - fewest + 1))) / sum(logs);
}

/** The fewest bad parts that make a lot at least this many percent bad. */
export function badParts(percent: number, lotSize: number): number {
  return Math.ceil((percent * lotSize) / 100 - 1e-9);
}

/** The least number from `low` to `high` for which a rising condition holds, or else `high`. */
export function binarySearch(low: number, high: number, holds: (value: number) => boolean): number {
  if (low >= high) return high;
  const middle = Math.floor((low + high) / 2);
  return holds(middle) ? binarySearch(low, middle, holds) : binarySearch(middle + 1, high, holds);
}

/** The most percent of the lot that can be bad, at this confidence, after `failed` were found in the sample. */
export function upperBoundPercent(failed: number, draw: Draw, confidence: number): number {
  const tooUnlikely = (bad: number): boolean => chanceOfAtMost(failed, bad, draw) <= 1 - confidence;
  return (100 * (binarySearch(failed, draw.lotSize + 1, tooUnlikely) - 1)) / draw.lotSize;
}
