/** Standard input, a line at a time. */
import { addAbortSignal } from "node:stream";
import { TextDecoder } from "node:util";
import { SegbenchError } from "../../errors/error.js";

export const LONGEST_LINE = 65_536;

/** Windows PowerShell begins what it pipes, or redirects to a file, with a byte-order mark. */
function decoderFor(firstChunk: Buffer): TextDecoder {
  return new TextDecoder(firstChunk[0] === 0xff && firstChunk[1] === 0xfe ? "utf-16le" : "utf-8");
}

/** Ends at the end of input, or when the signal aborts. Reads no further ahead than one chunk. */
export async function* linesOfInput(signal: AbortSignal): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let unfinished = "";
  let endedWithReturn = false;
  try {
    for await (const chunk of addAbortSignal(signal, process.stdin)) {
      decoder ??= decoderFor(chunk);
      const text: string = decoder.decode(chunk, { stream: true });
      // A chunk may end between the two characters of a Windows line break.
      const lines = (unfinished + (endedWithReturn ? text.replace(/^\n/, "") : text)).split(/\r\n|\r|\n/);
      endedWithReturn = text.endsWith("\r");
      if (lines.some((line) => line.length > LONGEST_LINE)) {
        const limit = LONGEST_LINE.toLocaleString("en");
        throw new SegbenchError("bad-file", `Standard input has a line longer than the limit of ${limit} characters.`);
      }
      unfinished = lines.pop() ?? "";
      for (const line of lines) if (!signal.aborted) yield line.trim();
    }
  } catch (error) {
    if (signal.aborted) return;
    throw error;
  }
  if (unfinished.trim()) yield unfinished.trim();
}
