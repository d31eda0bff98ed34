/** The one place where users' files become text. */
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { addAbortSignal, type Readable } from "node:stream";
import { isError, messageOf, SegbenchError, throwIfAborted } from "../errors/error.js";
import { type Decoded, decodeText } from "./text-encoding.js";
import { oneLine } from "./visible.js";

export const MEGABYTE = 1_000_000;

export interface TextLimits {
  readonly maxBytes: number;
  /** Looks at each chunk as it is read, and throws if the file is beyond a limit of its kind. */
  readonly checkChunk?: (chunk: Buffer) => void;
  /** Helps to choose between code pages. */
  readonly isWellFormed?: (text: string) => boolean;
}

/** `-` is standard input. */
export function displayName(path: string): string {
  return path === "-" ? "standard input" : oneLine(path);
}

async function readBytes(path: string, { maxBytes, checkChunk }: TextLimits, signal?: AbortSignal): Promise<Buffer> {
  const name = displayName(path);
  const tooLarge = new SegbenchError("bad-file", `${name} is larger than the limit of ${maxBytes / MEGABYTE} MB.`);
  const chunks: Buffer[] = [];
  try {
    if (path !== "-" && (await stat(path)).size > maxBytes) throw tooLarge;
    const source: Readable = path === "-" ? process.stdin : createReadStream(path);
    let size = 0;
    for await (const chunk of signal ? addAbortSignal(signal, source) : source) {
      size += chunk.length;
      if (size > maxBytes) throw tooLarge;
      checkChunk?.(chunk);
      chunks.push(chunk);
    }
  } catch (error) {
    throwIfAborted(signal);
    throw isError(error, "bad-file")
      ? error
      : new SegbenchError("bad-file", `Cannot read ${name}: ${messageOf(error)}`);
  }
  return Buffer.concat(chunks);
}

export async function readText(path: string, limits: TextLimits, signal?: AbortSignal): Promise<Decoded> {
  const name = displayName(path);
  const bytes = await readBytes(path, limits, signal);
  if (["504b0304", "d0cf11e0"].includes(bytes.subarray(0, 4).toString("hex")))
    throw new SegbenchError("bad-file", `${name} is a workbook or an archive, not text. Save it as CSV.`);
  const { text, ...decoded } = await decodeText(bytes, limits.isWellFormed);
  if (text.includes("\0")) throw new SegbenchError("bad-file", `${name} is not a text file.`);
  // Some Windows programs end a file with Ctrl-Z.
  return { ...decoded, text: (text.endsWith("\x1a") ? text.slice(0, -1) : text).replace(/^\ufeff+/, "") };
}
