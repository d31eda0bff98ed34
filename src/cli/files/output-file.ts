/** Files that commands write. */
import {
  closeSync,
  constants,
  existsSync,
  fstatSync,
  ftruncateSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { messageOf, SegbenchError } from "../../errors/error.js";

import { requireSafeToOverwrite } from "./overwrite-guard.js";

const BUFFERED_CHARACTERS = 65_536;
/** So that a draft's name stays within a file system's 255 bytes. */
const DRAFT_NAME_CHARACTERS = 50;

/** Opened at once, so that a bad path is refused before any work. What it held is kept until there is something new. */
export class OutputFile {
  readonly path: string;
  /** How many of the entries given to `add` were written, and how many were left out for the size limit. */
  written = 0;
  omitted = 0;
  private readonly descriptor: number;
  private readonly existed: boolean;
  private room: number;
  private pending = "";
  private begun = false;
  private closed = false;

  /** `inUse` are the command's other files, which this one must not overwrite. */
  constructor(path: string, inUse: readonly (string | undefined)[] = [], maxBytes = Number.POSITIVE_INFINITY) {
    requireSafeToOverwrite(path, inUse);
    this.path = path;
    this.room = maxBytes;
    this.existed = existsSync(path);
    try {
      // Not for appending: Windows cannot truncate a file through such a handle.
      this.descriptor = openSync(path, constants.O_WRONLY | constants.O_CREAT);
    } catch (error) {
      throw new SegbenchError("bad-file", `Cannot write ${path}: ${messageOf(error)}`);
    }
  }

  /** Writes this text even where the size limit has been reached. */
  write(text: string): void {
    if (!this.begun && fstatSync(this.descriptor).isFile()) this.orStorageError(() => ftruncateSync(this.descriptor));
    this.begun = true;
    this.pending += text;
    if (this.pending.length > BUFFERED_CHARACTERS) this.flush();
  }

  /** One entry, in ASCII. From the first that does not fit on, entries are only counted. */
  add(entry: () => string): void {
    const text = this.omitted ? "" : entry();
    if (this.omitted || text.length > this.room) {
      this.omitted++;
      return;
    }
    this.room -= text.length;
    this.written++;
    this.write(text);
  }

  flush(): void {
    const text = this.pending;
    this.pending = "";
    if (text) this.orStorageError(() => writeFileSync(this.descriptor, text));
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    try {
      this.flush();
    } finally {
      // A network drive may report a failed write only now.
      this.orStorageError(() => closeSync(this.descriptor));
      if (!this.begun && !this.existed) rmSync(this.path, { force: true });
    }
  }

  /** Closes the file, and puts it in another's place. */
  closeAs(path: string): void {
    this.close();
    this.orStorageError(() => renameSync(this.path, path));
  }

  /** Removes whatever is still there under this file's own name. */
  discard(): void {
    this.pending = "";
    this.close();
    rmSync(this.path, { force: true });
  }

  private orStorageError(write: () => void): void {
    try {
      write();
    } catch (error) {
      throw new SegbenchError("storage", `Cannot go on writing ${this.path}: ${messageOf(error)}`);
    }
  }
}

/** A file that is to take the place of `path` once it is whole. */
export function draftBeside(path: string): OutputFile {
  const name = [...basename(path)].slice(0, DRAFT_NAME_CHARACTERS).join("");
  return new OutputFile(join(dirname(path), `${name}.${process.pid}.new`));
}

export function writeOutput(path: string, text: string, inUse?: readonly (string | undefined)[]): void {
  const file = new OutputFile(path, inUse);
  try {
    file.write(text);
  } finally {
    file.close();
  }
}
