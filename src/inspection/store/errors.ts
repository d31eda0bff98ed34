/** What goes wrong with a store, in words for its user. */
import { messageOf, SegbenchError } from "../../errors/error.js";
import type { Engine, Trouble } from "./engine.js";
import { withoutPasswords } from "./location.js";
import { STORE_VERSION } from "./tables.js";

/** A stored record that is gone, or is not the JSON that was written. The rest of the store may well be sound. */
export class DamagedRecord extends SegbenchError {}

export function parseContent<Content>({ content }: { readonly content: string }): Content {
  try {
    return JSON.parse(content);
  } catch (error) {
    throw new DamagedRecord(
      "bad-file",
      `A record in the store is damaged (${messageOf(error)}). It was left untouched.`,
    );
  }
}

export function isReadable(row: { readonly content: string }): boolean {
  try {
    parseContent(row);
    return true;
  } catch {
    return false;
  }
}

export function leftUntouched(name: string, why: string): SegbenchError {
  return new SegbenchError("bad-file", `${name} ${why}. It was left untouched.`);
}

export function requireKnownVersion(name: string, version: number): void {
  if (version <= STORE_VERSION) return;
  throw leftUntouched(
    name,
    `has store version ${version}, from a newer segbench; this one reads up to version ${STORE_VERSION}`,
  );
}

/** Undefined for an error that has been put into words already. */
export function troubleOf(engine: Pick<Engine, "classify">, error: unknown): Trouble | undefined {
  return error instanceof SegbenchError ? undefined : engine.classify(error);
}

/** A bug stays what it is, and is not passed off as a fault of the disk. */
export function explainStoreError(
  engine: Pick<Engine, "name" | "classify" | "remedy">,
  error: unknown,
  { mayBeStored = false } = {},
): unknown {
  const trouble = troubleOf(engine, error);
  if (trouble === undefined || trouble === "bug") return error;
  const reason = withoutPasswords(messageOf(error) || String((error as NodeJS.ErrnoException).code));
  if (trouble === "damaged") return leftUntouched(engine.name, `is damaged (${reason})`);
  const doubt = mayBeStored ? " The last change may be in it too, so look before you make it again." : "";
  const remedy = trouble === "locked" ? "Another station holds it. Try again later." : engine.remedy(error);
  return new SegbenchError(
    "storage",
    `Cannot use the store ${engine.name}: ${reason}.\nEvery verdict that was shown before is stored.${doubt} ${remedy}`,
  );
}
