/** The one bench of `segbench serve`, which only scripts use. */
import { listPorts, portOfSameBoard } from "../hardware/discovery.js";
import { KeptBench, LOOK_FOR_BOARDS_MS } from "../library/kept-bench.js";
import { openBench } from "../library/open.js";
import type { Session } from "../library/session.js";
import type { AppliedCycle } from "../library/types.js";
import type { OpenOptions } from "../options/bench.js";
import type { VectorInput } from "../options/chip-tests.js";
import type { BenchWork, Script, ServedBench } from "./lab.js";

/** Is told why the board has gone, and is given null when it is back. */
export type BoardListener = (problem: string | null) => void;

/** Any other board that is plugged in while this one is away may be another instrument, which opening would reset. */
function sameBoardEachTime(options: OpenOptions): () => Promise<Session> {
  let found: { readonly path: string; readonly serialNumber?: string } | undefined;
  return async () => {
    if (options.port !== undefined || options.virtual !== undefined) return openBench(options);
    const ports = await listPorts();
    const session = await openBench({ ...options, port: found && portOfSameBoard(found, ports) });
    const { port } = session.boardDriver.identity;
    found ??= ports.find(({ path }) => path === port) ?? { path: port };
    return session;
  };
}

export class LoneBench implements ServedBench {
  /** The one that it had at first. A board that comes back on another port may have another in its records. */
  name = "";
  readonly simulated: boolean;
  private readonly connection: KeptBench;
  private readonly closing = new AbortController();
  private lookTimer: NodeJS.Timeout | undefined;
  private poweredBy: Script | undefined;

  private constructor(options: OpenOptions, onBoard: BoardListener) {
    const signal = options.signal ? AbortSignal.any([options.signal, this.closing.signal]) : this.closing.signal;
    this.simulated = options.virtual !== undefined;
    this.connection = new KeptBench({
      kind: "serve",
      signal,
      open: sameBoardEachTime({ ...options, signal }),
      opened: async () => {
        const hasBeenAway = this.name !== "";
        if (hasBeenAway) onBoard(null);
      },
      closing: async () => {
        const { problem } = this.connection;
        this.poweredBy = undefined;
        if (problem) onBoard(problem.message);
      },
    });
  }

  /** Throws unless the board is there to begin with. */
  static async open(options: OpenOptions, onBoard: BoardListener): Promise<LoneBench> {
    const bench = new LoneBench(options, onBoard);
    const { connection } = bench;
    await connection.connect();
    if (connection.problem) throw connection.problem;
    bench.name = bench.recordName;
    bench.lookTimer = setInterval(() => connection.state === "absent" && connection.connect(), LOOK_FOR_BOARDS_MS);
    return bench;
  }

  get recordName(): string {
    return this.connection.recordName ?? "";
  }

  get isPowered(): boolean {
    return this.poweredBy !== undefined;
  }

  async perform<Result>(_script: Script, work: BenchWork<Result>): Promise<Result> {
    const session = this.requireSession();
    await this.cutPower();
    return work(session, {}).finally(() => this.connection.dropIfDead());
  }

  async drive(script: Script, vector: VectorInput): Promise<AppliedCycle> {
    const session = this.requireSession();
    this.poweredBy = script;
    return session.apply(vector).catch(async (error: unknown) => {
      this.poweredBy = undefined;
      await this.connection.dropIfDead();
      throw error;
    });
  }

  async powerDown(): Promise<void> {
    this.requireSession();
    await this.cutPower();
  }

  async release(script: Script): Promise<void> {
    if (this.poweredBy === script) await this.cutPower();
  }

  async close(): Promise<void> {
    clearInterval(this.lookTimer);
    this.closing.abort();
    await this.connection.release();
  }

  private async cutPower(): Promise<void> {
    if (!this.poweredBy) return;
    this.poweredBy = undefined;
    await this.connection.session?.powerDown().catch(() => {}); // a board that has gone cuts the power by itself
  }

  /** A board that came back and did not answer is tried again only when it is wanted, since every try resets it. */
  private requireSession(): Session {
    if (this.connection.state === "no-firmware") void this.connection.connect();
    return this.connection.requireSession();
  }
}
