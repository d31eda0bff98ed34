/** A quantity that is only known to lie between two values. */

export interface Bounds {
  readonly low: number;
  readonly high: number;
}

/** Bounds, with the value that is likeliest within them. */
export interface Estimate extends Bounds {
  readonly likely: number;
}

/** For bounds within which no value is likelier than the middle. */
export function centred(bounds: Bounds): Estimate {
  return { ...bounds, likely: middle(bounds) };
}

function extremeOf(estimates: readonly Estimate[], pick: (...values: number[]) => number): Estimate {
  const of = (field: keyof Estimate): number => pick(...estimates.map((estimate) => estimate[field]));
  return { low: of("low"), high: of("high"), likely: of("likely") };
}

/** What is known of the highest of several quantities, and of the lowest. */
export const highestOf = (estimates: readonly Estimate[]): Estimate => extremeOf(estimates, Math.max);
export const lowestOf = (estimates: readonly Estimate[]): Estimate => extremeOf(estimates, Math.min);

/** A record has null for an upper end that the bench could not set. */
export function boundsOfInterval({ low, high }: { readonly low: number; readonly high: number | null }): Bounds {
  return { low, high: high ?? Number.POSITIVE_INFINITY };
}

/** A value with independent relative errors, which add as the root of the sum of their squares. */
export function withErrors(value: number, ...relativeErrors: number[]): Bounds {
  const error = Math.hypot(...relativeErrors);
  return { low: value * (1 - error), high: value * (1 + error) };
}

export function middle({ low, high }: Bounds): number {
  return (low + high) / 2;
}

export function halfWidth({ low, high }: Bounds): number {
  return (high - low) / 2;
}

/** A value with independent errors in its own unit, which add as the root of the sum of their squares. */
export function giveOrTake(value: number, ...errors: number[]): Bounds {
  const error = Math.hypot(...errors);
  return { low: value - error, high: value + error };
}

/** Half the width, as a share of the middle. */
export function relativeError({ low, high }: Bounds): number {
  return (high - low) / (high + low);
}

/** The narrowest bounds that hold all these values. */
export function spanOf(values: readonly number[]): Bounds {
  // A reel has too many readings to pass them as arguments.
  const low = values.reduce((least, value) => Math.min(least, value), Number.POSITIVE_INFINITY);
  const high = values.reduce((most, value) => Math.max(most, value), Number.NEGATIVE_INFINITY);
  return { low, high };
}

export function endsOf({ low, high }: Bounds): [number, number] {
  return [low, high];
}

export function contains({ low, high }: Bounds, value: number): boolean {
  return low <= value && value <= high;
}

export function overlap(one: Bounds, other: Bounds): boolean {
  return one.low <= other.high && other.low <= one.high;
}

/** What two bounds on one quantity leave of it. Nothing, where they contradict each other. */
export function intersection(one: Bounds, other: Bounds): Bounds | undefined {
  return overlap(one, other) ? { low: Math.max(one.low, other.low), high: Math.min(one.high, other.high) } : undefined;
}

export function added(one: Bounds, other: Bounds): Bounds {
  return { low: one.low + other.low, high: one.high + other.high };
}

/** To this many decimals, and outward, so that the true value stays inside. */
export function roundedOutward({ low, high }: Bounds, decimals: number): Bounds {
  const scale = 10 ** decimals;
  // In binary, 4.6 × 100 falls just short of 460. That must not cost a figure its last digit.
  const scaled = (value: number): number => Number((value * scale).toPrecision(14));
  return { low: Math.floor(scaled(low)) / scale || 0, high: Math.ceil(scaled(high)) / scale || 0 };
}
