/**
 * Bundles the command. Node takes far longer to find and link several hundred modules than to run them, and a script may
 * start the command for every part. The library stays as tsc made it.
 */
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { type BuildOptions, build, type Metafile, type Plugin } from "esbuild";

/** Most commands load these. Every other package is left where npm put it, and is loaded when it is needed. */
const BUNDLED = [
  "@serialport/parser-readline",
  "@serialport/stream",
  "crc",
  "jsonc-parser",
  "kysely",
  "pure-rand",
  "string-width",
  "yargs",
  "zod",
];

const COMMON: BuildOptions = { bundle: true, platform: "node", logLevel: "warning" };

const stringWidthOnDemand: Plugin = {
  name: "string-width on demand",
  setup(bundler) {
    const path = resolve("scripts/string-width-on-demand.ts");
    bundler.onResolve({ filter: /^string-width$/ }, ({ kind }) => (kind === "require-call" ? undefined : { path }));
  },
};

/** The packages' licences ask to go along with their code. */
function licencesOf({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap((path) => path.match(/.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []);
  const licenceOf = (folder: string): string => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (file === undefined) throw new Error(`${folder} has no licence file.`);
    return `${folder.replace(/.*node_modules\//, "")}\n\n${readFileSync(join(folder, file), "utf8").trim()}\n`;
  };
  return [...new Set(folders.map(licenceOf))].sort().join("\n\n");
}

async function bundleLauncher(): Promise<void> {
  const outfile = "dist/cli/main.js";
  // Ubuntu 22.04 has Node 12, which must get as far as being told that it is too old.
  await build({ ...COMMON, entryPoints: ["src/cli/main.ts"], outfile, format: "esm", target: "node12.22" });
  chmodSync(outfile, 0o755);
}

/** In CommonJS, each module of the bundle and each package outside it is set up only when a command first imports it. */
async function bundleProcess(): Promise<void> {
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const { metafile } = await build({
    ...COMMON,
    entryPoints: ["src/cli/process.ts"],
    outfile: "dist/cli/process.cjs",
    format: "cjs",
    target: "node20.19",
    external: Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => !BUNDLED.includes(name)),
    mainFields: ["module", "main"],
    plugins: [stringWidthOnDemand],
    banner: { js: '"use strict"; const bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
    define: { "import.meta.url": "bundleUrl" },
    // Names are kept, for the stack that an `internal` error shows.
    minifyWhitespace: true,
    minifySyntax: true,
    metafile: true,
  });
  writeFileSync("dist/cli/process.licences.txt", licencesOf(metafile));
}

await Promise.all([bundleLauncher(), bundleProcess()]);
