/** Who else may be using a port. No system tells that, so a server leaves a note for each port that it has open. */
import { existsSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** What a message about a bad link needs to know. Only Windows keeps a second program from opening a port. */
export function linkOn(port: string): { readonly port: string; readonly mayBeShared: boolean } {
  return { port, mayBeShared: process.platform !== "win32" };
}

/** One port has many names: COM3 and \\.\com3, or /dev/ttyACM0 and its link in /dev/serial. */
export function canonicalPort(path: string): string {
  if (process.platform === "win32") return path.replace(/^.*\\/, "").toUpperCase();
  return existsSync(path) ? realpathSync(path) : path;
}

/** The commands that keep a port open. */
export type PortKeeper = "station" | "serve";

function noteFileOf(path: string, keeper: PortKeeper): string {
  return join(tmpdir(), `segbench-${keeper}-${canonicalPort(path).replace(/\W+/g, "-")}.pid`);
}

/** Returns a function that takes the note back. A note only improves a message, so failing to keep one is no error. */
export function notePortInUse(path: string, keeper: PortKeeper): () => Promise<void> {
  try {
    const file = noteFileOf(path, keeper);
    rmSync(file, { force: true });
    writeFileSync(file, String(process.pid), { flag: "wx" }); // never through a link, since others write to this folder
    return () => rm(file, { force: true }).catch(() => {});
  } catch {
    return async () => {};
  }
}

export function isProcessRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM"; // another user's
  }
}

/** The process id of such a server that has this port, if one has. One that was killed leaves its note behind. */
export function processHaving(path: string, keeper: PortKeeper): number | undefined {
  try {
    const pid = Number(readFileSync(noteFileOf(path, keeper), "utf8"));
    return pid > 0 && isProcessRunning(pid) ? pid : undefined;
  } catch {
    return undefined;
  }
}
