import { CODE, LD, type Level, packInputs, unpackInputs, type Vector } from "../chip/signals.js";
import { requireInteger, SegbenchError } from "../errors.js";
import type { VectorInput } from "./types.js";

/** What a caller's first vector starts from. */
export const TRANSPARENT_ZERO: Vector = LD;

export function nextVector(previous: Vector, input: VectorInput): Vector {
  const given = typeof input === "number" ? { code: input } : input;
  const before = unpackInputs(previous);
  if (typeof given !== "object" || given === null || Object.keys(given).some((key) => !Object.hasOwn(before, key))) {
    throw new SegbenchError(
      "usage",
      `A vector is a code, or an object with code, ld, bi and ph, not ${JSON.stringify(input)}.`,
    );
  }
  const level = (name: "ld" | "bi" | "ph"): Level => {
    const value = (given as Exclude<VectorInput, number>)[name] ?? before[name];
    return requireInteger(name, typeof value === "boolean" ? Number(value) : value, 0, 1) as Level;
  };
  return packInputs({
    code: requireInteger("code", given.code ?? before.code, 0, CODE),
    ld: level("ld"),
    bi: level("bi"),
    ph: level("ph"),
  });
}

export function packAll(previous: Vector, inputs: Iterable<VectorInput>, most: number): Uint8Array {
  let vector = previous;
  const vectors: Vector[] = [];
  for (const input of inputs) {
    vector = nextVector(vector, input);
    if (vectors.push(vector) > most)
      throw new SegbenchError("usage", `One call takes at most ${most.toLocaleString("en")} vectors.`);
  }
  return Uint8Array.from(vectors);
}
