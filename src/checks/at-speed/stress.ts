/** The stress suite: the board goes round one stretch after another at the part's own speed, and does the comparing. */

import type { BenchConditions } from "../../bench/conditions.js";
import { SUPPLY_SHARE_AT_SPEED } from "../../budget/methods.js";
import { NS_PER_CLOCK } from "../../budget/nominal.js";
import { hasDelays, type Limits, SLOWEST_LIMITS } from "../../chip/limits.js";
import { bitOf, CODE, LD, SEGMENTS, segmentsIn } from "../../chip/signals.js";
import type { Comparator } from "../../cycles/comparator.js";
import { lostContact } from "../../cycles/lost-contact.js";
import { SegbenchError } from "../../errors/error.js";
import { type AtSpeed, REPLAY_GAPS, type Replayed, type Stretch } from "../../hardware/at-speed.js";
import type { Driver } from "../../hardware/driver.js";
import { READ_OVERHEAD_CLOCKS } from "../../hardware/probe.js";
import { message } from "../../messages/message.js";
import type { StressSummary } from "../../results/records.js";
import {
  everyTransition,
  keyOf,
  STRETCH_CYCLES,
  STRETCH_START,
  stretches,
  stretchOf,
  transitionsOf,
} from "../../vectors/stretches.js";
import { type Change, changeOf, MOST_SUSPECTS } from "./changes.js";
import { Deadlines } from "./deadlines.js";
import { isOnlyLateWithoutLimit } from "./unlimited-paths.js";

/** Enough that loading a stretch takes a few percent of the time, even at 115200 baud. */
const LAPS = 768;
export const CYCLES_PER_STRETCH = LAPS * STRETCH_CYCLES;
/** A pass has just over a million cycles. */
export const STRETCHES_PER_PASS = 41;
/** So that the board has the next when it finishes one. */
const STRETCHES_UNDER_WAY = 3;
/** Any lower, and a high input would feed the chip through its protection diode. */
const LEAST_SUPPLY_SHARE = 0.9;

/** From code 8 to code 10 and back switches the decoder and all seven outputs, which draws the most. */
const HEAVIEST_LOAD = stretchOf([
  ...Array.from({ length: STRETCH_CYCLES - 1 }, (_, step) => LD | (step % 2 ? 10 : 8)),
  STRETCH_START,
]);

export interface StressBench {
  readonly driver: Driver;
  readonly atSpeed: AtSpeed;
  readonly conditions: BenchConditions;
  readonly comparator: Comparator;
}

interface Pace {
  readonly deadlines: Deadlines;
  /** Long enough for every path that has a limit. */
  readonly gap: number;
  /** Long enough for the slowest part in the catalogue too, as the functional test's own wait is. */
  readonly patientGap: number;
}

interface UnderWay {
  readonly stretch: Stretch;
  readonly gap: number;
  readonly answer: Promise<Replayed>;
}

function replayGap(deadlines: Deadlines): number {
  const gap = Math.max(REPLAY_GAPS.shortest, deadlines.longestGap());
  if (gap <= REPLAY_GAPS.longest) return gap;
  throw new SegbenchError("unsupported", message("limits-too-long-for-stress"));
}

function paceFor(limits: Limits, conditions: BenchConditions): Pace {
  const deadlines = new Deadlines(limits, conditions);
  const ownGap = replayGap(deadlines);
  const slowestGap = Math.min(REPLAY_GAPS.longest, new Deadlines(SLOWEST_LIMITS, conditions).longestGap());
  const patientGap = Math.max(ownGap, slowestGap);
  return { deadlines, gap: hasDelays(limits) ? ownGap : patientGap, patientGap };
}

function requireSupply({ supplyShare = 1 }: Replayed): void {
  if (supplyShare >= LEAST_SUPPLY_SHARE) return;
  throw new SegbenchError("wiring", message("supply-sags-at-speed", { percent: Math.round(100 * supplyShare) }));
}

/** Plants one wrong expectation for each segment. A board that finds nothing wrong then proves nothing later. */
async function proveComparison(atSpeed: AtSpeed, gap: number): Promise<void> {
  const planted = SEGMENTS.map(bitOf);
  const expected = HEAVIEST_LOAD.expected.map((reading, step) => reading ^ (planted[step] ?? 0));
  const { cycles, mismatches } = await atSpeed.replay({ ...HEAVIEST_LOAD, expected }, 1, gap);
  // A chip that is really wrong there may match a planted value, but then it is wrong in other cycles too.
  const isChipWrong = mismatches.some(({ cycle, levels }) => levels !== HEAVIEST_LOAD.expected[cycle]);
  const areAllReported = planted.every((_, step) => mismatches[step]?.cycle === step);
  if (cycles === STRETCH_CYCLES && (areAllReported || isChipWrong)) return;
  throw new SegbenchError("link", message("planted-errors-missed"));
}

/** Nothing pulls on the lines at speed, so those of a chip without contact keep their levels, whatever the inputs do. */
function looksFrozen({ expected }: Stretch, { mismatches }: Replayed): boolean {
  const wrong = mismatches.reduce(
    (mask, { cycle, levels }) => mask | (levels ^ (expected[cycle % STRETCH_CYCLES] ?? 0)),
    0,
  );
  const isAlwaysTheSame = mismatches.every(({ levels }) => levels === mismatches[0]?.levels);
  const wrongSteps = new Set(mismatches.map(({ cycle }) => cycle % STRETCH_CYCLES));
  return wrongSteps.size >= 4 && isAlwaysTheSame && segmentsIn(wrong).length >= 4;
}

