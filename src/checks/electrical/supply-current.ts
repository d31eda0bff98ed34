/**
 * The quiescent supply current, in every state of the latch and the controls. Each state gets a coarse scan, and the heaviest
 * a close look. That gives the lower bound, and its scatter says how far the scans can be trusted for the upper one.
 * On a quiet supply, scans that show no current at all do without it.
 */

import type { BenchConditions } from "../../bench/conditions.js";
import type { Capacitor } from "../../bench/supply/capacitor.js";
import {
  type Droop,
  type DroopTrial,
  followed,
  loadOf,
  MOST_SAMPLES,
  noiseScatterOf,
  runDroops,
  scatterOf,
} from "../../bench/supply/droop.js";
import { repeated } from "../../bench/supply/scatter.js";
import { ADC_STEPS } from "../../budget/nominal.js";
import { CODES } from "../../chip/signals.js";
import type { Probe } from "../../hardware/probe.js";
import { message } from "../../messages/message.js";
import { median } from "../../numbers/arithmetic.js";
import { type Bounds, contains, type Estimate, intersection, middle } from "../../numbers/bounds.js";
import { marginal } from "../../results/conclusion.js";
import type { AskedFigure, Limit } from "../figures/figure.js";
import { type Judged, judge } from "../figures/judge.js";
import { supplyMarks } from "../figures/marks.js";
import { beyondBenchSupply } from "../not-tested.js";
import { type Bench, capacitorOf, type Outcome, probeOf, unfitForElectricalTests } from "../row.js";
import { describeState, highOutputsIn, readFedSupply, STATES, type State, vectorsTo } from "./states.js";
import { boardShareIn, microampsFromDroop, microampsFromFeed } from "./supply-readings.js";

/** A state that pulls the fed VDD down by this many steps, about 200 µA, is not left on the capacitor alone. */
const TOO_HEAVY_STEPS = 10;
/** A trial's pause and preparation take as long as this many samples. */
const OVERHEAD_SAMPLES = 12;
const CLOSE_TRIALS = { first: 12, second: 64 };
/** Only the heaviest state's scan must reach the truth, and others like it make up for it. So they reach less far. */
const SCAN_SCATTER_SHARE = 2 / 3;

/** What it takes to follow VDD on its capacitor. */
interface Rail {
  readonly probe: Probe;
  readonly conditions: BenchConditions;
  readonly capacitor: Capacitor;
}

/** What a coarse scan showed of one state. */
interface Look {
  readonly state: State;
  readonly fedDropSteps: number;
  readonly droops: readonly Droop[];
}

interface CloseLook {
  readonly state: State;
  readonly microamps: Estimate;
  /** Of one trial's slope. */
  readonly scatter: number;
}

function microampsOf({ state, fedDropSteps, droops }: Look, scatter: number, rail: Rail): Estimate {
  const coarse = microampsFromFeed(fedDropSteps, state, rail.conditions);
  if (droops.length === 0) return coarse;
  const fine = microampsFromDroop(loadOf(droops, scatter, rail.capacitor), state, rail.conditions);
  return {
    ...(intersection(fine, coarse) ?? fine),
    likely: Number.isFinite(fine.likely) ? fine.likely : coarse.likely,
  };
}

/** A trial that ends early is repeated, in the time that it saved. */
async function scanStates({ probe, capacitor }: Rail, fed: readonly number[]): Promise<Look[]> {
  const looks = STATES.map((state, index) => ({
    state,
    fedDropSteps: ADC_STEPS - (fed[index] ?? 0),
    droops: [] as Droop[],
  }));
  const scanEach = async (some: typeof looks): Promise<void> => {
    const trials = some.map(({ state }): DroopTrial => ({ vectors: vectorsTo(state), pace: "quick" }));
    const droops = await runDroops(probe, capacitor, trials);
    for (const [index, look] of some.entries()) look.droops.push(...followed([droops[index]]));
  };
  const timeFor = (samples = MOST_SAMPLES): number => samples + OVERHEAD_SAMPLES;
  await scanEach(looks.filter(({ fedDropSteps }) => fedDropSteps < TOO_HEAVY_STEPS));
  await scanEach(
    looks.flatMap((look) => repeated([look], Math.floor(timeFor() / timeFor(look.droops[0]?.samples)) - 1)),
  );
  return looks;
}

/** A state without a droop is judged by the feed's drop alone. That was read earlier, and a leak may have begun since. */
async function withFreshFeedWhereNeeded(looks: Look[], { probe }: Rail): Promise<Look[]> {
  if (looks.every(({ droops }) => droops.length > 0)) return looks;
  const fed = await readFedSupply(probe);
  return looks.map((look, index) => ({ ...look, fedDropSteps: ADC_STEPS - (fed[index] ?? 0) }));
}

async function lookClosely(scan: Look, trials: number, rail: Rail): Promise<CloseLook> {
  const trial: DroopTrial = { vectors: vectorsTo(scan.state), pace: "rested" };
  const canBeFollowed = scan.droops.length > 0;
  const { probe, capacitor } = rail;
  const droops = canBeFollowed ? followed(await runDroops(probe, capacitor, repeated([trial], trials))) : [];
  const scatter = scatterOf([droops]);
  return { state: scan.state, scatter, microamps: microampsOf({ ...scan, droops }, scatter, rail) };
}

