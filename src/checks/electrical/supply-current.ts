/**
 * The quiescent supply current, in every state of the latch and the controls. Each state gets a glance, and the heaviest
 * a close look. That gives the lower bound, and its scatter says how far the glances can be trusted for the upper one.
 * On a quiet supply, glances that show no current at all do without it.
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
import type { LeakageLimit } from "../../chip/limits.js";
import type { Probe } from "../../hardware/probe.js";
import { type Bounds, contains, intersection, middle } from "../../numbers/bounds.js";
import { type MadeCheck, skipped } from "../../results/conclusion.js";
import { checkOfFigure, formatReadingIn, judge, type TestOutcome, UNITS } from "./figure.js";
import { describeState, highOutputsIn, readFedSupply, STATES, type State, vectorsTo } from "./states.js";
import { microampsFromDroop, microampsFromFeed } from "./supply-readings.js";

const NAME = "supply-current";
/** A state that pulls the fed VDD down by this many steps, about 200 µA, is not left on the capacitor alone. */
const TOO_HEAVY_STEPS = 10;
/** A trial's pause and preparation take as long as this many samples. */
const OVERHEAD_SAMPLES = 12;
const CLOSE_TRIALS = { first: 12, second: 64 };
/** Only the heaviest state's glance must reach the truth, and others like it make up for it. So they reach less far. */
const GLANCE_SCATTER_SHARE = 2 / 3;

const DID_NOT_REPEAT: MadeCheck = {
  name: NAME,
  outcome: "marginal",
  because: "did-not-repeat",
  reason: "The supply current was over its limit for a moment, and not when it was looked at again.",
};

interface Bench {
  readonly probe: Probe;
  readonly conditions: BenchConditions;
  readonly capacitor: Capacitor;
}

/** What a glance showed of one state. */
interface Look {
  readonly state: State;
  readonly fedDropSteps: number;
  readonly droops: readonly Droop[];
}

interface CloseLook {
  readonly state: State;
  readonly microamps: Bounds;
  /** Of one trial's slope. */
  readonly scatter: number;
}

function microampsOf({ state, fedDropSteps, droops }: Look, scatter: number, bench: Bench): Bounds {
  const coarse = microampsFromFeed(fedDropSteps, state, bench.conditions);
  if (droops.length === 0) return coarse;
  const fine = microampsFromDroop(loadOf(droops, scatter, bench.capacitor), state, bench.conditions);
  return intersection(fine, coarse) ?? fine;
}

/** A trial that ends early is repeated, in the time that it saved. */
async function glanceAtStates({ probe, capacitor }: Bench, fed: readonly number[]): Promise<Look[]> {
  const looks = STATES.map((state, index) => ({
    state,
    fedDropSteps: ADC_STEPS - (fed[index] ?? 0),
    droops: [] as Droop[],
  }));
  const glanceAt = async (some: typeof looks): Promise<void> => {
    const trials = some.map(({ state }): DroopTrial => ({ vectors: vectorsTo(state), pace: "glance" }));
    const droops = await runDroops(probe, capacitor, trials);
    for (const [index, look] of some.entries()) look.droops.push(...followed([droops[index]]));
  };
  const timeFor = (samples = MOST_SAMPLES): number => samples + OVERHEAD_SAMPLES;
  await glanceAt(looks.filter(({ fedDropSteps }) => fedDropSteps < TOO_HEAVY_STEPS));
  await glanceAt(
    looks.flatMap((look) => repeated([look], Math.floor(timeFor() / timeFor(look.droops[0]?.samples)) - 1)),
  );
  return looks;
}

/** A state without a droop is judged by the feed's drop alone. That was read earlier, and a leak may have begun since. */
async function withFreshFeedWhereNeeded(looks: Look[], { probe }: Bench): Promise<Look[]> {
  if (looks.every(({ droops }) => droops.length > 0)) return looks;
  const fed = await readFedSupply(probe);
  return looks.map((look, index) => ({ ...look, fedDropSteps: ADC_STEPS - (fed[index] ?? 0) }));
}

async function lookClosely(glance: Look, trials: number, bench: Bench): Promise<CloseLook> {
  const trial: DroopTrial = { vectors: vectorsTo(glance.state), pace: "rested" };
  const canBeFollowed = glance.droops.length > 0;
  const { probe, capacitor } = bench;
  const droops = canBeFollowed ? followed(await runDroops(probe, capacitor, repeated([trial], trials))) : [];
  const scatter = scatterOf([droops]);
  return { state: glance.state, scatter, microamps: microampsOf({ ...glance, droops }, scatter, bench) };
}

