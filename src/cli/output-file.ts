/** Files that commands write. */
import {
  closeSync,
  constants,
  existsSync,
  fstatSync,
  ftruncateSync,
  openSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { messageOf, SegbenchError } from "../errors.js";

const BUFFERED_CHARACTERS = 65_536;

/** Opened at once, so that a bad path is refused before any work. What it held is kept until there is something new. */
export class OutputFile {
  readonly path: string;
  /** Of what `add` was given. */
  written = 0;
  omitted = 0;
  private readonly descriptor: number;
  private readonly existed: boolean;
  private room: number;
  private pending = "";
  private begun = false;

  /** `inUse` are the command's other files, which this one must not overwrite. */
  constructor(path: string, inUse: readonly (string | undefined)[] = [], maxBytes = Number.POSITIVE_INFINITY) {
    if (path === "-") throw new SegbenchError("usage", "- stands for standard input. Name a file to write.");
    this.path = path;
    this.room = maxBytes;
    this.existed = existsSync(path);
    try {
      this.descriptor = openSync(path, constants.O_WRONLY | constants.O_CREAT | constants.O_APPEND);
    } catch (error) {
      throw new SegbenchError("bad-file", `Cannot write ${path}: ${messageOf(error)}`);
    }
    const own = fstatSync(this.descriptor);
    const others = inUse.flatMap((other) => (other !== undefined && existsSync(other) ? statSync(other) : []));
    if (own.isFile() && others.some((other) => other.ino === own.ino && other.dev === own.dev)) {
      this.close();
      throw new SegbenchError("usage", `${path} is named twice. Writing it would destroy the other file.`);
    }
  }

  /** Whatever the size limit. */
  write(text: string): void {
    if (!this.begun && fstatSync(this.descriptor).isFile()) ftruncateSync(this.descriptor);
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
    try {
      if (text) writeFileSync(this.descriptor, text);
    } catch (error) {
      throw new SegbenchError("storage", `Cannot go on writing ${this.path}: ${messageOf(error)}`);
    }
  }

  close(): void {
    try {
      this.flush();
    } finally {
      closeSync(this.descriptor);
      if (!this.begun && !this.existed) rmSync(this.path);
    }
  }
}

export function writeOutput(path: string, text: string, inUse?: readonly string[]): void {
  const file = new OutputFile(path, inUse);
  try {
    file.write(text);
  } finally {
    file.close();
  }
}
