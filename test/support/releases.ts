/** The earlier releases, built from the project's history. They run on today's dependencies, which include all of theirs. */
import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./cli.js";

export const FIRST_RELEASE = "e4a95bd";
export const SECOND_RELEASE = "1270dff";
export const RELEASE_0_3_0 = "587b50f";

/** Gives the path of its command. */
export function buildRelease(commit, parentFolder) {
  const folder = join(parentFolder, commit);
  mkdirSync(folder);
  execFileSync("git", ["archive", "--output", join(folder, "source.tar"), commit], { cwd: ROOT });
  execFileSync("tar", ["--extract", "--file", "source.tar"], { cwd: folder });
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
  execFileSync("npm", ["run", "--silent", "build"], { cwd: folder });
  return join(folder, "dist/cli/main.js");
}
