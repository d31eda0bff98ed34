/** The one place where users' files become text, and JSON files become checked data. */
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { addAbortSignal, type Readable } from "node:stream";
import { z } from "zod";
import { isError, isTooLong, LONGEST_TEXT, messageOf, SegbenchError, throwIfAborted } from "./errors.js";
import { decodeText } from "./text-encoding.js";
import { oneLine } from "./visible.js";

export const MEGABYTE = 1_000_000;

export interface TextLimits {
  readonly maxBytes: number;
  /** Looks at each chunk as it is read, and throws if the file is beyond a limit of its kind. */
  readonly checkChunk?: (chunk: Buffer) => void;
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

export async function readText(
  path: string,
  limits: TextLimits,
  signal?: AbortSignal,
): Promise<{ text: string; encoding: string }> {
  const name = displayName(path);
  const bytes = await readBytes(path, limits, signal);
  if (["504b0304", "d0cf11e0"].includes(bytes.subarray(0, 4).toString("hex")))
    throw new SegbenchError("bad-file", `${name} is a workbook or an archive, not text. Save it as CSV.`);
  const { text, encoding } = await decodeText(bytes);
  if (text.includes("\0")) throw new SegbenchError("bad-file", `${name} is not a text file.`);
  // Some Windows programs end a file with Ctrl-Z.
  return { text: (text.endsWith("\x1a") ? text.slice(0, -1) : text).replace(/^\ufeff+/, ""), encoding };
}

export async function readJson(path: string, limits: TextLimits = { maxBytes: MEGABYTE }): Promise<unknown> {
  const { text, encoding } = await readText(path, limits);
  try {
    return JSON.parse(text);
  } catch (error) {
    const hint = encoding.startsWith("UTF") ? "" : `\nIt was read as ${encoding}. Save it as UTF-8.`;
    throw new SegbenchError("bad-file", `${displayName(path)} is not valid JSON: ${oneLine(messageOf(error))}${hint}`);
  }
}

/** The schema for a name that a user's file gives. */
export const visibleText: z.ZodType<string> = z
  .string()
  .trim()
  .min(1, "is empty")
  .refine((text) => !isTooLong(text), `is longer than ${LONGEST_TEXT} characters`);

/** Names every field that does not fit. */
export function conform<T>(schema: z.ZodType<T>, data: unknown, name: string): T {
  const result = schema.safeParse(data, { error: (issue) => (issue.input === undefined ? "is missing" : undefined) });
  if (result.success) return result.data;
  const problems = result.error.issues
    .slice(0, 10)
    .map(({ path, message }) => [path.join("."), message].filter(Boolean).join(/^[A-Z]/.test(message) ? ": " : " "));
  throw new SegbenchError("bad-file", `${name}: ${oneLine(problems.join("; "))}.`);
}
