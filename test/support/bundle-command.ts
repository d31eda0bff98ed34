/**
 * Bundles the command for `npm test`, which starts it some hundreds of times: loading a few files takes much less time
 * than loading five hundred. The system tests run the build that users get.
 */
import { readFileSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const inRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const FOLDER = inRoot(".test-build");
export const BUNDLED_MAIN = inRoot(".test-build/cli/main.js");
/** These are the slowest to load. */
const INLINED = [
  "zod",
  "kysely",
  "yargs",
  "string-width",
  "csv-parse",
  "csv-stringify",
  "fast-xml-parser",
  "pure-rand",
  "crc",
];

export async function setup() {
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync(inRoot("package.json"), "utf8"));
  rmSync(FOLDER, { recursive: true, force: true });
  await build({
    entryPoints: { "cli/main": inRoot("dist/cli/main.js") },
    outdir: FOLDER,
    // Two levels down, as dist/package/ is, so that the command finds the package's files.
    chunkNames: "cli/[name]-[hash]",
    external: Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => !INLINED.includes(name)),
    bundle: true,
    splitting: true,
    platform: "node",
    format: "esm",
  });
}
