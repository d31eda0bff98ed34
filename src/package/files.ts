/** Files that ship with the package. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { messageOf, SegbenchError } from "../errors/error.js";

export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../../${relative}`, import.meta.url));
}

/** Code that was bundled into another program finds no package.json, or finds that program's. */
export function readVersion(): string {
  try {
    const { name, version } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
    if (name !== "segbench") throw new Error(`it found those of ${name}`);
    return version;
  } catch (error) {
    throw new SegbenchError(
      "unsupported",
      `segbench cannot find its own files (${messageOf(error)}).\n` +
        "It needs them, and native modules too, so leave it out of a bundle: with esbuild, give --external:segbench.",
    );
  }
}