export class Stress {
  /** The first of the transitions that read wrongly. */
  readonly suspects: Change[] = [];
  private readonly bench: StressBench;
  private readonly pace: Pace;
  private gap: number;
  private readonly reached = new Set<number>();
  private lowestSupplyShare: number | undefined;
  private cycles = 0;
  private elapsedMs = 0;

  private constructor(bench: StressBench, pace: Pace, supplyShare: number | undefined) {
    this.bench = bench;
    this.pace = pace;
    this.gap = pace.gap;
    this.lowestSupplyShare = supplyShare;
  }

  /** Needs the power on. A part is slower on the lower VDD that it has at speed, so the gap allows for that. */
  static async prepare(bench: StressBench, limits: Limits): Promise<Stress> {
    const { driver, atSpeed, conditions } = bench;
    const loaded = await atSpeed.replay(HEAVIEST_LOAD, LAPS / 16, paceFor(limits, conditions).gap);
    requireSupply(loaded);
    const share = loaded.supplyShare ?? (driver.identity.fixture.power === undefined ? 1 : SUPPLY_SHARE_AT_SPEED);
    const supplyVolts = { ...conditions.supplyVolts, low: conditions.supplyVolts.low * share };
    const pace = paceFor(limits, { ...conditions, supplyVolts });
    await proveComparison(atSpeed, pace.gap);
    return new Stress(bench, pace, loaded.supplyShare);
  }

  /** Whether a path with no limit was too slow for the pace of the others, so that those were given longer too. */
  get hasSlowedDown(): boolean {
    return this.gap !== this.pace.gap;
  }

  get summary(): StressSummary {
    const share = this.lowestSupplyShare;
    return {
      cycles: this.cycles,
      cyclesPerSecond: this.cycles && Math.round((1000 * this.cycles) / this.elapsedMs),
      readAfterNs: Math.round((this.gap - READ_OVERHEAD_CLOCKS) * NS_PER_CLOCK),
      transitionsReached: this.reached.size,
      transitions: everyTransition().length,
      lowestSupplyPercent: share === undefined ? null : Math.round(1000 * share) / 10,
    };
  }

  /** `goesOn` is asked before each stretch is sent. Those already under way are finished and counted. */
  async run(seed: number, goesOn: (stretchesSent: number) => boolean, onProgress: () => void): Promise<void> {
    const { driver, atSpeed } = this.bench;
    const source = stretches(seed);
    const underWay: UnderWay[] = [];
    const start = driver.now();
    for (let sent = 0; ; ) {
      for (; underWay.length < STRETCHES_UNDER_WAY && goesOn(sent); sent++) {
        const stretch = source.next().value;
        const answer = atSpeed.replay(stretch, LAPS, this.gap);
        answer.catch(() => {}); // if the link fails, the oldest request says so, and this one is never awaited
        underWay.push({ stretch, gap: this.gap, answer });
      }
      const oldest = underWay.shift();
      if (!oldest) return;
      const replayed = await this.fairAnswerTo(oldest);
      requireSupply(replayed);
      await this.requireContact(oldest.stretch, replayed);
      this.count(oldest.stretch, replayed);
      this.compare(oldest.stretch, replayed);
      this.elapsedMs = driver.now() - start;
      onProgress();
    }
  }

  private async fairAnswerTo({ stretch, gap, answer }: UnderWay): Promise<Replayed> {
    const { atSpeed } = this.bench;
    const { deadlines, patientGap } = this.pace;
    const replayed = await answer;
    const replay = { stretch, gap, mismatches: replayed.mismatches };
    if (!(await isOnlyLateWithoutLimit(atSpeed, replay, deadlines, patientGap))) return replayed;
    this.gap = patientGap;
    return atSpeed.replay(stretch, LAPS, patientGap);
  }

  private async requireContact(stretch: Stretch, replayed: Replayed): Promise<void> {
    if (!looksFrozen(stretch, replayed)) return;
    const again = await this.bench.atSpeed.replay(stretch, 1, this.gap);
    if (again.mismatchCount === 0) throw lostContact("dropout");
  }

  private count(stretch: Stretch, { cycles, mismatches, supplyShare }: Replayed): void {
    const transitions = transitionsOf(stretch);
    this.cycles += cycles;
    if (supplyShare !== undefined) this.lowestSupplyShare = Math.min(supplyShare, this.lowestSupplyShare ?? 1);
    for (const transition of transitions) this.reached.add(keyOf(transition));
    const wrong = mismatches.flatMap(({ cycle }) => transitions[cycle % STRETCH_CYCLES] ?? []);
    if (this.suspects.length < MOST_SUSPECTS) this.suspects.push(...wrong.map(changeOf));
  }

  /** Every cycle up to the last listed mismatch has a known reading, and so have the rest unless there was a flood. */
  private compare({ start, vectors, expected }: Stretch, { cycles, mismatches, mismatchCount }: Replayed): void {
    const { comparator } = this.bench;
    const unlisted = mismatchCount - mismatches.length;
    const lastListed = mismatches.at(-1)?.cycle ?? -1;
    const known = mismatchCount && !unlisted ? cycles : lastListed + 1;
    const wrongLevels = new Map(mismatches.map(({ cycle, levels }) => [cycle, levels]));
    comparator.skip({ cycles: 0, mismatches: 0, held: start & CODE });
    for (let cycle = 0; cycle < known; cycle++) {
      const step = cycle % STRETCH_CYCLES;
      comparator.add(vectors[step] ?? 0, wrongLevels.get(cycle) ?? expected[step] ?? 0);
    }
    comparator.skip({ cycles: cycles - known, mismatches: unlisted, held: start & CODE });
  }
}
