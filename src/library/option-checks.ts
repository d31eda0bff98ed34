/**
 * The check for each kind of option. Programs say some values in other ways than the types do, such as 0 and 1 for a
 * flag or null for nothing, so those are read too.
 */

import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import * as z from "zod";
import type { Kind } from "../options/declaration.js";
import { tagsFrom } from "./given-tags.js";

export function describeValue(value: unknown): string {
  return inspect(value, { depth: 0, maxArrayLength: 3, maxStringLength: 40, breakLength: Number.POSITIVE_INFINITY });
}

/** The message goes on from "`option` must be". */
function expecting(description: string): { error: (issue: { readonly input?: unknown }) => string } {
  return {
    error: ({ input }) =>
      input instanceof URL
        ? `a file's URL, not a ${input.protocol} one`
        : `${description}, not ${describeValue(input)}`,
  };
}

/** Any option may be left out, which null stands for too. `read` turns another way of saying it into the usual one. */
function option(schema: z.ZodType, read = (value: unknown): unknown => value): z.ZodType {
  const asPath = (value: unknown): unknown =>
    value instanceof URL && value.protocol === "file:" ? fileURLToPath(value) : value;
  // Not `preprocess`, which would wait for a promise that the caller forgot to await.
  return z.unknown().overwrite(read).overwrite(asPath).pipe(schema.optional()).nullish();
}

/** For an option that is written like `verbose && print`. */
const unlessFalsy = (value: unknown): unknown => value || undefined;

const isObject = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !(value instanceof Promise);
const isContent = (value: unknown): boolean => isObject(value) && !(value instanceof URL);
const isIterable = (value: unknown): boolean => isObject(value) && Symbol.iterator in value;
/** By its shape, so that another library's will do. */
const isSignal = (value: unknown): boolean => isObject(value) && "aborted" in value && "addEventListener" in value;

/** False for what a caller may pass by mistake in the place of the options. */
export const isOptionsObject = (value: unknown): boolean => isObject(value) && !isIterable(value) && !isSignal(value);

const isMarkedChip = (value: unknown): boolean => isObject(value) && typeof Reflect.get(value, "marking") === "string";

const text = z.string(expecting("a string"));
const flag = z.boolean(expecting("true or false"));
/** zod's own numbers are finite, and a run may be told to go on for ever. */
const infinite = z.literal([Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY]);
/** Whether it is whole, and within its range, is for the call to say. */
const anyNumber = option(z.union([z.number(), infinite], expecting("a number")));
const textOr = (fits: (value: unknown) => boolean, description: string): z.ZodType =>
  z.custom((value) => typeof value === "string" || fits(value), expecting(description));

export const OPTION_CHECKS: Readonly<Record<Kind, z.ZodType>> = {
  text: option(text),
  count: anyNumber,
  decimal: anyNumber,
  duration: anyNumber,
  "on-off": option(flag, (value) => (value === 0 || value === 1 ? value === 1 : value)),
  truthy: option(flag, Boolean),
  callback: option(
    z.custom((value) => typeof value === "function", expecting("a function")),
    unlessFalsy,
  ),
  signal: option(z.custom(isSignal, expecting("an AbortSignal, such as a controller's `signal`")), unlessFalsy),
  file: option(textOr(isContent, "a file's path or URL, or its content as an object")),
  marking: option(text, (value) => (typeof value === "number" ? String(value) : value)),
  suite: option(text, unlessFalsy),
  vectors: option(textOr(isIterable, "a file's path or URL, or an iterable of vectors")),
  tags: z.unknown().transform(tagsFrom),
  store: option(text, (value) => (value instanceof URL && value.protocol !== "file:" ? value.href : value)),
  "virtual-chip": option(z.union([z.boolean(), z.string()], expecting("true or a chip's description"))),
  "default-chip": option(
    z.custom((value) => value === "empty" || isMarkedChip(value), expecting('"empty", or an object with a `marking`')),
  ),
  board: option(z.custom(isContent, expecting("a johnny-five Board"))),
};
