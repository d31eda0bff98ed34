/** Tags: a script's own conditions, such as a temperature. They go into a result as text, and no rule reads them. */
import { SegbenchError } from "../errors/error.js";
import { validateText } from "./values.js";
import { quoted } from "./visible.js";

export type Tags = Readonly<Record<string, string>>;

/** Each is a column of a CSV, and is stored with every attempt. */
const MOST_TAGS = 50;

export const tagName = (name: string): string => validateText("A tag's name", name);

/** The tags, and one more whose name is new. */
export function withTag(tags: Tags, givenName: string, value: string): Tags {
  const name = tagName(givenName);
  if (Object.hasOwn(tags, name)) throw new SegbenchError("usage", `The tag ${quoted(name)} is given twice.`);
  if (Object.keys(tags).length >= MOST_TAGS)
    throw new SegbenchError("usage", `A result takes at most ${MOST_TAGS} tags.`);
  return { ...tags, [name]: validateText(`The value of the tag ${quoted(name)}`, value) };
}

export function withoutTag(tags: Tags, name: string): Tags {
  return Object.fromEntries(Object.entries(tags).filter(([each]) => each !== name));
}

/** From texts of the form NAME=VALUE. */
export function parseTags(texts: readonly string[]): Tags {
  return texts.reduce<Tags>((tags, text) => {
    const equalsAt = text.indexOf("=");
    if (equalsAt >= 0) return withTag(tags, text.slice(0, equalsAt), text.slice(equalsAt + 1));
    throw new SegbenchError("usage", `A tag is NAME=VALUE, such as celsius=25, and not ${quoted(text)}.`);
  }, {});
}
