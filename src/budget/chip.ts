/** What a good chip may be like, in the ways that its sheet does not limit. */
import { B_SERIES, type Series } from "../chip/datasheet.js";
import { slowdown } from "../chip/transistor.js";
import { type Bounds, endsOf, spanOf } from "../numbers/bounds.js";

export interface SeriesFigures {
  /** Assumed: no sheet gives it. Public models have 1.2 to 2 V for the B series, and NXP's 0.52 to 0.92 V for HC. */
  readonly transistorThresholdVolts: Bounds;
  /**
   * How steeply a delay follows the supply, as the offset that makes the square law fit. Source: the sheets' data delays
   * at their two lowest supplies. It is not a transistor's threshold, since real gates follow that law only roughly.
   */
  readonly delayLawOffsetVolts: Bounds;
  /**
   * The outputs that a time's interval allows for, with 0.4 V across them. Assumed: sheets give no upper limit. A slow corner
   * has three quarters of the typical drive, and a fast one of another maker over twice as much, or in HC ten times.
   */
  readonly outputMilliamps: Bounds;
  /** How far an input between its levels pulls VDD down, as a share. Assumed: both its transistors conduct then. */
  readonly sagShare: Bounds;
}

export const SERIES: Readonly<Record<Series, SeriesFigures>> = {
  B: {
    transistorThresholdVolts: { low: 0.8, high: 2 },
    delayLawOffsetVolts: { low: 0.8, high: 1.6 },
    outputMilliamps: { low: 0.55, high: 2.4 },
    sagShare: { low: 0, high: 0.01 },
  },
  HC: {
    transistorThresholdVolts: { low: 0.5, high: 1.5 },
    delayLawOffsetVolts: { low: 0.5, high: 1.2 },
    outputMilliamps: { low: 0.55, high: 10 },
    sagShare: { low: 0, high: 0.04 },
  },
};

/** A part without a sheet may be of any series. */
export function rangeInSeries(figure: keyof SeriesFigures, series: Series | undefined): Bounds {
  if (series) return SERIES[series][figure];
  return spanOf(Object.values(SERIES).flatMap((figures) => endsOf(figures[figure])));
}

/** How many times longer a part takes on the bench's supply than on its sheet's. */
export function supplyFactor(
  { series, vdd }: { readonly series: Series; readonly vdd: number },
  supplyVolts: Bounds,
): Bounds {
  const factors = endsOf(supplyVolts).flatMap((volts) =>
    endsOf(SERIES[series].delayLawOffsetVolts).map((offset) => slowdown(volts, vdd, offset)),
  );
  // An HC sheet's 4.5 V column is its guarantee for any supply of 5 V ±10%.
  return spanOf(series === "HC" ? factors.map((factor) => Math.max(1, factor)) : factors);
}

/**
 * The output by which likeliest values are worked out. Source: the MC14543B's typical sink current, and a threshold from
 * the middle of the public models.
 */
export const TYPICAL_OUTPUT = { milliamps: 0.88, acrossVolts: 0.4, thresholdVolts: 1.5 } as const;
/** How much later the weakest good output reaches half its swing. Source: the MC14543B's formula for its delays. */
export const WEAKEST_NS_PER_PF_TO_HALF = 1.7;
/** The same on the lowest supply, up to the board's highest threshold. Assumed: a quarter more. */
export const WEAKEST_NS_PER_PF_TO_BOARD = 2.1;
/** How much steeper that output is than any that an interval allows for. Assumed: its slope on 4.6 V, against their 1.16. */
export const EXTRA_NS_PER_PF = 0.85;

/** Where an input usually turns, as a share of VDD. Assumed: twice as far from half as the MC14543B's typical VIL and VIH. */
export const USUAL_INPUT_THRESHOLD: Bounds = { low: 0.4, high: 0.6 };
/** Where it may turn. Derived: the sheets' VIL and VIH. */
export const GUARANTEED_INPUT_THRESHOLD: Bounds = {
  low: B_SERIES[5].vilMax / B_SERIES[5].vdd,
  high: B_SERIES[5].vihMin / B_SERIES[5].vdd,
};

/** Source: the MC14543B's typical input capacitance. */
export const CHIP_PIN_PF = 5;
/** What an input adds to a line that was calibrated without it. Assumed: the sheets' limits, with room for any package. */
export const INPUT_PIN_PF: Bounds = { low: 2, high: 10 };
/** What an output adds. Assumed: its own capacitance is in the sheets' delays, in part or in whole. */
export const OUTPUT_PIN_PF: Bounds = { low: 0, high: CHIP_PIN_PF };

/** What a protection diode drops at 4 mA. Assumed: a small silicon junction at room temperature. */
export const DIODE_VOLTS: Bounds = { low: 0.6, high: 0.8 };
/** In series with an output's diode. Assumed: no sheet gives it. */
export const DIODE_OHMS: Bounds = { low: 0, high: 100 };
/** What an input has before its diode, beyond that. Assumed: public models have about 100 Ω, and old dies may have far more. */
export const INPUT_PROTECTION_OHMS = { usual: 400, most: 1600 } as const;
