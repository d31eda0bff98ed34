/** The current of each output, measured at one point and carried to the sheet's by the square law. */

import { convertAgainstBandgap, lowerReference } from "../../bench/supply/reference.js";
import { ADC_OFFSET_STEPS, PIN_OHMS, PULL_UP_MISMATCH, TOP_ERROR_STEPS } from "../../budget/board.js";
import { rangeInSeries, TYPICAL_OUTPUT } from "../../budget/chip.js";
import { FEED_OHMS } from "../../budget/fixture.js";
import { BANDGAP_SHARE_ERROR } from "../../budget/methods.js";
import { ADC_STEPS, BENCH_VOLTS } from "../../budget/nominal.js";
import type { Limits } from "../../chip/limits.js";
import { BI, LD, SEGMENTS, type Segment } from "../../chip/signals.js";
import { type Bias, channelMilliamps, transistorPassing } from "../../chip/transistor.js";
import { SegbenchError } from "../../errors/error.js";
import { type Capability, can } from "../../hardware/capabilities.js";
import { analogSegments } from "../../hardware/fixture.js";
import { convert, drive, pause, set } from "../../hardware/probe.js";
import { message } from "../../messages/message.js";
import { mean, median } from "../../numbers/arithmetic.js";
import { type Bounds, type Estimate, endsOf, middle, spanOf } from "../../numbers/bounds.js";
import { skipped } from "../../results/conclusion.js";
import type { AskedFigure } from "../figures/figure.js";
import { eachFailingPin, type Judged, judge, worstOf } from "../figures/judge.js";
import { sinkMarks, sourceMarks } from "../figures/marks.js";
import { type Bench, bandgapShareOf, type Outcome, probeOf } from "../row.js";

export const SOURCE_NEEDS: readonly Capability[] = ["probe", "supply-sensing", "series-resistors"];
const VDD_SETTLES_US = 60;
const SAMPLES = 4;

/** A current through a transistor, and the voltages on it. */
interface Point extends Bias {
  readonly milliamps: number;
}

/** One pin's measurement under any choice of the values that are only bounded. */
interface PinMeasurement {
  /** At the two extremes of every tolerance: the output as weak as it can be, and as strong. */
  readonly extremes: readonly Point[];
  readonly likely: Point;
  /** The same, with the tolerances that are this pin's own in its favour. */
  readonly favoured: Point;
}

function milliampsAt(bias: Bias, point: Point, thresholdVolts: number): number {
  if (point.milliamps <= 0) return 0;
  if (point.acrossVolts <= 0) return Number.POSITIVE_INFINITY;
  return channelMilliamps(transistorPassing(point.milliamps, point, thresholdVolts), bias);
}

/** An output that drops no voltage under any choice of the tolerances is not behind the resistor that it should be. */
function requirePossible(side: "source" | "sink", bounds: ReadonlyMap<Segment, Bounds>): void {
  const impossible = [...bounds].flatMap(([segment, { low }]) => (Number.isFinite(low) ? [] : segment));
  if (impossible.length === 0) return;
  throw new SegbenchError("wiring", message("current-impossible", { side, segments: impossible }));
}

function judgeDrive(
  side: "source" | "sink",
  pins: ReadonlyMap<Segment, PinMeasurement>,
  asked: AskedFigure,
  limits: Limits | null,
): Judged {
  const vdd = limits?.vdd ?? BENCH_VOLTS;
  const { acrossVolts } = TYPICAL_OUTPUT;
  const atVolts = asked.limit?.atVolts ?? (side === "source" ? vdd - acrossVolts : acrossVolts);
  const sheetBias = { vdd, acrossVolts: side === "source" ? vdd - atVolts : atVolts };
  const thresholds = rangeInSeries("transistorThresholdVolts", limits?.series);
  const currentAt = (point: Point): number => milliampsAt(sheetBias, point, middle(thresholds));
  const usual = median([...pins.values()].map(({ likely }) => currentAt(likely)));
  const estimateOf = ({ extremes, favoured }: PinMeasurement): Estimate => {
    const span = spanOf(
      extremes.flatMap((point) => endsOf(thresholds).map((volts) => milliampsAt(sheetBias, point, volts))),
    );
    // The outputs of one die are more alike than a kit's resistors. So a pin is taken to be weaker than the others only as
    // far as its own resistors do not explain it.
    const likely = Math.min(usual, currentAt(favoured));
    // An output that is far stronger than its resistor drops nothing that can be read. Only its least current is known then.
    return { ...span, likely: Number.isFinite(likely) ? likely : span.low };
  };
  const bounds = new Map([...pins].map(([segment, measurement]) => [segment, estimateOf(measurement)]));
  requirePossible(side, bounds);
  return judge(asked, {
    ...worstOf(bounds, asked),
    marks: side === "source" ? sourceMarks : sinkMarks,
    explain: eachFailingPin((weak) => message("output-weak", { ...weak, side, atVolts })),
    stated: { atVolts },
  });
}

/** The pins' likeliest currents, with 0.4 V across them on 5 V. */
function usualBiasMilliamps(pins: ReadonlyMap<Segment, PinMeasurement>): number[] {
  const { acrossVolts, thresholdVolts } = TYPICAL_OUTPUT;
  return [...pins.values()].map(({ likely }) => milliampsAt({ vdd: BENCH_VOLTS, acrossVolts }, likely, thresholdVolts));
}

/** For comparing chips on one bench. The mean is of resistances, which the fixture's tolerances shift evenly. */
function likelyMilliamps(pins: ReadonlyMap<Segment, PinMeasurement>): number {
  const resistances = usualBiasMilliamps(pins).map((milliamps) => 1 / milliamps);
  return 1 / Math.max(0.02, mean(resistances));
}