/** Each high output brings its line's leak along, so states are alike only if they have the same outputs high. */
function scatterOfScans(scans: readonly Look[]): number {
  const alike = new Map<string, Droop[]>();
  for (const { state, droops } of scans) {
    const outputs = highOutputsIn(state).join();
    alike.set(outputs, [...(alike.get(outputs) ?? []), ...droops]);
  }
  return scatterOf([...alike.values()]);
}

/** Undefined unless the scans show no current, and scatter no more than the converter's noise. Then no look would show more. */
function withoutCloseLook(scans: readonly Look[], heaviest: Look, rail: Rail): CloseLook | undefined {
  const scatter = scatterOfScans(scans);
  const microamps = microampsOf(heaviest, scatter, rail);
  const showsNothing = heaviest.droops.length > 0 && microamps.low <= 0 && scatter <= noiseScatterOf(MOST_SAMPLES);
  return showsNothing ? { state: heaviest.state, scatter, microamps } : undefined;
}

/**
 * Looks closely at the state that seems heaviest. If that leaves the limit in doubt, it looks longer at one that seems as
 * heavy and has the fewest high outputs, since each of those brings its line's leak along.
 */
async function lookAtHeaviest(scans: readonly Look[], limit: Limit | undefined, rail: Rail): Promise<CloseLook> {
  const seemsToDraw = (scan: Look): Bounds => microampsOf(scan, 0, rail);
  const ranked = scans
    .map((scan) => ({ scan, leastMicroamps: seemsToDraw(scan).low }))
    .sort((one, other) => other.leastMicroamps - one.leastMicroamps)
    .map(({ scan }) => scan);
  const heaviest = ranked[0] as Look;
  const first = withoutCloseLook(scans, heaviest, rail) ?? (await lookClosely(heaviest, CLOSE_TRIALS.first, rail));
  if (!limit || !contains(first.microamps, limit.value)) return first;
  const [plainest] = ranked
    .filter((scan, rank) => rank === 0 || middle(seemsToDraw(scan)) >= limit.value)
    .sort((one, other) => highOutputsIn(one.state).length - highOutputsIn(other.state).length);
  const second = await lookClosely(plainest as Look, CLOSE_TRIALS.second, rail);
  return second.microamps.low > first.microamps.low ? second : first;
}

/** The close look gives the least and the likeliest current. Any state's scan may give the most. */
function restingCurrentOf({ microamps }: CloseLook, currents: readonly Bounds[]): Estimate {
  return { ...microamps, high: Math.max(microamps.high, ...currents.map(({ high }) => high)) };
}

/** `currents` are those of all states, by their scans. */
function judgeSupply(asked: AskedFigure, heaviest: CloseLook, currents: readonly Bounds[], rail: Rail): Judged {
  const state = describeState(heaviest.state);
  const judged = judge(asked, {
    overall: restingCurrentOf(heaviest, currents),
    marks: supplyMarks(boardShareIn(heaviest.state, rail.conditions)),
    explain: ({ low, high }, limit) => {
      const failingStates = Math.max(1, currents.filter((current) => middle(current) > limit).length);
      const beyond = { low, high, limit, state, failingStates, states: STATES.length };
      return [{ signals: [], ...message("supply-current-beyond-limit", beyond) }];
    },
    stated: { state },
  });
  const { limit } = asked;
  const cameAndWent = limit && currents.some(({ low }) => low > Math.max(limit.value, heaviest.microamps.high));
  if (!cameAndWent || judged.figures[0].verdict === "fail") return judged;
  return { ...judged, checks: [marginal(asked.id, "did-not-repeat", message("supply-current-did-not-repeat"))] };
}

export async function testSupplyCurrent(bench: Bench, asked: AskedFigure): Promise<Outcome> {
  const { conditions, shared } = bench;
  const rail = { probe: probeOf(bench), conditions, capacitor: capacitorOf(bench) };
  const scans = await withFreshFeedWhereNeeded(await scanStates(rail, await shared.fedSupply()), rail);
  const heaviest = await lookAtHeaviest(scans, asked.limit, rail);
  const currents = scans.map((scan) => microampsOf(scan, SCAN_SCATTER_SHARE * heaviest.scatter, rail));
  const { figures, checks } = judgeSupply(asked, heaviest, currents, rail);

  // The pull-up is measured on VDD, so a chip that leaks there spoils that by itself.
  const { fault } = conditions.board;
  if (fault && figures[0].verdict !== "fail") throw unfitForElectricalTests(fault.advice);
  const likelyWith = (code: number): number =>
    median(currents.filter((_, index) => scans[index]?.state.held === code).map(({ likely }) => likely));
  const atSheetSupply = (vdd: number): string => `supply current at ${vdd} V, where the sheet gives its limit`;
  return {
    figures,
    checks: [...checks, ...beyondBenchSupply(asked, atSheetSupply)],
    notes: { restingMicroamps: restingCurrentOf(heaviest, currents), microampsByCode: CODES.map(likelyWith) },
  };
}
