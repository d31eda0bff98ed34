/** The states in which a chip's supply current is looked at, since a leak may show in one of them only. */
import { display } from "../../chip/model.js";
import {
  BI,
  CODE,
  CODES,
  describeInputs,
  LD,
  PH,
  type Segment,
  segmentsIn,
  unpackInputs,
  type Vector,
} from "../../chip/signals.js";
import { convert, drive, type Probe } from "../../hardware/probe.js";

export interface State {
  readonly held: number;
  readonly vector: Vector;
}

/**
 * Each code transparent, and latched against its complement; blanked and not; in both phases. A code's states are spread
 * over the whole list, so that a moment's lost contact cannot hide its leak.
 */
export const STATES: readonly State[] = [0, PH, BI, BI | PH].flatMap((controls) =>
  CODES.flatMap((held) => [
    { held, vector: LD | controls | held },
    { held, vector: controls | (held ^ CODE) },
  ]),
);

export const vectorsTo = ({ held, vector }: State): Vector[] => (vector & LD ? [vector] : [LD | held, vector]);

export const highOutputsIn = ({ held, vector }: State): Segment[] => segmentsIn(display(held, vector));

export function describeState({ held, vector }: State): string {
  return `${describeInputs(unpackInputs(vector))}${vector & LD ? "" : `, holding ${held}`}`;
}

/** One conversion of VDD in each of `STATES`, while the power pin feeds it. */
export async function readFedSupply(probe: Probe): Promise<number[]> {
  return (await probe(STATES.map((state) => [...vectorsTo(state).map(drive), convert("sense", 1)]))).flat();
}
