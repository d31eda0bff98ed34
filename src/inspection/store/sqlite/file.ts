/** A store's file, as it is looked at before SQLite opens it. */
import { closeSync, existsSync, mkdirSync, openSync, readSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { leftUntouched, requireKnownVersion } from "../errors.js";
import { APPLICATION_ID } from "./migrations.js";

/** Reads the header itself, because SQLite may change a file, by recovering its journal, just by opening it. */
export function requireStoreFile(path: string): void {
  if (!statSync(path).isFile()) throw leftUntouched(path, "is not a file");
  const header = Buffer.alloc(100);
  const file = openSync(path, "r");
  const length = readSync(file, header);
  closeSync(file);
  if (length === 0) return;
  if (header.toString("latin1", 0, 16) !== "SQLite format 3\0" || header.readUInt32BE(68) !== APPLICATION_ID)
    throw leftUntouched(path, "is not a segbench store");
  requireKnownVersion(path, header.readUInt32BE(60));
}

/** Node's own recursive mkdir never returns for a path under /proc. */
export function makeFolder(path: string): void {
  if (existsSync(path) || dirname(path) === path) return;
  makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    if (!existsSync(path)) throw error; // another bench may just have made it
  }
}
