/** Where one of the station's benches is, and how it is opened. */

import { listPorts } from "../hardware/discovery.js";
import type { Fixture } from "../hardware/fixture.js";
import type { StoreAccess } from "../library/bench-log.js";
import { openBench } from "../library/open.js";
import type { Session } from "../library/session.js";
import type { BenchCalibration } from "./bench-calibration.js";

export type BenchSource = { readonly port: string } | { readonly virtual: string };

/** How a station reaches boards. */
export interface Boards {
  readonly list: typeof listPorts;
  readonly open: typeof openBench;
}

export const OWN_BOARDS: Boards = { list: listPorts, open: openBench };

export interface BenchPlace {
  readonly id: string;
  readonly source: BenchSource;
  readonly fixture: Fixture;
  /** The name that the bench was given, if any. */
  readonly name: string | undefined;
  readonly store: StoreAccess;
  readonly boards: Boards;
}

export async function openPlace(
  { id, source, fixture, name, store, boards }: BenchPlace,
  calibration: BenchCalibration,
  signal: AbortSignal,
): Promise<Session> {
  const virtualPortName = id === "1" ? "virtual" : `virtual-${id}`;
  const session = await boards.open(
    { ...source, fixture, signal, virtualPortName },
    { name, store, keepsSimulated: true },
  );
  await calibration.load(session, "port" in source ? source.port : undefined);
  return session;
}
