/**
 * The sections that suites are made of. Each begins with a load, so they join in any order.
 *
 * A blanked display hides the latch. So whatever happens while BI is high is shown with BI and LD low before the next
 * load can cover it up.
 */
import { BI, bitOf, CODE, CODES, INPUTS, LD, PH, type Vector } from "../chip/signals.js";
import { eulerCircuit } from "./euler.js";
import { type Batch, batchOf } from "./stimulus.js";

const HOLDING: readonly Vector[] = Array.from({ length: LD }, (_, vector) => vector);
const LOADING: readonly Vector[] = HOLDING.map((vector) => vector | LD);
/** Every code, such that neighbours look different. */
const CONTRASTING_CODES = [0, 10, 1, 11, 2, 12, 3, 13, 4, 14, 5, 15, 6, 7, 8, 9];

/** Which vectors a suite tries after a given one. */
export type Reach = (from: Vector) => readonly Vector[];
export const oneInputAway: Reach = (from) => INPUTS.map((input) => from ^ bitOf(input));
export const anyVector: Reach = () => [...HOLDING, ...LOADING];

const holds = (vector: Vector): boolean => !(vector & LD);
const shown = (vector: Vector): Vector[] => (vector & BI ? [vector, vector & ~(LD | BI)] : [vector]);

/** For stuck and open pins, bridges and wrong glyphs: the truth table with the latch transparent. */
export function truthTable(): Vector[] {
  return [0, PH, BI, BI | PH].flatMap((controls) => CODES.map((code) => LD | controls | code));
}

/** For a latch that does not hold: every code against all data. */
export function holdAgainstData(): Vector[] {
  return CONTRASTING_CODES.flatMap((held) => [LD | held, ...CODES.map((data) => (held & 1 ? PH : 0) | data)]);
}

/** For a latch that BI blocks or clears. */
export function loadWhileBlanked(): Vector[] {
  return CONTRASTING_CODES.flatMap((code) => [
    LD | BI | code,
    BI | (code ^ CODE),
    BI | PH | (code ^ CODE),
    code ^ CODE,
  ]);
}

/** For a latch that a running backplane upsets, and outputs that would put DC across an LCD. */
export function lcdDrive(): Vector[] {
  const squareWave = (data: number): Vector[] => Array.from({ length: 16 }, (_, half) => (half & 1 ? 0 : PH) | data);
  return CONTRASTING_CODES.flatMap((code) => [LD | code, ...squareWave(code ^ CODE)]);
}

/** For dynamic or leaky latches: the part is fully static. 7 and 8 hold each bit both ways, and any slip shows. */
export function longHolds(): Batch[] {
  return [7, 8].flatMap((code) => [batchOf([LD | code, code ^ CODE]), batchOf([code ^ CODE, code], 100)]);
}

/** For a latch upset by one particular change: every move with LD low, for every held code. */
export function movesWhileHolding(reach: Reach): Vector[] {
  const tour = eulerCircuit(0, (from) =>
    reach(from)
      .filter(holds)
      .map((to) => ({ to, label: to })),
  );
  return CONTRASTING_CODES.flatMap((code) => [LD | code, 0, ...tour]);
}

/** For edge-triggered latches, and data that slips in as LD falls: every move from a transparent latch. */
export function movesWhileLoading(reach: Reach): Vector[] {
  return LOADING.flatMap((from) => reach(from).flatMap((to) => [from, ...shown(to)]));
}

/**
 * For a latch that fails to take one code over another: every rise of LD, from every state.
 * A load costs two cycles, the state before it and the load. After a blanked load that next state is an unblanked
 * one, which shows the latch at no extra cost. So a node is a held code and the level that BI must take next.
 */
export function loadsFromEveryState(reach: Reach): Vector[] {
  const tour = eulerCircuit(0, (node) =>
    HOLDING.filter((before) => (before & BI) === (node & BI)).flatMap((before) =>
      reach(before)
        .filter((load) => !holds(load))
        .map((load) => ({ to: (load & (CODE | BI)) ^ BI, label: [before, load] })),
    ),
  );
  return [LD, ...tour.flat(), 0];
}
