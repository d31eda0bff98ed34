/** A lot's whole status, which takes that of its supplier's earlier lots as well as its own state. */
import type { LotState } from "../counting.js";
import { statusOf } from "../disposition.js";
import { comparedWithEarlier } from "../earlier-lots.js";
import type { LotWithStatus } from "../history.js";
import type { LotStatus } from "../lot.js";
import { readLot } from "./adapter/lots.js";
import type { Reader } from "./database.js";
import { DamagedRecord } from "./errors.js";
import { lotRowsNamed, stateOf } from "./tallies.js";

const NAMES_AT_ONCE = 500;

/** A damaged lot is passed over, so that the later ones stay in use. It says so when it is read itself. */
async function statusesNamed(read: Reader, names: readonly string[]): Promise<LotStatus[]> {
  const statuses: LotStatus[] = [];
  for (let first = 0; first < names.length; first += NAMES_AT_ONCE) {
    for (const row of await read((transaction) =>
      lotRowsNamed(transaction, names.slice(first, first + NAMES_AT_ONCE)),
    )) {
      try {
        statuses.push(statusOf(await stateOf(read, readLot(row), row)));
      } catch (error) {
        if (!(error instanceof DamagedRecord)) throw error;
      }
    }
  }
  return statuses;
}

const earlierNames = ({ lot, status }: LotWithStatus): readonly string[] => (status.screening ? lot.earlierLots : []);

/** It reads only the earlier lots that are not among these. */
export async function withEarlierLots<Each extends LotWithStatus>(
  read: Reader,
  lots: readonly Each[],
): Promise<Each[]> {
  const byName = new Map(lots.map(({ status }) => [status.lot, status]));
  const missing = new Set(lots.flatMap((each) => earlierNames(each).filter((name) => !byName.has(name))));
  for (const status of await statusesNamed(read, [...missing])) byName.set(status.lot, status);
  return lots.map((each) => {
    const earlier = earlierNames(each).flatMap((name) => byName.get(name) ?? []);
    return earlier.length > 0 ? { ...each, status: comparedWithEarlier(each.status, earlier) } : each;
  });
}

export async function wholeStatusOf(read: Reader, state: LotState): Promise<LotStatus> {
  const status = statusOf(state);
  return comparedWithEarlier(status, await statusesNamed(read, earlierNames({ lot: state.lot, status })));
}
