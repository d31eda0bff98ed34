/** Runs the built command, through pipes or on a pseudo-terminal. */
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import pty from "@lydell/node-pty";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MAIN = join(ROOT, "dist/cli/main.js");

/** Returns a function from a name to a path in a folder that lasts for the test. Given content, it writes the file. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "segbench-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return (name = "", content = undefined) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}

function transcript() {
  let wake = () => {};
  let read = 0;
  const self = {
    text: "",
    ended: false,
    add(chunk) {
      self.text += chunk;
      wake();
    },
    end() {
      self.ended = true;
      wake();
    },
    /** Waits for output, after what was waited for last. */
    async until(pattern) {
      for (;;) {
        const match = pattern.exec(self.text.slice(read));
        if (match) {
          read += match.index + match[0].length;
          return match[0];
        }
        if (self.ended) throw new Error(`The output ended without ${pattern}:\n${self.text}`);
        await new Promise((resolve) => {
          wake = resolve;
        });
      }
    },
  };
  return self;
}

export function start(program, args, options = {}) {
  const child = spawn(program, args, { ...options, env: { ...process.env, ...options.env } });
  const [out, err] = [transcript(), transcript()];
  child.stdout.setEncoding("utf8").on("data", out.add).on("end", out.end);
  child.stderr.setEncoding("utf8").on("data", err.add).on("end", err.end);
  child.stdin.on("error", () => {});
  const done = new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (code) => resolve({ code, stdout: out.text, stderr: err.text }));
  });
  return { child, out, err, done };
}

export function exec(program, args, options = {}) {
  const { child, done } = start(program, args, options);
  child.stdin.end(options.input);
  return done;
}

export const segbench = (args, options) => exec(process.execPath, [MAIN, ...args], options);

/** The JSON document, with the exit code as `code`. */
export async function segbenchJson(args, options) {
  const { code, stdout } = await segbench([...args, "--json"], options);
  return { code, ...JSON.parse(stdout) };
}

export function onTerminal(args, env = {}) {
  const terminal = pty.spawn(process.execPath, [MAIN, ...args], {
    cols: 200,
    env: { ...process.env, TERM: "xterm", NO_COLOR: "", ...env },
  });
  const screen = transcript();
  terminal.onData(screen.add);
  const done = new Promise((resolve) =>
    terminal.onExit(({ exitCode }) => {
      screen.end();
      resolve(exitCode);
    }),
  );
  return { screen, done, type: (text) => terminal.write(text), kill: (signal) => terminal.kill(signal) };
}
