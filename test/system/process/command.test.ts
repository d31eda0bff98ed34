/** What only a process shows: its terminal, its pipes, its files, and what it loads. */
import { spawnSync } from "node:child_process";
import { closeSync, openSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { exec, MAIN, onTerminal, ROOT, scratch, segbench, segbenchJson, start } from "../../support/cli.js";
import { TRUTH_TABLE } from "../../support/truth-table.js";

const quick = (chip) => ["run", "--virtual", chip, "--suite", "quick"];

it("shows progress and colour on a terminal only, and sums up on Ctrl-C without passing", async () => {
  const { screen, type, done } = onTerminal(["run", "--virtual", "--for", "8h"]);
  await screen.until(/Simulated: [\d,]+ cycles/);
  type("\x03");
  await screen.until(/33mINCONCLUSIVE[\s\S]*interrupted/);
  expect(await done).toBe(130);

  const uncoloured = onTerminal(quick(""), { NO_COLOR: "1" });
  await uncoloured.screen.until(/PASS {2}MC14543B/);
  const piped = await segbench(quick(""));
  expect(piped.stdout + piped.stderr).not.toContain("\x1b");
});

it("drive answers each line at once, keeps what is left out, and goes on after a bad line", async () => {
  const { child, out, done } = start(process.execPath, [MAIN, "drive", "--virtual", "stuck0=g", "--json"]);
  const ask = async (line) => {
    child.stdin.write(`${line}\n`);
    return JSON.parse(await out.until(/.*\n/));
  };
  expect(await ask("7")).toMatchObject({ expected: "1110000", observed: "1110000", simulated: true });
  expect(await ask("code=16")).toMatchObject({ error: { kind: "usage" } });
  expect(await ask("code=1 LD=0")).toMatchObject({ observed: "1110000", match: true });
  expect(await ask("ph=1")).toMatchObject({
    inputs: { code: 1, ld: 0 },
    expected: "0001111",
    observed: "0001110",
    match: false,
  });
  child.stdin.end();
  expect((await done).code).toBe(1);
});

it("has a version, help with examples, and completion", async () => {
  expect((await segbench(["--version"])).stdout.trim()).toBe(
    JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version,
  );
  expect((await segbench(["lot", "open", "--help"])).stdout).toMatch(/Examples:\n {2}segbench lot open/);
  expect((await segbench(["completion"], { env: { SHELL: "/bin/bash" } })).stdout).toMatch(/complete .*segbench/);
  expect((await segbench(["--get-yargs-completions", "segbench", "run", "--su"])).stdout).toContain("--suite");
  for (const args of [[], ["rnu"], ["lot"], ["measure", "--virtual"]]) expect((await segbench(args)).code).toBe(2);
});

/** The environment of a process in which these packages do not load, whether they are imported or required. */
function without(...packages) {
  const path = scratch();
  const refuse = `if (${JSON.stringify(packages)}.includes(name)) throw new Error("no " + name);`;
  path("hooks.mjs", `export const resolve = (name, from, next) => { ${refuse} return next(name, from); };`);
  const preload = path(
    "preload.mjs",
    `import Module from "node:module";
     Module.register("./hooks.mjs", import.meta.url);
     const { require } = Module.prototype;
     Module.prototype.require = function (name) { ${refuse} return require.call(this, name); };`,
  );
  return { env: { NODE_OPTIONS: `--no-deprecation --import=${preload}` } };
}

/** The environment of a process that runs this code first. */
const after = (code, env = {}) => ({ env: { NODE_OPTIONS: `--require=${scratch()("preload.cjs", code)}`, ...env } });

it("loads neither johnny-five, the emulator nor SQLite for --help", async () => {
  const options = without("johnny-five", "avr8js", "libsql");
  expect((await segbench(["--help"], options)).code).toBe(0);
  expect((await segbench(["run", "--virtual"], options)).stderr).toContain("no avr8js");
});

it("loads nothing for --version, and exits with 3 if the rest of it does not load", async () => {
  const options = without("./process.cjs");
  expect((await segbench(["--version"], options)).code).toBe(0);
  expect(await segbenchJson(["run", "--virtual"], options)).toMatchObject({
    code: 3,
    verdict: "error",
    simulated: true,
    error: { kind: "internal", message: expect.stringContaining("install segbench again") },
  });
});

it.each([
  ["linux", "nodejs.org"],
  ["win32", "winget"],
  ["darwin", "brew"],
])("exits with 3 on too old a Node, and says how to get another on %s", async (platform, advice) => {
  const options = after(
    `Object.defineProperty(process.versions, "node", { value: "18.20.5" });
     Object.defineProperty(process, "platform", { value: "${platform}" });`,
  );
  expect(await segbenchJson(["run"], options)).toEqual({
    code: 3,
    schema: 1,
    verdict: "error",
    simulated: false,
    error: {
      kind: "unsupported",
      code: "other",
      params: {},
      message: expect.stringMatching(new RegExp(`needs Node 20.19.*\\n.*${advice}`)),
    },
  });
  expect(await segbench(["--version"], options)).toMatchObject({
    code: 3,
    stdout: "",
    stderr: expect.stringMatching(/^ERROR/),
  });
});

it("does all that needs no home folder without one, and says what does", async () => {
  const path = scratch();
  const noHome = `require("os").homedir = () => { throw new Error("uv_os_homedir returned ENOENT"); };
    require("module").syncBuiltinESMExports();`;
  const homeless = (env) => after(noHome, { SEGBENCH_DB: "", XDG_DATA_HOME: "", ...env });
  const open = ["lot", "open", "L", "--part", "MC14543B", "--size", "9", "--all"];
  expect((await segbench([...quick(""), "--log", path("log.jsonl")], homeless())).code).toBe(0);
  expect((await segbench(open, homeless({ SEGBENCH_DB: path("lots.db") }))).code).toBe(0);
  expect((await segbench(open, homeless({ XDG_DATA_HOME: path() }))).code).toBe(0);
  expect(await segbenchJson(open, homeless())).toMatchObject({
    code: 3,
    error: { kind: "storage", message: expect.stringMatching(/no home folder.*\n.*--db/) },
  });
});

it("does not overwrite its standard input", () => {
  const path = scratch()("mine.csv", "code\n1\n");
  const input = openSync(path, "r");
  const { status } = spawnSync(process.execPath, [MAIN, "run", "--virtual", "--vectors", "-", "--junit", path], {
    stdio: [input],
  });
  closeSync(input);
  expect([status, readFileSync(path, "utf8")]).toEqual([2, "code\n1\n"]);
});

it("writes its files where an appending handle cannot be truncated, as on Windows", async () => {
  const path = scratch();
  const windows = path(
    "windows.cjs",
    `const fs = require("fs"), { openSync, ftruncateSync } = fs, appending = new Set();
     fs.openSync = (path, flags, ...rest) => { const fd = openSync(path, flags, ...rest); appending[flags & fs.constants.O_APPEND ? "add" : "delete"](fd); return fd; };
     fs.ftruncateSync = (fd) => { if (appending.has(fd)) throw new Error("EPERM"); ftruncateSync(fd); };
     require("module").syncBuiltinESMExports();`,
  );
  const out = path("quick.csv", "old ".repeat(10_000));
  expect(
    (await exec(process.execPath, ["--require", windows, MAIN, "vectors", "--suite", "quick", "--out", out])).code,
  ).toBe(0);
  expect(readFileSync(out, "utf8")).toMatch(/^# segbench[\s\S]*[01]\n$/);
});

it("reports a disk that fills under standard output", async () => {
  const script = `ulimit -f 8; "${process.execPath}" "${MAIN}" vectors > "${scratch()("out.csv")}"`;
  expect(await exec("sh", ["-c", script])).toMatchObject({
    code: 3,
    stderr: expect.stringContaining("Cannot go on writing"),
  });
});

it("names the remedy where a native library does not load, and does without it where it can", async () => {
  const options = without("libsql", "serialport");
  expect(await segbenchJson(["lot", "list", "--db", scratch()("store.db")], options)).toMatchObject({
    code: 3,
    error: { kind: "storage", message: expect.stringContaining("--omit=optional") },
  });
  for (const args of [["ports"], ["run"], ["flash", "--yes", "--port", "/dev/null"]]) {
    expect(await segbenchJson(args, options)).toMatchObject({
      code: 3,
      error: { kind: "unsupported", message: expect.stringContaining("build-essential") },
    });
  }
  expect((await segbench(quick(""), options)).code).toBe(0);
  expect((await segbenchJson(["plan", "--size", "5.000", "--all"], options)).lotSize).toBe(5000);
});

it("makes no file of a --db that is an address, and shows no password, also when the shell has split it", async () => {
  const cwd = scratch()();
  const open = ["lot", "open", "L", "--part", "MC14543B", "--size", "9", "--all", "--db"];
  for (const db of [["jdbc:postgresql://db/lots?password=hunter2"], ["host=/nowhere", "password=hunter2"]]) {
    const { code, stdout, stderr } = await segbench([...open, ...db], { cwd });
    expect([code, stdout + stderr]).toEqual([2, expect.not.stringContaining("hunter2")]);
  }
  expect(readdirSync(cwd)).toEqual([]);
});

it("runs the library's example script, which ends by itself and prints only its own lines", async () => {
  const { code, stdout, stderr } = await exec(process.execPath, [join(ROOT, "docs/examples/count.mjs")]);
  const digits = TRUTH_TABLE.slice(0, 10).map((row, digit) => `${digit} ${row}`);
  expect([code, stderr, stdout]).toEqual([0, "", ["simulated bench", ...digits, "pass 400", ""].join("\n")]);
});
