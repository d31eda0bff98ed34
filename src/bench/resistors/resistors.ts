/**
 * Which resistors are wrong. The bench can only measure them against each other. So where the feed and all the series
 * resistors disagree, the capacitor's value says which of the two is the likelier.
 */
import { PIN_OHMS } from "../../budget/board.js";
import { DIODE_OHMS, INPUT_PROTECTION_OHMS } from "../../budget/chip.js";
import { FEED_OHMS, RESISTOR_LIMITS } from "../../budget/fixture.js";
import { INPUTS, isSegment, SEGMENTS, SIGNALS, type Signal } from "../../chip/signals.js";
import type { Message } from "../../errors/message.js";
import { can } from "../../hardware/capabilities.js";
import { type Driver, requireProbe } from "../../hardware/driver.js";
import { message } from "../../messages/message.js";
import { median, toThreeFigures } from "../../numbers/arithmetic.js";
import { type Bounds, contains, middle } from "../../numbers/bounds.js";
import type { BenchFinding, BenchLine } from "../finding.js";
import { crossedWires } from "../lines/crossed-wires.js";
import { wireOf } from "../lines/wire-advice.js";
import { nanofaradsOf } from "../supply/capacitor.js";
import { type Conductances, measureConductances } from "./conductances.js";

const FEWEST_SEGMENTS = 4;
/** What a signal's line has besides its resistor. */
const BESIDE_RESISTOR_OHMS = PIN_OHMS.typical + middle(DIODE_OHMS);
const DESIGNED_NF = 100;
const POSSIBLE_NF: Bounds = { low: 50, high: 140 };
/** One wrong resistor is likelier than fourteen, and so may leave the capacitor this many times further from its value. */
const IN_FAVOUR_OF_FEED = 1.65;
/** A feed of less is the power pin's own driver, with no resistor at all. */
const NO_FEED_OHMS = 40;
/** A line that conducts this many times as well as the power pin has the feed on it. */
const FEED_AMONG_LINES = 1.6;

/** In ohms. An input's has the chip's own protection resistor in it. A line that does not reach VDD is null. */
export type ResistorValues = Readonly<Record<BenchLine, number | null>>;

export interface JudgedResistors {
  /** Null where the bench cannot measure them, or too few lines reach a chip. */
  readonly values: ResistorValues | null;
  readonly findings: readonly BenchFinding[];
  readonly advice: readonly Message[];
}

export const UNMEASURED_RESISTORS: JudgedResistors = { values: null, findings: [], advice: [] };

/** The bench as it is if one kind of resistor is taken to be right. */
interface Explanation {
  readonly values: ResistorValues;
  readonly nanofarads: number;
}

function explanationWith(feedPathOhms: number, feed: number, conductances: Conductances): Explanation {
  const ohmsOf = (signal: Signal): number | null => {
    const own = conductances.get(signal);
    return own === undefined ? null : Math.max(0, toThreeFigures((feedPathOhms * feed) / own - BESIDE_RESISTOR_OHMS));
  };
  const series = Object.fromEntries(SIGNALS.map((signal) => [signal, ohmsOf(signal)]));
  return {
    values: { VDD: Math.max(0, Math.round(feedPathOhms - PIN_OHMS.typical)), ...series } as ResistorValues,
    nanofarads: (nanofaradsOf(1 / feed) * FEED_OHMS.typical) / feedPathOhms,
  };
}

const factorBetween = (one: number, other: number): number => Math.max(one / other, other / one);

function usualAmong(signals: readonly Signal[], values: ResistorValues): number {
  return median(signals.flatMap((signal) => values[signal] ?? []));
}

/** What all inputs have in common beyond the fixture's value is taken for the chip's own, as far as a chip may have it. */
function protectionOhmsIn(values: ResistorValues, seriesOhms: number): number {
  const excess = usualAmong(INPUTS, values) - Math.max(seriesOhms, usualAmong(SEGMENTS, values));
  return Math.min(INPUT_PROTECTION_OHMS.most, Math.max(0, excess || 0));
}

function wrongSeriesIn(values: ResistorValues, seriesOhms: number): Signal[] {
  const protectionOhms = protectionOhmsIn(values, seriesOhms);
  return SIGNALS.filter((signal) => {
    const ohms = values[signal];
    if (ohms === null) return false;
    if (isSegment(signal)) return factorBetween(ohms, seriesOhms) > RESISTOR_LIMITS.segment;
    return factorBetween(ohms, seriesOhms + protectionOhms) > RESISTOR_LIMITS.input;
  });
}

/** Resistors that read alike are one finding, since they came off one strip. */
function seriesFindings(driver: Driver, values: ResistorValues): BenchFinding[] {
  const { seriesOhms } = driver.identity.fixture;
  const wrong = wrongSeriesIn(values, seriesOhms);
  const usual = usualAmong(wrong, values);
  const isUsual = (signal: Signal): boolean => factorBetween(values[signal] || 1, usual || 1) <= RESISTOR_LIMITS.input;
  const groups = [wrong.filter(isUsual), ...wrong.filter((signal) => !isUsual(signal)).map((signal) => [signal])];
  return groups
    .filter((signals) => signals.length > 0)
    .map((signals) => {
      const wires = signals.map((signal) => wireOf(driver, signal));
      const said = message("series-resistors-wrong", { wires, ohms: usualAmong(signals, values), seriesOhms });
      return { kind: "resistor", signals, ...said };
    });
}

