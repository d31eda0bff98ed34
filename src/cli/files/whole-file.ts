/** Writes a file from pieces. One that is cut short must neither pass for whole nor destroy what was there. */
import { accessSync, chmodSync, constants, existsSync, lstatSync } from "node:fs";
import { dirname } from "node:path";
import { throwIfAborted } from "../../errors.js";
import { OutputFile } from "./output-file.js";
import { requireSafeToOverwrite } from "./overwrite-guard.js";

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

export async function writeWholeFile(path: string, pieces: AsyncIterable<string>, signal: AbortSignal): Promise<void> {
  requireSafeToOverwrite(path, []);
  const isDraft = canBeReplaced(path);
  const file = new OutputFile(isDraft ? `${path}.${process.pid}.new` : path);
  try {
    if (isDraft && existsSync(path)) chmodSync(file.path, lstatSync(path).mode);
    for await (const piece of pieces) {
      throwIfAborted(signal);
      file.write(piece);
    }
    if (isDraft) file.closeAs(path);
  } finally {
    if (isDraft) file.discard();
    else file.close();
  }
}
