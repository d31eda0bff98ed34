/** Where one of the station's benches is, and how it is opened. */

import type { Fixture } from "../hardware/fixture.js";
import type { StoreAccess } from "../library/bench-log.js";
import { openBench } from "../library/open.js";
import type { Session } from "../library/session.js";
import { savedCalibration, useNewestCalibration } from "./saved-calibrations.js";

export type BenchSource = { readonly port: string } | { readonly virtual: string };

export interface BenchPlace {
  readonly id: string;
  readonly source: BenchSource;
  readonly fixture: Fixture;
  /** The name that the bench was given, if any. */
  readonly name: string | undefined;
  readonly store: StoreAccess;
}

export async function openPlace(
  { id, source, fixture, name, store }: BenchPlace,
  signal: AbortSignal,
): Promise<Session> {
  const saved = "port" in source ? await savedCalibration(source.port) : undefined;
  const virtualPortName = id === "1" ? "virtual" : `virtual-${id}`;
  const session = await openBench(
    { ...source, fixture, signal, virtualPortName },
    { name, store, keepsSimulated: true },
  );
  useNewestCalibration(session, saved);
  return session;
}
