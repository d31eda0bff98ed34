/** The bench as it is designed. These have no tolerance of their own, and the rest of the budget is stated against them. */

/** The supply that the bench is built for, and at which it states a current. */
export const BENCH_VOLTS = 5;
/** Between the power pin and VDD. It is the bench's only standard. */
export const FEED_RESISTOR_OHMS = 220;
export const NS_PER_CLOCK = 62.5;
export const ADC_STEPS = 1024;
/** Between two samples of a droop. */
export const DROOP_PERIOD_US = 64;