/** Holds one high output's line low, and reads the drop across the feed. The latch holds 8, and all inputs are low. */
async function measureSources(bench: Bench): Promise<Map<Segment, PinMeasurement>> {
  const { supplyVolts, likelyVolts, seriesOhms } = bench.conditions;
  const restingMilliamps = (bench.notes.restingMicroamps?.high ?? 0) / 1000;
  const sums = await probeOf(bench)(
    SEGMENTS.map((segment) => [
      ...[LD | 8, 0].map(drive),
      set(segment, "low"),
      pause(VDD_SETTLES_US),
      convert("sense", 2),
      set(segment, "floating"),
    ]),
  );
  const pointFor = (dropSteps: number, vcc: number, feedOhms: number, lineOhms: number, restingMa = 0): Point => {
    const dropVolts = (dropSteps / ADC_STEPS) * vcc;
    const milliamps = (1000 * dropVolts) / feedOhms - restingMa;
    return { milliamps, vdd: vcc - dropVolts, acrossVolts: vcc - dropVolts - (milliamps * lineOhms) / 1000 };
  };
  const pins = SEGMENTS.map((segment, index): [Segment, PinMeasurement] => {
    const drop = ADC_STEPS - (sums[index]?.[0] ?? 0) / 2;
    const extremes = endsOf(supplyVolts).flatMap((vcc) => [
      pointFor(drop - TOP_ERROR_STEPS, vcc, FEED_OHMS.high, seriesOhms.low + PIN_OHMS.low, restingMilliamps),
      pointFor(drop + TOP_ERROR_STEPS, vcc, FEED_OHMS.low, seriesOhms.high + PIN_OHMS.high),
    ]);
    const behind = (ohms: number): Point => pointFor(drop, likelyVolts, middle(FEED_OHMS), ohms + middle(PIN_OHMS));
    return [segment, { extremes, likely: behind(middle(seriesOhms)), favoured: behind(seriesOhms.high) }];
  });
  return new Map(pins);
}

/** How strong the chip's outputs are as a rule, which decides how much a wire slows them. Undefined on a bench that cannot tell. */
export async function usualDriveMilliamps(bench: Bench): Promise<number | undefined> {
  if (!SOURCE_NEEDS.every((need) => can(bench.driver, need))) return undefined;
  return median(usualBiasMilliamps(await measureSources(bench)));
}

export async function testSourceCurrent(bench: Bench, asked: AskedFigure): Promise<Outcome> {
  const measured = await measureSources(bench);
  const judged = judgeDrive("source", measured, asked, bench.part.limits);
  return { ...judged, notes: { sourceMilliamps: likelyMilliamps(measured) } };
}

/** Turns a low output's pull-up on, and reads its line against the bandgap. */
export async function testSinkCurrent(bench: Bench, asked: AskedFigure): Promise<Outcome> {
  const { supplyVolts, likelyVolts, seriesOhms, board } = bench.conditions;
  const bandgapShare = bandgapShareOf(bench);
  const segments = analogSegments(bench.driver.identity.fixture);
  const probe = probeOf(bench);
  await lowerReference(probe);
  const [sums = []] = await probe([
    [
      drive(LD | BI),
      ...segments.flatMap((line) => [
        set(line, "pulled-up"),
        convertAgainstBandgap(line, SAMPLES),
        set(line, "floating"),
      ]),
    ],
  ]);
  const pullUp = {
    low: board.pullUpOhms.low * (1 - PULL_UP_MISMATCH),
    high: board.pullUpOhms.high * (1 + PULL_UP_MISMATCH),
  };
  const pointFor = (share: number, vcc: number, pullUpOhms: number, lineOhms: number): Point => {
    const milliamps = (1000 * vcc * (1 - share)) / pullUpOhms;
    return { milliamps, vdd: vcc, acrossVolts: share * vcc - (milliamps * lineOhms) / 1000 };
  };
  const pins = segments.map((segment, index): [Segment, PinMeasurement] => {
    const steps = (sums[index] ?? 0) / SAMPLES;
    const shareAt = (sign: number): number =>
      ((steps + sign * ADC_OFFSET_STEPS) / ADC_STEPS) * bandgapShare * (1 + sign * BANDGAP_SHARE_ERROR);
    // At the top of the scale the line may be anywhere above it, so the current has no lower bound.
    const mostShare = steps >= ADC_STEPS - 2 * ADC_OFFSET_STEPS ? 1 : shareAt(1);
    const extremes = endsOf(supplyVolts).flatMap((vcc) => [
      pointFor(mostShare, vcc, pullUp.high, seriesOhms.low),
      pointFor(shareAt(-1), vcc, pullUp.low, seriesOhms.high),
    ]);
    const likely = pointFor(shareAt(0), likelyVolts, middle(pullUp), middle(seriesOhms));
    const favoured = pointFor(shareAt(0), likelyVolts, middle(pullUp) * (1 - PULL_UP_MISMATCH), seriesOhms.high);
    return [segment, { extremes, likely, favoured }];
  });
  const measured = new Map(pins);
  const { figures, checks } = judgeDrive("sink", measured, asked, bench.part.limits);
  const others = SEGMENTS.filter((segment) => !segments.includes(segment));
  const reason = `sink current of ${others.join(", ")}: their pins on the board have no ADC`;
  return {
    figures,
    checks: [...checks, ...(others.length > 0 ? [skipped("sink-current-other-pins", "fixture", reason)] : [])],
    notes: { sinkMilliamps: likelyMilliamps(measured) },
  };
}
