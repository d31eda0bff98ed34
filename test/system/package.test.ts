/** The package as users get it, installed outside the checkout. The git URL has what is committed. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { exec, ROOT, scratch, start } from "../support/cli.js";
import { scriptAt } from "../support/scpi.js";
import { clientOf } from "../support/station.js";

/** npm hands its own settings to scripts, and a user's npm would have none of them. */
const env = Object.fromEntries(
  Object.keys(process.env)
    .filter((name) => /^npm_/.test(name))
    .map((name) => [name, undefined]),
);

const GIT_URL = `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`;

async function succeed(cwd, program, ...args) {
  const { code, stdout, stderr } = await exec(program, args, { cwd, env });
  expect(code, `${program} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

async function tarball(path) {
  const copy = path("source");
  // From a copy, because packing builds, and other tests are running the checkout's build.
  await succeed(ROOT, "git", "clone", "--quiet", ROOT, copy);
  await succeed(copy, "ln", "-s", join(ROOT, "node_modules"), "node_modules");
  return join(copy, (await succeed(copy, "npm", "pack", "--silent")).trim().split("\n").at(-1));
}

it("runs as a global command, and beside a bundled script, from a tarball that was made of the git URL", async () => {
  const path = scratch();
  const run = (...command) => succeed(path(), ...command);
  const packed = (await run("npm", "pack", "--silent", "--prefer-offline", GIT_URL)).trim().split("\n").at(-1);
  await run("npm", "install", "--global", "--prefer-offline", "--prefix", path(), `./${packed}`);
  expect(await run(path("bin/segbench"), "run", "--virtual", "--suite", "quick")).toMatch(/^PASS/);

  const script = path("lib/node_modules/segbench/docs/examples/count.mjs");
  const flags = ["--bundle", "--platform=node", "--format=esm", "--external:segbench", "--outfile=lib/bundle.mjs"];
  await run(join(ROOT, "node_modules/.bin/esbuild"), script, ...flags);
  expect(await run(process.execPath, "lib/bundle.mjs")).toContain("pass 400");
});

it.each([
  ["the tarball", async (path) => [await tarball(path)]],
  ["the tarball, without scripts", async (path) => [await tarball(path), "--ignore-scripts"]],
  ["a git URL", async () => [GIT_URL]],
])("runs as a command and as a typed library when installed from %s", async (_, source) => {
  const path = scratch();
  const run = (...command) => succeed(path(), ...command);
  const segbench = path("node_modules/.bin/segbench");
  path("package.json", '{ "private": true, "type": "module" }');
  await run("npm", "install", "--prefer-offline", ...(await source(path)));

  expect(await run(segbench, "run", "--virtual", "--fixture", "mega")).toMatch(/^PASS/);
  expect(await run(segbench, "lot", "open", "L", "--part", "MC14543B", "--size", "9", "--all", "--db", "l.db")).toMatch(
    /^Opened/,
  );
  await run(segbench, "ports");
  const { shield } = JSON.parse(await run(segbench, "wiring", "--json"));
  for (const [file, name] of [
    [shield.gerbers, "gerbers.zip"],
    [shield.partsList, "parts.csv"],
  ])
    expect(readFileSync(file).equals(readFileSync(join(ROOT, "fixtures/shield", name)))).toBe(true);
  const station = start(segbench, ["station", "--demo", "--listen", "0"], { cwd: path() });
  const url = (await station.out.until(/http\S+\n/)).trim();
  const assets = ["app.js", "app.css", "breadboard.svg", "shield.svg"].map((name) => new URL(`/assets/${name}`, url));
  const responses = await Promise.all([url, ...assets].map((address) => fetch(address)));
  const demoLot = await clientOf(url).ask("lots/status?lot=DEMO-103");
  station.child.kill("SIGINT");
  expect(demoLot.body).toMatchObject({ simulated: true, holds: [{ kind: "mixed" }] });
  expect(responses.map(({ status }) => status)).toEqual([200, 200, 200, 200, 200]);
  await station.done;
  const instrument = start(segbench, ["serve", "--virtual", "--listen", "0", "--json"], { cwd: path() });
  const script = await scriptAt(JSON.parse(await instrument.out.until(/.*\n/)));
  expect(await script.query("TEST:RUN?")).toBe("PASS");
  await script.close();
  instrument.child.kill("SIGINT");
  await instrument.done;
  path("count.mjs", readFileSync(path("node_modules/segbench/docs/examples/count.mjs")));
  expect(await run(process.execPath, "count.mjs")).toContain("pass 400");
  await run(process.execPath, "--eval", 'import("./node_modules/segbench/dist/hardware/firmata/connect.js")');

  path(
    "typed.ts",
    `import { flash, listPorts, openBench, openStore, type ReferenceSet, type RunResult } from "segbench";
     export const bytes: number = (await flash({ port: (await listPorts())[0]?.path ?? "" })).bytes;
     export const sets: ReferenceSet[] = await (await openStore()).references.all();
     export const result: RunResult = await (await openBench({ virtual: true })).run();
     // @ts-expect-error: there is no such suite
     (await openBench()).run({ suite: "all" });`,
  );
  await run(
    join(ROOT, "node_modules/.bin/tsc"),
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "typed.ts",
  );
});
