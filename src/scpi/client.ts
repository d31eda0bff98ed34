/** All that the instrument remembers of one connection. No script sees another's settings, errors or results. */

import type { Inputs } from "../chip/signals.js";
import type { Tags } from "../input/tags.js";
import { twinKey } from "../input/twins.js";
import { quoted } from "../input/visible.js";
import { isSecret } from "../network/secrets.js";
import type { TestResult } from "../results/records.js";
import { ScpiError } from "./errors.js";
import { inTurn, type Lab, type Script, type ServedBench } from "./lab.js";
import { Status } from "./status.js";

export interface Settings {
  part?: string;
  maker?: string;
  operator?: string;
  tags: Tags;
  /** What `APPLy?` last gave. */
  inputs: Inputs;
}

/** What the last test or self-test came to, even if that was an error. */
export interface LastOutcome {
  /** As the command line prints it. */
  readonly document: object;
  readonly result?: TestResult | null;
  /** Why it did not pass. */
  readonly cause: string | null;
  readonly warnings: readonly string[];
}

/** Less than VISA's usual time-out of 2 s, and more than a wait for another script's vector. */
const STALE_AFTER_MS = 1000;

const defaultSettings = (): Settings => ({ tags: {}, inputs: { code: 0, ld: 1, bi: 0, ph: 0 } });

export class Client {
  readonly lab: Lab;
  readonly script: Script;
  readonly status = new Status();
  settings = defaultSettings();
  last: LastOutcome | undefined;
  /** To the queries of the line that is being carried out. */
  answers: string[] = [];
  /** Once it has been used, a bench stays the chosen one, even while it is unplugged and another is first in the list. */
  benchName: string | undefined;
  /** Whether it has closed its side. It may still be reading answers, or it may have died: TCP does not tell. */
  hasHungUp = false;
  /** Until the client has given it. */
  private wantedToken: string | undefined;
  private readonly usedBenches = new Set<ServedBench>();

  constructor(lab: Lab, script: Script, token?: string) {
    this.lab = lab;
    this.script = script;
    this.wantedToken = token;
  }

  get isLocked(): boolean {
    return this.wantedToken !== undefined;
  }

  /** Without a bench of its own: whether all that it could choose are. */
  get isSimulated(): boolean {
    const benches = this.lab.benches();
    return this.findBench()?.simulated ?? (benches.length > 0 && benches.every(({ simulated }) => simulated));
  }

  unlock(token: string): void {
    if (this.wantedToken !== undefined && isSecret(token, this.wantedToken)) this.wantedToken = undefined;
  }

  /** Undefined while it is not there. */
  findBench(): ServedBench | undefined {
    const benches = this.lab.benches();
    this.benchName ??= benches[0]?.name;
    return (
      benches.find(({ name }) => name === this.benchName) ??
      benches.find(({ name }) => twinKey(name) === twinKey(this.benchName ?? ""))
    );
  }

  /** Waits for this script's turn. */
  async useBench<Result>(work: (bench: ServedBench, script: Script) => Promise<Result>): Promise<Result> {
    const bench = this.findBench();
    if (!bench) {
      const why =
        this.benchName === undefined ? "No board is plugged in." : `No bench ${quoted(this.benchName)} is there.`;
      throw new ScpiError("Hardware missing", `${why} INSTrument:CATalog? lists the benches.`);
    }
    this.usedBenches.add(bench);
    const askedAt = performance.now();
    return inTurn(bench, () => {
      // A script that timed out is not there to see which chip is in the socket by now.
      if (this.hasHungUp && performance.now() - askedAt > STALE_AFTER_MS)
        throw new ScpiError("Execution error", "The connection was closed while this command waited for the bench.");
      return work(bench, this.script);
    });
  }

  /** The choice of bench stays, or a script that begins with `*RST` would test another chip than it has chosen. */
  reset(): void {
    this.settings = defaultSettings();
    this.last = undefined;
  }

  async releaseBenches(): Promise<void> {
    await Promise.all([...this.usedBenches].map((bench) => inTurn(bench, () => bench.release(this.script))));
  }
}
