/** How a search compares what was typed with names and codes. */
import { twinKey } from "./twins.js";

/** Through capitals first, so that ß is SS. */
export const searchKey = (name: string): string => twinKey(name.toUpperCase());

/** Whether each word is some part of one of the texts, whatever the case and spacing. */
export function holdsWordsOf(words: string, texts: readonly string[]): boolean {
  const keys = texts.map(searchKey);
  const soughtKeys = words.split(/\s+/).map(searchKey);
  return soughtKeys.every((sought) => keys.some((key) => key.includes(sought)));
}
