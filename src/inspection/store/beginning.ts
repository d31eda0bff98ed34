/** Puts on record that a part is begun, before anything can cut its test short, and what becomes of it without a result. */
import { requireAdmissible } from "../admission.js";
import { drawsPart, partsDrawn } from "../counting.js";
import type { Attempt, BegunPart, LotStatus } from "../lot.js";
import { automaticSerial } from "../serials.js";
import { attemptsOfPart } from "./attempts.js";
import { type BegunAsStored, closePart, type HeldPart, openPart } from "./begun-parts.js";
import { type Database, type Transaction, type Writing, within } from "./database.js";
import type { Holder } from "./holders.js";
import { wholeStatusOf } from "./statuses.js";
import { lockLot, type StoredLot, type StoredState } from "./tallies.js";

export interface Beginning {
  readonly serial: string;
  /** False for a part that has given a result before, of which nothing is noted. */
  readonly isOpen: boolean;
  /** Where it had been begun before. */
  readonly before: HeldPart | undefined;
  readonly status: LotStatus;
}

/** For a part that comes without a serial. */
export async function freeSerial(transaction: Transaction, lotId: number, state: StoredState): Promise<string> {
  for (let number = partsDrawn(state.tally) + 1; ; number++) {
    const serial = automaticSerial(number);
    const isBegun = state.begun.some((part) => part.serial === serial);
    if (!isBegun && (await attemptsOfPart(transaction, lotId, serial)).length === 0) return serial;
  }
}

/** A null serial has the part numbered. A part that is unfinished stays so until it gives a result. */
export function beginPart(
  database: Database,
  stored: StoredLot,
  part: Omit<BegunPart, "serial"> & Pick<Attempt, "serial">,
  holder: Holder,
): Promise<Beginning> {
  return database.write(async (writing) => {
    const { id } = stored;
    const state = await lockLot(writing, stored);
    const earlier = await attemptsOfPart(writing, id, part.serial);
    requireAdmissible(state, earlier, { serial: part.serial, simulated: part.simulated, overrule: null });
    const serial = part.serial ?? (await freeSerial(writing, id, state));
    const before = state.begun.find((each) => each.serial === serial);
    const wasTried = part.wasTried || before?.wasTried === true;
    const isUnfinished = before !== undefined && !before.isInHand;
    const isOpen = !earlier.some(drawsPart);
    const noted = { ...part, serial, wasTried, holder: isUnfinished ? null : holder };
    const begun = isOpen ? await openPart(writing, { ...state, id }, noted) : state.begun;
    return { serial, isOpen, before, status: await wholeStatusOf(within(writing), { ...state, begun }) };
  });
}

/** `change` gives what the part is to be from now on, or nothing if it is no part of the lot after all. */
export function changeBegunPart(
  database: Database,
  stored: StoredLot,
  serial: string,
  change: (part: HeldPart) => BegunAsStored | undefined,
): Promise<LotStatus> {
  return database.write(async (writing) => {
    const state = await lockLot(writing, stored);
    const lot = { ...state, ...stored };
    const part = state.begun.find((each) => each.serial === serial);
    const changed = part && change(part);
    const begun = await (changed ? openPart(writing, lot, changed) : closePart(writing, lot, serial));
    return wholeStatusOf(within(writing), { ...state, begun });
  });
}

/** A result closes its part's row. An error opens one for a part that was named, even if no bench was reached. */
export async function begunAfter(
  writing: Writing,
  lot: StoredState & StoredLot,
  earlier: readonly Attempt[],
  attempt: Attempt,
): Promise<readonly HeldPart[]> {
  const { serial, at, operator, station, simulated, bench } = attempt;
  if (serial === null || !lot.lot.rules.keepsBegunParts || earlier.some(drawsPart)) return lot.begun;
  if (drawsPart(attempt)) return closePart(writing, lot, serial);
  const part = { serial, at, operator, station, simulated, bench: bench?.benchName ?? null };
  return openPart(writing, lot, { ...part, wasTried: true, holder: null });
}
