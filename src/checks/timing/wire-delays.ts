/**
 * What the fixture does to a time: how long an edge takes to reach the chip, and how much longer an output takes to
 * reach the board's threshold than it would take to reach half its swing with the sheets' 50 pF on it.
 */

import { type BenchConditions, unmeasuredLinePf } from "../../bench/conditions.js";
import { BOARD_PIN_PF, PAD_NS, PIN_OHMS } from "../../budget/board.js";
import {
  CHIP_PIN_PF,
  EXTRA_NS_PER_PF,
  GUARANTEED_INPUT_THRESHOLD,
  rangeInSeries,
  TYPICAL_OUTPUT,
  USUAL_INPUT_THRESHOLD,
} from "../../budget/chip.js";
import { PINS_PF } from "../../budget/fixture.js";
import { BENCH_VOLTS } from "../../budget/nominal.js";
import { type Edge, type Series, SHEET_LOAD_PF } from "../../chip/datasheet.js";
import type { Input, Segment } from "../../chip/signals.js";
import { channelMilliamps, type Transistor, transistorPassing } from "../../chip/transistor.js";
import { type Bounds, type Estimate, endsOf, middle, spanOf } from "../../numbers/bounds.js";

/** What the fixture adds to a delay. */
export interface AddedDelay extends Estimate {
  /** With a typical output in place of this chip's. Stored profiles are corrected by this. */
  readonly typical: number;
}

interface OutputCircuit {
  readonly transistor: Transistor;
  readonly vdd: number;
  readonly totalPf: number;
  readonly boardSidePf: number;
  readonly seriesOhms: number;
  /** How far the board's end must move, as a share of VDD. */
  readonly swing: number;
}

/** Steps through the edge a nanosecond at a time. The charge that crosses the resistor in a step is exact. */
function edgeNs({ transistor, vdd, totalPf, boardSidePf, seriesOhms, swing }: OutputCircuit): number {
  const socketSidePf = Math.max(CHIP_PIN_PF, totalPf - boardSidePf);
  const wholePf = socketSidePf + boardSidePf;
  const evensOut = 1 - Math.exp(-wholePf / ((seriesOhms / 1000) * socketSidePf * boardSidePf));
  let [socketVolts, boardVolts, ns] = [0, 0, 0];
  for (; boardVolts < swing * vdd; ns++) {
    const milliamps = channelMilliamps(transistor, { vdd, acrossVolts: vdd - socketVolts });
    socketVolts = Math.min(vdd, socketVolts + milliamps / socketSidePf);
    const exchanged = ((socketVolts - boardVolts) * evensOut) / wholePf;
    socketVolts -= exchanged * boardSidePf;
    boardVolts += exchanged * socketSidePf;
  }
  return ns;
}

function beyondSheetLoadNs(circuit: OutputCircuit): number {
  const onSheetLoad = { ...circuit, totalPf: SHEET_LOAD_PF, boardSidePf: 1, seriesOhms: 0, swing: 0.5 };
  return edgeNs(circuit) - edgeNs(onSheetLoad);
}

const outputOf = (milliamps: number): Transistor =>
  transistorPassing(
    milliamps,
    { vdd: BENCH_VOLTS, acrossVolts: TYPICAL_OUTPUT.acrossVolts },
    TYPICAL_OUTPUT.thresholdVolts,
  );
const timeConstantsTo = (threshold: number): number => -Math.log(1 - threshold);
const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));

export class WireDelays {
  private readonly conditions: BenchConditions;
  private readonly outputMilliamps: Bounds;
  private readonly likelyMilliamps: number;
  private readonly known = new Map<string, AddedDelay>();

  /** `milliamps` is what the chip's outputs were seen to drive, with 0.4 V across them. It moves no interval. */
  constructor(conditions: BenchConditions, series: Series | undefined, milliamps: number = TYPICAL_OUTPUT.milliamps) {
    this.conditions = conditions;
    this.outputMilliamps = rangeInSeries("outputMilliamps", series);
    this.likelyMilliamps = clamp(milliamps, this.outputMilliamps.low, this.outputMilliamps.high);
  }

  /** From the board's edge to the chip's input turning. */
  input(input: Input): Bounds {
    const { low, high } = this.inputTimeConstant(input);
    return {
      low: low * timeConstantsTo(USUAL_INPUT_THRESHOLD.low),
      high: high * timeConstantsTo(USUAL_INPUT_THRESHOLD.high),
    };
  }

  /** All that the fixture adds to a delay from an input to a segment. It is negative on a load under 50 pF. */
  delay(input: Input, segment: Segment, edge: Edge): AddedDelay {
    const key = `${input} ${this.conditions.outputs ? segment : "any"} ${edge}`;
    const estimate = this.known.get(key) ?? this.workOutDelay(input, segment, edge);
    this.known.set(key, estimate);
    return estimate;
  }

  /** How wide a pulse of the board's is at the chip. A short one has not reached the rail when it ends. */
  pulse(input: Input, widthNs: number): Estimate {
    const atChip = (timeConstant: number, threshold: number): number => {
      const peak = 1 - Math.exp(-widthNs / timeConstant);
      if (peak <= threshold) return 0;
      return widthNs + timeConstant * (Math.log(peak / threshold) - timeConstantsTo(threshold));
    };
    const { low, high } = this.inputTimeConstant(input);
    const timeConstants = [low, (low + high) / 2, high];
    const widths = timeConstants.flatMap((tau) =>
      endsOf(USUAL_INPUT_THRESHOLD).map((threshold) => atChip(tau, threshold)),
    );
    return { ...spanOf(widths), likely: atChip((low + high) / 2, 0.5) };
  }

