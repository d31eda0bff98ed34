/** The gap, in clocks, by which a good part's output has surely arrived on this bench. */

import type { BenchConditions } from "../../bench/conditions.js";
import { supplyFactor } from "../../budget/chip.js";
import { RESOLUTION_NS } from "../../budget/methods.js";
import { NS_PER_CLOCK } from "../../budget/nominal.js";
import { EDGES, type Edge } from "../../chip/datasheet.js";
import { type Limits, longestLimitNs } from "../../chip/limits.js";
import { INPUTS, type Input, SEGMENTS, type Segment } from "../../chip/signals.js";
import { type AtSpeed, EARLY_GAPS, UNTIMED } from "../../hardware/at-speed.js";
import { READ_OVERHEAD_CLOCKS } from "../../hardware/probe.js";
import type { Bounds } from "../../numbers/bounds.js";
import { failsFromNs } from "../figures/marks.js";
import { pathOf } from "../timing/experiments.js";
import { WireDelays } from "../timing/wire-delays.js";
import type { Change } from "./changes.js";

/** Which of a segment's two deadlines counts: the one from which it fails, or the one up to which it passes. */
export type Strictness = "failingGap" | "passingGap";

export class Deadlines {
  readonly limits: Limits;
  readonly wires: WireDelays;
  private readonly supplyFactor: Bounds;
  private readonly gaps = new Map<string, number>();

  constructor(limits: Limits, conditions: BenchConditions) {
    this.limits = limits;
    this.wires = new WireDelays(conditions, limits.series);
    this.supplyFactor = supplyFactor(limits, conditions.supplyVolts);
  }

  /** A path for which the sheet gives no limit, such as Ph on an HEF4543B, may take any time. */
  limitNs(input: Input, edge: Edge): number {
    return this.limits.timing[`${pathOf(input)}-${edge}`]?.limit ?? Number.POSITIVE_INFINITY;
  }

  /** The change with only those outputs that have a deadline. While several inputs change, a segment may swing both ways. */
  limitedPartOf(change: Change): Change {
    const { inputs, outputs } = change;
    const hasLimit = (edge: Edge): boolean => inputs.every((input) => Number.isFinite(this.limitNs(input, edge)));
    const limited = outputs.filter(({ edge }) => (inputs.length === 1 ? [edge] : EDGES).every(hasLimit));
    return { ...change, outputs: limited };
  }

  /** With the same allowances as `measure` makes for the times that it lists. */
  failsFromNs(input: Input, segment: Segment, edge: Edge): number {
    return failsFromNs(this.limitNs(input, edge), this.supplyFactor, this.wires.worstCaseNs(input, segment));
  }

  /** An output that has not arrived by this gap is surely beyond its limit. */
  failingGap(input: Input, segment: Segment, edge: Edge): number {
    const key = `${input} ${segment} ${edge}`;
    const known = this.gaps.get(key);
    if (known !== undefined) return known;
    const atBoardNs = this.failsFromNs(input, segment, edge) + this.wires.delay(input, segment, edge).high;
    const gap = Math.ceil(atBoardNs / NS_PER_CLOCK + READ_OVERHEAD_CLOCKS);
    this.gaps.set(key, gap);
    return gap;
  }

  /**
   * The last gap at which an arrival still puts the best estimate within the bench's resolution of its limit. On long wires
   * that is well before `failingGap`, and an output that arrives in between is neither passed nor failed.
   */
  passingGap(input: Input, segment: Segment, edge: Edge): number {
    const atBoardNs = this.limitNs(input, edge) + RESOLUTION_NS + this.wires.delay(input, segment, edge).likely;
    return Math.min(this.failingGap(input, segment, edge), Math.floor(atBoardNs / NS_PER_CLOCK + READ_OVERHEAD_CLOCKS));
  }

  /** The latest deadline among the segments that change. While several inputs change, a segment may swing both ways. */
  latestGap({ inputs, outputs }: Change, strictness: Strictness, atSpeed: AtSpeed): number {
    if (outputs.length === 0) return UNTIMED;
    const gaps = inputs.flatMap((input) =>
      outputs.flatMap(({ segment, edge }) =>
        (inputs.length === 1 ? [edge] : EDGES).map(
          (each) => this[strictness](input, segment, each) - atSpeed.skewClocks(input, segment),
        ),
      ),
    );
    const gap = Math.max(EARLY_GAPS.shortest, ...gaps);
    // The usual reading waits for a limit that is too long for an early one.
    return gap > EARLY_GAPS.longest ? UNTIMED : gap;
  }

  /** One gap that is fair to every transition that has a limit, and to the latch. */
  longestGap(): number {
    const gaps = INPUTS.flatMap((input) =>
      SEGMENTS.flatMap((segment) => EDGES.map((edge) => this.failingGap(input, segment, edge))),
    );
    const forLatch = Math.ceil((longestLimitNs(this.limits) * this.supplyFactor.high) / NS_PER_CLOCK);
    return Math.max(...gaps.filter(Number.isFinite), forLatch);
  }
}
