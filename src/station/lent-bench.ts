/** One of the station's benches, as scripts have it by SCPI. The operator comes first. */
import type { KeptBench } from "../library/kept-bench.js";
import type { AppliedCycle } from "../library/types.js";
import type { VectorInput } from "../options/chip-tests.js";
import { ScpiError } from "../scpi/errors.js";
import type { BenchWork, Script, ServedBench } from "../scpi/lab.js";
import type { PowerUser } from "./hand-drive.js";
import type { BenchView } from "./views.js";

/** What this needs of the station's bench. */
interface Lender {
  readonly view: BenchView;
  readonly connection: KeptBench;
  /** The id of the page or the script that has the chip powered. */
  readonly drivenBy: string | undefined;
  perform<Result>(job: string, work: BenchWork<Result>): Promise<Result>;
  drive(vector: VectorInput, user: PowerUser): Promise<AppliedCycle>;
  powerDown(userId?: string): Promise<void>;
}

const JOB = "Testing for a script";

const refusal = (why: string): ScpiError => new ScpiError("Invalid while in local", why);

export class LentBench implements ServedBench {
  private readonly bench: Lender;
  private readonly changed: () => void;
  /** Each has used the bench, and is still connected. */
  private readonly scripts = new Set<Script>();
  /** Those that an operator took the bench from, and that have not been told, each with the operator's lot. */
  private readonly overtaken = new WeakMap<Script, string>();

  constructor(bench: Lender, changed: () => void) {
    this.bench = bench;
    this.changed = changed;
  }

  get name(): string {
    return this.bench.view.name;
  }

  get recordName(): string {
    return this.bench.connection.recordName ?? this.name;
  }

  get simulated(): boolean {
    return this.bench.view.simulated;
  }

  get isPowered(): boolean {
    return [...this.scripts].some(({ id }) => id === this.bench.drivenBy);
  }

  /** Of the computers whose scripts have the bench. */
  get addresses(): string[] {
    return [...new Set([...this.scripts].map(({ address }) => address))];
  }

  async perform<Result>(script: Script, work: BenchWork<Result>): Promise<Result> {
    await this.admit(script);
    return this.bench.perform(JOB, (session, options) =>
      work(session, options).finally(() => this.bench.connection.dropIfDead()),
    );
  }

  async drive(script: Script, vector: VectorInput): Promise<AppliedCycle> {
    await this.admit(script);
    return this.bench.drive(vector, { id: script.id, kind: "script" }).catch(async (error: unknown) => {
      if (this.bench.view.job === null) await this.bench.connection.dropIfDead();
      throw error;
    });
  }

  async powerDown(): Promise<void> {
    this.requireNoOperator();
    await this.bench.powerDown();
  }

  async release(script: Script): Promise<void> {
    await this.bench.powerDown(script.id);
    if (this.scripts.delete(script)) this.changed();
  }

  /** For when an operator puts the bench on a lot. */
  takeBack(lot: string): void {
    for (const script of this.scripts) this.overtaken.set(script, lot);
    this.scripts.clear();
  }

  /** A script may well start together with the station, so it waits for the board's first opening. */
  private async admit(script: Script): Promise<void> {
    const { connection } = this.bench;
    if (connection.state === "connecting" && connection.recordName === undefined) await connection.connect();
    const lotMeanwhile = this.overtaken.get(script);
    this.overtaken.delete(script);
    this.requireNoOperator();
    // A script that waited for its chamber would otherwise go on with whichever chip the operator left.
    if (lotMeanwhile !== undefined)
      throw refusal(
        `An operator has had this bench on lot "${lotMeanwhile}" since this script last used it, so the chip may be another. Look, and send the command again.`,
      );
    if (this.scripts.has(script)) return;
    this.scripts.add(script);
    this.changed();
  }

  private requireNoOperator(): void {
    const {
      view: { inspection },
      drivenBy,
    } = this.bench;
    if (inspection)
      throw refusal(
        `${inspection.operator} has this bench on lot "${inspection.lot}" at the station. It is free again once it is taken off the lot.`,
      );
    if (drivenBy !== undefined && !this.isPowered)
      throw refusal(
        "An operator is driving this chip by hand at the station. The bench is free again once its power is off.",
      );
  }
}
