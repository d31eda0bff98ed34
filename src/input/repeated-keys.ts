/**
 * Finds a key that one JSON object has twice, where a parser would keep the last value without a word.
 * jsonc-parser's visitor could do this, but it decodes every value, which takes several times as long as `JSON.parse`.
 */

export interface RepeatedKey {
  readonly key: string;
  /** The keys and the indexes that lead to the object. */
  readonly path: readonly (string | number)[];
  /** Where in the text the key stands, the first time and the second. */
  readonly offsets: readonly [number, number];
}

/** An object or an array that has been opened, and not yet closed. */
interface Container {
  /** The key or the index of the member that is being read. */
  member: string | number;
  /** An object's keys so far. */
  offsetsByKey?: Map<string, number>;
}

const SPACE = 0x20;

function isEscaped(text: string, offset: number): boolean {
  let backslashes = 0;
  while (text[offset - backslashes - 1] === "\\") backslashes++;
  return backslashes % 2 === 1;
}

/** The offset of the quote that closes the string which opens at `start`. */
function endOfString(text: string, start: number): number {
  let end = text.indexOf('"', start + 1);
  while (isEscaped(text, end)) end = text.indexOf('"', end + 1);
  return end;
}

/** The offset of the last character of the comment that opens at `start`. */
function endOfComment(text: string, start: number): number {
  const ending = text[start + 1] === "*" ? /\*\//g : /[\r\n]|$/g;
  ending.lastIndex = start + 2;
  ending.test(text);
  return ending.lastIndex - 1;
}

function unescaped(literal: string): string {
  return literal.includes("\\") ? JSON.parse(literal) : literal.slice(1, -1);
}

/** The text must be well-formed JSON, in which comments and trailing commas are allowed. */
export function findRepeatedKey(text: string): RepeatedKey | undefined {
  const open: Container[] = [];
  let [stringStart, stringEnd] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    if (text.charCodeAt(at) <= SPACE) continue; // most of an indented file
    switch (text[at]) {
      case '"':
        stringStart = at;
        stringEnd = at = endOfString(text, at);
        break;
      case "/":
        at = endOfComment(text, at);
        break;
      case "{":
      case "[":
        open.push({ member: 0 });
        break;
      case "}":
      case "]":
        open.pop();
        break;
      case ",": {
        const container = open.at(-1) as Container;
        if (typeof container.member === "number") container.member++;
        break;
      }
      case ":": {
        const object = open.at(-1) as Container;
        const key = unescaped(text.slice(stringStart, stringEnd + 1));
        object.offsetsByKey ??= new Map();
        const first = object.offsetsByKey.get(key);
        if (first !== undefined)
          return { key, path: open.slice(0, -1).map(({ member }) => member), offsets: [first, stringStart] };
        object.offsetsByKey.set(key, stringStart);
        object.member = key;
      }
    }
  }
  return undefined;
}
