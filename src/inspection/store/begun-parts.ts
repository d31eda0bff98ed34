/** The rows of the parts that are begun. They are closed and never deleted, since a station has no right to delete. */
import { sql } from "kysely";
import type { OpenPart } from "../begun-parts.js";
import type { BegunPart } from "../lot.js";
import type { Transaction, Writing } from "./database.js";
import { parseContent } from "./errors.js";
import { type Holder, isStillHolding } from "./holders.js";
import type { Tables } from "./tables.js";

/** The holder is null once nobody has the part in hand. */
export type BegunAsStored = BegunPart & { readonly holder: Holder | null };
export type HeldPart = OpenPart & BegunAsStored;

/** Of all lots, or of those from the first id to the last. */
export async function openRows(
  { queries, has }: Transaction,
  lotIds?: readonly [number, number],
): Promise<Tables["begun_parts"][]> {
  if (!has("begun_parts")) return [];
  // As a literal, or neither database would see that its index of the open rows fits.
  const open = queries.selectFrom("begun_parts").selectAll().where("is_open", "=", sql.lit(1));
  return (lotIds ? open.where("lot_id", ">=", lotIds[0]).where("lot_id", "<=", lotIds[1]) : open).execute();
}

const withStanding = (part: BegunAsStored): HeldPart => ({
  ...part,
  isInHand: part.holder !== null && isStillHolding(part.holder, part.at),
});

/** The oldest first. */
export function readBegunParts(contents: readonly string[]): HeldPart[] {
  const parts = contents.map((content) => withStanding(parseContent<BegunAsStored>({ content })));
  return parts.sort((one, other) => one.at.localeCompare(other.at) || one.serial.localeCompare(other.serial, "en"));
}

export function withoutHolder({ serial, at, operator, station, bench, simulated, wasTried }: BegunPart): BegunPart {
  return { serial, at, operator, station, bench, simulated, wasTried };
}

export interface LotWithBegun {
  readonly id: number;
  readonly begun: readonly HeldPart[];
}

/** Gives the lot's begun parts afterwards, as does `closePart`. */
export async function openPart({ queries }: Writing, lot: LotWithBegun, part: BegunAsStored): Promise<HeldPart[]> {
  const { serial, holder } = part;
  const columns = { is_open: 1, content: JSON.stringify({ ...withoutHolder(part), holder }) };
  const insert = queries.insertInto("begun_parts").values({ lot_id: lot.id, serial, ...columns });
  await insert.onConflict((conflict) => conflict.columns(["lot_id", "serial"]).doUpdateSet(columns)).execute();
  return [...lot.begun.filter((each) => each.serial !== serial), withStanding(part)];
}

export async function closePart({ queries }: Writing, lot: LotWithBegun, serial: string): Promise<HeldPart[]> {
  const others = lot.begun.filter((each) => each.serial !== serial);
  const closing = queries.updateTable("begun_parts").set({ is_open: 0 });
  if (others.length < lot.begun.length)
    await closing.where("lot_id", "=", lot.id).where("serial", "=", serial).execute();
  return others;
}
