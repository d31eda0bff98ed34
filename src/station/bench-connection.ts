/** A bench's connection, which comes and goes. */

import { isError } from "../errors/error.js";
import type { Fixture } from "../hardware/fixture.js";
import { noteStationHas } from "../hardware/port-users.js";
import type { BenchLog, StoreAccess } from "../library/bench-log.js";
import { openBench } from "../library/open.js";
import type { Session } from "../library/session.js";
import { savedCalibration, useNewestCalibration } from "./saved-calibrations.js";
import type { BenchView } from "./views.js";
import { errorOnPage } from "./wording.js";

export type BenchSource = { readonly port: string } | { readonly virtual: string };

export interface BenchPlace {
  readonly id: string;
  readonly source: BenchSource;
  readonly fixture: Fixture;
  /** The name that the bench was given, if any. */
  readonly name: string | undefined;
  readonly store: StoreAccess;
}

interface ConnectionListener {
  changed(): void;
  /** What this throws becomes the bench's problem, and the bench stays connected. */
  opened(session: Session): Promise<void>;
  closing(): Promise<void>;
}

export class BenchConnection {
  session: Session | undefined;
  /** When the session was opened. */
  since = "";
  state: BenchView["state"] = "absent";
  problem: string | null = null;
  private readonly place: BenchPlace;
  private readonly listener: ConnectionListener;
  private readonly signal: AbortSignal;
  private opening: Promise<void> | undefined;
  private lastLog: BenchLog | undefined;
  private takeNoteBack: (() => Promise<void>) | undefined;

  constructor(place: BenchPlace, listener: ConnectionListener, signal: AbortSignal) {
    this.place = place;
    this.listener = listener;
    this.signal = signal;
  }

  /** As the records name it. */
  get port(): string {
    const { id, source } = this.place;
    if ("port" in source) return source.port;
    return id === "1" ? "virtual" : `virtual-${id}`;
  }

  connect(): Promise<void> {
    this.opening ??= this.open().finally(() => {
      this.opening = undefined;
      this.listener.changed();
    });
    return this.opening;
  }

  /** Waits for an opening that is under way. */
  async release(): Promise<void> {
    await this.opening;
    await this.disconnect(null);
  }

  /** With `only`, a later session is left alone. */
  async disconnect(problem: string | null, only = this.session): Promise<void> {
    const { session } = this;
    if (!session || session !== only) return;
    this.session = undefined;
    this.state = "connecting";
    this.problem = problem;
    await Promise.all([this.listener.closing(), session.close(), this.takeNoteBack?.()]);
    this.state = "absent";
    this.listener.changed();
  }

  /** A link to a port may lead to another device once the board is back. It is still wired as it was. */
  private carryDoubtTo(log: BenchLog): void {
    const { doubt, address } = this.lastLog ?? {};
    if (doubt && address?.key !== log.address.key && !log.address.simulated) log.noteDoubt(doubt);
    this.lastLog = log;
  }

  private async open(): Promise<void> {
    const { place, signal, port } = this;
    const { source } = place;
    if (this.session || signal.aborted) return;
    // A port that is not there is tried every second, and says so steadily meanwhile.
    if (this.problem === null || this.state !== "absent") this.state = "connecting";
    this.listener.changed();
    try {
      const { fixture, name, store } = place;
      const saved = "port" in source ? await savedCalibration(port) : undefined;
      const session = await openBench(
        { ...source, fixture, signal, virtualPortName: port },
        { name, store, keepsSimulated: true },
      );
      useNewestCalibration(session, saved);
      this.carryDoubtTo(session.log);
      if ("port" in source) this.takeNoteBack = noteStationHas(port);
      const { gone } = session.boardDriver;
      gone?.addEventListener("abort", () => void this.disconnect(errorOnPage(gone.reason), session));
      this.session = session;
      this.since = new Date().toISOString();
      this.state = "ready";
      this.problem = null;
      await this.listener.opened(session).catch((error: unknown) => {
        this.problem = errorOnPage(error);
      });
    } catch (error) {
      this.state = isError(error, "no-board", "port-busy", "permission", "disconnected") ? "absent" : "no-firmware";
      this.problem = errorOnPage(error);
    }
  }
}
