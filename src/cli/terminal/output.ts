/** All that the commands print goes through here, so that no user's text reaches a terminal raw. */
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { fstatSync, writeFileSync } from "node:fs";
import { messageOf, SegbenchError, throwIfAborted } from "../../errors/error.js";
import { visible } from "../../input/visible.js";
import { type Paint, plain, type Tone } from "../../reports/text.js";

const STANDARD_OUTPUT = 1;
const COLOUR_CODES: Readonly<Record<Tone, string>> = { good: "1;32", bad: "1;31", doubt: "1;33", faint: "2" };
/** Stands for an escape of our own until the text has been made safe. No input can know it. */
const OWN_ESCAPE = `\ufdd0${randomUUID()}`;

const coloured: Paint = (tone, text) => `${OWN_ESCAPE}[${COLOUR_CODES[tone]}m${text}${OWN_ESCAPE}[0m`;

export function paintFor(stream: NodeJS.WriteStream): Paint {
  return stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb" ? coloured : plain;
}

const forTerminal = (text: string): string => visible(text).replaceAll(OWN_ESCAPE, "\x1b");

function isRedirectedToFile(): boolean {
  try {
    return fstatSync(STANDARD_OUTPUT).isFile();
  } catch {
    return false; // a Windows program without a console has no standard output at all
  }
}

/** Node's own stream takes a short write to a file for a whole one, so a full disk would go unnoticed. */
function write(text: string): void {
  if (!isRedirectedToFile()) {
    process.stdout.write(text);
    return;
  }
  try {
    writeFileSync(STANDARD_OUTPUT, text);
  } catch (error) {
    throw new SegbenchError("storage", `Cannot go on writing standard output: ${messageOf(error)}`);
  }
}

export function printLine(text: string): void {
  write(`${forTerminal(text)}\n`);
}

/** A file's content, which stays exactly as it is unless a terminal is to show it. */
export function printContent(content: string): void {
  write(process.stdout.isTTY ? visible(content) : content);
}

/** A document that is too large to hold. The next piece is fetched only when the reader has taken the last. */
export async function printPieces(
  pieces: AsyncIterable<string>,
  { json, signal }: { readonly json: boolean; readonly signal: AbortSignal },
): Promise<void> {
  for await (const piece of pieces) {
    throwIfAborted(signal);
    printContent(json ? visible(piece) : piece);
    // Standard output's own listener deals with an error, and aborts.
    if (process.stdout.writableNeedDrain) await once(process.stdout, "drain", { signal }).catch(() => {});
  }
}

/** Prints a JSON document, on one line where a program reads it. */
export function printJson(document: object, indent = 0): void {
  write(`${visible(JSON.stringify(document, null, indent))}\n`);
}

/** Prints a note to standard error, where it does not mix with the result. */
export function printNote(text: string): void {
  process.stderr.write(`${forTerminal(text)}\n`);
}
