/** Finds a text file's encoding. All that steers a test is ASCII, so a doubtful encoding can only spoil a name. */

export interface Decoded {
  readonly text: string;
  readonly encoding: string;
  /** A file does not say which code page it is in. */
  readonly isGuess: boolean;
}

function unicodeFormOf(bytes: Buffer): "UTF-32" | "UTF-16" | undefined {
  const head = bytes.subarray(0, 4).toString("hex");
  if (head === "fffe0000" || head === "0000feff") return "UTF-32";
  // Without a byte-order mark, UTF-16 shows by the zero half of each ASCII character.
  return /^(fffe|feff)/.test(head) || bytes.subarray(0, 64).includes(0) ? "UTF-16" : undefined;
}

function asUtf8(bytes: Buffer): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** A stray byte, as from pasted text, then shows as one replacement character and spoils no other letter. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const beyondAscii = new TextDecoder().decode(bytes).match(/\P{ASCII}/gu) ?? [];
  const strays = beyondAscii.filter((character) => character === "\ufffd");
  return strays.length <= beyondAscii.length / 4;
}

/** Those that the Western and the Cyrillic code page share, and that turn up beside figures. */
const SIGNS = /[µ°±§€–—‘’“”„«»·©®™…\u00a0]/gu;

/** Other code pages give invalid or half-width characters as Shift-JIS, or no two Japanese ones in a row. */
function isJapanese(text: string, bytes: Buffer): boolean {
  // Kana and the common kanji begin with one of these bytes, which Cyrillic and Chinese text hardly has.
  const hasLeadBytes = bytes.some((byte) => byte >= 0x81 && byte <= 0x9f);
  return (
    hasLeadBytes && /[\u3040-\u30ff\u4e00-\u9fff]{2}/.test(text) && !/[\ufffd\uff61-\uff9f\ue000-\uf8ff]/.test(text)
  );
}

/** Western text has its accented letters one or two at a time, and few of them are a word by themselves. */
function isWestern(text: string): boolean {
  const unlikely = /\P{ASCII}{3}|[^\p{ASCII}\p{L}²³¼½¾×¡¿£]|(?<!\p{L})[^\p{ASCII}\P{L}àéèåöøÀÉÈÅÖØ](?!\p{L})/u;
  return !unlikely.test(text.replace(SIGNS, " "));
}

/** Its words have no Latin letters in them, and no capital after a small letter. */
function isCyrillic(text: string): boolean {
  const unlikely = /[^\p{ASCII}\p{sc=Cyrl}№]|[a-zA-Z]\p{sc=Cyrl}|\p{sc=Cyrl}[a-zA-Z]|[а-яёєії][А-ЯЁЄІЇ]/u;
  return !unlikely.test(text.replace(SIGNS, " "));
}

/** The common Chinese characters have two bytes beyond ASCII each, and so cannot swallow a delimiter. */
function isChinese(text: string, bytes: Buffer): boolean {
  return !text.includes("\ufffd") && !/[\x80-\xff]/.test(bytes.toString("latin1").replace(/[\xa1-\xfe]{2}/g, ""));
}

/** In the order in which they are tried. The last two take whatever is left. */
const CODE_PAGES: readonly (readonly [string, (text: string, bytes: Buffer) => boolean])[] = [
  ["Shift-JIS", isJapanese],
  ["Windows-1252", isWestern],
  ["Windows-1251", isCyrillic],
  ["GBK", isChinese],
  ["Windows-1252", () => true],
  ["GBK", (text) => !text.includes("\ufffd")],
];

/** Where the code page must be guessed, one whose text `isWellFormed` goes before a likelier one whose text is not. */
export async function decodeText(bytes: Buffer, isWellFormed?: (text: string) => boolean): Promise<Decoded> {
  const form = unicodeFormOf(bytes);
  const utf8 = form ? undefined : asUtf8(bytes);
  if (utf8 !== undefined) return { text: utf8, encoding: "UTF-8", isGuess: false };
  if (!form && isMostlyUtf8(bytes)) return { text: new TextDecoder().decode(bytes), encoding: "UTF-8", isGuess: false };
  const { default: iconv } = await import("iconv-lite");
  if (form) return { text: iconv.decode(bytes, form), encoding: form, isGuess: false };

  let likeliest: Decoded | undefined;
  for (const [encoding, isPlausible] of CODE_PAGES) {
    const guess = { text: iconv.decode(bytes, encoding), encoding, isGuess: true };
    if (!isPlausible(guess.text, bytes)) continue;
    if (isWellFormed?.(guess.text) ?? true) return guess;
    likeliest ??= guess;
  }
  return likeliest as Decoded;
}
