/** Writes a file from pieces. One that is cut short must neither pass for whole nor destroy what was there. */
import { randomUUID } from "node:crypto";
import { accessSync, chmodSync, constants, createReadStream, existsSync, lstatSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { throwIfAborted } from "../../errors/error.js";
import { draftBeside, OutputFile } from "./output-file.js";
import { requireSafeToOverwrite } from "./overwrite-guard.js";

const ONLY_FOR_OWNER = 0o600;

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** A device or a link must be written where it is. A path that cannot be written gets its error under its own name. */
function canBeReplaced(path: string): boolean {
  if (!isWritable(dirname(path))) return false;
  const stats = lstatSync(path, { throwIfNoEntry: false });
  return stats === undefined || (stats.isFile() && stats.nlink === 1 && isWritable(path));
}

async function pour(pieces: AsyncIterable<string>, file: OutputFile, signal?: AbortSignal): Promise<void> {
  for await (const piece of pieces) {
    throwIfAborted(signal);
    file.write(piece);
  }
}

async function replaceByDraft(path: string, pieces: AsyncIterable<string>, signal: AbortSignal): Promise<void> {
  const draft = draftBeside(path);
  try {
    if (existsSync(path)) chmodSync(draft.path, lstatSync(path).mode);
    await pour(pieces, draft, signal);
    draft.closeAs(path);
  } finally {
    draft.discard();
  }
}

/** The file is not touched until all of its new text is known, and Ctrl-C does not stop the copying of that. */
async function overwriteFromDraft(file: OutputFile, pieces: AsyncIterable<string>, signal: AbortSignal): Promise<void> {
  const draft = new OutputFile(join(tmpdir(), `segbench-${randomUUID()}`));
  try {
    chmodSync(draft.path, ONLY_FOR_OWNER);
    await pour(pieces, draft, signal);
    draft.close();
    await pour(createReadStream(draft.path, "utf8"), file);
  } finally {
    draft.discard();
  }
}

export async function writeWholeFile(path: string, pieces: AsyncIterable<string>, signal: AbortSignal): Promise<void> {
  requireSafeToOverwrite(path, []);
  if (canBeReplaced(path)) return replaceByDraft(path, pieces, signal);
  const file = new OutputFile(path);
  try {
    const isDevice = !statSync(path).isFile();
    await (isDevice ? pour(pieces, file, signal) : overwriteFromDraft(file, pieces, signal));
  } finally {
    file.close();
  }
}
