/** A bench that a server keeps open, and whose board comes and goes. */

import { asSegbenchError, isError, SegbenchError } from "../errors/error.js";
import { notePortInUse, type PortKeeper } from "../hardware/port-users.js";
import type { BenchLog } from "./bench-log.js";
import type { Session } from "./session.js";

/** How often a server tries a port that is not there. */
export const LOOK_FOR_BOARDS_MS = 1000;

/** A board that is `absent` is worth trying again. One with `no-firmware` is not, since every try resets it. */
export type ConnectionState = "connecting" | "ready" | "no-firmware" | "absent";

export interface Keeper {
  readonly kind: PortKeeper;
  /** Aborts when the server ends. */
  readonly signal: AbortSignal;
  open(): Promise<Session>;
  changed?(): void;
  /** What this throws becomes the bench's problem, and the bench stays connected. */
  opened?(session: Session): Promise<void>;
  closing(): Promise<void>;
}

export class KeptBench {
  session: Session | undefined;
  /** When the session was opened. */
  since = "";
  state: ConnectionState = "absent";
  problem: SegbenchError | null = null;
  private readonly keeper: Keeper;
  private opening: Promise<void> | undefined;
  private lastLog: BenchLog | undefined;
  private takeNoteBack: (() => Promise<void>) | undefined;

  constructor(keeper: Keeper) {
    this.keeper = keeper;
  }

  /** As its records name it, also while it is away. Undefined until it has been open. */
  get recordName(): string | undefined {
    return this.lastLog?.address.name;
  }

  requireSession(): Session {
    const { session, problem } = this;
    if (session) return session;
    throw new SegbenchError("no-board", problem ?? "This bench is not connected yet.");
  }

  connect(): Promise<void> {
    this.opening ??= this.open().finally(() => {
      this.opening = undefined;
      this.keeper.changed?.();
    });
    return this.opening;
  }

  /** For after a test or a fault. Firmata cannot go on from a reset, nor any board from a hang, unless it is opened again. */
  async dropIfDead(): Promise<void> {
    const { session } = this;
    await session
      ?.withDriver({}, () => session.boardDriver.wake())
      .catch((error: unknown) => this.disconnect(error, session));
  }

  /** Waits for an opening that is under way. */
  async release(): Promise<void> {
    await this.opening;
    await this.disconnect(null);
  }

  /** With `only`, a later session is left alone. */
  async disconnect(cause: unknown, only = this.session): Promise<void> {
    const { session } = this;
    if (!session || session !== only) return;
    this.session = undefined;
    this.state = "connecting";
    this.problem = cause === null ? null : asSegbenchError(cause);
    await Promise.all([this.keeper.closing(), session.close(), this.takeNoteBack?.()]);
    this.state = "absent";
    this.keeper.changed?.();
  }

  /** A link to a port may lead to another device once the board is back. It is still wired as it was. */
  private carryDoubtTo(log: BenchLog): void {
    const { doubt, address } = this.lastLog ?? {};
    if (doubt && address?.key !== log.address.key && !log.address.simulated) log.noteDoubt(doubt);
    this.lastLog = log;
  }

  private async open(): Promise<void> {
    const { keeper } = this;
    if (this.session || keeper.signal.aborted) return;
    // A port that is not there is tried every second, and says so steadily meanwhile.
    if (this.problem === null || this.state !== "absent") this.state = "connecting";
    keeper.changed?.();
    try {
      const session = await keeper.open();
      const { gone, identity } = session.boardDriver;
      this.carryDoubtTo(session.log);
      if (!identity.simulated) this.takeNoteBack = notePortInUse(identity.port, keeper.kind);
      gone?.addEventListener("abort", () => void this.disconnect(gone.reason, session));
      this.session = session;
      this.since = new Date().toISOString();
      this.state = "ready";
      this.problem = null;
      await keeper.opened?.(session).catch((error: unknown) => {
        this.problem = asSegbenchError(error);
      });
    } catch (error) {
      this.state = isError(error, "no-board", "port-busy", "permission", "disconnected") ? "absent" : "no-firmware";
      this.problem = asSegbenchError(error);
    }
  }
}