function feedFinding({ identity }: Driver, values: ResistorValues): BenchFinding {
  const { power = "", sense = "" } = identity.fixture;
  const ohms = values.VDD ?? 0;
  const said = ohms < NO_FEED_OHMS ? message("feed-missing", { power, sense }) : message("feed-wrong", { power, ohms });
  return { kind: "resistor", signals: ["VDD"], ...said };
}

function adviceOnInputs(values: ResistorValues, seriesOhms: number): Message[] {
  const ohms = Math.round(protectionOhmsIn(values, seriesOhms) / 10) * 10;
  return ohms > INPUT_PROTECTION_OHMS.usual ? [message("inputs-read-high", { ohms, seriesOhms })] : [];
}

function judgeDisagreement(driver: Driver, ifFeedIsRight: Explanation, ifSeriesAreRight: Explanation): JudgedResistors {
  const { seriesOhms } = driver.identity.fixture;
  const ofFeed = {
    ...ifSeriesAreRight,
    findings: [feedFinding(driver, ifSeriesAreRight.values), ...seriesFindings(driver, ifSeriesAreRight.values)],
  };
  const ofSeries = { ...ifFeedIsRight, findings: seriesFindings(driver, ifFeedIsRight.values) };
  const inputsAgreeWithSegments =
    factorBetween(usualAmong(INPUTS, ofFeed.values), seriesOhms) <= 1 + INPUT_PROTECTION_OHMS.usual / seriesOhms;
  const favour = inputsAgreeWithSegments ? IN_FAVOUR_OF_FEED : 1 / IN_FAVOUR_OF_FEED;
  const isFeed =
    factorBetween(ofFeed.nanofarads, DESIGNED_NF) <= favour * factorBetween(ofSeries.nanofarads, DESIGNED_NF);
  const [likelier, other] = isFeed || ofSeries.findings.length === 0 ? [ofFeed, ofSeries] : [ofSeries, ofFeed];
  const alternatives = contains(POSSIBLE_NF, other.nanofarads) ? other.findings.slice(0, 1) : [];
  const findings = [
    ...likelier.findings,
    ...alternatives.map((finding) => ({ ...finding, alternative: true as const })),
  ];
  return { values: likelier.values, findings, advice: [] };
}

/** The power pin is then no better a way to VDD than a signal's, and one signal's is far better. */
function signalOnFeed(conductances: Conductances, feed: number, usual: number): Signal | undefined {
  const isLikeFeed = (signal: Signal): boolean => (conductances.get(signal) ?? 0) > FEED_AMONG_LINES * feed;
  const [signal, ...others] = SIGNALS.filter(isLikeFeed);
  return others.length === 0 && feed < FEED_AMONG_LINES * usual ? signal : undefined;
}

function judgeConductances(driver: Driver, conductances: Conductances): JudgedResistors {
  const { seriesOhms } = driver.identity.fixture;
  const feed = conductances.get("VDD");
  const ofSegments = SEGMENTS.flatMap((segment) => conductances.get(segment) ?? []);
  if (feed === undefined || ofSegments.length < FEWEST_SEGMENTS) return UNMEASURED_RESISTORS;
  const usual = median(ofSegments);
  const crossed = signalOnFeed(conductances, feed, usual);
  if (crossed) return { ...UNMEASURED_RESISTORS, findings: [crossedWires(driver, ["power", crossed])] };

  // A real input has a resistor of its own before its diode, so the segments' lines are the ones to trust.
  const feedPathOhms = ((seriesOhms + BESIDE_RESISTOR_OHMS) * usual) / feed;
  const ifFeedIsRight = explanationWith(FEED_OHMS.typical, feed, conductances);
  const ifSeriesAreRight = explanationWith(feedPathOhms, feed, conductances);
  if (factorBetween(feedPathOhms, FEED_OHMS.typical) > RESISTOR_LIMITS.feed)
    return judgeDisagreement(driver, ifFeedIsRight, ifSeriesAreRight);
  const { values } = ifSeriesAreRight;
  return {
    values: { ...ifFeedIsRight.values, VDD: values.VDD },
    findings: seriesFindings(driver, values),
    advice: adviceOnInputs(values, seriesOhms),
  };
}

/** Leaves the power off. */
export async function judgeResistors(driver: Driver): Promise<JudgedResistors> {
  const needs = ["probe", "supply-sensing", "series-resistors"] as const;
  if (!needs.every((need) => can(driver, need))) return UNMEASURED_RESISTORS;
  await driver.powerDown();
  return judgeConductances(driver, await measureConductances(requireProbe(driver)));
}