/** Each high output brings its line's leak along, so states are alike only if they have the same outputs high. */
function scatterOfGlances(glances: readonly Look[]): number {
  const alike = new Map<string, Droop[]>();
  for (const { state, droops } of glances) {
    const outputs = highOutputsIn(state).join();
    alike.set(outputs, [...(alike.get(outputs) ?? []), ...droops]);
  }
  return scatterOf([...alike.values()]);
}

/** Undefined unless the glances show no current, and scatter no more than the converter's noise. Then no look would show more. */
function withoutCloseLook(glances: readonly Look[], heaviest: Look, bench: Bench): CloseLook | undefined {
  const scatter = scatterOfGlances(glances);
  const microamps = microampsOf(heaviest, scatter, bench);
  const showsNothing = heaviest.droops.length > 0 && microamps.low <= 0 && scatter <= noiseScatterOf(MOST_SAMPLES);
  return showsNothing ? { state: heaviest.state, scatter, microamps } : undefined;
}

/**
 * Looks closely at the state that seems heaviest. If that leaves the limit in doubt, it looks longer at one that seems as
 * heavy and has the fewest high outputs, since each of those brings its line's leak along.
 */
async function lookAtHeaviest(
  glances: readonly Look[],
  limit: LeakageLimit | undefined,
  bench: Bench,
): Promise<CloseLook> {
  const seemsToDraw = (glance: Look): Bounds => microampsOf(glance, 0, bench);
  const ranked = glances
    .map((glance) => ({ glance, leastMicroamps: seemsToDraw(glance).low }))
    .sort((one, other) => other.leastMicroamps - one.leastMicroamps)
    .map(({ glance }) => glance);
  const heaviest = ranked[0] as Look;
  const first = withoutCloseLook(glances, heaviest, bench) ?? (await lookClosely(heaviest, CLOSE_TRIALS.first, bench));
  if (!limit || !contains(first.microamps, limit.microamps)) return first;
  const [plainest] = ranked
    .filter((glance, rank) => rank === 0 || middle(seemsToDraw(glance)) >= limit.microamps)
    .sort((one, other) => highOutputsIn(one.state).length - highOutputsIn(other.state).length);
  const second = await lookClosely(plainest as Look, CLOSE_TRIALS.second, bench);
  return second.microamps.low > first.microamps.low ? second : first;
}

/** `earlierFed` are readings of `readFedSupply`. */
export async function testSupplyCurrent(
  bench: Bench,
  earlierFed: readonly number[],
  limit: LeakageLimit | undefined,
): Promise<TestOutcome & { readonly mostMicroamps: number }> {
  const glances = await withFreshFeedWhereNeeded(await glanceAtStates(bench, earlierFed), bench);
  const heaviest = await lookAtHeaviest(glances, limit, bench);
  const currents = glances.map((glance) => microampsOf(glance, GLANCE_SCATTER_SHARE * heaviest.scatter, bench));
  const { low } = heaviest.microamps;
  const high = Math.max(heaviest.microamps.high, ...currents.map((current) => current.high));

  const state = describeState(heaviest.state);
  const reading = judge(NAME, { low, high }, limit?.microamps);
  const failing = Math.max(1, currents.filter((current) => limit && middle(current) > limit.microamps).length);
  const where = failing === STATES.length ? "in every state" : `in ${failing} of ${STATES.length} states`;
  const message =
    `VDD (pin 16) draws ${formatReadingIn("µA", reading)} at rest with ${state}. ` +
    `The limit of ${limit?.microamps} µA is exceeded ${where}`;
  const figure = { name: NAME, unit: UNITS[NAME], ...reading, limit: limit?.microamps ?? null, state } as const;
  const cameAndWent = currents.some(
    (glance) => limit && glance.low > Math.max(limit.microamps, heaviest.microamps.high),
  );
  const atSheetSupply = `supply current at ${limit?.vdd} V, where the sheet gives its limit`;
  return {
    figure,
    checks: [
      ...(cameAndWent && reading.verdict !== "fail"
        ? [DID_NOT_REPEAT]
        : checkOfFigure(figure, [{ kind: NAME, signals: [], message }])),
      ...(limit && limit.vdd > 5 ? [skipped("supply-current-above-5v", "any-bench", atSheetSupply)] : []),
    ],
    mostMicroamps: high,
  };
}