  /**
   * How much too long a time could still come out, for a good chip whose input threshold is at the end of its guaranteed
   * range, and whose output is as weak as any sheet allows. A part fails only beyond this.
   */
  worstCaseNs(input: Input, segment?: Segment): number {
    const late = timeConstantsTo(GUARANTEED_INPUT_THRESHOLD.high) - timeConstantsTo(USUAL_INPUT_THRESHOLD.high);
    const early = timeConstantsTo(USUAL_INPUT_THRESHOLD.low) - timeConstantsTo(GUARANTEED_INPUT_THRESHOLD.low);
    const timeConstant = this.inputTimeConstant(input).high;
    // Of a time between two inputs' edges, one edge can be late and the other early.
    if (segment === undefined) return timeConstant * (late + early);
    return timeConstant * late + EXTRA_NS_PER_PF * Math.max(0, this.outputPf(segment).high - SHEET_LOAD_PF);
  }

  private inputTimeConstant(input: Input): Bounds {
    const { seriesOhms, inputs } = this.conditions;
    const { totalPf, socketSidePf } = inputs[input];
    const at = (end: keyof Bounds): number =>
      (seriesOhms[end] * Math.max(CHIP_PIN_PF - 2, socketSidePf[end]) + PIN_OHMS[end] * totalPf[end]) / 1000;
    return { low: at("low"), high: at("high") };
  }

  /** Only a calibration measures an output's line. */
  private outputPf(segment: Segment): Estimate {
    const { outputs, inputs, bandgapShare } = this.conditions;
    const wiresAreAssumed = bandgapShare === undefined;
    const known = outputs?.[segment].totalPf ?? (wiresAreAssumed ? inputs.A.totalPf : undefined);
    if (known) return { ...known, likely: wiresAreAssumed ? Math.sqrt(known.low * known.high) : middle(known) };
    return unmeasuredLinePf(this.conditions);
  }

  private outputDelay(edge: Edge, totalPf: Bounds, boardSidePf: (total: number) => Bounds): Bounds {
    const { seriesOhms, board, supplyVolts } = this.conditions;
    const swing = edge === "rise" ? board.risesAt : { low: 1 - board.fallsAt.high, high: 1 - board.fallsAt.low };
    const drivers = [
      { transistor: outputOf(this.outputMilliamps.low), vdd: supplyVolts.low },
      { transistor: outputOf(this.outputMilliamps.high), vdd: supplyVolts.high },
    ];
    const at = (end: keyof Bounds): number[] =>
      drivers.map((driver) =>
        beyondSheetLoadNs({
          ...driver,
          totalPf: totalPf[end],
          boardSidePf: clamp(boardSidePf(totalPf[end])[end], BOARD_PIN_PF / 2, totalPf[end]),
          seriesOhms: seriesOhms[end],
          swing: swing[end],
        }),
      );
    return { low: Math.min(...at("low")), high: Math.max(...at("high")) };
  }

  private calibratedDelay(input: Input, socketSidePf: Bounds, totalPf: Bounds, edge: Edge): Bounds {
    const boardSide = (total: number): Bounds => ({ low: total - socketSidePf.high, high: total - socketSidePf.low });
    const [onInput, onOutput] = [this.input(input), this.outputDelay(edge, totalPf, boardSide)];
    return { low: onInput.low + onOutput.low, high: onInput.high + onOutput.high };
  }

  /**
   * The segments' resistors are taken to be no nearer to the socket than the inputs' are. So the more of an input's
   * wire lies behind its resistor, the less of an output's can, and the two are never at their slowest together.
   */
  private uncalibratedDelay(input: Input, totalPf: Bounds, edge: Edge): Bounds {
    const line = this.conditions.inputs[input];
    const onInput = this.input(input);
    const ends = (["low", "high"] as const).map((end) => {
      const socketShare = clamp(
        (line.socketSidePf[end] - CHIP_PIN_PF) / Math.max(1, line.totalPf.high - PINS_PF),
        0,
        1,
      );
      const boardSide = (total: number): Bounds => ({
        low: BOARD_PIN_PF,
        high: BOARD_PIN_PF + (1 - socketShare) * (total - PINS_PF),
      });
      const onOutput = this.outputDelay(edge, totalPf, boardSide);
      return [onInput[end] + onOutput.low, onInput[end] + onOutput.high];
    });
    return spanOf(ends.flat());
  }

  private workOutDelay(input: Input, segment: Segment, edge: Edge): AddedDelay {
    const { outputs, inputs, board, seriesOhms } = this.conditions;
    const totalPf = this.outputPf(segment);
    const output = outputs?.[segment];
    const { low, high } = output
      ? this.calibratedDelay(input, output.socketSidePf, totalPf, edge)
      : this.uncalibratedDelay(input, totalPf, edge);
    const alike = output ?? inputs[input];
    const likelyWith = (milliamps: number): number =>
      middle(this.input(input)) +
      beyondSheetLoadNs({
        transistor: outputOf(milliamps),
        vdd: BENCH_VOLTS,
        totalPf: totalPf.likely,
        boardSidePf: totalPf.likely * clamp(1 - middle(alike.socketSidePf) / middle(alike.totalPf), 0.1, 0.9),
        seriesOhms: middle(seriesOhms),
        swing: edge === "rise" ? middle(board.risesAt) : 1 - middle(board.fallsAt),
      });
    return {
      low: low + PAD_NS.low,
      high: high + PAD_NS.high,
      likely: likelyWith(this.likelyMilliamps),
      typical: likelyWith(TYPICAL_OUTPUT.milliamps),
    };
  }
}
