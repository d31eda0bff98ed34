/**
 * Tags as the library's callers give them. A script that was written before there were tags may have a key of its own by
 * that name, so what cannot be a tag is left out with a warning, and the call goes on.
 */
import { inspect } from "node:util";
import { isError } from "../errors/error.js";
import { type Tags, withTag } from "../input/tags.js";

const isRecord = (value: unknown): value is object => Object.prototype.toString.call(value) === "[object Object]";

function textOf(value: unknown): string {
  return typeof value === "number" || typeof value === "boolean" ? String(value) : (value as string);
}

function warn(text: string): void {
  process.emitWarning(text, "SegbenchWarning");
}

export function tagsFrom(given: unknown): Tags | undefined {
  if (given === undefined || given === null) return undefined;
  if (!isRecord(given)) {
    warn(
      `The option \`tags\` was ignored. It takes an object of names and values, not ${inspect(given, { depth: 0 })}.`,
    );
    return undefined;
  }
  let tags: Tags = {};
  for (const [name, value] of Object.entries(given)) {
    try {
      if (value !== undefined && value !== null) tags = withTag(tags, name, textOf(value));
    } catch (error) {
      if (!isError(error, "usage")) throw error;
      warn(`A tag was left out. ${error.message}`);
    }
  }
  return tags;
}
