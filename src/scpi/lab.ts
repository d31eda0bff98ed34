/** What an instrument needs of whoever owns its benches: `segbench serve`, or a station. */
import type { Recorded } from "../inspection/lot.js";
import type { OpenLot } from "../library/lot.js";
import type { Session } from "../library/session.js";
import type { AppliedCycle } from "../library/types.js";
import type { CallOptions, VectorInput } from "../options/chip-tests.js";

/** One connection. */
export interface Script {
  readonly id: string;
  /** Of its computer. */
  readonly address: string;
}

export type BenchWork<Result> = (session: Session, options: CallOptions) => Promise<Result>;

/** Its calls throw, and say why, where a script cannot have the bench now. They are made one at a time. */
export interface ServedBench {
  /** What a script chooses it by, and what its records call it. */
  readonly name: string;
  readonly recordName: string;
  readonly simulated: boolean;
  /** By any script. */
  readonly isPowered: boolean;
  /** A test or a check, which leaves the socket dead. */
  perform<Result>(script: Script, work: BenchWork<Result>): Promise<Result>;
  /** The socket stays powered, and is that script's until another drives it. */
  drive(script: Script, vector: VectorInput): Promise<AppliedCycle>;
  powerDown(): Promise<void>;
  /** For a script that has gone. It powers the socket down if that is the script's, and never throws. */
  release(script: Script): Promise<void>;
}

export interface Lab {
  benches(): readonly ServedBench[];
  lot(name: string): Promise<OpenLot>;
  noteRecorded?(recorded: Recorded): void;
}

const lastTurns = new WeakMap<ServedBench, Promise<unknown>>();

/** Scripts take turns at a bench, a command at a time. */
export function inTurn<Result>(bench: ServedBench, work: () => Promise<Result>): Promise<Result> {
  const result = (lastTurns.get(bench) ?? Promise.resolve()).then(work);
  lastTurns.set(
    bench,
    result.catch(() => {}),
  );
  return result;
}
