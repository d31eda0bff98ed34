/**
 * Finds each path's slowest transition. Every transition is read at the gap by which the slowest one so far had arrived. An
 * output that has not arrived then is slower still, and is read again a clock later.
 */

import type { DelayName, Edge } from "../../chip/datasheet.js";
import { bitOf, type Input, type Segment } from "../../chip/signals.js";
import { type AtSpeed, EARLY_GAPS } from "../../hardware/at-speed.js";
import { type Driver, requireTimingSupport } from "../../hardware/driver.js";
import { type Change, inputOf, isWithLatchShut, segmentsNotArrived } from "../at-speed/changes.js";
import { everyTimeableChange, readAlong } from "../at-speed/timed-walk.js";
import { experimentFor, pathOf } from "./experiments.js";
import type { Sample } from "./samples.js";
import { runShots, type SweepRange } from "./sweep.js";

/** The way from one input to one edge of one segment. Each has its own wires. */
export interface Route {
  readonly name: DelayName;
  readonly input: Input;
  readonly segment: Segment;
  readonly edge: Edge;
  /** All its transitions had arrived by this gap. It lies beyond the range where one never did. */
  gap: number;
  /** Absent where none was slower than those that had been timed already. */
  slowest?: Change;
}

/** A transition, with the routes on which it is still to be seen arriving. */
interface Pending extends Change {
  routes: readonly Route[];
}

/** The segments' levels in one transition, and the gap at which each route was read. */
interface Look {
  readonly pending: Pending;
  readonly levels: number;
  readonly gapOn: (route: Route) => number;
}

function pendingTransitions(timed: readonly Sample[]): Pending[] {
  const routes = new Map<string, Route>();
  const routeOf = (input: Input, { segment, edge }: Change["outputs"][number]): Route => {
    const key = `${input} ${segment} ${edge}`;
    const known = routes.get(key);
    if (known) return known;
    const name: DelayName = `${pathOf(input)}-${edge}`;
    const alike = timed.filter((sample) => sample.name === name && sample.segment === segment);
    const gap = Math.max(...alike.map(({ arrivedByGap }) => arrivedByGap ?? Number.POSITIVE_INFINITY));
    const route = { name, input, segment, edge, gap };
    routes.set(key, route);
    return route;
  };
  return everyTimeableChange()
    .filter((change) => !isWithLatchShut(change))
    .map((change) => ({ ...change, routes: change.outputs.map((output) => routeOf(inputOf(change), output)) }));
}

/** A walk reads each transition once, so it reads at the earliest of the routes' gaps. */
function gapInWalk(atSpeed: AtSpeed, { routes }: Pending): number {
  return Math.min(...routes.map(({ gap, input, segment }) => gap - atSpeed.skewClocks(input, segment)));
}

async function lookInWalk(atSpeed: AtSpeed, all: readonly Pending[], signal?: AbortSignal): Promise<Look[]> {
  const readings = await readAlong(atSpeed, all, (pending) => gapInWalk(atSpeed, pending), signal);
  return readings.map(({ made: pending, levels }) => {
    const gap = gapInWalk(atSpeed, pending);
    return { pending, levels, gapOn: ({ input, segment }) => gap + atSpeed.skewClocks(input, segment) };
  });
}

/** A request of its own for each transition is far slower than a walk, but can read from the first clock on. */
async function lookSingly(driver: Driver, pending: Pending, { extraSettleUs }: SweepRange): Promise<Look[]> {
  const gaps = [...new Set(pending.routes.map(({ gap }) => gap))].sort((one, other) => one - other);
  const shots = await requireTimingSupport(driver)(experimentFor(pending), gaps, 1, extraSettleUs);
  return gaps.map((gap, index) => ({ pending, levels: shots[index] ?? 0, gapOn: () => gap }));
}

async function lookAtEach(
  driver: Driver,
  all: readonly Pending[],
  range: SweepRange,
  signal?: AbortSignal,
): Promise<Look[]> {
  const { atSpeed } = driver;
  const fitsWalk = (pending: Pending): boolean => {
    const gap = atSpeed ? gapInWalk(atSpeed, pending) : 0;
    return gap >= EARLY_GAPS.shortest && gap <= EARLY_GAPS.longest;
  };
  const inWalk = atSpeed ? await lookInWalk(atSpeed, all.filter(fitsWalk), signal) : [];
  const singly = all.filter((pending) => !fitsWalk(pending)).map((pending) => () => lookSingly(driver, pending, range));
  return [...inWalk, ...(await runShots(singly, range, signal))];
}

function learnFrom({ pending, levels, gapOn }: Look): void {
  const notArrived = segmentsNotArrived(pending, levels);
  const isLateOn = ({ segment }: Route): boolean => (notArrived & bitOf(segment)) !== 0;
  pending.routes = pending.routes.filter((route) => isLateOn(route) || gapOn(route) > route.gap);
  for (const route of pending.routes.filter((each) => isLateOn(each) && gapOn(each) >= each.gap)) {
    route.gap = gapOn(route) + 1;
    route.slowest = pending;
  }
}

/** `timed` are the delays that have been measured on a few transitions. They have every segment, on every path and edge. */
export async function findSlowest(
  driver: Driver,
  timed: readonly Sample[],
  range: SweepRange,
  signal?: AbortSignal,
): Promise<Route[]> {
  let waiting = pendingTransitions(timed);
  const routes = [...new Set(waiting.flatMap((pending) => pending.routes))];
  for (;;) {
    for (const pending of waiting) pending.routes = pending.routes.filter(({ gap }) => gap <= range.longestGap);
    waiting = waiting.filter((pending) => pending.routes.length > 0);
    if (waiting.length === 0) return routes;
    for (const look of await lookAtEach(driver, waiting, range, signal)) learnFrom(look);
  }
}
