/** Vectors as the library's callers give them. */
import { BI, CODE, LD, PH, type Vector } from "../chip/signals.js";
import { SegbenchError } from "../errors/error.js";
import { requireInteger } from "../input/values.js";
import type { VectorInput } from "../options/chip-tests.js";
import { describeValue } from "./option-checks.js";

/** What a caller's first vector starts from. */
export const TRANSPARENT_ZERO: Vector = LD;

const CONTROLS = { ld: LD, bi: BI, ph: PH } as const;
const GIVEN_SHIFT = 8;

/** The inputs that a caller set: their levels in the low byte, and which they are in the high one. */
export type VectorUpdate = number;

function isVectorObject(input: unknown): input is Exclude<VectorInput, number> {
  // A promise or a date has no keys of its own either, and would pass for "change nothing".
  const isRecord = Object.prototype.toString.call(input) === "[object Object]";
  return isRecord && Object.keys(input as object).every((key) => key === "code" || Object.hasOwn(CONTROLS, key));
}

export function parseUpdate(input: VectorInput): VectorUpdate {
  const given = typeof input === "number" ? { code: input } : input;
  if (!isVectorObject(given))
    throw new SegbenchError(
      "usage",
      `A vector is a code, or an object with code, ld, bi and ph, not ${describeValue(input)}.`,
    );
  const code = given.code ?? undefined;
  let update = code === undefined ? 0 : (CODE << GIVEN_SHIFT) | requireInteger("code", code, 0, CODE);
  for (const [name, bit] of Object.entries(CONTROLS)) {
    const value = given[name as keyof typeof CONTROLS] ?? undefined;
    if (value === undefined) continue;
    update |=
      (bit << GIVEN_SHIFT) | (requireInteger(name, typeof value === "boolean" ? Number(value) : value, 0, 1) * bit);
  }
  return update;
}

export function applyUpdate(previous: Vector, update: VectorUpdate): Vector {
  return (previous & ~(update >> GIVEN_SHIFT)) | (update & 0xff);
}

/** Reads the inputs at once, so that the caller may reuse their objects. */
export function parseUpdates(inputs: Iterable<VectorInput>, most: number): Uint16Array {
  const updates: VectorUpdate[] = [];
  for (const input of inputs) {
    if (updates.push(parseUpdate(input)) > most)
      throw new SegbenchError("usage", `One call takes at most ${most.toLocaleString("en")} vectors.`);
  }
  return Uint16Array.from(updates);
}

export function vectorsAfter(previous: Vector, updates: Uint16Array): Uint8Array {
  let vector = previous;
  return Uint8Array.from(updates, (update) => {
    vector = applyUpdate(vector, update);
    return vector;
  });
}
