/** From a connection's bytes to its lines, in bounded memory. */

/** In bytes, with a carriage return but without the line feed. */
export const LONGEST_LINE = 8192;
const LINE_FEED = 0x0a;
const UTF_8 = new TextDecoder("utf-8", { fatal: true });

export interface Line {
  /** Of a line that is too long, only the beginning. */
  readonly text: string;
  readonly isTooLong: boolean;
}

/** LabVIEW sends Windows' code page, in which the degree sign and most Western letters are as in Latin-1. */
function decoded(bytes: Buffer): string {
  try {
    return UTF_8.decode(bytes);
  } catch {
    return bytes.toString("latin1");
  }
}

/** A last line without its line feed is dropped, since half of `APPL? 12` is another command. */
export async function* linesOf(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Line> {
  const kept = Buffer.alloc(LONGEST_LINE);
  let length = 0;
  const add = (bytes: Uint8Array): void => {
    if (length < LONGEST_LINE) kept.set(bytes.subarray(0, LONGEST_LINE - length), length);
    length += bytes.length;
  };
  for await (const chunk of chunks) {
    let start = 0;
    for (let end = chunk.indexOf(LINE_FEED); end >= 0; end = chunk.indexOf(LINE_FEED, start)) {
      add(chunk.subarray(start, end));
      yield { text: decoded(kept.subarray(0, length)), isTooLong: length > LONGEST_LINE };
      length = 0;
      start = end + 1;
    }
    add(chunk.subarray(start));
  }
}
